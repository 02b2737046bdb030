package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;

/** Reads a measurement file in one pass: its first lines give the layout, and the rest follow it. */
final class LogReader {
    /** The lines from which the layout is taken. They must reach the numbers. */
    private static final int HEAD_LINES = 1000;

    private static final int HEAD_CHARACTERS = 1 << 20;
    private static final int MOST_COLUMNS = 1000;
    private static final long MOST_CELLS = 200_000_000;
    private static final int MOST_DROPPED = 100_000;

    private final String name;

    private final LogLayout layout;
    private final LogHeader header;
    private final Optional<String> decimal;
    private final boolean timeImplied;
    private final int from;
    private final int key;
    private final List<ColumnReader> columns = new ArrayList<>();
    private final List<Log.Dropped> dropped = new ArrayList<>();
    private final Map<Integer, String> firstGaps = new HashMap<>();
    private final double[] row;
    private int[] lines = new int[1024];
    private int rows;

    private LogReader(String name, LogLayout layout, LogOptions options) throws BadFileException {
        this.name = name;

        this.layout = layout;
        header = new LogHeader(name, layout);
        timeImplied = header.impliedTime().isPresent();
        from = layout.firstCell();
        key = layout.keyCell();
        if (header.headings().size() > MOST_COLUMNS) {
            throw new BadFileException(
                    name,
                    "this has more than the limit of " + MOST_COLUMNS
                            + " columns; each signal must be a column, not a row");
        }
        decimal = options.decimal()
                .or(header::decimal)
                .or(() -> ColumnReader.evidentDecimal(layout.rows().stream()
                        .flatMap(cells -> cells.all().stream().skip(from))));
        for (LogHeader.Heading heading : header.headings()) {
            int cell = from + columns.size();
            List<String> first = layout.rows().stream()
                    .filter(cells -> Cells.kindOf(cells.get(key)) == Cells.Kind.NUMBER)
                    .map(cells -> cells.get(cell))
                    .toList();
            columns.add(
                    new ColumnReader(heading, first, decimal, options.decimal().isPresent()));
        }
        row = new double[columns.size()];
    }

    static Log read(String name, LogLines lines, LogOptions options) throws IOException, BadFileException {
        List<LogLines.Line> head = new ArrayList<>();
        LogLines.Line line = lines.next();
        for (int length = 0;
                line != null && head.size() < HEAD_LINES && length < HEAD_CHARACTERS;
                line = lines.next()) {
            head.add(line);
            length += line.text().length();
        }
        LogLayout layout = LogLayout.of(name, head, options);
        LogReader reader = new LogReader(name, layout, options);
        char separator = LogLayout.character(layout.separator());
        for (LogLines.Line early : head) {
            if (early.number() >= layout.rows().get(0).line()) {
                reader.take(Cells.of(early, separator), early.ended());
            }
        }
        for (; line != null; line = lines.next()) {
            reader.take(Cells.of(line, separator), line.ended());
        }
        return reader.finish(lines.encoding);
    }

    private void take(Cells cells, boolean ended) throws BadFileException {
        if (cells.size() == 0) {
            return;
        }
        if (cells.isComment()) {
            drop(cells, "a comment", false);
        } else if (timeImplied && !cells.get(0).isEmpty()) {
            drop(cells, "a header", false);
        } else if (Double.isNaN(read(cells, key))) {
            drop(cells, "column " + number(key - from) + holds(cells.get(key)), true);
        } else if (!ended && rows > 0 && cells.size() < layout.pattern().lastIndexOf(Cells.Kind.NUMBER) + 1) {
            drop(cells, "the last row is cut short", false);
        } else if (cells.size() > from + row.length
                && Cells.kindOf(cells.get(from + row.length)) == Cells.Kind.NUMBER) {
            drop(
                    cells,
                    "this row has " + (cells.size() - from) + " cells and the table " + row.length + " columns",
                    true);
        } else {
            keep(cells);
        }
    }

    private double read(Cells cells, int cell) throws BadFileException {
        try {
            row[cell - from] = columns.get(cell - from).read(cells.get(cell));
            return row[cell - from];
        } catch (BadValueException ambiguous) {
            throw new BadFileException(
                    name,
                    cells.line(),
                    Phrase.of(
                            ambiguous.getMessage(),
                            "; set ",
                            LogOption.DECIMAL.with("comma"),
                            " or ",
                            LogOption.DECIMAL.with("point")));
        }
    }

    private void keep(Cells cells) throws BadFileException {
        if ((rows + 1L) * row.length > MOST_CELLS) {
            throw new BadFileException(
                    name, cells.line(), "this is past the limit of 200 million values; split the file");
        }
        for (int i = 0; i < row.length; i++) {
            double value = from + i == key ? row[i] : read(cells, from + i);
            columns.get(i).add(value);
            if (Double.isNaN(value) && !firstGaps.containsKey(number(i))) {
                firstGaps.put(number(i), holds(cells.get(from + i)));
            }
        }
        if (rows == lines.length) {
            lines = Arrays.copyOf(lines, rows + rows / 2);
        }
        lines[rows++] = cells.line();
    }

    private int number(int index) {
        return index + (timeImplied ? 2 : 1);
    }

    private static String holds(String cell) {
        return cell.isEmpty() ? " is empty" : " holds " + Cells.brief(cell) + ", which is not a number";
    }

    private void drop(Cells cells, String reason, boolean damaged) throws BadFileException {
        if (dropped.size() == MOST_DROPPED) {
            throw new BadFileException(
                    name, cells.line(), "more than " + MOST_DROPPED + " rows could not be read; here, " + reason);
        }
        dropped.add(new Log.Dropped(cells.line(), reason, damaged));
    }

    private Log finish(String encoding) throws BadFileException {
        if (rows == 0) {
            throw new BadFileException(
                    name,
                    dropped.get(0).line(),
                    "no row could be read; here, " + dropped.get(0).reason());
        }
        int last = lines[rows - 1];
        dropped.replaceAll(
                each -> each.line() > last && each.damaged() && each.reason().startsWith("column")
                        ? new Log.Dropped(each.line(), "a footer: " + each.reason(), false)
                        : each);
        while (columns.get(columns.size() - 1).isEmpty()) {
            columns.remove(columns.size() - 1);
        }
        List<Column> all = new ArrayList<>();
        header.impliedTime().ifPresent(time -> {
            header.notes.add("Time comes from the header's X0 and Delta_X.");
            all.add(new Column(
                    1,
                    new LogHeader.Heading("X_Value", "time", "s", true),
                    IntStream.range(0, rows).mapToDouble(time).toArray(),
                    List.of()));
        });
        columns.forEach(column -> all.add(column.finish(all.size() + 1)));
        Log.Format format = new Log.Format(
                encoding,
                layout.separator(),
                decimal.orElse("point"),
                layout.rows().get(0).line(),
                List.copyOf(header.notes));
        return new Log(name, format, all, Arrays.copyOf(lines, rows), dropped, firstGaps);
    }
}
