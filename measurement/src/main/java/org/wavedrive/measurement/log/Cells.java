package org.wavedrive.measurement.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.wavedrive.measurement.unit.Numbers;
import org.wavedrive.measurement.unit.Quantity;

/** One line of a measurement file, split into cells. Empty cells at the end of the line are removed. */
record Cells(int line, String text, List<String> all) {
    private static final int MAX_NUMBER_LENGTH = 100;
    private static final int MAX_LISTED_NAMES = 6;
    private static final Pattern MISSING =
            Pattern.compile("(?i)|[-+]?(nan|inf(inity)?)|n/?a|null|none|nil|--+|\\?+|#[\\p{L}/0 ]*[!?]?|[-+]?1\\.#.*");

    private static final Pattern WITH_UNIT =
            Pattern.compile("([-+−]?\\d(?:[\\d.,]|[eE][-+]?\\d)*+) ?([\\p{L}%°][^,;|\t]*)");

    /** The kind of content in a cell. */
    enum Kind {
        NUMBER,
        TEXT,
        /** An empty cell, or a placeholder for a missing value, such as {@code NaN} or {@code #N/A}. */
        MISSING
    }

    static Cells of(LogLines.Line line, char separator) {
        String text = separator == ' ' ? line.text().replace('\t', ' ') : line.text();
        List<String> cells = new ArrayList<>();
        if (text.indexOf('"') >= 0) {
            quoted(text, separator).forEach(cell -> cells.add(cell.strip()));
        } else {
            for (int from = 0, to; from <= text.length(); from = to + 1) {
                to = text.indexOf(separator, from);
                to = to < 0 ? text.length() : to;
                cells.add(text.substring(from, to).strip());
            }
        }
        // Each row of a MATLAB matrix ends with a semicolon.
        if (text.indexOf(';') >= 0) {
            cells.replaceAll(cell ->
                    cell.endsWith(";") ? cell.substring(0, cell.length() - 1).strip() : cell);
        }
        if (separator == ' ') {
            cells.removeIf(String::isEmpty);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Cells(line.number(), line.text(), cells);
    }

    private static List<String> quoted(String text, char separator) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.stream().flatMap(CSVRecord::stream).toList();
        } catch (IOException | UncheckedIOException broken) {
            return List.of(text);
        }
    }

    String get(int column) {
        return column < all.size() ? all.get(column) : "";
    }

    int size() {
        return all.size();
    }

    boolean isComment() {
        String first = get(0);
        return (first.startsWith("#") && !(size() > 1 && kindOf(first) == Kind.MISSING && first.length() > 1))
                || first.startsWith("//")
                || first.startsWith("%");
    }

    /** Returns whether the row is certainly a header: it starts with the name of the time, or has a unit in brackets. */
    boolean namesColumns() {
        return !pattern().contains(Kind.NUMBER)
                && (Heading.parse(get(0), "").isNamedTime()
                        || all.stream()
                                .map(cell -> Heading.parse(cell, ""))
                                .anyMatch(heading -> heading.stated() && Quantity.isUnit(heading.unit())));
    }

    List<Kind> pattern() {
        return all.stream().map(Cells::kindOf).toList();
    }

    static Kind kindOf(String cell) {
        if (cell.length() > MAX_NUMBER_LENGTH) {
            return Kind.TEXT;
        }
        if (Numbers.isNumber(signed(cell)) || TimeStampReader.isStamp(cell)) {
            return Kind.NUMBER;
        }
        // A whole number that touches its unit is more often a name, such as 12V, or hexadecimal.
        if (numberAndUnit(cell).isPresent() && !cell.matches("\\d+\\p{L}+")) {
            return Kind.NUMBER;
        }
        return MISSING.matcher(cell).matches() ? Kind.MISSING : Kind.TEXT;
    }

    /** Splits a cell such as {@code 0.5 s} into its number and its unit, if the unit is a known one. */
    static Optional<Map.Entry<String, String>> numberAndUnit(String cell) {
        Matcher parts = WITH_UNIT.matcher(cell);
        return cell.length() <= MAX_NUMBER_LENGTH && parts.matches() && Quantity.isUnit(parts.group(2))
                ? Optional.of(Map.entry(parts.group(1), parts.group(2)))
                : Optional.empty();
    }

    /** Reads a number in an instrument's header. It has no thousands separators, so a comma is a decimal mark. */
    static Optional<Double> setting(String cell) {
        return Optional.of(cell.replace(',', '.'))
                .filter(text -> text.matches("[-+]?\\d{1,20}(\\.\\d*)?([eE][-+]?\\d{1,3})?"))
                .map(Double::valueOf)
                .filter(Double::isFinite);
    }

    /** Rewrites the accounting forms of a negative number, {@code (4.25)} and {@code 4.25-}, as {@code -4.25}. */
    static String signed(String cell) {
        return cell.endsWith(")") || cell.endsWith("-")
                ? cell.replaceFirst("^(?:\\(([\\d.,]+)\\)|([\\d.,]+)-)$", "-$1$2")
                : cell;
    }

    /** Describes a cell that should hold a number but does not. Columns are numbered from 1. */
    static String describeMissing(int column, String cell) {
        return "column " + column
                + (cell.isEmpty() ? " is empty" : " holds " + brief(cell) + ", which is not a number");
    }

    /** Returns the first few of a list of names, for a message. */
    static String briefList(List<String> names) {
        return names.stream()
                .limit(MAX_LISTED_NAMES)
                .map(Cells::brief)
                .collect(Collectors.joining(", ", "", names.size() > MAX_LISTED_NAMES ? " and more" : ""));
    }

    /** Returns a cell in quotes for a message, shortened if it is long. */
    static String brief(String cell) {
        return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
    }
}
