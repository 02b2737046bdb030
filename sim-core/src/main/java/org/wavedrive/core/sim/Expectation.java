package org.wavedrive.core.sim;

/**
 * A requirement that a signal must meet during a time interval. The signal is read at every time step of the interval.
 *
 * @param label the expectation's name in reports, or empty text
 * @param signal the signal's name
 * @param from the start of the interval in s
 * @param to the end of the interval in s; equal to {@code from} for a single instant
 * @param statistic the quantity that must lie within the bounds
 * @param min the lower bound in SI units, or minus infinity
 * @param max the upper bound in SI units, or infinity
 * @param unit the unit in which reports show the bounds, such as {@code deg}, or empty text for an automatic choice
 */
public record Expectation(
        String label, String signal, double from, double to, Statistic statistic, double min, double max, String unit) {
    /** The quantity that is computed from the signal's values in the interval. */
    public enum Statistic {
        EVERY_VALUE,
        MEAN,
        RMS,
        PEAK_TO_PEAK,
        /** The last value minus the first value. */
        CHANGE
    }

    /** Expects a signal to be within a tolerance of a value at one instant. */
    public static Expectation at(double time, String signal, double value, double tolerance) {
        return between(time, time, signal, value - tolerance, value + tolerance);
    }

    /** Expects a signal to stay within bounds during an interval. */
    public static Expectation between(double from, double to, String signal, double min, double max) {
        return new Expectation("", signal, from, to, Statistic.EVERY_VALUE, min, max, "");
    }
}
