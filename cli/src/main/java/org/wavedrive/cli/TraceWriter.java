package org.wavedrive.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Simulation;

/** Streams {@code trace.csv}: SI units, and as many digits as it takes to read back the same double. */
final class TraceWriter implements Consumer<Simulation>, Closeable {
    /** A spreadsheet takes a cell that starts so for a formula. */
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*");

    private final Writer writer;
    private final List<Signal> signals;
    private final long stepsPerRow;
    private final StringBuilder row = new StringBuilder();
    private long nextStep;

    TraceWriter(Path file, List<Signal> signals, long stepsPerRow) throws IOException {
        this.writer = Files.newBufferedWriter(file);
        this.signals = signals;
        this.stepsPerRow = stepsPerRow;
        Object[] header = Stream.concat(Stream.of("time [s]"), signals.stream().map(TraceWriter::title))
                .toArray();
        writer.write(CSVFormat.DEFAULT.format(header) + "\n");
    }

    private static String title(Signal signal) {
        // Where a spreadsheet parts the line at semicolons, what follows one starts a cell too.
        String name = Stream.of(signal.name().split(";", -1))
                .map(part -> FORMULA.matcher(part).matches() ? "'" + part : part)
                .collect(Collectors.joining(";"));
        return name + " [" + (signal.unit().isEmpty() ? "1" : signal.unit()) + "]";
    }

    @Override
    public void accept(Simulation simulation) {
        if (simulation.steps() < nextStep) {
            return;
        }
        nextStep += stepsPerRow;
        row.setLength(0);
        append(simulation.time());
        for (Signal signal : signals) {
            row.append(',');
            append(signal.read(simulation));
        }
        try {
            writer.append(row.append('\n'));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void append(double value) {
        if (value == (int) value) {
            row.append((int) value);
        } else {
            row.append(value);
        }
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
