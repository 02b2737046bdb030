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

/** Streams a {@code trace.csv}: SI units, and as many digits as it takes to read back the same double. For one thread. */
public final class TraceWriter implements Closeable {
    /** A spreadsheet takes a cell that starts so for a formula. */
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*");

    private final Writer writer;
    private final StringBuilder row = new StringBuilder();

    /** Writes the header, which has a column for time and then those of the given titles. */
    public TraceWriter(Writer writer, List<String> titles) throws IOException {
        this.writer = writer;
        writer.write(CSVFormat.DEFAULT.format(
                        Stream.concat(Stream.of("time [s]"), titles.stream()).toArray()) + "\n");
    }

    /** Returns a column's title, such as {@code motor.current [A]}. */
    public static String title(String name, String unit) {
        return inert(name) + " [" + (unit.isEmpty() ? "1" : unit) + "]";
    }

    /** Returns text that a spreadsheet will not take for a formula. Where it parts a line at semicolons, each starts a cell. */
    public static String inert(String text) {
        return Stream.of(text.split(";", -1))
                .map(part -> FORMULA.matcher(part).matches() ? "'" + part : part)
                .collect(Collectors.joining(";"));
    }

    /** Returns the titles of some signals. */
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

    /** Appends a number as traces and links spell it: exact, and a whole one without a fraction. */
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
