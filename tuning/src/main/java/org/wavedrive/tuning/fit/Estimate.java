package org.wavedrive.tuning.fit;

/**
 * A fitted value with its standard deviation, in SI units.
 *
 * @param value NaN if the log does not excite this parameter
 * @param deviation the standard deviation; it does not cover a wrong gain, or a delay between the log's columns
 */
public record Estimate(double value, double deviation) {
    static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    /** Returns whether the log determines the value. */
    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    /** Returns the value, or 0 if it is not known. */
    public double orZero() {
        return isKnown() ? value : 0;
    }
}
