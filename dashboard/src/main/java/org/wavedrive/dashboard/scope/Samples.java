package org.wavedrive.dashboard.scope;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.log.LogOptions;
import org.wavedrive.measurement.log.TraceWriter;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;

/**
 * A ring buffer of samples of several channels, in ascending order of time. When the buffer is full, a new sample
 * replaces the oldest. Index 0 is the oldest sample in the buffer.
 */
public final class Samples {
    private final List<Channel> channels;
    private final Map<String, Integer> columns = new HashMap<>();
    private final double[] times;
    private final double[][] values;
    private final int mask;
    private long count;

    /** Creates an empty buffer for at least {@code capacity} samples. */
    public Samples(List<Channel> channels, int capacity) {
        this.channels = List.copyOf(channels);
        IntStream.range(0, channels.size())
                .forEach(i -> columns.putIfAbsent(channels.get(i).name(), i));
        times = new double[Integer.highestOneBit(Math.max(1, capacity - 1)) << 1];
        values = new double[channels.size()][times.length];
        mask = times.length - 1;
    }

    /** Reads a trace, a saved capture or any other log, and converts it to SI units. Text columns are skipped. */
    public static Samples read(Path file) throws BadInputException {
        try {
            return of(Log.read(file, LogOptions.NONE));
        } catch (BadValueException bad) {
            throw new BadInputException(file.toString(), bad.getMessage());
        } catch (BadFileException bad) {
            throw new BadInputException(bad.complaint());
        }
    }

    private static Samples of(Log log) throws BadValueException, BadFileException {
        Column time = log.time();
        double[] times = log.seconds(time);
        List<Column> columns = log.columns().stream()
                .filter(column -> column.number() != time.number() && !column.isText())
                .toList();
        List<Map.Entry<String, Display>> units =
                columns.stream().map(Column::siUnit).toList();
        Samples samples = new Samples(
                IntStream.range(0, columns.size())
                        .mapToObj(i ->
                                new Channel(columns.get(i).name(), units.get(i).getKey()))
                        .toList(),
                times.length);
        IntStream.range(0, times.length)
                .filter(row -> !Double.isNaN(times[row]))
                .forEach(row -> samples.add(
                        times[row],
                        i -> units.get(i).getValue().toSi(columns.get(i).get(row))));
        return samples;
    }

    /**
     * Writes the named channels between two times as a trace. A row is skipped if a remote drive did not send one of
     * its values.
     */
    void write(Path file, List<String> names, double from, double to) throws IOException {
        List<Integer> chosen =
                names.stream().map(this::column).filter(column -> column >= 0).toList();
        try (StagedFiles files = new StagedFiles()) {
            try (TraceWriter writer = new TraceWriter(
                    Files.newBufferedWriter(files.stage(file)),
                    chosen.stream()
                            .map(channels::get)
                            .map(channel -> TraceWriter.title(channel.name(), channel.unit()))
                            .toList())) {
                IntStream.range(indexAt(from), indexAt(Math.nextUp(to)))
                        .filter(i -> chosen.stream().noneMatch(column -> Double.isNaN(value(column, i))))
                        .forEach(i -> writer.row(time(i), chosen, column -> value(column, i)));
            }
            files.commit();
        }
    }

    /** Adds a sample. If the time has gone backwards, as after a restart of the drive, the buffer is cleared first. */
    public void add(double time, IntToDoubleFunction byColumn) {
        if (size() > 0 && time < time(size() - 1)) {
            count = 0;
        }
        int slot = (int) (count++ & mask);
        times[slot] = time;
        for (int column = 0; column < values.length; column++) {
            values[column][slot] = byColumn.applyAsDouble(column);
        }
    }

    /** Returns an independent copy of the samples between two times. */
    Samples copy(double from, double to) {
        int first = indexAt(from);
        int end = indexAt(Math.nextUp(to));
        Samples copy = new Samples(channels, end - first);
        IntStream.range(first, end).forEach(i -> copy.add(time(i), column -> value(column, i)));
        return copy;
    }

    public List<Channel> channels() {
        return channels;
    }

    /** Returns a channel's column index, or -1 if there is no such channel. */
    public int column(String name) {
        return columns.getOrDefault(name, -1);
    }

    public int size() {
        return (int) Math.min(count, times.length);
    }

    private int slot(int index) {
        return (int) ((count - size() + index) & mask);
    }

    public double time(int index) {
        return times[slot(index)];
    }

    double value(int column, int index) {
        return values[column][slot(index)];
    }

    /** Returns the time of the first sample, or 0 if the buffer is empty. */
    public double start() {
        return size() == 0 ? 0 : time(0);
    }

    /** Returns the time of the last sample, or 0 if the buffer is empty. */
    public double end() {
        return size() == 0 ? 0 : time(size() - 1);
    }

    /** Returns a channel's latest value, or NaN if there is none. */
    public double latest(String name) {
        return valueAt(name, end());
    }

    /** Returns a channel's first value at or after a time, or NaN if that time is outside the buffer. */
    public double valueAt(String name, double time) {
        int column = column(name);
        return column < 0 || size() == 0 || !(time >= start() && time <= end())
                ? Double.NaN
                : value(column, indexAt(time));
    }

    /** Returns the index of the first sample at or after a time, or the size if there is none. */
    int indexAt(double time) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns a channel's minimum and maximum in each pixel column of a plot between two times. */
    public Envelope envelope(int column, double from, double to, int pixels) {
        Envelope envelope = new Envelope(pixels);
        double[] row = values[column];
        int index = indexAt(from);
        int size = size();
        int slot = slot(index);
        for (int pixel = 0; pixel < pixels && index < size; pixel++) {
            double edge = pixel == pixels - 1 ? Math.nextUp(to) : from + (to - from) * (pixel + 1) / pixels;
            for (; index < size && times[slot] < edge; index++, slot = (slot + 1) & mask) {
                envelope.add(pixel, row[slot]);
            }
        }
        return envelope;
    }
}
