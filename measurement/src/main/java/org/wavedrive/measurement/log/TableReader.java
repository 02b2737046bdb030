package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.LogBuilder.DropCause;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;

/** Reads the rows of a delimited table in one pass, after its layout and its header have been found. */
final class TableReader {
    private final String file;
    private final TableLayout layout;
    private final TableHeader header;
    private final Optional<String> decimal;
    private final int firstCell;
    private final int keyCell;
    private final List<ColumnReader> columns = new ArrayList<>();
    private final LogBuilder log;

    private TableReader(String file, TableLayout layout, TableHeader header, LogOptions options)
            throws BadFileException {
        this.file = file;
        this.layout = layout;
        this.header = header;
        firstCell = layout.firstCell();
        keyCell = layout.keyCell();
        int width = Math.max(header.titles().size(), layout.pattern().size());
        log = new LogBuilder(file, width - firstCell);
        decimal = options.decimal()
                .or(header::decimal)
                .or(() -> ColumnReader.evidentDecimal(layout.rows().stream()
                        .flatMap(cells -> cells.all().stream().skip(firstCell))));
        List<Cells> firstRows = layout.rows().stream()
                .filter(cells -> Cells.kindOf(cells.get(keyCell)) == Cells.Kind.NUMBER)
                .toList();
        IntStream.range(firstCell, width)
                .forEach(cell -> columns.add(new ColumnReader(
                        header.heading(cell),
                        firstRows.stream().map(cells -> cells.get(cell)).toList(),
                        decimal,
                        options.decimal().isPresent())));
    }

    static Log read(LogInput input, TableHeader header) throws IOException, BadFileException {
        TableLayout layout = input.layout();
        TableReader reader = new TableReader(input.name(), layout, header, input.options());
        char separator = TableLayout.character(layout.separator());
        int firstLine = layout.rows().get(0).line();
        for (LogLines.Line line = input.nextLine(); line != null; line = input.nextLine()) {
            if (line.number() >= firstLine) {
                reader.readLine(Cells.of(line, separator), line.ended());
            }
        }
        return reader.finish(input.encoding());
    }

    private void readLine(Cells cells, boolean hasLineEnd) throws BadFileException {
        if (cells.size() == 0) {
            return;
        }
        if (cells.isComment()) {
            log.drop(cells.line(), DropCause.NOT_DATA, "a comment");
            return;
        }
        if (header.impliedTime().isPresent() && !cells.get(0).isEmpty()) {
            log.drop(cells.line(), DropCause.NOT_DATA, "a header");
            return;
        }
        double keyValue = value(cells, keyCell);
        int width = firstCell + columns.size();
        if (Double.isNaN(keyValue)) {
            log.drop(
                    cells.line(),
                    DropCause.NO_NUMBER,
                    Cells.describeMissing(columnNumber(keyCell), cells.get(keyCell)));
        } else if (!hasLineEnd && log.rows() > 0 && cells.size() < layout.numericWidth()) {
            log.drop(cells.line(), DropCause.CUT_SHORT, "the last row is cut short");
        } else if (cells.size() > width && Cells.kindOf(cells.get(width)) == Cells.Kind.NUMBER) {
            log.drop(
                    cells.line(),
                    DropCause.TOO_MANY_CELLS,
                    "this row has " + (cells.size() - firstCell) + " cells but the table has " + columns.size()
                            + " columns");
        } else {
            addRow(cells, keyValue);
        }
    }

    /** The key cell is not read a second time, because reading a time stamp changes the state of its column. */
    private void addRow(Cells cells, double keyValue) throws BadFileException {
        log.addRow(cells.line());
        for (int cell = firstCell; cell < firstCell + columns.size(); cell++) {
            double value = cell == keyCell ? keyValue : value(cells, cell);
            columns.get(cell - firstCell).add(value);
            if (Double.isNaN(value)) {
                log.noteMissingValue(columnNumber(cell), cells.get(cell));
            }
        }
    }

    private double value(Cells cells, int cell) throws BadFileException {
        try {
            return columns.get(cell - firstCell).read(cells.get(cell));
        } catch (BadValueException ambiguous) {
            throw new BadFileException(
                    file,
                    cells.line(),
                    Phrase.of(
                            ambiguous.getMessage(),
                            "; set ",
                            LogOption.DECIMAL.with("comma"),
                            " or ",
                            LogOption.DECIMAL.with("point")));
        }
    }

    /** Returns the number by which the user knows a cell's column. An implied time column is number 1. */
    private int columnNumber(int cell) {
        return cell - firstCell + (header.impliedTime().isPresent() ? 2 : 1);
    }

    private Log finish(String encoding) throws BadFileException {
        while (!columns.isEmpty() && columns.get(columns.size() - 1).isEmpty()) {
            columns.remove(columns.size() - 1);
        }
        List<Column> all = new ArrayList<>();
        header.impliedTime().ifPresent(time -> all.add(time.column(log.rows())));
        columns.forEach(column -> all.add(column.finish(all.size() + 1)));
        return log.build(
                new Log.Format(
                        encoding,
                        layout.separator(),
                        decimal.orElse("point"),
                        layout.rows().get(0).line(),
                        List.copyOf(header.notes())),
                all);
    }
}
