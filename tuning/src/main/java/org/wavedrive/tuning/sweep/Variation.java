package org.wavedrive.tuning.sweep;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Numbers;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.tuning.AnalysisOption;

/**
 * One key and the values that it takes: {@code KEY=a, b, c} or {@code KEY=a..b:N} on a grid, and {@code KEY=a..b},
 * {@code KEY=centre+-spread} or {@code KEY=centre~sigma} at random. Immutable.
 */
public final class Variation {
    private static final int DIGITS = 9;
    private static final int MAX_POINTS = 10_000;
    private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.(.+?)(?::\\s*(\\d{1,9})(\\s*:\\s*log)?)?");
    private static final Pattern SPREAD = Pattern.compile("(.+?)(\\+-|\\+/-|±|~)(.+)");
    /** A spread such as {@code 80+-10% kg}, whose unit belongs to the centre. */
    private static final Pattern UNIT_AFTER_SHARE =
            Pattern.compile("^([-+−\\d.,eE]+?)\\s*((?:\\+-|\\+/-|±|~)[^%]+%)\\s*(\\S.*)$");

    private final String key;
    private final String unit;
    private final List<String> points;
    private final ToDoubleFunction<SplittableRandom> draw;

    private Variation(String key, String unit, List<String> points, ToDoubleFunction<SplittableRandom> draw) {
        this.key = key;
        this.unit = unit;
        this.points = points;
        this.draw = draw;
    }

    /** Reads {@code KEY=VALUES}. */
    static Variation parse(String text) throws BadInputException {
        int equals = text.indexOf('=');
        try {
            if (equals < 1 || text.length() > 10_000) {
                throw new BadValueException("write it as KEY=VALUES, such as \"load.mass=1 kg..4 kg:7\"");
            }
            return parse(
                    text.substring(0, equals).strip(),
                    text.substring(equals + 1).strip());
        } catch (BadValueException bad) {
            throw new BadInputException(AnalysisOption.VARY.with(text), bad.getMessage());
        }
    }

    private static Variation parse(String key, String values) throws BadValueException {
        Matcher range = RANGE.matcher(values);
        Matcher spread = SPREAD.matcher(UNIT_AFTER_SHARE.matcher(values).replaceFirst("$1 $3$2"));
        boolean numeric = values.matches("[-+−]?[\\d.].*") && !values.contains(";");
        if (numeric && range.matches()) {
            String unit = Quantity.unitOf(range.group(2));
            double low = in(unit, range.group(1));
            double high = in(unit, range.group(2));
            return range.group(3) == null
                    ? new Variation(key, unit, List.of(), random -> low + (high - low) * random.nextDouble())
                    : grid(key, unit, low, high, Integer.parseInt(range.group(3)), range.group(4) != null);
        }
        if (numeric && spread.matches()) {
            boolean share = Quantity.unitOf(spread.group(3)).equals("%");
            String unit = Quantity.unitOf(
                    spread.group(Quantity.unitOf(spread.group(1)).isEmpty() && !share ? 3 : 1));
            double centre = in(unit, spread.group(1));
            double size =
                    share ? Math.abs(centre) * Quantity.numberOf(spread.group(3)) / 100 : in(unit, spread.group(3));
            return new Variation(
                    key,
                    unit,
                    List.of(),
                    spread.group(2).equals("~")
                            ? random -> centre + size * new Random(random.nextLong()).nextGaussian()
                            : random -> centre + size * (2 * random.nextDouble() - 1));
        }
        if (values.matches("[^,;]*\\d,\\d[^,;]*")) {
            throw new BadValueException(
                    "this comma could separate two values or be a decimal comma; put a space after it, or separate the values with semicolons");
        }
        List<String> points = Stream.of(values.split(values.contains(";") ? ";" : ",", -1))
                .map(String::strip)
                .toList();
        if (points.size() < 2 || points.contains("")) {
            throw new BadValueException(
                    "give a list (a, b, c), a grid (a..b:N), or a random value (a..b, centre+-spread or centre~sigma)");
        }
        // A unit at the end also applies to the bare numbers before it.
        String unit = numeric ? Quantity.unitOf(points.get(points.size() - 1)) : "";
        return new Variation(
                key,
                unit,
                points.stream()
                        .map(point -> Numbers.isNumber(point) ? (point + " " + unit).strip() : point)
                        .toList(),
                random -> 0);
    }

    private static Variation grid(String key, String unit, double low, double high, int count, boolean logarithmic)
            throws BadValueException {
        if (count < 2 || count > MAX_POINTS || (logarithmic && !(low * high > 0))) {
            throw new BadValueException(
                    "a grid has from 2 to " + MAX_POINTS + " points, and a logarithmic one cannot reach 0");
        }
        return new Variation(
                key,
                unit,
                IntStream.range(0, count)
                        .mapToDouble(i -> (double) i / (count - 1))
                        .mapToObj(share -> spell(
                                logarithmic ? low * Math.pow(high / low, share) : low * (1 - share) + high * share,
                                unit))
                        .toList(),
                random -> 0);
    }

    /** Returns a quantity as a number of a unit. A bare number is in that unit already. */
    private static double in(String unit, String quantity) throws BadValueException {
        String own = Quantity.unitOf(quantity);
        OptionalDouble ratio = own.isEmpty() || own.equals(unit) ? OptionalDouble.of(1) : Quantity.ratio(own, unit);
        if (ratio.isEmpty() || (!own.isEmpty() && Quantity.temperatureZero(own) != Quantity.temperatureZero(unit))) {
            throw new BadValueException("write both values in the same unit");
        }
        return ratio.getAsDouble() * Quantity.numberOf(quantity);
    }

    private static String spell(double value, String unit) {
        return (Words.number(value, DIGITS) + " " + unit).strip();
    }

    public String key() {
        return key;
    }

    /** Returns the unit of {@link #number}. */
    public String unit() {
        return unit;
    }

    public boolean isRandom() {
        return points.isEmpty();
    }

    /** Returns the values of a grid. */
    public List<String> points() {
        return points;
    }

    String draw(SplittableRandom random) {
        return spell(draw.applyAsDouble(random), unit);
    }

    /** Returns one of its values as a number of its unit, or NaN if it is a word or a list. */
    public double number(String value) {
        try {
            return in(unit, value);
        } catch (BadValueException word) {
            return Double.NaN;
        }
    }
}
