package org.wavedrive.measurement.unit;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The mark on an ampere or a volt that says which measure of a waveform is meant, as in {@code Arms} or {@code V (pk)}.
 * SI values are peak values, so an rms or AC unit is sqrt 2 times as large as the plain one.
 */
public enum Amplitude {
    UNMARKED("", 1),
    RMS("rms", Math.sqrt(2), "rms", "r.m.s.", "eff"),
    PEAK("pk", 1, "peak", "pk", "0-p", "o-p"),
    DC("DC", 1, "dc"),
    AC("AC", Math.sqrt(2), "ac");

    private static final String WORD = "(?i:rms|r\\.m\\.s\\.|eff|peak|pk|[0o]-p|dc|ac)";

    /** The symbol, the mark with or without brackets, and an optional note that a voltage is line to line. */
    private static final Pattern MARKED = Pattern.compile("(?<![A-Za-z])([umk]?[AV])(?: ?\\((" + WORD + ")\\)|[ _]?("
            + WORD + "))(?i: ?\\(l-?l\\)|[ _,]l-?l)?(?![A-Za-z])");

    private final String suffix;
    private final double factor;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> spellings;

    Amplitude(String suffix, double factor, String... spellings) {
        this.suffix = suffix;
        this.factor = factor;
        this.spellings = List.of(spellings);
    }

    /** Returns the first mark in a quantity or a unit. */
    public static Amplitude of(String text) {
        Matcher marked = MARKED.matcher(UnitParser.plain(Quantity.clean(text)));
        return marked.find() ? of(marked) : UNMARKED;
    }

    private static Amplitude of(Matcher marked) {
        String word = marked.group(marked.group(2) != null ? 2 : 3).toLowerCase(Locale.ROOT);
        return Stream.of(values())
                .filter(amplitude -> amplitude.spellings.contains(word))
                .findFirst()
                .orElseThrow();
    }

    /** Returns a unit without its marks, such as {@code Nm/A} for {@code Nm/A (rms)}. */
    public static String unmarked(String unit) {
        return MARKED.matcher(unit).replaceAll("$1");
    }

    /** Returns a unit with each mark in the spelling of the symbol table, such as {@code Arms} for {@code A (rms)}. */
    static String respelt(String unit) {
        Matcher marked = MARKED.matcher(unit);
        return marked.replaceAll(match -> match.group(1) + of(marked).suffix);
    }

    /** Returns whether the number is the rms value of a sine wave. */
    public boolean isRms() {
        return this == RMS || this == AC;
    }

    String suffix() {
        return suffix;
    }

    /** Returns the peak value of one such unit. */
    double factor() {
        return factor;
    }
}
