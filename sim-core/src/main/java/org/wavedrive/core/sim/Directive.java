package org.wavedrive.core.sim;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/** An {@link Action} made ready for one drive, so that carrying it out allocates nothing. Immutable. */
@Internal
public final class Directive {
    /** How an action is carried out. */
    enum Effect {
        /** As it is written. */
        PLAIN,
        /** An enable that is an amplifier's enable line going high. That drives nothing by itself. */
        ENABLE_LINE,
        /** A voltage that is the alpha component of a vector in the stator's frame. */
        STATOR_VOLTAGE,
        /** A fault that takes the place of the last one of its kind that was switched on. */
        FAULT_ON,
        /** The end of a fault that was switched on. */
        FAULT_OFF
    }

    final Action action;
    final Effect effect;
    final String label;
    final Stop stop;
    final @Nullable Command command;
    final @Nullable Injection injection;
    /** How long an injected fault lasts, in s; 0 if until it is cleared. */
    final double duration;
    /** The beta component of a voltage vector, in V. */
    final double beta;

    /** Prepares an action, or throws {@link IllegalArgumentException} if it is a fault that does not fit the drive. */
    public Directive(Action action, Drive drive) {
        this(action, drive, Effect.PLAIN, 0);
    }

    private Directive(Action action, Drive drive, Effect effect, double beta) {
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

    /** Returns the raising of an amplifier's enable line, for a plant whose controller is outside. */
    public static Directive enableLine(Drive drive) {
        return new Directive(
                new Action.Order(Command.ENABLE, new Waveform.Constant(1), 0), drive, Effect.ENABLE_LINE, 0);
    }

    /** Returns an open-loop voltage vector in the stator's frame, in V. */
    public static Directive statorVoltage(double alpha, double beta, Drive drive) {
        return new Directive(
                new Action.Order(Command.VOLTAGE, new Waveform.Constant(alpha), 0), drive, Effect.STATOR_VOLTAGE, beta);
    }

    /** Returns a fault that is switched on or off, and so may be repeated in every frame without adding up. */
    public static Directive switchedFault(Section defect, boolean on, Drive drive) {
        return new Directive(new Action.Inject(defect), drive, on ? Effect.FAULT_ON : Effect.FAULT_OFF, 0);
    }

    public Action action() {
        return action;
    }

    /** Returns whether it can enable the drive or change how the axis moves. */
    boolean steers() {
        return command != null && command != Command.LOAD && command != Command.RESET;
    }
}
