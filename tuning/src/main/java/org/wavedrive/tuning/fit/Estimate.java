package org.wavedrive.tuning.fit;

/**
 * A fitted value with its standard deviation, in SI units.
 *
 * @param value NaN if the log does not excite it
 */
public record Estimate(double value, double deviation) {
    static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

    public boolean isKnown() {
        return !Double.isNaN(value);
    }

    /** Returns the value, or 0 if it is not known. */
    public double orZero() {
        return isKnown() ? value : 0;
    }
}
