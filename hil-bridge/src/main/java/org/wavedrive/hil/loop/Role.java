package org.wavedrive.hil.loop;

import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.text.Words;

/** Which part of a drive wavedrive plays. */
public enum Role {
    /** Plant and controller together, commanded as a real drive is. */
    DRIVE,
    /** The plant, for outside firmware that sends voltage or current. */
    PLANT,
    /** The controller, for an outside plant that sends its sensors' readings. */
    CONTROLLER,
    /** A model that follows a real rig's commands, and reports how the rig departs from it. */
    TWIN;

    /** Returns whether the peer is a rig, whose frames carry readings and say how much time has passed. */
    public boolean followsRig() {
        return this == CONTROLLER || this == TWIN;
    }

    /** Returns whether this role can carry out an action. */
    boolean allows(Action action) {
        Command command = action instanceof Action.Order order ? order.command() : null;
        boolean physical =
                command == null ? action instanceof Action.Inject : command.isOpenLoop() || command == Command.LOAD;
        return switch (this) {
            case DRIVE, TWIN -> true;
            case PLANT ->
                physical || command == Command.STOP || command == Command.QUICK_STOP || command == Command.ENABLE;
            case CONTROLLER -> !physical;
        };
    }

    String refusal(Action action) {
        return "the " + Words.of(this) + " role cannot carry out " + action.label() + ", which is for the "
                + (this == PLANT ? "controller" : "plant");
    }
}
