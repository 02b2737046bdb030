package org.wavedrive.hil.setup;

import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Precedence;

/** Classifies the actions of a scenario or a request. */
@Internal
public final class Actions {
    private Actions() {}

    /** Returns whether an action is the command {@code enable} with a value that switches the drive on. */
    public static boolean enables(Action action) {
        return action instanceof Action.Order order && order.command() == Command.ENABLE && !stops(action);
    }

    /** Returns whether an action enables the drive or commands a motion. */
    public static boolean enablesOrMoves(Action action) {
        return enables(action)
                || (action instanceof Action.Order order && order.command().isMotion() && !stops(action));
    }

    private static boolean stops(Action action) {
        return Precedence.stopOf(action) != Stop.NONE;
    }
}
