package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/** An {@link Action} that has been prepared for one drive, so that executing it allocates nothing. Immutable. */
@Internal
public final class PreparedAction {
    /** How the action is executed. */
    enum Effect {
        /** The action has its usual meaning. */
        PLAIN,
        /** The enable command only raises the amplifier's enable line, which does not drive the motor by itself. */
        ENABLE_LINE,
        /** The voltage command is the alpha component of a voltage vector in the stator frame. */
        STATOR_VOLTAGE,
        /** The fault is switched on, and replaces the previous switched fault of the same kind. */
        FAULT_ON,
        /** The fault that was switched on is switched off. */
        FAULT_OFF
    }

    final Action action;
    final Effect effect;
    final String label;
    final Stop stop;
    final @Nullable Command command;
    final @Nullable Injection injection;
    /** The duration of an injected fault in s, or 0 if the fault lasts until it is cleared. */
    final double duration;
    /** The beta component of a voltage vector, in V. */
    final double beta;

    /**
     * Prepares an action.
     *
     * @throws IllegalArgumentException if the action injects a fault that does not apply to the drive
     */
    public PreparedAction(Action action, Drive drive) {
        this(action, drive, Effect.PLAIN, 0);
    }

    private PreparedAction(Action action, Drive drive, Effect effect, double beta) {
        this.action = action;
        this.effect = effect;
        this.beta = beta;
        this.label = action.label();
        this.stop = Precedence.stopOf(action);
        this.command = action instanceof Action.Order order ? order.command() : null;
        this.injection = action instanceof Action.Inject inject
                ? new Injection(inject.defect(), drive, effect != Effect.PLAIN)
                : null;
        this.duration = action instanceof Action.Inject inject
                ? inject.defect().find(Defect.Keys.DURATION).orElse(0.0)
                : 0;
    }

    /** Returns an action that raises the amplifier's enable line, for a plant with an external controller. */
    public static PreparedAction enableLine(Drive drive) {
        return new PreparedAction(
                new Action.Order(Command.ENABLE, new Waveform.Constant(1), 0), drive, Effect.ENABLE_LINE, 0);
    }

    /** Returns an action that applies an open-loop voltage vector in the stator frame, in V. */
    public static PreparedAction statorVoltage(double alpha, double beta, Drive drive) {
        return new PreparedAction(
                new Action.Order(Command.VOLTAGE, new Waveform.Constant(alpha), 0), drive, Effect.STATOR_VOLTAGE, beta);
    }

    /** Returns an action that switches a fault on or off. Repeating it in every frame has no further effect. */
    public static PreparedAction switchedFault(Section defect, boolean on, Drive drive) {
        return new PreparedAction(new Action.Inject(defect), drive, on ? Effect.FAULT_ON : Effect.FAULT_OFF, 0);
    }

    public Action action() {
        return action;
    }

    /** Returns whether the action can enable the drive or change how the axis moves. */
    boolean affectsMotion() {
        if (command == Command.RELEASE_BRAKE && action instanceof Action.Order order) {
            return order.value().at(0) != 0;
        }
        return command != null && command != Command.LOAD && command != Command.RESET;
    }
}
