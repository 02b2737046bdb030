package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.table.Polyline;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;

/** Some columns of a log, in SI units, over the rows in which all of them have a value. */
public final class Readings {
    private static final int FEWEST_ROWS = 100;

    /** Times within this share of the interval count as even. */
    private static final double JITTER = 0.05;

    /** Across a gap of more intervals than this, a straight line is not taken for a measurement. */
    private static final double LONGEST_GAP = 5;

    private final String name;
    private final Map<String, double[]> series;
    private final List<String> notes = new ArrayList<>();
    private final List<Log.Dropped> dropped;
    private final BitSet invented = new BitSet();
    private double interval = Double.NaN;
    private int[] rows;

    /** Takes columns by their roles, each with a value or NaN for every row of the log. */
    Readings(Log log, Map<String, double[]> columns, List<String> remarks) {
        name = log.name();
        series = new LinkedHashMap<>(columns);
        dropped = new ArrayList<>(log.dropped());
        notes.addAll(log.format().notes());
        notes.addAll(remarks);
        rows = IntStream.range(0, log.rows()).toArray();
        columns.forEach((role, values) -> keep(log, i -> Range.ANY.contains(get(role)[i]), "it has no " + role));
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

    Readings evenly(Log log) throws BadInputException {
        double[] stamps = get("time");
        keep(log, i -> i + 1 == stamps.length || stamps[i + 1] > stamps[i], "the next row has the same time");
        if (size() < 0.7 * stamps.length) {
            throw new BadInputException(
                    log.name(),
                    (stamps.length - size()) + " of " + stamps.length
                            + " rows repeat a time, so the clock is coarser than the rows; give --interval instead of --time");
        }
        if (size() < FEWEST_ROWS) {
            throw new BadInputException(
                    log.name(), "a fit needs at least " + FEWEST_ROWS + " rows, and this has " + size());
        }
        resample();
        return this;
    }

    private void resample() throws BadInputException {
        double[] time = get("time");
        double span = time[time.length - 1] - time[0];
        double mean = span / (time.length - 1);
        interval = mean;
        if (IntStream.range(0, time.length).allMatch(i -> Math.abs(time[i] - time[0] - i * mean) <= JITTER * mean)) {
            return;
        }
        double median = StatUtils.percentile(
                IntStream.range(1, time.length)
                        .mapToDouble(i -> time[i] - time[i - 1])
                        .toArray(),
                50);
        if (mean > 4 * median) {
            throw new BadInputException(
                    name, "most of this log's time lies in gaps between its rows; keep one stretch of it");
        }
        int count = (int) Math.rint(span / median);
        interval = span / count;
        series.replaceAll((role, values) -> {
            Polyline line = new Polyline(time, values);
            return IntStream.rangeClosed(0, count)
                    .mapToDouble(i -> line.at(time[0] + i * interval))
                    .toArray();
        });
        int gaps = 0;
        for (int i = 1; i < time.length; i++) {
            if (time[i] - time[i - 1] > LONGEST_GAP * interval) {
                invented.set((int) ((time[i - 1] - time[0]) / interval), (int) ((time[i] - time[0]) / interval) + 1);
                gaps++;
            }
        }
        notes.add("The rows are uneven in time, and were resampled every " + Display.text(interval, Dimension.TIME)
                + "." + (gaps == 0 ? "" : " The fit leaves out " + gaps + (gaps == 1 ? " gap." : " gaps.")));
    }

    /** Returns the rows that lie at least some rows away from both ends and from every gap. */
    IntStream inner(int margin) {
        BitSet near = new BitSet();
        invented.stream().forEach(row -> near.set(Math.max(0, row - margin), row + margin + 1));
        return IntStream.range(margin, size() - margin).filter(row -> !near.get(row));
    }

    /** Returns what messages call the log. */
    public String name() {
        return name;
    }

    public boolean has(String role) {
        return series.containsKey(role);
    }

    /** Returns a column. The array is not a copy. */
    public double[] get(String role) {
        return Objects.requireNonNull(series.get(role), role);
    }

    void put(String role, double[] values) {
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

    /** Returns what was done to the rows, in sentences. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
