package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Keeps the records that every {@link Log} needs, whatever its format: the line of each row, the lines that were left out
 * and the first missing value of each column. It also enforces the size limits. A format that has no lines gives the number
 * of the row or record instead, from 1. For one thread.
 */
final class LogBuilder {
    private static final int MAX_DROPPED_LINES = 100_000;

    /** The reason why a line did not become a row. */
    enum DropCause {
        /** A comment or a repeated header. */
        NOT_DATA(false),
        /** The last line of a file that ends in the middle of a row, as when the logger was stopped. */
        CUT_SHORT(false),
        /** The line has no number where every row must have one. After the last row, such a line is a harmless footer. */
        NO_NUMBER(true),
        /** The line has more numbers than the table has columns. */
        TOO_MANY_CELLS(true),
        /** The line looks like a row, but it is garbled. */
        MALFORMED(true);

        private final boolean damaged;

        DropCause(boolean damaged) {
            this.damaged = damaged;
        }
    }

    private record DroppedLine(int line, DropCause cause, String reason) {
        Log.Dropped classified(int lastRowLine) {
            return cause == DropCause.NO_NUMBER && line > lastRowLine
                    ? new Log.Dropped(line, "a footer: " + reason, false)
                    : new Log.Dropped(line, reason, cause.damaged);
        }
    }

    private final String file;
    private final SizeLimits limits;
    private final List<DroppedLine> dropped = new ArrayList<>();
    private final Map<Integer, String> firstMissingCells = new HashMap<>();
    private int[] lines = new int[16];
    private int columnCount;
    private int rows;

    LogBuilder(LogInput input, int columnCount) throws BadFileException {
        file = input.name();
        limits = input.limits();
        addColumns(columnCount);
    }

    /** Counts further columns, with a value for each row so far. */
    void addColumns(int count) throws BadFileException {
        columnCount += count;
        limits.requireColumns(columnCount);
        limits.addValues((long) rows * count);
    }

    /** Counts a row. Call this before storing the row's values, so that the limits also bound the memory. */
    void addRow(int line) throws BadFileException {
        limits.addValues(columnCount);
        limits.addBytes(2 * Integer.BYTES);
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, rows + rows / 2);
        }
        lines[rows++] = line;
    }

    int rows() {
        return rows;
    }

    /** Records the text of a cell whose value is stored as NaN. Columns are numbered from 1. */
    void noteMissingValue(int column, String cell) {
        firstMissingCells.putIfAbsent(column, cell);
    }

    /** Records a line that is left out. The reason is shown to the user. */
    void drop(int line, DropCause cause, String reason) throws BadFileException {
        if (dropped.size() == MAX_DROPPED_LINES) {
            throw new BadFileException(
                    file, line, "more than " + MAX_DROPPED_LINES + " rows could not be read; in this line: " + reason);
        }
        dropped.add(new DroppedLine(line, cause, reason));
    }

    /**
     * Returns the log.
     *
     * @param columns numbered from 1, each with one value for every row that was added
     * @throws BadFileException if there are no rows
     */
    Log build(Log.Format format, List<Column> columns) throws BadFileException {
        if (rows == 0) {
            throw dropped.isEmpty()
                    ? new BadFileException(file, "the file has no rows")
                    : new BadFileException(
                            file,
                            dropped.get(0).line(),
                            "no row could be read; in this line: "
                                    + dropped.get(0).reason());
        }
        if (columns.isEmpty()) {
            throw new BadFileException(file, "the file's rows have no values");
        }
        return new Log(
                file,
                format,
                columns,
                Arrays.copyOf(lines, rows),
                dropped.stream().map(each -> each.classified(lines[rows - 1])).toList(),
                firstMissingCells);
    }
}
