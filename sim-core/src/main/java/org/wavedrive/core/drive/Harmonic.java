package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of one harmonic term, {@code amplitude * sin(order * angle + phase)}. */
public final class Harmonic {
    /** The maximum number of terms in one list. */
    public static final int LIMIT = 64;

    public static final Key<Double> ORDER = Key.number(
                    "order",
                    Dimension.NUMBER,
                    new Range(0.000001, 10_000),
                    "The number of cycles per revolution of the input. It need not be a whole number.")
            .required();
    public static final Key<Double> AMPLITUDE = Key.number(
                    "amplitude",
                    Dimension.POSITION,
                    new Range(-1, 1),
                    "The amplitude (half of the peak-to-peak value), measured at the output.")
            .required();
    public static final Key<Double> TORQUE_AMPLITUDE = Key.number(
                    "amplitude", Dimension.TORQUE, Range.ANY, "The amplitude (half of the peak-to-peak value).")
            .required();
    public static final Key<Double> PHASE = Key.number(
                    "phase", Dimension.ANGLE, new Range(-1000, 1000), "The phase of the sine at input angle 0.")
            .asPhase()
            .orElse(0.0);

    public static final Schema OF_POSITION = Schema.of("harmonic", ORDER, AMPLITUDE, PHASE);
    public static final Schema OF_TORQUE = Schema.of("torque harmonic", ORDER, TORQUE_AMPLITUDE, PHASE);

    private Harmonic() {}

    /** Returns one term of a position error, with its amplitude in rad or m and its phase in rad. */
    public static Section of(double order, double amplitude, double phase) {
        return OF_POSITION.empty().with(ORDER, order).with(AMPLITUDE, amplitude).with(PHASE, phase);
    }

    /** Returns the amplitude of a position term or of a torque term. */
    public static double amplitude(Section term) {
        return term.get(term.is(OF_TORQUE) ? TORQUE_AMPLITUDE : AMPLITUDE);
    }
}
