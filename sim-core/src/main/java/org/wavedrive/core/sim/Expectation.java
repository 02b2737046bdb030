package org.wavedrive.core.sim;

/**
 * A claim about a signal over a span of time, checked at every step in it.
 *
 * @param label what the claim is called in reports, or empty text
 * @param signal the signal's name
 * @param from the start in s
 * @param to the end in s; the same as the start for one instant
 * @param statistic what must lie within the bounds
 * @param min the lower bound in SI units, or minus infinity
 * @param max the upper bound in SI units, or infinity
 * @param unit the unit that reports show the bounds in, such as {@code deg}, or empty text to let them choose
 */
public record Expectation(
        String label, String signal, double from, double to, Statistic statistic, double min, double max, String unit) {
    /** What is taken of the signal's values over the span. */
    public enum Statistic {
        EVERY_VALUE,
        MEAN,
        RMS,
        PEAK_TO_PEAK,
        /** The last value less the first. */
        CHANGE
    }

    /** Returns the claim that a signal is near a value at an instant. */
    public static Expectation at(double time, String signal, double value, double tolerance) {
        return between(time, time, signal, value - tolerance, value + tolerance);
    }

    /** Returns the claim that a signal stays within bounds over a span. */
    public static Expectation between(double from, double to, String signal, double min, double max) {
        return new Expectation("", signal, from, to, Statistic.EVERY_VALUE, min, max, "");
    }
}
