package org.wavedrive.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Spells constants and numbers as files and messages do. */
public final class Words {
    private Words() {}

    /** Returns a constant's name in files, such as {@code following_error}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Returns the names of all constants, in their order. */
    public static List<String> all(Enum<?>[] constants) {
        return Stream.of(constants).map(Words::of).toList();
    }

    /** Returns the double that is nearest to a number's first significant digits, so that a file can spell it briefly. */
    public static double rounded(double value, int digits) {
        return Double.parseDouble(number(value, digits));
    }

    /** Returns a number to at most the given significant digits, with no trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        double size = Math.abs(value);
        if (size == 0 || (size >= 1e-4 && size < 1e9)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
