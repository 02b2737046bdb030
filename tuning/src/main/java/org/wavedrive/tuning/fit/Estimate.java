package org.wavedrive.tuning.fit;

/**
 * A fitted value with its standard deviation, in SI units.
 *
 * @param value NaN if the log does not excite this parameter
 * @param deviation the standard deviation; it does not cover a wrong gain or unit of a column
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

    /** Returns the estimate with its difference from another one added to its deviation. */
    Estimate widenedTowards(Estimate other) {
        return other.isKnown() ? new Estimate(value, Math.hypot(deviation, value - other.value)) : this;
    }

    /** Returns the product with an independent estimate. */
    Estimate times(Estimate factor) {
        return new Estimate(value * factor.value, Math.hypot(deviation * factor.value, value * factor.deviation));
    }
}
