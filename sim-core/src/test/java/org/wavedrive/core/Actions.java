package org.wavedrive.core;

import org.wavedrive.core.param.Key;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Waveform;

/** Short ways to write the actions of a test's scenario, in SI units. */
public final class Actions {
    private Actions() {}

    public static Action.Order order(Command command, double value) {
        return order(command, value, 0);
    }

    /** Returns a move with its own speed limit. */
    public static Action.Order order(Command command, double value, double speed) {
        return new Action.Order(command, new Waveform.Constant(value), speed);
    }

    public static Action.Order order(Command command, Waveform value) {
        return new Action.Order(command, value, 0);
    }

    public static Action set(Key<Double> key, double value) {
        return new Action.Retune(key, value);
    }

    public static Action.Inject inject(Defect defect) {
        return new Action.Inject(defect.schema().empty());
    }

    public static <A> Action.Inject inject(Defect defect, Key<A> key, A value) {
        return new Action.Inject(defect.schema().empty().with(key, value));
    }

    public static <A, B> Action.Inject inject(Defect defect, Key<A> key, A value, Key<B> secondKey, B secondValue) {
        return new Action.Inject(defect.schema().empty().with(key, value).with(secondKey, secondValue));
    }
}
