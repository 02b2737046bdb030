package org.wavedrive.core.param;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The values that a number may take, in SI units. No range holds NaN or an infinity.
 *
 * @param min the minimum value
 * @param max the maximum value
 */
public record Range(double min, double max) {
    /** The maximum magnitude of any value. Products of such values are still far from overflow. */
    private static final double MAX_MAGNITUDE = 1e15;

    private static final double MIN_POSITIVE = 1e-18;

    public static final Range ANY = new Range(-MAX_MAGNITUDE, MAX_MAGNITUDE);
    public static final Range NOT_NEGATIVE = new Range(0, MAX_MAGNITUDE);
    public static final Range POSITIVE = new Range(MIN_POSITIVE, MAX_MAGNITUDE);

    /** Returns whether the value is allowed. Allocates nothing. */
    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** Returns the rule in words, such as "above 0", with the given SI unit where it needs one. */
    public String describe(String unit) {
        String suffix = unit.isEmpty() ? "" : " " + unit;
        if (max < MAX_MAGNITUDE) {
            return "from " + plain(min) + " to " + plain(max) + suffix;
        }
        if (min == -MAX_MAGNITUDE) {
            return "any";
        }
        return min == MIN_POSITIVE ? "above 0" : plain(min) + (min == 0 ? "" : suffix) + " or more";
    }

    /** Returns why a value is not allowed. The text completes a sentence that starts with the value's name. */
    public String complaint(double value, String unit) {
        if (!Double.isFinite(value)) {
            return "must be a finite number";
        }
        if (max == MAX_MAGNITUDE && Math.abs(value) > MAX_MAGNITUDE) {
            return "is too large: the limit is 1e15 in SI units";
        }
        if (min == MIN_POSITIVE && value > 0) {
            return "is too small: the limit is 1e-18 in SI units";
        }
        return "must be " + describe(unit);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(7))
                .stripTrailingZeros()
                .toPlainString();
    }
}
