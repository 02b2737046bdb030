package org.wavedrive.measurement.log;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * A table of measurements from an instrument, a spreadsheet or a script. docs/logs.md lists the formats.
 * Reading takes one pass and 8 bytes for each value. Immutable.
 */
public final class Log {

    private static final long MAX_FILE_BYTES = 8L << 30;

    /**
     * How the file was read. The encoding, the separator and the decimal mark are empty if the format has none.
     *
     * @param name the name of the file's format
     * @param separator one of {@link LogOptions#SEPARATORS}
     * @param decimal one of {@link LogOptions#DECIMALS}
     * @param firstLine the line in which the numbers start, counted from 1, or 0 if the format has no lines
     * @param notes sentences that tell the user how the file was interpreted
     */
    public record Format(
            String name, String encoding, String separator, String decimal, int firstLine, List<String> notes) {
        /** Describes a format that has no separator and no choice of decimal mark. {@link LogFormats} adds its name. */
        static Format undelimited(String encoding, int firstLine) {
            return new Format("", encoding, "", "", firstLine, List.of());
        }
    }

    /**
     * A line among or after the numbers that did not become a row.
     *
     * @param damaged true if the line seems to be a damaged measurement; false for a comment or a footer
     */
    public record Dropped(int line, String reason, boolean damaged) {}

    private final String name;
    private final Format format;
    private final List<Column> columns;
    private final int[] lines;
    private final List<Dropped> dropped;
    private final Map<Integer, String> firstMissingCells;

    Log(
            String name,
            Format format,
            List<Column> columns,
            int[] lines,
            List<Dropped> dropped,
            Map<Integer, String> firstMissingCells) {
        this.name = name;
        this.format = format;
        this.columns = List.copyOf(columns);
        this.lines = lines;
        this.dropped = List.copyOf(dropped);
        this.firstMissingCells = firstMissingCells;
    }

    /** Reads a file in any of the known formats, which is recognised by the file's content. */
    public static Log read(Path file, LogOptions options) throws BadFileException {
        String name = file.toString();
        if (Files.isDirectory(file)) {
            throw new BadFileException(name, "this is a folder; name a file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > MAX_FILE_BYTES) {
                throw new BadFileException(name, "the file is larger than the limit of 8 GiB; split it");
            }
            return LogFormats.read(new LogInput(file, in, options));
        } catch (IOException failure) {
            throw new BadFileException(name, "cannot be read: " + StagedFiles.reason(failure));
        }
    }

    /** Reads text that has been decoded already. */
    public static Log read(String name, String text, LogOptions options) throws BadFileException {
        try {
            return LogFormats.read(new LogInput(name, text, options));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Returns a copy that names its format, unless it names one already. */
    Log withFormatName(String formatName) {
        return with(new Format(
                format.name().isEmpty() ? formatName : format.name(),
                format.encoding(),
                format.separator(),
                format.decimal(),
                format.firstLine(),
                format.notes()));
    }

    /** Returns a copy with further sentences that tell the user how the file was interpreted. */
    Log withNotes(List<String> notes) {
        return with(new Format(
                format.name(),
                format.encoding(),
                format.separator(),
                format.decimal(),
                format.firstLine(),
                Stream.concat(format.notes().stream(), notes.stream()).toList()));
    }

    Log with(Format other) {
        return new Log(name, other, columns, lines, dropped, firstMissingCells);
    }

    /** Returns a copy in which a column replaces the one with the same number. */
    Log with(Column column) {
        List<Column> all = new ArrayList<>(columns);
        all.set(column.number() - 1, column);
        return new Log(name, format, all, lines, dropped, firstMissingCells);
    }

    /** Returns a copy that has only some of the columns, numbered anew. */
    Log only(List<Column> kept) {
        List<Column> all = new ArrayList<>();
        Map<Integer, String> missing = new HashMap<>();
        for (Column column : kept) {
            all.add(column.numbered(all.size() + 1));
            missing.put(all.size(), firstMissingCells.getOrDefault(column.number(), ""));
        }
        return new Log(name, format, all, lines, dropped, missing);
    }

    /** Returns a copy with a time column before the others. The function gives each row's time, in s. */
    Log withTime(String title, IntToDoubleFunction seconds) {
        List<Column> all = new ArrayList<>(List.of(Column.time(title, rows(), seconds)));
        columns.forEach(column -> all.add(column.numbered(all.size() + 1)));
        Map<Integer, String> missing = new HashMap<>();
        firstMissingCells.forEach((number, cell) -> missing.put(number + 1, cell));
        return new Log(name, format, all, lines, dropped, missing);
    }

    /** Returns the number of each row's sample, from 0. A damaged line among the rows counts as a sample that was lost. */
    private int[] samples() {
        int[] lost = dropped.stream()
                .filter(each -> each.damaged() && each.line() >= format.firstLine())
                .mapToInt(Dropped::line)
                .toArray();
        return IntStream.range(0, rows())
                .map(row -> row - 1 - Arrays.binarySearch(lost, lines[row]))
                .toArray();
    }

    /** Returns a copy with the time column of an instrument that samples at a fixed interval. Both times are in s. */
    Log withTime(double start, double interval) {
        int[] samples = samples();
        return withTime("time", row -> start + samples[row] * interval);
    }

    /** Returns a copy that ends before a row. That row is reported as damaged, for the given reason. */
    Log endingBefore(int row, String reason) {
        List<Dropped> all = new ArrayList<>(dropped);
        all.add(new Dropped(lines[row], reason, true));
        all.sort(Comparator.comparingInt(Dropped::line));
        List<Column> shortened =
                columns.stream().map(column -> column.firstRows(row)).toList();
        return new Log(name, format, shortened, Arrays.copyOf(lines, row), all, firstMissingCells);
    }

    /** Returns the name of the file, as messages show it. */
    public String name() {
        return name;
    }

    public Format format() {
        return format;
    }

    public List<Column> columns() {
        return columns;
    }

    public int rows() {
        return lines.length;
    }

    /** Returns the line of the file that a row came from. */
    public int line(int row) {
        return lines[row];
    }

    public List<Dropped> dropped() {
        return dropped;
    }

    /** Finds a column by its name or its number from 1, with an optional unit after a colon: {@code 4:deg}. */
    public Column column(String spec) throws BadValueException {
        int colon = named(spec).isEmpty() ? spec.lastIndexOf(':') : -1;
        String wanted = (colon < 0 ? spec : spec.substring(0, colon)).strip();
        List<Column> matches = named(wanted);
        // A number always means a position, although some oscilloscopes name their channels 1 and 2.
        int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
        Column found = number >= 1 && number <= columns.size()
                ? columns.get(number - 1)
                : matches.size() == 1 ? matches.get(0) : null;
        if (found == null) {
            throw new BadValueException(name + (matches.isEmpty() ? " has no column " : " has several columns named ")
                    + Cells.brief(wanted) + "; "
                    + (matches.size() > 1
                                    || number > 0
                                    || columns.stream()
                                            .allMatch(column -> column.name().isEmpty())
                            ? "give a number from 1 to " + columns.size()
                            : Spelling.suggestion(
                                    wanted, columns.stream().map(Column::name).toList())));
        }
        return colon < 0 ? found : found.withUnit(spec.substring(colon + 1).strip());
    }

    /** Returns the columns that match a title or a name exactly, or else without regard to case and spacing. */
    private List<Column> named(String wanted) {
        UnaryOperator<String> loose = text -> Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s_]+", " ");
        return Stream.<Predicate<Column>>of(
                        column -> column.title().equals(wanted),
                        column -> column.name().equals(wanted),
                        column -> Stream.of(column.name(), column.title())
                                .map(loose)
                                .anyMatch(loose.apply(wanted)::equals))
                .map(test -> columns.stream().filter(test).toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Returns the time column, which is found by its unit or its name. If there is none, returns the first column. */
    public Column time() {
        Predicate<Column> named = column -> !column.isText() && column.heading().isNamedTime();
        Predicate<Column> timed = column -> column.measures(Dimension.TIME, Axis.ROTARY);
        Predicate<Column> counter = column -> column.heading().isCounter();
        Predicate<Column> betterThanArrival =
                counter.and(column -> columns.get(0).name().equals(ArduinoMonitorFormat.ARRIVAL) && column.rises());
        return Stream.of(
                        named.and(timed),
                        betterThanArrival,
                        timed.and(Column::isUnitStated),
                        named,
                        timed.and(counter.negate().or(Column::rises)))
                .flatMap(test -> columns.stream().filter(test))
                .findFirst()
                .orElse(columns.get(0));
    }

    /** Returns the values of a time column in s. They must not decrease. A column without a unit is taken to be in s. */
    public double[] seconds(Column time) throws BadValueException, BadFileException {
        String lower = time.unit().toLowerCase(Locale.ROOT);
        boolean given = time.isUnitStated() ? !lower.isEmpty() : time.measures(Dimension.TIME, Axis.ROTARY);
        Column inTimeUnit = new Column(
                time.number(),
                new Heading(time.title(), time.name(), given ? lower : "s", true),
                time.stream().toArray(),
                List.of());
        if (time.isText() || !inTimeUnit.measures(Dimension.TIME, Axis.ROTARY)) {
            throw new BadValueException(time + " of " + name + " must be time, but "
                    + (time.isText() ? "it holds text" : "its unit is '" + time.unit() + "'"));
        }
        double[] seconds = inTimeUnit.inSi(Dimension.TIME, Axis.ROTARY);
        double latest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < seconds.length; row++) {
            if (seconds[row] < latest) {
                throw new BadFileException(
                        name, lines[row], "time runs backward here; sort the rows by " + time + ", or split the file");
            }
            latest = seconds[row] > latest ? seconds[row] : latest;
        }
        return seconds;
    }

    /**
     * Rejects a table that has a damaged row, or a missing value in one of the given columns. Call this if the values
     * are the input of a simulation, which cannot skip rows.
     */
    public void requireWhole(List<Column> used) throws BadFileException {
        String fix = "; correct the row or remove it";
        for (Dropped each : dropped) {
            if (each.damaged()) {
                throw new BadFileException(name, each.line(), each.reason() + fix);
            }
        }
        for (Column column : used) {
            for (int row = 0; row < rows(); row++) {
                if (!Range.ANY.contains(column.get(row))) {
                    throw new BadFileException(
                            name,
                            lines[row],
                            (Double.isNaN(column.get(row))
                                            ? Cells.describeMissing(
                                                    column.number(),
                                                    firstMissingCells.getOrDefault(column.number(), ""))
                                            : "column " + column.number() + " "
                                                    + Range.ANY.complaint(column.get(row), ""))
                                    + fix);
                }
            }
        }
    }
}
