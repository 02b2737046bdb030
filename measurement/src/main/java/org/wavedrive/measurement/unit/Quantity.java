package org.wavedrive.measurement.unit;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;

/** Reads a number with its unit, such as {@code 17 g·cm²} or {@code 0,3 mm}, into SI. */
public final class Quantity {
    /** The maximum number of characters in a quantity or a unit. */
    private static final int MAX_LENGTH = 100;

    static final double ZERO_CELSIUS = 273.15;
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Pattern MARK_FIRST = Pattern.compile("^(AC|DC) ?([\\d.,]+ ?V)$");
    private static final Pattern PER_MINUTE = Pattern.compile("(1|r|U)?/min|min\\^?-1");
    private static final Pattern INVERSE_MINUTE = Pattern.compile("min\\^?-1");
    private static final Pattern MASS_AS_WEIGHT =
            Pattern.compile("(?<![A-Za-z])(k?g|lb)s?(?=(?:[cm]?m|in)?(?![A-Za-z]))");
    private static final Pattern OUNCE = Pattern.compile("(?<![A-Za-z])oz(?=(?:in)?(?![A-Za-z]))");

    /** Other units in which datasheets give the same value. They omit the radian, or give a length per revolution. */
    private static final Map<String, List<String>> EQUIVALENT_UNITS = Map.of(
            "Nm/A", List.of("V*s/rad"),
            "V*s/rad", List.of("V*s"),
            "Nm*s/rad", List.of("Nm*s"),
            "Vpk*s/m", List.of("V/m/s"),
            "m", List.of("m/rev"));

    /** The units that messages suggest where nobody writes the SI unit. */
    private static final Map<String, List<String>> USUAL_UNITS = Map.of(
            "Vpk*s/rad", List.of("Vrms/krpm", "Vpk/krpm", "V/krpm"),
            "Vpk*s/m", List.of("Vrms/(m/s)", "Vpk/(m/s)"),
            "F", List.of("uF"),
            "rad/(V*s)", List.of("rpm/V"));

    private Quantity() {}

    /** Returns the value in SI units. It is finite unless the number is beyond the range of a double. */
    public static double parse(String text, Dimension dimension, Axis axis) throws BadValueException {
        if (text.length() > MAX_LENGTH) {
            throw new BadValueException("a quantity may have at most " + MAX_LENGTH + " characters");
        }
        String clean = clean(text);
        if (dimension == Dimension.RATIO) {
            return Ratios.parse(clean);
        }
        Matcher number = Numbers.NUMBER.matcher(clean);
        if (!number.lookingAt()) {
            throw new BadValueException("'" + clean + "' does not start with a finite number; write it like "
                    + example("1", dimension, axis));
        }
        String unit = UnitParser.plain(clean.substring(number.end()));
        if (unit.isEmpty() && !dimension.unit(axis).isEmpty()) {
            throw needsUnit(number.group(), dimension, axis);
        }
        double value = unit(unit, dimension, axis).toSi(Numbers.value(number));
        return value + (dimension == Dimension.TEMPERATURE ? temperatureZero(clean) : 0);
    }

    /** Returns text with single plain spaces, and with a name plate's {@code AC 220 V} turned into {@code 220 VAC}. */
    static String clean(String text) {
        return MARK_FIRST.matcher(SPACES.matcher(text).replaceAll(" ").strip()).replaceFirst("$2$1");
    }

    /** As {@link #parse(String, Dimension, Axis)}, for a value of which only the SI unit is known. */
    public static double parse(String text, String unit) throws BadValueException {
        Map.Entry<Dimension, Axis> measure = measureOf(unit).orElse(Map.entry(Dimension.NUMBER, Axis.ROTARY));
        return parse(text, measure.getKey(), measure.getValue());
    }

    /** Returns the first dimension and axis that have the given SI unit. */
    static Optional<Map.Entry<Dimension, Axis>> measureOf(String unit) {
        return Stream.of(Dimension.values())
                .flatMap(dimension -> Stream.of(Axis.values())
                        .filter(axis -> dimension.unit(axis).equals(unit))
                        .map(axis -> Map.entry(dimension, axis)))
                .findFirst();
    }

    /** Returns the unit that a quantity is written in, spelt in ASCII. */
    public static String unitOf(String text) {
        return UnitParser.plain(Numbers.NUMBER.matcher(clean(text)).replaceFirst(""));
    }

    /** Returns the number that a quantity starts with. */
    public static double numberOf(String text) throws BadValueException {
        String clean = clean(text);
        Matcher number = Numbers.NUMBER.matcher(clean);
        if (clean.length() > MAX_LENGTH || !number.lookingAt()) {
            throw new BadValueException("'" + clean + "' does not start with a number");
        }
        return Numbers.value(number).doubleValue();
    }

    /** Returns the zero of the scale that a temperature is written in, in K. */
    public static double temperatureZero(String text) {
        return UnitParser.plain(text).endsWith("degC") ? ZERO_CELSIUS : 0;
    }

    /** Returns the function that converts numbers in the given unit to SI units. */
    static ToDoubleFunction<BigDecimal> converter(String unit, Dimension dimension, Axis axis)
            throws BadValueException {
        if (unit.length() > MAX_LENGTH) {
            throw new BadValueException("a unit may have at most " + MAX_LENGTH + " characters");
        }
        return unit(UnitParser.plain(unit), dimension, axis)::toSi;
    }

    /** Returns the size of a unit in SI units. The unit may also be the size of one count, such as {@code 100 ns}. */
    public static double size(String unit, Dimension dimension, Axis axis) throws BadValueException {
        return unit.matches("(?s)[-+]?[\\d.,]+(?!/).*")
                ? parse(unit, dimension, axis)
                : converter(unit, dimension, axis).applyAsDouble(BigDecimal.ONE);
    }

    /** Returns whether text is a known unit of any dimension, without a mark such as rms. */
    public static boolean isUnit(String text) {
        return !text.isBlank()
                && Amplitude.of(text) == Amplitude.UNMARKED
                && ratio(text, text).isPresent();
    }

    /** Returns the size of one unit divided by the size of the other, if both are known and have the same dimension. */
    public static OptionalDouble ratio(String unit, String other) {
        if (Math.max(unit.length(), other.length()) > MAX_LENGTH) {
            return OptionalDouble.empty();
        }
        try {
            Unit quotient =
                    UnitParser.parse(UnitParser.plain(unit)).times(UnitParser.parse(UnitParser.plain(other)), -1);
            return quotient.measuresSameAs(Unit.ONE)
                    ? OptionalDouble.of(quotient.toSi(BigDecimal.ONE))
                    : OptionalDouble.empty();
        } catch (BadValueException unknown) {
            return OptionalDouble.empty();
        }
    }

    /** Returns the exception for a number that was written without its unit. */
    public static BadValueException needsUnit(String number, Dimension dimension, Axis axis) {
        return new BadValueException(
                dimension.noun(axis) + " needs its unit; write it like " + example(number, dimension, axis));
    }

    private static String example(String number, Dimension dimension, Axis axis) {
        String unit = USUAL_UNITS
                .getOrDefault(dimension.unit(axis), List.of(dimension.unit(axis)))
                .get(0);
        return unit.isEmpty() ? number : "\"" + number + " " + unit + "\"";
    }

    private static Unit unit(String plain, Dimension dimension, Axis axis) throws BadValueException {
        String si = dimension.unit(axis);
        Unit unit;
        try {
            unit = UnitParser.parse(speltOut(plain, dimension, si));
        } catch (BadValueException unknown) {
            throw new BadValueException(
                    unknown.getMessage() + (unknown.getMessage().endsWith("?") ? "" : "; " + wanted(dimension, axis)));
        }
        for (Unit reading : List.of(unit, otherReading(plain, unit))) {
            for (String accepted : Stream.concat(Stream.of(si), EQUIVALENT_UNITS.getOrDefault(si, List.of()).stream())
                    .toList()) {
                Unit reference = UnitParser.parse(accepted);
                if (reading.measuresSameAs(reference)) {
                    return reading.times(reference, -1);
                }
            }
        }
        throw new BadValueException("'" + plain + "' " + describe(unit) + ", but " + wanted(dimension, axis));
    }

    /**
     * Spells out what datasheets abbreviate: the revolution in {@code min^-1}, {@code mm/r} and {@code KV}, and
     * {@code g} as an acceleration.
     */
    private static String speltOut(String plain, Dimension dimension, String si) {
        if (si.equals("rad/s") && PER_MINUTE.matcher(plain).matches()) {
            return "rpm";
        }
        if (si.equals("m/s^2") && plain.equalsIgnoreCase("g")) {
            return "kgf/kg";
        }
        if (dimension == Dimension.SPEED_CONSTANT && plain.equalsIgnoreCase("kv")) {
            return "rpm/V";
        }
        if (dimension == Dimension.SPEED_CONSTANT || dimension == Dimension.BACK_EMF_CONSTANT) {
            return INVERSE_MINUTE.matcher(plain).replaceAll("rpm");
        }
        return si.equals("m") ? plain.replaceFirst("/r$", "/rev") : plain;
    }

    /**
     * Datasheets use one symbol for a mass and for its weight: {@code kg*cm} and {@code lb-in} are torques, and
     * {@code oz-in^2} is an inertia. Returns the unit with the other meaning, or the usual one if there is no other. A
     * bare kilogram stays a mass, because a mass where a force belongs is more likely a mistake.
     */
    private static Unit otherReading(String plain, Unit usual) {
        if (plain.matches("k?g")) {
            return usual;
        }
        String other =
                OUNCE.matcher(MASS_AS_WEIGHT.matcher(plain).replaceAll("$1f ")).replaceAll("ozm ");
        try {
            return other.equals(plain) ? usual : UnitParser.parse(other.strip());
        } catch (BadValueException unreadable) {
            return usual;
        }
    }

    private static String wanted(Dimension dimension, Axis axis) {
        List<String> units = USUAL_UNITS.getOrDefault(dimension.unit(axis), Display.choices(dimension.unit(axis)));
        return "this value must be " + dimension.noun(axis)
                + (dimension.unit(axis).isEmpty()
                        ? ""
                        : ", in " + String.join(" or ", units.subList(0, Math.min(3, units.size()))));
    }

    private static String describe(Unit unit) throws BadValueException {
        for (Dimension dimension : Dimension.values()) {
            for (Axis axis : Axis.values()) {
                if (unit.measuresSameAs(UnitParser.parse(dimension.unit(axis)))) {
                    return "is the unit of " + dimension.noun(axis);
                }
            }
        }
        return "has another dimension";
    }
}
