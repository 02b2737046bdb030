package org.wavedrive.measurement.unit;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers as people write them: with a decimal point or comma, grouped thousands, or a power of ten. */
public final class Numbers {
    /** A sign, digits with their separators, and an exponent. */
    static final Pattern NUMBER = Pattern.compile(
            "([-+−–]?) ?((?:\\d|[.,](?=\\d))(?:[\\d.]|,(?=\\d)|[ '’_](?=\\d{3}(?!\\d)))*)(?:[eE]([-+−]?\\d+)| ?[x×*·] ?10(?:(?:\\^|(?=[-−]))([-+−]?\\d+)|([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?");

    private static final Pattern AMBIGUOUS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");
    private static final Pattern SIMPLE = Pattern.compile("\\d*[.,]?\\d*");
    private static final int MAX_EXPONENT_LENGTH = 4;

    private Numbers() {}

    /** Returns whether text is a number and nothing else. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Returns whether a number's comma could mark either the decimals or the thousands, as in 1,500. */
    public static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(text.replaceFirst("^[-+−–]", "")).matches();
    }

    /** Reads text that is a number and nothing else. */
    public static BigDecimal parse(String text) throws BadValueException {
        Matcher matcher = NUMBER.matcher(text);
        if (!matcher.matches()) {
            throw new BadValueException("'" + text + "' is not a number");
        }
        return value(matcher);
    }

    /** Returns the value of a match of {@link #NUMBER}. */
    static BigDecimal value(Matcher match) throws BadValueException {
        String exponent = Stream.of(3, 4, 5)
                .map(match::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        String digits = match.group(2);
        if (exponent.isEmpty() && AMBIGUOUS.matcher(digits).matches()) {
            throw new BadValueException("the comma in " + digits + " could mark decimals or thousands; write "
                    + digits.replace(',', '.') + " or " + digits.replace(",", ""));
        }
        if (exponent.length() > MAX_EXPONENT_LENGTH) {
            throw new BadValueException("the exponent in " + match.group() + " is out of range");
        }
        BigDecimal size = new BigDecimal(withPoint(digits.replaceAll("[ '’_]", "")))
                .scaleByPowerOfTen(exponent.isEmpty() ? 0 : Integer.parseInt(UnitParser.plain(exponent)));
        return match.group(1).isEmpty() || match.group(1).equals("+") ? size : size.negate();
    }

    private static String withPoint(String digits) throws BadValueException {
        if (SIMPLE.matcher(digits).matches()) {
            return digits.replace(',', '.');
        }
        if (COMMA_GROUPS.matcher(digits).matches()) {
            return digits.replace(",", "");
        }
        if (POINT_GROUPS.matcher(digits).matches()) {
            return digits.replace(".", "").replace(',', '.');
        }
        throw new BadValueException("'" + digits + "' is not a number");
    }
}
