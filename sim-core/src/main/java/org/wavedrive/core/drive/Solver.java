package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [simulation]}. */
public final class Solver {
    public static final Key<Double> STEP = Key.number(
                    "step", Dimension.TIME, new Range(0.0000001, 0.01), "The fixed time step of the simulation.")
            .orElse(50e-6);
    public static final Key<Long> SEED = Key.integer(
                    "seed", 0, 1L << 48, "The seed of the random generator for all sensor noise.")
            .orElse(1L);

    public static final Schema SCHEMA = Schema.of("simulation", STEP, SEED);

    private Solver() {}

    /** Returns whether a period is a whole multiple of a base period, within rounding error. */
    public static boolean isMultiple(double period, double base) {
        double count = period / base;
        return count > 0.5 && Math.abs(count - Math.rint(count)) < 1e-6;
    }

    /** Returns the whole number of base periods that is nearest to a period, and at least 1. */
    public static int count(double period, double base) {
        return (int) Math.max(1, Math.rint(period / base));
    }
}
