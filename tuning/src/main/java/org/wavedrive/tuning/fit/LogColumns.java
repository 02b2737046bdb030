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
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.table.Polyline;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;

/** Some columns of a log, in SI units, over the rows in which all of them have a value. */
@Internal
public final class LogColumns {
    private static final int MIN_ROWS = 100;

    /** Rows count as equally spaced if no time is off by more than this fraction of the interval. */
    private static final double JITTER = 0.05;

    /** Values that were interpolated across a gap of more intervals than this are left out of a fit. */
    private static final double MAX_GAP = 5;

    private final String name;
    private final Map<ColumnRole, double[]> series;
    private final List<Phrase> notes = new ArrayList<>();
    private final List<Log.Dropped> dropped;
    private final BitSet interpolated = new BitSet();
    private double interval = Double.NaN;
    private int[] rows;

    /** Takes columns by their roles, each with a value or NaN for every row of the log. */
    LogColumns(Log log, Map<ColumnRole, double[]> columns, List<Phrase> remarks) {
        name = log.name();
        series = new LinkedHashMap<>(columns);
        dropped = new ArrayList<>(log.dropped());
        log.format().notes().forEach(note -> notes.add(Phrase.of(note)));
        notes.addAll(remarks);
        rows = IntStream.range(0, log.rows()).toArray();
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

    LogColumns evenly(Log log) throws BadInputException {
        double[] stamps = get(ColumnRole.TIME);
        keep(log, i -> i + 1 == stamps.length || stamps[i + 1] > stamps[i], "the next row has the same time");
        if (size() < 0.7 * stamps.length) {
            throw new BadInputException(
                    log.name(),
                    Phrase.of(
                            stamps.length - size(),
                            " of ",
                            stamps.length,
                            " rows repeat the time of another row, so the clock is too coarse for this log; give ",
                            AnalysisOption.INTERVAL,
                            " instead of ",
                            ColumnRole.TIME));
        }
        if (size() < MIN_ROWS) {
            throw new BadInputException(
                    log.name(), "a fit needs at least " + MIN_ROWS + " rows, and this log has " + size());
        }
        resample();
        return this;
    }

    private void resample() throws BadInputException {
        double[] time = get(ColumnRole.TIME);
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
                    name,
                    "most of this log's time lies in long gaps between its rows; keep only one continuous part of it");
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
            if (time[i] - time[i - 1] > MAX_GAP * interval) {
                interpolated.set(
                        (int) ((time[i - 1] - time[0]) / interval), (int) ((time[i] - time[0]) / interval) + 1);
                gaps++;
            }
        }
        notes.add(Phrase.of("The rows are not equally spaced in time, so they were resampled every "
                + Display.text(interval, Dimension.TIME) + "."
                + (gaps == 0 ? "" : " The fit leaves out " + gaps + (gaps == 1 ? " gap." : " gaps."))));
    }

    /** Returns the rows that are at least {@code margin} rows away from both ends and from every gap. */
    IntStream inner(int margin) {
        BitSet near = new BitSet();
        interpolated.stream().forEach(row -> near.set(Math.max(0, row - margin), row + margin + 1));
        return IntStream.range(margin, size() - margin).filter(row -> !near.get(row));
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
