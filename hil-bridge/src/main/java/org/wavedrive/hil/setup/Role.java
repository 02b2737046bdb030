package org.wavedrive.hil.setup;

import org.wavedrive.core.Internal;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.text.Words;

/** The part of a drive that wavedrive provides. The peer, at the other end of the link, provides the rest. */
public enum Role {
    /** Plant and controller together. The peer is a master that sends commands, as it would to a real drive. */
    DRIVE,
    /** The plant alone. The peer is firmware that sends a voltage or a current, and receives the sensor readings. */
    PLANT,
    /** The controller alone. The peer is a plant that sends its sensor readings, and receives a voltage. */
    CONTROLLER,
    /** A model that follows the commands of a real rig, and reports how far the rig deviates from the model. */
    TWIN;

    /** Returns whether the peer is a rig, whose frames carry sensor readings and say how much time has passed. */
    @Internal
    public boolean followsRig() {
        return this == CONTROLLER || this == TWIN;
    }

    /** Returns whether this role can carry out an action that arrives over a link. */
    @Internal
    public boolean allows(Action action) {
        Command command = action instanceof Action.Order order ? order.command() : null;
        boolean actsOnPlant = command == null
                ? action instanceof Action.Inject
                : command.isOpenLoop() || command == Command.LOAD || command == Command.RELEASE_BRAKE;
        return switch (this) {
            case DRIVE, TWIN -> true;
            case PLANT ->
                actsOnPlant || command == Command.STOP || command == Command.QUICK_STOP || command == Command.ENABLE;
            case CONTROLLER -> !actsOnPlant;
        };
    }

    /**
     * Returns whether an action raises the amplifier's enable line. Only a plant has that line, and only its peer may
     * raise it.
     */
    @Internal
    public boolean raisesEnableLine(Action action) {
        return this == PLANT && Actions.enables(action);
    }

    /** Returns the message for an action that this role cannot carry out. */
    @Internal
    public String refusal(Action action) {
        return "the " + Words.of(this) + " role cannot carry out " + action.label() + ", which is meant for the "
                + (this == PLANT ? "controller" : "plant");
    }
}
