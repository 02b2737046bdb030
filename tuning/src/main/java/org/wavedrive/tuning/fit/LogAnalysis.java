package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;

/** Describes how a measurement file was read: its time base, and the range of each column. Any thread may call it. */
@Internal
public final class LogAnalysis {
    private LogAnalysis() {}

    /**
     * One column's values, in the unit that they are written in. The figures are not finite for a column of text.
     *
     * @param missing the number of rows that have no value
     * @param firstMissingLine the line of the file that the first of those rows is in
     */
    public record ColumnSummary(
            Column column, double min, double max, double mean, long missing, OptionalInt firstMissingLine) {}

    /**
     * The spacing of the rows, in s.
     *
     * @param repeats the number of rows that have the same time as the row before
     */
    public record Sampling(double duration, double medianInterval, double maxInterval, long repeats) {}

    /**
     * A log with its time base and the summary of each column.
     *
     * @param time the column that was tried as the time
     * @param seconds each row's time; empty if that column cannot be used, and a note or a warning then says why
     * @param sampling present if at least two rows have a time
     */
    public record Result(
            Log log,
            Column time,
            Optional<double[]> seconds,
            Optional<Sampling> sampling,
            List<ColumnSummary> columns,
            List<Phrase> notes,
            List<String> warnings) {}

    /** Describes a log. Without a named column of time, the one that the header shows to be time is used. */
    public static Result run(Log log, Optional<String> timeColumn) throws BadInputException {
        Column time = log.time();
        if (timeColumn.isPresent()) {
            ColumnSelector selector = new ColumnSelector(log);
            selector.addTime(timeColumn);
            time = selector.column(ColumnRole.TIME, timeColumn.get());
        }
        List<Phrase> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Optional<double[]> seconds = Optional.empty();
        try {
            seconds = Optional.of(log.seconds(time));
            if (time.unit().isEmpty()) {
                notes.add(Phrase.of(
                        "The time has no unit, and is shown in seconds. For another unit, write ",
                        ColumnRole.TIME.with(time.number() + ":ms"),
                        "."));
            }
        } catch (BadValueException notTime) {
            notes.add(Phrase.of("No column is used as the time: ", notTime.getMessage(), "."));
        } catch (BadFileException backward) {
            warnings.add("No column is used as the time. " + backward.getMessage() + ".");
        }
        log.format().notes().forEach(note -> notes.add(Phrase.of(note)));
        List<ColumnSummary> columns = new ArrayList<>();
        for (Column column : log.columns()) {
            ColumnSummary summary = summary(log, column.number() == time.number() ? time : column);
            summary.firstMissingLine()
                    .ifPresent(line -> warnings.add("Column " + column.number() + " has no value in "
                            + summary.missing() + " of the rows, first in line " + line
                            + ". A fit that uses this column drops those rows."));
            columns.add(summary);
        }
        return new Result(log, time, seconds, seconds.flatMap(LogAnalysis::sampling), columns, notes, warnings);
    }

    private static ColumnSummary summary(Log log, Column column) {
        DoubleSummaryStatistics values = column.stream()
                .filter(value -> !column.isText() && !Double.isNaN(value))
                .summaryStatistics();
        return new ColumnSummary(
                column,
                values.getMin(),
                values.getMax(),
                values.getCount() == 0 ? Double.NaN : values.getAverage(),
                column.stream().filter(Double::isNaN).count(),
                IntStream.range(0, log.rows())
                        .filter(row -> Double.isNaN(column.get(row)))
                        .map(log::line)
                        .findFirst());
    }

    private static Optional<Sampling> sampling(double[] seconds) {
        double[] known = DoubleStream.of(seconds).filter(Double::isFinite).toArray();
        double[] intervals = IntStream.range(1, known.length)
                .mapToDouble(i -> known[i] - known[i - 1])
                .toArray();
        return intervals.length == 0
                ? Optional.empty()
                : Optional.of(new Sampling(
                        known[known.length - 1] - known[0],
                        StatUtils.percentile(intervals, 50),
                        StatUtils.max(intervals),
                        DoubleStream.of(intervals)
                                .filter(interval -> interval == 0)
                                .count()));
    }
}
