package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wavedrive.measurement.log.LogBuilder.DropCause;
import org.wavedrive.measurement.log.LogLines.Line;
import org.wavedrive.measurement.text.BadFileException;

/** Reads the rows of one delimited table in one pass, up to the end of the file or the start of another table. */
final class TableReader {
    /** The maximum number of lines between two rows that are kept, in case they are the header of another table. */
    private static final int MAX_HELD_LINES = 500;

    /** What follows a table. */
    enum End {
        END_OF_FILE,
        /** A segment with the same header, in which the time starts again. */
        SAME_COLUMNS,
        OTHER_COLUMNS
    }

    /** A table that has been read. Unless it is the last, the input now starts at the next table. */
    record Segment(Log log, End end) {
        boolean isLast() {
            return end == End.END_OF_FILE;
        }
    }

    private final LogInput input;
    private final DelimitedFormat format;
    private final TableLayout layout;
    private final TableHeader header;
    private final SegmentBreak breaks;
    private final Optional<String> decimal;
    private final List<Integer> cells;
    private final int key;
    private final boolean keyIsClock;
    private final List<ColumnReader> columns = new ArrayList<>();
    private final LogBuilder log;
    private final List<Line> held = new ArrayList<>();
    private int heldLength;
    private double lastKeyValue;

    private TableReader(LogInput input, DelimitedFormat format) throws IOException, BadFileException {
        this.input = input;
        this.format = format;
        layout = input.layout();
        header = TimeBases.select(format.header(input.name(), layout), layout, input.choice());
        int width = Math.max(header.titles().size(), layout.pattern().size());
        cells = header.cells().isEmpty()
                ? IntStream.range(layout.firstCell(), width).boxed().toList()
                : header.cells();
        log = new LogBuilder(input, cells.size());
        breaks = new SegmentBreak(layout, header);
        key = header.cells().isEmpty()
                ? cells.indexOf(layout.keyCell())
                : IntStream.range(0, cells.size())
                        .filter(column -> header.heading(cells.get(column)).isClock())
                        .findFirst()
                        .orElse(0);
        Optional<String> forced = input.options().decimal();
        decimal = forced.or(header::decimal)
                .or(() -> ColumnReader.evidentDecimal(
                        layout.rows().stream().flatMap(row -> cells.stream().map(row::get))));
        List<Cells> firstRows = layout.rows().stream()
                .filter(row -> Cells.kindOf(row.get(cells.get(key))) == Cells.Kind.NUMBER)
                .toList();
        for (int cell : cells) {
            List<String> first = firstRows.stream().map(row -> row.get(cell)).toList();
            columns.add(new ColumnReader(header.heading(cell), first, decimal, forced.isPresent()));
        }
        keyIsClock = columns.get(key).heading().isClock();
    }

    static Segment read(LogInput input, DelimitedFormat format) throws IOException, BadFileException {
        TableReader reader = new TableReader(input, format);
        End end = reader.readRows();
        return new Segment(format.converted(reader.finish(), reader.layout), end);
    }

    private End readRows() throws IOException, BadFileException {
        int firstLine = layout.rows().get(0).line();
        for (Line line = input.nextLine(); line != null; line = input.nextLine()) {
            if (line.number() < firstLine) {
                continue;
            }
            Cells row = split(line);
            double keyValue = isText(row) ? Double.NaN : value(row, key);
            if (Double.isNaN(keyValue)) {
                held.add(line);
                heldLength += line.text().length();
                if ((held.size() == MAX_HELD_LINES || heldLength > SizeLimits.MAX_TEXT_LENGTH) && endsAtHeldLines()) {
                    return End.OTHER_COLUMNS;
                }
                continue;
            }
            if (!held.isEmpty()) {
                Optional<End> end = endBefore(row, keyValue);
                if (end.isPresent()) {
                    held.add(line);
                    input.restartAt(held);
                    return end.get();
                }
            }
            readRow(row, keyValue, line.ended());
        }
        return endsAtHeldLines() ? End.OTHER_COLUMNS : End.END_OF_FILE;
    }

    private Cells split(Line line) {
        return Cells.of(line, TableLayout.character(layout.separator()));
    }

    private boolean isText(Cells row) {
        return row.size() == 0
                || row.isComment()
                || (header.impliedTime().isPresent() && !row.get(0).isEmpty());
    }

    /** Gives the held lines back if they are another table, and otherwise drops them. */
    private boolean endsAtHeldLines() throws BadFileException {
        if (log.rows() > 0 && header.cells().isEmpty() && SegmentBreak.holdTable(held)) {
            input.restartAt(held);
            return true;
        }
        dropHeldLines(false);
        return false;
    }

    /** Returns how the table ends if the held lines start another one, and otherwise drops them. */
    private Optional<End> endBefore(Cells row, double keyValue) throws BadFileException {
        List<Cells> between = held.stream().map(this::split).toList();
        SegmentBreak.Kind kind = log.rows() == 0 ? SegmentBreak.Kind.NO_HEADER : breaks.classify(between, row);
        if (kind == SegmentBreak.Kind.OTHER_HEADER) {
            return Optional.of(End.OTHER_COLUMNS);
        }
        if (kind == SegmentBreak.Kind.SAME_HEADER && !input.choice().isAll() && timeStartsAgain(between, keyValue)) {
            return Optional.of(End.SAME_COLUMNS);
        }
        dropHeldLines(kind == SegmentBreak.Kind.SAME_HEADER);
        return Optional.empty();
    }

    private boolean timeStartsAgain(List<Cells> between, double keyValue) {
        if (header.impliedTime().isEmpty()) {
            return keyIsClock && keyValue < lastKeyValue;
        }
        TableHeader.ImpliedTime time = header.impliedTime().get();
        return format.startTime(between)
                .filter(start -> Math.abs(start - time.at(log.rows())) > time.interval() / 2)
                .isPresent();
    }

    private void dropHeldLines(boolean areHeader) throws BadFileException {
        for (Line line : held) {
            Cells row = split(line);
            if (row.size() == 0
                    || cells.stream()
                            .allMatch(cell ->
                                    !header.cells().isEmpty() && row.get(cell).isEmpty())) {
                continue;
            }
            String cell = row.get(cells.get(key));
            if (row.isComment()) {
                log.drop(row.line(), DropCause.NOT_DATA, "a comment");
            } else if (isText(row) || (areHeader && !SegmentBreak.startsWithNumbers(line))) {
                log.drop(row.line(), DropCause.NOT_DATA, "a header");
            } else {
                log.drop(row.line(), DropCause.NO_NUMBER, Cells.describeMissing(columnNumber(key), cell));
            }
        }
        held.clear();
        heldLength = 0;
    }

    private void readRow(Cells row, double keyValue, boolean hasLineEnd) throws BadFileException {
        int width = Math.max(header.titles().size(), layout.pattern().size());
        if (!hasLineEnd && log.rows() > 0 && row.size() < layout.numericWidth()) {
            log.drop(row.line(), DropCause.CUT_SHORT, "the last row is cut short");
        } else if (row.size() > width && Cells.kindOf(row.get(width)) == Cells.Kind.NUMBER) {
            log.drop(
                    row.line(),
                    DropCause.TOO_MANY_CELLS,
                    "this row has " + (row.size() - cells.get(0)) + " cells but the table has " + (width - cells.get(0))
                            + " columns");
        } else {
            addRow(row, keyValue);
        }
    }

    /** The key cell is not read a second time, because reading a time stamp changes the state of its column. */
    private void addRow(Cells row, double keyValue) throws BadFileException {
        log.addRow(row.line());
        lastKeyValue = keyValue;
        for (int column = 0; column < columns.size(); column++) {
            double value = column == key ? keyValue : value(row, column);
            columns.get(column).add(value);
            if (Double.isNaN(value)) {
                log.noteMissingValue(columnNumber(column), row.get(cells.get(column)));
            }
        }
    }

    private double value(Cells row, int column) throws BadFileException {
        return columns.get(column).read(row.get(cells.get(column)), input.name(), row.line());
    }

    /** Returns the number by which the user knows a column. An implied time column is number 1. */
    private int columnNumber(int column) {
        return column + (header.impliedTime().isPresent() ? 2 : 1);
    }

    private Log finish() throws BadFileException {
        while (!columns.isEmpty() && columns.get(columns.size() - 1).isEmpty()) {
            columns.remove(columns.size() - 1);
        }
        List<Column> all = new ArrayList<>();
        header.impliedTime().ifPresent(time -> all.add(time.column(log.rows())));
        columns.forEach(column -> all.add(column.finish(all.size() + 1)));
        return log.build(
                new Log.Format(
                        "",
                        input.encoding(),
                        layout.separator(),
                        decimal.orElse("point"),
                        layout.rows().get(0).line(),
                        List.copyOf(header.notes())),
                all);
    }
}
