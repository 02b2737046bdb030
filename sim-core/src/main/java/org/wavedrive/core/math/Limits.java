package org.wavedrive.core.math;

/** Bounds on a value. They compare, because {@link Math#min} and {@link Math#max} spend time on NaN and on signed zeros. */
public final class Limits {
    private Limits() {}

    /** Returns the value, held within plus and minus the bound. */
    public static double clamp(double value, double bound) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }

    /**
     * Returns the value, or 0 if it is next to nothing. A state that decays would else end as a subnormal number and stay
     * one, and many processors take a hundred times as long over those.
     */
    public static double flush(double value) {
        return Math.abs(value) < 1e-100 ? 0 : value;
    }
}
