package org.wavedrive.measurement.unit;

import java.math.BigDecimal;
import java.math.MathContext;
import org.wavedrive.core.text.Words;

/**
 * Reads a gear ratio, which is the input speed over the output speed. Catalogues print the same reduction as
 * {@code 100}, {@code 100:1}, {@code 1:100} or {@code 1/100}, and an exact ratio as a fraction such as {@code 299/14}.
 */
public final class Ratios {
    private static final String SEPARATOR = " ?[:：/] ?";

    private Ratios() {}

    /** Returns whether text is written as {@code 1:N} or {@code 1/N}, which is read as a reduction of N. */
    public static boolean startsWithOne(String text) {
        return text.strip().matches("1" + SEPARATOR + ".+");
    }

    static double parse(String text) throws BadValueException {
        String[] parts = text.split(SEPARATOR, -1);
        if (parts.length > 2 || !Numbers.isNumber(parts[0]) || !Numbers.isNumber(parts[parts.length - 1])) {
            throw new BadValueException("'" + text + "' is not a ratio; write it like 100 or \"100:1\"");
        }
        BigDecimal first = Numbers.parse(parts[0]);
        if (parts.length == 1) {
            return first.doubleValue();
        }
        BigDecimal second = Numbers.parse(parts[1]);
        if (first.signum() <= 0 || second.signum() <= 0) {
            throw new BadValueException("both numbers of a ratio must be above 0");
        }
        double ratio = first.divide(second, MathContext.DECIMAL128).doubleValue();
        if (ratio >= 1 || second.compareTo(BigDecimal.ONE) == 0) {
            return ratio;
        }
        if (first.compareTo(BigDecimal.ONE) == 0) {
            return second.doubleValue();
        }
        throw new BadValueException("this could be a reduction or a speed increase; write \"" + parts[1] + ":"
                + parts[0] + "\" if the output is slower than the input, or " + Words.number(ratio, 6)
                + " if it is faster");
    }
}
