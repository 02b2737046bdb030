package org.wavedrive.hil.serial;

import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;

/**
 * When one side of a serial line speaks, whatever its format.
 *
 * @param leads whether it starts the conversation, as the roles that follow a rig do
 * @param answers whether each good frame gets one back
 * @param streams whether it sends a frame in every period, unasked
 * @param commands whether its frames are commands, which must end with a zero
 */
record TransmitPolicy(boolean leads, boolean answers, boolean streams, boolean commands) {
    static TransmitPolicy of(Setup setup, SerialOptions options) {
        Role role = setup.role();
        boolean streams = !setup.lockstep()
                && (role.followsRig() ? role == Role.CONTROLLER : options.binary() || options.stream());
        return new TransmitPolicy(
                role.followsRig(),
                setup.lockstep() || (!streams && !role.followsRig()),
                streams,
                role == Role.CONTROLLER);
    }

    /** Returns whether a sample calls for a frame of values. */
    boolean sends(Sample sample) {
        Request request = sample.request();
        return request == null ? streams && sample.tick() > 0 : answers && request.advances();
    }
}
