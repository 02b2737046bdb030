package org.wavedrive.measurement.log;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.Numbers;

/**
 * The separator of a delimited table and the position of its numbers, found from the first lines of the file. Each
 * separator is tried in turn, and the one that gives the most rows with the same pattern of numbers wins.
 *
 * @param separator one of {@link LogOptions#SEPARATORS}
 * @param above the rows before the first row of numbers
 * @param rows the first row of numbers and all later rows among the first lines
 * @param pattern the kind of each cell in a typical row
 */
record TableLayout(String separator, List<Cells> above, List<Cells> rows, List<Cells.Kind> pattern) {
    /**
     * The weight of a row that is probably not a measurement. For example, a row that starts with text is usually a
     * setting.
     */
    private static final double UNLIKELY = 0.05;

    /** A separator beside a digit, within one cell. */
    private static final Pattern UNSPLIT = Pattern.compile("[,;|\t] ?[-+]?\\d|\\d[,;|\t]");

    /** What a logger writes before its first measurement has arrived. */
    private static final Pattern NOT_A_NUMBER = Pattern.compile("(?i)[-+]?(nan|inf)|null|#?n/?a");

    private record Vote(String separator, List<Cells> rows, List<Cells.Kind> pattern, double score) {}

    static TableLayout of(String name, List<LogLines.Line> head, LogOptions options) throws BadFileException {
        List<String> candidates = options.separator().map(List::of).orElse(LogOptions.SEPARATORS);
        Vote best = best(head, candidates, 2);
        if (best.score() == 0) {
            best = best(head, candidates, 1);
        }
        if (best.score() == 0) {
            throw new BadFileException(
                    name,
                    head.isEmpty()
                            ? "the file is empty"
                            : "no row of numbers was found up to line "
                                    + head.get(head.size() - 1).number()
                                    + "; separate the columns with commas, semicolons, tabs or spaces");
        }
        int first = firstRow(best.rows(), best.pattern());
        TableLayout layout = new TableLayout(
                best.separator(),
                best.rows().subList(0, first),
                best.rows().subList(first, best.rows().size()),
                best.pattern());
        OptionalInt earlierEnd = layout.endOfEarlierTable();
        if (earlierEnd.isPresent()) {
            return of(
                    name,
                    head.stream()
                            .filter(line -> line.number() <= earlierEnd.getAsInt())
                            .toList(),
                    options);
        }
        return options.separator().isEmpty() && layout.mayBeOneColumn()
                ? resolveCommaAmbiguity(name, layout, head, options)
                : layout;
    }

    private static Vote best(List<LogLines.Line> head, List<String> separators, int minCells) {
        Vote best = new Vote("", List.of(), List.of(), 0);
        for (String separator : separators) {
            List<Cells> rows = head.stream()
                    .map(line -> Cells.of(line, character(separator)))
                    .filter(row -> row.size() > 0)
                    .toList();
            Map<List<Cells.Kind>, Double> scores = new LinkedHashMap<>();
            rows.stream()
                    .filter(row -> row.size() >= minCells && !row.isComment())
                    .forEach(row -> scores.merge(row.pattern(), weight(row), Double::sum));
            for (Map.Entry<List<Cells.Kind>, Double> entry : scores.entrySet()) {
                if (entry.getValue() > best.score() * (1 + 1e-9)) {
                    best = new Vote(separator, rows, entry.getKey(), entry.getValue());
                }
            }
        }
        return best;
    }

    /**
     * Returns a row's weight in the vote. A wrong separator leaves cells of text that still contain the right
     * separator.
     */
    private static double weight(Cells row) {
        List<Cells.Kind> pattern = row.pattern();
        double numbers = Collections.frequency(pattern, Cells.Kind.NUMBER);

        return numbers == 0
                ? 0
                : numbers
                        / (numbers + Collections.frequency(pattern, Cells.Kind.TEXT))
                        * (pattern.get(0) == Cells.Kind.TEXT ? UNLIKELY : 1)
                        * (hasUnsplitCell(row) ? UNLIKELY : 1);
    }

    private static boolean hasUnsplitCell(Cells row) {
        return row.all().stream()
                .anyMatch(cell -> Cells.kindOf(cell) == Cells.Kind.TEXT
                        && UNSPLIT.matcher(cell).find());
    }

    /**
     * Returns the index of the first row of measurements. An isolated row of numbers above the header is skipped, unless a header stands above it too. A
     * damaged first row is included, so that it is reported instead of being taken for the header.
     */
    private static int firstRow(List<Cells> rows, List<Cells.Kind> pattern) {
        int[] regular = IntStream.range(0, rows.size())
                .filter(i ->
                        rows.get(i).pattern().equals(pattern) && !rows.get(i).isComment())
                .toArray();
        int first = IntStream.of(regular)
                .filter(i -> i + 1 == rows.size()
                        || (i > 0
                                && rows.get(i - 1).size() == pattern.size()
                                && rows.get(i - 1).namesColumns())
                        || rows.get(i + 1).isComment()
                        || rows.get(i + 1).pattern().contains(Cells.Kind.NUMBER))
                .findFirst()
                .orElse(regular[0]);
        while (first > 0
                && resemblesMeasurement(
                        rows.get(first - 1),
                        pattern,
                        first > 1 && !rows.get(first - 2).pattern().contains(Cells.Kind.NUMBER))) {
            first--;
        }
        // Titles such as 3.3V look like numbers with units. The rows below them have no units.
        boolean titles = first + 1 < rows.size()
                && rows.get(first).all().stream()
                        .allMatch(cell -> Cells.numberAndUnit(cell).isPresent())
                && rows.get(first + 1).all().stream().allMatch(Numbers::isNumber);
        return titles ? first + 1 : first;
    }

    /** Returns the last line of a shorter table that stands above this one, and so has lost the vote. */
    private OptionalInt endOfEarlierTable() {
        int run = 0;
        for (int i = 0; i < above.size(); i++) {
            Cells row = above.get(i);
            run = row.size() > 1 && row.all().stream().allMatch(Numbers::isNumber) ? run + 1 : 0;
            if (run == SegmentBreak.MIN_ROWS) {
                return OptionalInt.of(row.line());
            }
        }
        return OptionalInt.empty();
    }

    private static boolean resemblesMeasurement(Cells row, List<Cells.Kind> pattern, boolean underText) {
        if (IntStream.range(0, pattern.size())
                .filter(i -> pattern.get(i) == Cells.Kind.NUMBER)
                .allMatch(i -> NOT_A_NUMBER.matcher(row.get(i)).matches())) {
            return true;
        }
        int key = pattern.indexOf(Cells.Kind.NUMBER);
        long numbers = IntStream.range(key, pattern.size())
                .filter(i -> pattern.get(i) == Cells.Kind.NUMBER && Cells.kindOf(row.get(i)) == Cells.Kind.NUMBER)
                .count();
        return numbers > 0
                && !row.isComment()
                && (row.size() > 1 || pattern.size() == 1)
                && (Cells.kindOf(row.get(key)) != Cells.Kind.TEXT
                        || row.get(key).matches(underText ? "-|.*\\d.*" : "-|[-+]?\\d.*"));
    }

    /** Under a header with a single name, {@code 1,5} may be two numbers, or one number with a decimal comma. */
    private boolean mayBeOneColumn() {
        return separator.equals("comma")
                && !above.isEmpty()
                && above.get(above.size() - 1).size() == 1
                && rows.stream().allMatch(row -> String.join(",", row.all()).matches("[-+]?\\d+(,\\d+)?"));
    }

    private static TableLayout resolveCommaAmbiguity(
            String name, TableLayout layout, List<LogLines.Line> head, LogOptions options) throws BadFileException {
        if (options.decimal().isEmpty()) {
            throw new BadFileException(
                    name,
                    layout.rows().get(0).line(),
                    Phrase.of(
                            "this row could be two columns, or one column with a decimal comma; set ",
                            LogOption.SEPARATOR.with("comma"),
                            " or ",
                            LogOption.DECIMAL.with("comma")));
        }
        return options.decimal().get().equals("point") ? layout : of(name, head, options.withSeparator("tab"));
    }

    static char character(String separator) {
        return LogOptions.SEPARATOR_CHARACTERS.charAt(LogOptions.SEPARATORS.indexOf(separator));
    }

    /**
     * Returns the index of the first cell that most rows fill. Some oscilloscopes write their settings to the left of
     * it.
     */
    int firstCell() {
        return IntStream.range(0, pattern.size())
                .filter(i ->
                        2 * rows.stream().filter(row -> !row.get(i).isEmpty()).count() >= rows.size()
                                || pattern.get(i) != Cells.Kind.MISSING)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the number of cells in a row, up to and including the last cell that holds a number. */
    int numericWidth() {
        return pattern.lastIndexOf(Cells.Kind.NUMBER) + 1;
    }

    /** Returns the last row above the numbers whose first cell is the given key, in any letter case. */
    Optional<Cells> setting(String key) {
        return above.stream().filter(row -> row.get(0).equalsIgnoreCase(key)).reduce((earlier, later) -> later);
    }

    /**
     * Returns the cells of a {@link #setting} that has a value for each column, or an empty list if there is no such row. The
     * key itself stands above the time column, so it is replaced by the value for that column.
     */
    List<String> settingByColumn(String key, String timeValue) {
        return setting(key).stream()
                .flatMap(row -> row.all().stream())
                .map(cell -> cell.equalsIgnoreCase(key) ? timeValue : cell)
                .toList();
    }

    /** Returns the index of the first cell that holds numbers. A row without a number in this cell is not a measurement. */
    int keyCell() {
        return pattern.indexOf(Cells.Kind.NUMBER);
    }
}
