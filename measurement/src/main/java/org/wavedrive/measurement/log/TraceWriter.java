package org.wavedrive.measurement.log;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wavedrive.core.sim.Signal;

/**
 * Writes a {@code trace.csv} row by row, in SI units and with enough digits to read back the same doubles. For one
 * thread.
 */
public final class TraceWriter implements Closeable {
    /** A cell that a spreadsheet would interpret as a formula. */
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*");

    private final Writer writer;
    private final StringBuilder row = new StringBuilder();

    /** Writes the header, which consists of the time column and the given titles. */
    public TraceWriter(Writer writer, List<String> titles) throws IOException {
        this.writer = writer;
        writer.write(CSVFormat.DEFAULT.format(
                        Stream.concat(Stream.of("time [s]"), titles.stream()).toArray()) + "\n");
    }

    /** Returns a column's title, such as {@code motor.current [A]}. */
    public static String title(String name, String unit) {
        return inert(name) + " [" + (unit.isEmpty() ? "1" : unit) + "]";
    }

    /**
     * Escapes text so that a spreadsheet does not interpret it as a formula. The text after each semicolon is escaped
     * too, because some spreadsheets start a new cell there.
     */
    public static String inert(String text) {
        return Stream.of(text.split(";", -1))
                .map(part -> FORMULA.matcher(part).matches() ? "'" + part : part)
                .collect(Collectors.joining(";"));
    }

    /** Returns the column titles of the given signals. */
    public static List<String> titles(List<Signal> signals) {
        return signals.stream()
                .map(signal -> title(signal.name(), signal.unit()))
                .toList();
    }

    /** Writes one row. It throws {@link UncheckedIOException}, because it is called from within a run. */
    public <T> void row(double time, List<T> columns, ToDoubleFunction<T> values) {
        row.setLength(0);
        append(row, time);
        for (T column : columns) {
            append(row.append(','), values.applyAsDouble(column));
        }
        try {
            writer.append(row.append('\n'));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Appends a number in the form that traces and links use: exact, and without {@code .0} if it is an integer. */
    public static void append(StringBuilder text, double value) {
        if (value == (int) value) {
            text.append((int) value);
        } else {
            text.append(value);
        }
    }

    public void flush() throws IOException {
        writer.flush();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
