package org.wavedrive.core.math;

/**
 * Limits on a value. These methods use plain comparisons, because {@link Math#min} and {@link Math#max} spend time on
 * NaN and on signed zeros.
 */
public final class Limits {
    private Limits() {}

    /** Returns the value, limited to the interval from {@code -bound} to {@code bound}. */
    public static double clamp(double value, double bound) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }

    /**
     * Returns the value, or 0 if it is negligibly small. A decaying state would otherwise become a subnormal number and
     * stay one, and many processors are a hundred times slower with those.
     */
    public static double flush(double value) {
        return Math.abs(value) < 1e-100 ? 0 : value;
    }
}
