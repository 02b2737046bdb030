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
    /** The largest size of any value. Products of values this size stay far from overflow. */
    private static final double HUGE = 1e15;

    private static final double TINY = 1e-18;

    public static final Range ANY = new Range(-HUGE, HUGE);
    public static final Range NOT_NEGATIVE = new Range(0, HUGE);
    public static final Range POSITIVE = new Range(TINY, HUGE);

    /** Returns whether the value is allowed. Allocates nothing. */
    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    /** Returns the rule in words, such as "above 0", with the given SI unit where it needs one. */
    public String describe(String unit) {
        String suffix = unit.isEmpty() ? "" : " " + unit;
        if (max < HUGE) {
            return "from " + plain(min) + " to " + plain(max) + suffix;
        }
        if (min == -HUGE) {
            return "any";
        }
        return min == TINY ? "above 0" : plain(min) + (min == 0 ? "" : suffix) + " or more";
    }

    /** Returns why a value is not allowed, as the rest of a sentence that starts with the value's name. */
    public String complaint(double value, String unit) {
        if (!Double.isFinite(value)) {
            return "must be a finite number";
        }
        if (max == HUGE && Math.abs(value) > HUGE) {
            return "is too large: the limit is 1e15 in SI units";
        }
        if (min == TINY && value > 0) {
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
