package org.wavedrive.core.sim;

import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.Stop;

/**
 * The command {@code release_brake}, which powers the brake's coil while the controller is not enabled. Every stop ends
 * it, and so do an enabled controller and the watchdog. Only the simulation's thread may use it, and it allocates nothing.
 */
final class ManualRelease {
    private final boolean hasBrake;
    private final Controller controller;
    private final MasterWatchdog watchdog;
    private boolean clientRepeats;

    /** Whether the command keeps the coil on. */
    boolean active;

    ManualRelease(boolean hasBrake, Controller controller, StepClock clock) {
        this.hasBrake = hasBrake;
        this.controller = controller;
        watchdog = new MasterWatchdog(clock, controller.settings());
    }

    /** Executes the command. If its client must repeat it, an open-loop command counts as a repeat too. */
    Reply command(boolean release, boolean repeatedByClient) {
        if (!hasBrake) {
            return Reply.NO_BRAKE;
        }
        if (release && controller.state().isPowered()) {
            return Reply.BRAKE_IN_USE;
        }
        Reply reply = release ? controller.checkBypass() : Reply.OK;
        active = release && reply.isAccepted();
        clientRepeats = repeatedByClient;
        watchdog.feed();
        return reply;
    }

    /** Takes note of any other command that has been accepted. */
    void observe(Command command, double value) {
        active &= !controller.state().isPowered() && Precedence.stopOf(command, value) == Stop.NONE;
        if (command.isOpenLoop()) {
            watchdog.feed();
        }
    }

    /** Runs one cycle of the master, and returns whether the watchdog has just ended the release. */
    boolean timesOut(boolean masterRepeats) {
        if (active && masterRepeats && !clientRepeats) {
            watchdog.feed();
        }
        boolean expired = active && watchdog.hasExpired();
        active &= !expired;
        return expired;
    }
}
