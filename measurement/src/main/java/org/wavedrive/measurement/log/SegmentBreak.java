package org.wavedrive.measurement.log;

import java.util.List;
import java.util.regex.Pattern;
import org.wavedrive.measurement.log.LogLines.Line;

/** Decides whether the lines of text between two rows of numbers are the header of another table. Immutable. */
final class SegmentBreak {
    /** The minimum number of rows of a table that has no header by which to recognise it. */
    static final int MIN_ROWS = 3;

    private static final Pattern NUMBERS = Pattern.compile("\\s*+[-+]?\\d[\\d.]*+[,;|\\s]++[-+]?\\d");

    /** What the lines between two rows are. */
    enum Kind {
        /** Comments, messages or damaged rows. */
        NO_HEADER,
        /** The table's own header, once more. */
        SAME_HEADER,
        OTHER_HEADER
    }

    private final TableLayout layout;
    private final List<List<String>> headerRows;
    private final boolean hasUnitRow;

    SegmentBreak(TableLayout layout, TableHeader header) {
        this.layout = layout;
        headerRows = layout.above().stream()
                .map(row -> PlainTableFormat.tidied(row, layout).all())
                .toList();
        hasUnitRow = !header.units().isEmpty();
    }

    /**
     * Classifies the lines between two rows.
     *
     * @param between those lines, including the blank ones
     * @param next the row of numbers after them
     */
    Kind classify(List<Cells> between, Cells next) {
        int width = layout.pattern().size();
        List<Cells> titles = between.stream()
                .filter(row -> row.size() > 0)
                .map(row -> PlainTableFormat.tidied(row, layout))
                .filter(row -> headerRows.contains(row.all()) || !row.pattern().contains(Cells.Kind.NUMBER))
                .filter(row -> row.size() >= Math.min(2, width) && row.pattern().contains(Cells.Kind.TEXT))
                .toList();
        if (titles.isEmpty()) {
            return Kind.NO_HEADER;
        }
        Cells last = titles.get(titles.size() - 1);
        if (headerRows.contains(last.all())) {
            boolean renamed = hasUnitRow
                    && titles.stream().anyMatch(row -> row.size() == last.size() && !headerRows.contains(row.all()));
            return renamed ? Kind.OTHER_HEADER : Kind.SAME_HEADER;
        }
        // A message such as "ERROR,overcurrent" can have as many cells as a row, so the width alone proves nothing.
        boolean setApart = !headerRows.isEmpty() && between.get(0).size() == 0;
        boolean named = titles.stream().anyMatch(this::namesColumns);
        return last.size() == next.size() && (named || setApart || next.size() != width)
                ? Kind.OTHER_HEADER
                : Kind.NO_HEADER;
    }

    private boolean namesColumns(Cells row) {
        return headerRows.stream()
                        .anyMatch(known -> known.size() > 1 && known.get(0).equals(row.get(0)))
                || row.namesColumns();
    }

    /** Returns whether lines that could not be read as rows are a table of their own, as with another separator. */
    static boolean holdTable(List<Line> unread) {
        return unread.stream().filter(SegmentBreak::startsWithNumbers).count() >= MIN_ROWS;
    }

    static boolean startsWithNumbers(Line line) {
        return NUMBERS.matcher(line.text()).lookingAt();
    }
}
