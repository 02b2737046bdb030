package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.table.Polyline;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;

/** Some columns of a log, in SI units, over the rows in which all of them have a value. */
@Internal
public final class LogColumns {
    /** Rows count as equally spaced if no time is off by more than this fraction of the interval. */
    private static final double JITTER = 0.05;

    /** A gap of more intervals than this ends one part of a log, and begins the next. */
    private static final double MAX_GAP = 5;

    /** Rows that follow each other at equal intervals, with no gap. The row {@code to} is not included. */
    public record Part(int from, int to) {
        public int size() {
            return to - from;
        }
    }

    private final String name;
    private final Map<ColumnRole, double[]> series;
    private final List<Phrase> notes = new ArrayList<>();
    private final List<Log.Dropped> dropped;
    private List<Part> parts = List.of();
    private double interval = Double.NaN;
    private int[] rows;

    /** Takes columns by their roles, each with a value or NaN for every row of the log. */
    LogColumns(Log log, Map<ColumnRole, double[]> columns, List<Phrase> remarks) {
        this(log, columns, remarks, row -> true);
    }

    /** Takes only the wanted rows. The others are not reported as dropped. */
    LogColumns(Log log, Map<ColumnRole, double[]> columns, List<Phrase> remarks, IntPredicate wanted) {
        name = log.name();
        series = new LinkedHashMap<>(columns);
        dropped = new ArrayList<>(log.dropped());
        log.format().notes().forEach(note -> notes.add(Phrase.of(note)));
        notes.addAll(remarks);
        int[] taken = IntStream.range(0, log.rows()).filter(wanted).toArray();
        if (taken.length < log.rows()) {
            series.replaceAll((role, values) ->
                    IntStream.of(taken).mapToDouble(row -> values[row]).toArray());
        }
        rows = taken;
        columns.forEach(
                (role, values) -> keep(log, i -> Range.ANY.contains(get(role)[i]), "it has no " + Words.of(role)));
    }

    private void keep(Log log, IntPredicate good, String reason) {
        int[] kept = IntStream.range(0, rows.length).filter(good).toArray();
        if (kept.length < rows.length) {
            IntStream.range(0, rows.length)
                    .filter(good.negate())
                    .forEach(i -> dropped.add(new Log.Dropped(log.line(rows[i]), reason, true)));
            series.replaceAll((role, values) ->
                    IntStream.of(kept).mapToDouble(i -> values[i]).toArray());
            rows = IntStream.of(kept).map(i -> rows[i]).toArray();
        }
    }

    /**
     * Puts the rows at equal intervals.
     *
     * @param bridgeGaps whether to interpolate across a gap in time. Otherwise the rows on its two sides become separate parts.
     */
    LogColumns evenly(Log log, int minRows, boolean bridgeGaps) throws BadInputException {
        double[] stamps = get(ColumnRole.TIME);
        RepeatedTimes.refuseInterleaving(name, stamps, series.values());
        keep(log, i -> i + 1 == stamps.length || stamps[i + 1] > stamps[i], "the next row has the same time");
        if (size() < 0.7 * stamps.length) {
            throw new BadInputException(
                    log.name(),
                    Phrase.of(
                            stamps.length - size(),
                            " of ",
                            stamps.length,
                            " rows repeat the time of another row, so the clock is too coarse for this log; ",
                            RepeatedTimes.remedy(log)));
        }
        if (size() < minRows) {
            throw new BadInputException(
                    log.name(),
                    "a fit needs at least " + minRows + " rows, and this log has " + size()
                            + (stamps.length < log.rows() / 2
                                    ? ", because its other " + (log.rows() - stamps.length)
                                            + " rows lack a value in one of the columns"
                                    : ""));
        }
        resample(log, bridgeGaps);
        return this;
    }

    private void resample(Log log, boolean bridgeGaps) throws BadInputException {
        double[] time = get(ColumnRole.TIME);
        double median = StatUtils.percentile(
                IntStream.range(1, time.length)
                        .mapToDouble(i -> time[i] - time[i - 1])
                        .toArray(),
                50);
        int[] edges = IntStream.rangeClosed(0, time.length)
                .filter(i -> i == 0 || i == time.length || time[i] - time[i - 1] > MAX_GAP * median)
                .toArray();
        if (bridgeGaps && time[time.length - 1] - time[0] > 4 * median * time.length) {
            throw new BadInputException(
                    name,
                    "most of this log's time lies in long gaps between its rows; keep only one continuous part of it");
        }
        List<Part> logged = bridgeGaps
                ? List.of(new Part(0, time.length))
                : IntStream.range(1, edges.length)
                        .mapToObj(i -> new Part(edges[i - 1], edges[i]))
                        .filter(part -> part.size() >= Predictor.MIN_ROWS)
                        .toList();
        int usable = logged.stream().mapToInt(Part::size).sum();
        if (usable < time.length / 2) {
            throw new BadInputException(
                    name,
                    Phrase.of(
                            "the rows come in short bursts with gaps between them, as times of arrival do; ",
                            RepeatedTimes.remedy(log)));
        }
        double span = logged.stream()
                .mapToDouble(part -> time[part.to() - 1] - time[part.from()])
                .sum();
        double mean = span / (usable - logged.size());
        boolean even = logged.stream()
                .allMatch(part -> IntStream.range(0, part.size())
                        .allMatch(
                                i -> Math.abs(time[part.from() + i] - time[part.from()] - i * mean) <= JITTER * mean));
        interval = even ? mean : span / Math.rint(span / median);

        List<double[]> grids = logged.stream()
                .map(part -> even
                        ? Arrays.copyOfRange(time, part.from(), part.to())
                        : IntStream.rangeClosed(0, (int) ((time[part.to() - 1] - time[part.from()]) / interval + 1e-6))
                                .mapToDouble(i -> time[part.from()] + i * interval)
                                .toArray())
                .toList();
        if (!even || usable < time.length) {
            series.replaceAll((role, values) -> grids.stream()
                    .flatMapToDouble(DoubleStream::of)
                    .map(new Polyline(time, values)::at)
                    .toArray());
        }
        parts = new ArrayList<>();
        int from = 0;
        for (double[] grid : grids) {
            parts.add(new Part(from, from + grid.length));
            from += grid.length;
        }
        noteResampling(even, edges.length - 2, time.length - usable);
    }

    private void noteResampling(boolean even, int gaps, int isolatedRows) {
        List<String> sentences = new ArrayList<>();
        if (!even) {
            sentences.add("The rows are not equally spaced in time, so they were resampled every "
                    + Display.text(interval, Dimension.TIME) + ".");
        }
        if (gaps > 0) {
            sentences.add("The fit leaves out " + gaps + (gaps == 1 ? " gap" : " gaps") + " in time"
                    + (isolatedRows == 0 ? "." : ", and the isolated rows beside them: " + isolatedRows + " in all."));
        }
        if (!sentences.isEmpty()) {
            notes.add(Phrase.of(String.join(" ", sentences)));
        }
    }

    /** Returns the stretches between the gaps in time. It is empty if the rows were not made even. */
    public List<Part> parts() {
        return List.copyOf(parts);
    }

    /** Returns the number of rows in the longest part. */
    int longestPart() {
        return parts.stream().mapToInt(Part::size).max().orElse(0);
    }

    /** Returns the rows that are at least {@code margin} rows away from both ends and from every gap. */
    IntStream inner(int margin) {
        return parts.stream().flatMapToInt(part -> IntStream.range(part.from() + margin, part.to() - margin));
    }

    /** Applies a filter to each part of a signal alone. */
    double[] eachPart(double[] values, UnaryOperator<double[]> filter) {
        double[] result = new double[values.length];
        for (Part part : parts) {
            System.arraycopy(
                    filter.apply(Arrays.copyOfRange(values, part.from(), part.to())),
                    0,
                    result,
                    part.from(),
                    part.size());
        }
        return result;
    }

    /** Returns a signal delayed by a time in s. Beyond the ends of a part it keeps its value there. */
    double[] delayed(double[] values, double delay) {
        return eachPart(
                values,
                part -> IntStream.range(0, part.length)
                        .mapToDouble(row -> {
                            double at = Math.max(0, Math.min(part.length - 1, row - delay / interval));
                            int before = Math.min(part.length - 2, (int) at);
                            return part[before] + (at - before) * (part[before + 1] - part[before]);
                        })
                        .toArray());
    }

    /** Returns the RMS of a signal's noise. It is estimated from fourth differences, whose variance is 70 times that of white noise. */
    double noise(double[] x) {
        return Math.sqrt(inner(2).mapToDouble(i -> Math.pow(fourthDifference(x, i), 2))
                        .average()
                        .orElse(0)
                / 70);
    }

    static double fourthDifference(double[] x, int i) {
        return x[i - 2] - 4 * x[i - 1] + 6 * x[i] - 4 * x[i + 1] + x[i + 2];
    }

    /** Returns the log's name, for messages. */
    public String name() {
        return name;
    }

    public boolean has(ColumnRole role) {
        return series.containsKey(role);
    }

    /** Returns a column. The array is not a copy. */
    public double[] get(ColumnRole role) {
        return Objects.requireNonNull(series.get(role), role.name());
    }

    /** Returns a column's maximum minus its minimum. */
    double range(ColumnRole role) {
        return StatUtils.max(get(role)) - StatUtils.min(get(role));
    }

    void put(ColumnRole role, double[] values) {
        series.put(role, values);
    }

    public int size() {
        return series.values().iterator().next().length;
    }

    /** Returns the time between two rows in s, or NaN if the rows were not made even. */
    public double interval() {
        return interval;
    }

    /** Returns every line of the log that is not used, in order. */
    public List<Log.Dropped> dropped() {
        return dropped.stream()
                .sorted(Comparator.comparingInt(Log.Dropped::line))
                .toList();
    }

    /** Returns sentences that say how the rows were read and resampled. */
    public List<Phrase> notes() {
        return List.copyOf(notes);
    }
}
