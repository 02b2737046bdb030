package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.measurement.log.LogBuilder.DropCause;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Collects rows whose cells carry their own names, as in JSON objects. A name that first appears in a later row becomes a
 * further column. For one thread.
 */
final class RecordTable {
    /** A longer cell cannot be a number, and is shortened. */
    private static final int MAX_CELL_LENGTH = 200;

    private final LogInput input;
    private final Optional<String> decimal;
    private final LogBuilder log;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    /** A column gets its reader with its first value, which shows whether it holds numbers, time stamps or text. */
    private final Map<String, ColumnReader> readers = new HashMap<>();

    private int firstLine;

    /** Creates an empty table. Its decimal mark is found from the cells, unless it is given. */
    RecordTable(LogInput input, Optional<String> decimal) throws BadFileException {
        this.input = input;
        this.decimal = decimal;
        log = new LogBuilder(input, 0);
    }

    void add(int line, Map<String, String> cells) throws BadFileException {
        for (Map.Entry<String, String> cell : cells.entrySet()) {
            String name = cell.getKey();
            if (!numbers.containsKey(name)) {
                log.addColumns(1);
                input.limits().addBytes(2L * name.length());
                numbers.put(name, numbers.size() + 1);
            }
            if (!readers.containsKey(name) && Cells.kindOf(cell.getValue()) != Cells.Kind.MISSING) {
                readers.put(name, readerSoFar(name, cell.getValue()));
            }
        }
        log.addRow(line);
        firstLine = log.rows() == 1 ? line : firstLine;
        for (Map.Entry<String, ColumnReader> column : readers.entrySet()) {
            String cell = cells.getOrDefault(column.getKey(), "");
            String shortened = cell.substring(0, Math.min(cell.length(), MAX_CELL_LENGTH));
            column.getValue()
                    .add(cell.isEmpty() ? Double.NaN : column.getValue().read(shortened, input.name(), line));
        }
    }

    /** Returns a new column's reader, with a missing value for each row so far. */
    private ColumnReader readerSoFar(String name, String firstCell) {
        ColumnReader reader =
                new ColumnReader(Heading.parse(name, ""), List.of(firstCell), decimal, decimal.isPresent());
        for (int row = 0; row < log.rows(); row++) {
            reader.add(Double.NaN);
        }
        return reader;
    }

    /** Reports a line that is left out. */
    void drop(Line line, DropCause cause, String reason) throws BadFileException {
        log.drop(line.number(), cause, reason);
    }

    /** Reports a line that is not a row. A last line without a line end was probably cut off when the logger stopped. */
    void dropUnreadable(Line line, String reason) throws BadFileException {
        if (!line.ended() && log.rows() > 0) {
            drop(line, DropCause.CUT_SHORT, "the last row is cut short");
        } else {
            drop(line, DropCause.MALFORMED, reason);
        }
    }

    int rows() {
        return log.rows();
    }

    List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        numbers.forEach((name, number) -> columns.add(
                readers.computeIfAbsent(name, empty -> readerSoFar(name, "")).finish(number)));
        return columns;
    }

    Log build() throws BadFileException {
        return log.build(Log.Format.undelimited(input.encoding(), firstLine), columns());
    }
}
