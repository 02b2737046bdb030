package org.wavedrive.measurement.log;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.measurement.unit.Quantity;

/**
 * The name and the unit of one column.
 *
 * @param title the text of the header cell, as it is written
 * @param name the title without a unit in brackets
 * @param unit empty if the column has no unit
 * @param stated false if the unit was only inferred from the end of the name, as in {@code t_ms}
 */
record Heading(String title, String name, String unit, boolean stated) {
    /** A longer title is not searched for a unit. */
    private static final int MAX_TITLE_LENGTH = 200;

    private static final Pattern TIME_NAME = Pattern.compile("(?i)(t|time|time ?stamp|zeit|temps|x-axis)([_ ./].*)?");

    /** Further names of a clock. They are too vague to prefer such a column to the first one. */
    private static final Pattern CLOCK_NAME = Pattern.compile("(?i)tick|tout|x_value");

    /** A name of the time that runs into its unit, such as {@code timeMs}. */
    private static final Pattern TIME_AND_UNIT = Pattern.compile(
            "(?i)(?:t(?-i:(?=[_ ]|[MUN][a-z]))|time|time ?stamp|elapsed(?:time)?)[_ ]?(?<prefix>[munµμ]|milli|micro|nano)(?:s|secs?|seconds?)");

    /** A name after the function that counts the time, such as {@code millis()} or {@code currentMicros}. */
    private static final Pattern COUNTER =
            Pattern.compile("(?i).*?(?<prefix>milli|micro|nano)(?:s|secs?|seconds?)(?:\\(\\))?");

    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?(?:\\[([^\\[\\]]*)]|\\(([^()]*)\\))");
    private static final Pattern SUFFIXED = Pattern.compile(".+?(?:_| ?/ ?| in | )([^_ ]+)");

    /** Returns the heading of a column whose name and unit are defined by its format. */
    static Heading of(String name, String unit) {
        return new Heading(name, name, unit, true);
    }

    Heading withUnit(String other) {
        return new Heading(title, name, other, true);
    }

    boolean isNamedTime() {
        return TIME_NAME.matcher(name).matches() || TIME_AND_UNIT.matcher(name).matches();
    }

    /** Returns whether only a name such as {@code micros} suggests a time. It may also be a duration, such as a pulse's width. */
    boolean isCounter() {
        return !stated && !isNamedTime() && COUNTER.matcher(name).matches();
    }

    /** Returns whether the name or the unit shows that the column is a clock. */
    boolean isClock() {
        return isNamedTime()
                || CLOCK_NAME.matcher(name).matches()
                || Quantity.ratio(unit, "s").isPresent();
    }

    /**
     * Finds the name and the unit in a title such as {@code x [mm]}, {@code x (mm)} or {@code x_mm}.
     *
     * @param unitCell the unit that the file gives apart from the title, or empty text. It has priority over the title.
     */
    static Heading parse(String titleCell, String unitCell) {
        // An apostrophe at the start keeps a spreadsheet from reading the title as a formula.
        String title = titleCell.replaceFirst("^'(?=\\s*[=+\\-@])", "");
        String separateUnit = bareUnit(unitCell);
        if (title.length() > MAX_TITLE_LENGTH) {
            return new Heading(title, title, separateUnit, true);
        }
        // Arduino's plotter marks a label with a colon.
        String label = title.replaceFirst(" ?:$", "");
        Optional<String> timeUnit = timeUnitIn(label);
        if (separateUnit.isEmpty() && timeUnit.isPresent()) {
            return new Heading(title, label, timeUnit.get(), false);
        }
        Matcher bracketed = BRACKETED.matcher(label);
        if (bracketed.matches() && (bracketed.group(2) != null || Quantity.isUnit(bracketed.group(3)))) {
            String unit = Objects.requireNonNullElse(bracketed.group(2), bracketed.group(3));
            return new Heading(title, bracketed.group(1), separateUnit.isEmpty() ? bareUnit(unit) : separateUnit, true);
        }
        Matcher suffixed = SUFFIXED.matcher(label);
        // The last condition excludes compound units: the unit of speed_m_s is not s.
        boolean inferred = separateUnit.isEmpty()
                && suffixed.matches()
                && Quantity.isUnit(suffixed.group(1))
                && !title.matches(".+_(m|mm|um|rad|deg|rev|per|N|Nm)_[^_]+");
        return new Heading(title, label, inferred ? bareUnit(suffixed.group(1)) : separateUnit, !inferred);
    }

    private static Optional<String> timeUnitIn(String name) {
        return Stream.of(TIME_AND_UNIT, COUNTER)
                .map(pattern -> pattern.matcher(name))
                .filter(Matcher::matches)
                .findFirst()
                .map(found -> switch (found.group("prefix").toLowerCase(Locale.ROOT)) {
                    case "m", "milli" -> "ms";
                    case "n", "nano" -> "ns";
                    default -> "us";
                });
    }

    /** Removes the brackets around a unit. Returns empty text for a placeholder that means "no unit". */
    static String bareUnit(String unit) {
        return unit.replaceFirst("^[\\[(](.*)[])]$", "$1").strip().replaceFirst("^(-|1|#|None)$", "");
    }
}
