package org.wavedrive.measurement.unit;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a unit such as {@code g·cm²}, {@code N*s/m} or {@code Nm/(rad/s)}. A slash divides only by the next factor. */
final class UnitParser {
    private static final Pattern SYMBOL = Pattern.compile("[A-Za-z%]+|1(?!\\d)");
    private static final Pattern POWER = Pattern.compile("(?:\\^|\\*\\*)?([-+]?\\d)(?!\\d)|\\^\\(([-+]?\\d)\\)");
    private static final Pattern TIMES = Pattern.compile(" *[*.-] *| +(?!/)");
    private static final Pattern OVER = Pattern.compile(" */ *");
    private static final Pattern OPEN = Pattern.compile("\\( *");
    private static final Pattern CLOSE = Pattern.compile(" *\\)");
    private static final Pattern JOINED =
            Pattern.compile("(?<![A-Za-z])(" + String.join("|", Symbols.JOINED.keySet()) + ")(?![A-Za-z])");
    private static final Pattern RPM = Pattern.compile("(?<![A-Za-z])r ?/ ?min(?![A-Za-z])");
    private static final Pattern THOUSAND_RPM = Pattern.compile("(?i)(?:1[ ,]?000 ?|k)rpm");

    private final String text;
    private int at;

    private UnitParser(String text) {
        this.text = text;
    }

    /** Replaces the special characters in a unit, such as the micro sign, with their ASCII spellings. */
    static String plain(String unit) {
        return Normalizer.normalize(unit.replace('º', '°').replace('˚', '°'), Normalizer.Form.NFKC)
                .replace("μ", "u")
                .replace("Ω", "ohm")
                .replace("°C", "degC")
                .replace("°", "deg")
                .replaceAll("′′|''|\"", "arcsec")
                .replaceAll("[′'’]", "arcmin")
                .replaceAll("[·⋅•∙×]", "*")
                .replaceAll("[−–]", "-")
                .replaceAll("(?<![A-Za-z])arc[- ](min|sec)", "arc$1")
                .strip();
    }

    /** Reads a unit that is spelt in ASCII. Empty text is the unit 1. */
    static Unit parse(String plain) throws BadValueException {
        if (plain.isEmpty()) {
            return Unit.ONE;
        }
        if (plain.matches("% *[A-Za-z].*")) {
            throw new BadValueException("'" + plain + "' is a percentage followed by a unit; write only one of them");
        }
        String text = JOINED.matcher(Amplitude.respelt(plain)).replaceAll(match -> Symbols.JOINED.get(match.group()));
        text = THOUSAND_RPM.matcher(RPM.matcher(text).replaceAll("rpm")).replaceAll("krpm");
        UnitParser parser = new UnitParser(text.startsWith("/") ? "1" + text : text);
        Unit unit = parser.product();
        if (parser.at < parser.text.length()) {
            throw parser.unreadable();
        }
        return unit;
    }

    private Unit product() throws BadValueException {
        Unit unit = factor();
        while (true) {
            if (take(OVER) != null) {
                unit = unit.times(factor(), -1);
            } else if (!peek(CLOSE) && take(TIMES) != null) {
                unit = unit.times(factor(), 1);
            } else {
                return unit;
            }
        }
    }

    private Unit factor() throws BadValueException {
        Unit unit;
        Matcher symbol = take(SYMBOL);
        if (symbol != null) {
            unit = symbol.group().equals("1") ? Unit.ONE : Symbols.find(symbol.group());
        } else if (take(OPEN) != null) {
            unit = product();
            if (take(CLOSE) == null) {
                throw unreadable();
            }
        } else {
            throw unreadable();
        }
        Matcher power = take(POWER);
        return power == null
                ? unit
                : Unit.ONE.times(unit, Integer.parseInt(power.group(power.group(1) != null ? 1 : 2)));
    }

    private boolean peek(Pattern pattern) {
        return pattern.matcher(text).region(at, text.length()).lookingAt();
    }

    private @Nullable Matcher take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    private BadValueException unreadable() {
        boolean lost = text.indexOf('?') >= 0 || text.indexOf('\uFFFD') >= 0;
        return new BadValueException("'" + text + "' cannot be read as a unit"
                + (lost
                        ? "; a symbol was lost when the file was saved, so write the unit in ASCII letters, such as ohm or um"
                        : ""));
    }
}
