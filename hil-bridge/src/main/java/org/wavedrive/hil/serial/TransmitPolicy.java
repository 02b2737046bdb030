package org.wavedrive.hil.serial;

import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Sample;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.hil.setup.Setup;

/**
 * Determines when this side of a serial line sends, in either format.
 *
 * @param initiates whether this side starts the exchange, as the roles that follow a rig do
 * @param answers whether each valid frame is answered with a frame
 * @param streams whether a frame is sent in every period, without a request
 * @param commands whether the frames are commands, of which the last must be zero
 */
record TransmitPolicy(boolean initiates, boolean answers, boolean streams, boolean commands) {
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

    /** Returns whether a frame of values must be sent for a sample. */
    boolean sends(Sample sample) {
        Request request = sample.request();
        return request == null ? streams && sample.tick() > 0 : answers && request.advances();
    }
}
