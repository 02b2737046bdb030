package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;

/** The report of {@code log}. */
public final class LogReport {
    private static final int MOST_PLOTS = 24;

    private LogReport() {}

    /** Shows how a log was read, with a column as its time if the user has named one. */
    public static Report of(Log log, Optional<Column> named) {
        Report report = new Report(log.name(), "how it is read");
        Log.Format format = log.format();
        Report.Group file = report.group("File")
                .add("rows", "Rows", log.rows(), Integer.toString(log.rows()))
                .add(
                        "first_line",
                        "The numbers start in line",
                        format.firstLine(),
                        Integer.toString(format.firstLine()))
                .add("separator", "Separator", format.separator(), format.separator())
                .add("decimal", "Decimal mark", format.decimal(), format.decimal())
                .add("encoding", "Encoding", format.encoding(), format.encoding());
        Column time = named.orElse(log.time());
        Optional<double[]> seconds = timing(report, file, log, time);
        file.end();
        format.notes().forEach(report::note);

        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("Column", "Name", "Unit", "First", "Last", "Minimum", "Maximum", "Missing")));
        List<Object> columns = new ArrayList<>();
        for (Column each : log.columns()) {
            Column column = each.number() == time.number() ? time : each;
            DoubleSummaryStatistics range = column.stream()
                    .filter(value -> !column.isText() && !Double.isNaN(value))
                    .summaryStatistics();
            long missing = column.stream().filter(Double::isNaN).count();
            int last = log.rows() - 1;
            if (missing > 0) {
                int first = IntStream.range(0, log.rows())
                        .filter(row -> Double.isNaN(column.get(row)))
                        .findFirst()
                        .orElseThrow();
                report.warn(List.of("Column " + column.number() + " has no value in " + missing
                        + " of the rows, first in line " + log.line(first) + ". A fit that uses it drops them."));
            }
            rows.add(List.of(
                    Integer.toString(column.number()),
                    column.name(),
                    column.isText()
                            ? "text"
                            : column.unit()
                                    + (column.isUnitStated() || column.unit().isEmpty() ? "" : ", by its name"),
                    column.text(0),
                    column.text(last),
                    Units.text(range.getMin(), Units.PLAIN, 7),
                    Units.text(range.getMax(), Units.PLAIN, 7),
                    Long.toString(missing)));
            Map.Entry<String, Display> si = column.siUnit();
            Display unit = si.getValue();
            columns.add(Report.object(
                    "number", column.number(),
                    "name", column.name(),
                    "written_unit", column.unit(),
                    "unit", si.getKey(),
                    "first", column.isText() ? column.text(0) : unit.toSi(column.get(0)),
                    "last", column.isText() ? column.text(last) : unit.toSi(column.get(last)),
                    "min", unit.toSi(range.getMin()),
                    "max", unit.toSi(range.getMax()),
                    "mean", range.getCount() == 0 ? Double.NaN : unit.toSi(range.getAverage()),
                    "missing", missing));
        }
        report.table(rows);
        report.put("columns", columns);
        report.measured("dropped", log.name(), log.dropped());
        log.columns().stream()
                .filter(column -> !column.isText() && (seconds.isEmpty() || column.number() != time.number()))
                .limit(MOST_PLOTS)
                .forEach(column -> report.figure(
                        "Column " + column.number() + ", as it is written.",
                        new Chart(
                                        seconds.isPresent() ? "time [s]" : "row",
                                        Chart.title(column.name(), new Display(column.unit(), 1, 0)))
                                .line(
                                        "",
                                        log.rows(),
                                        row -> seconds.isPresent() ? seconds.get()[row] : row + 1,
                                        column::get)));
        report.conclude(
                true,
                log.rows() + " rows of " + log.columns().size() + " columns; "
                        + log.dropped().size() + " dropped.");
        return report;
    }

    private static Optional<double[]> timing(Report report, Report.Group file, Log log, Column time) {
        double[] seconds;
        try {
            seconds = log.seconds(time);
        } catch (BadValueException none) {
            report.note("No column is taken as time: " + none.getMessage() + ".");
            return Optional.empty();
        } catch (BadFileException backward) {
            report.warn(List.of("No column is taken as time. " + backward.getMessage() + "."));
            return Optional.empty();
        }
        if (time.unit().isEmpty()) {
            report.note("The time has no unit, and is shown as seconds. For another, write --time " + time.number()
                    + ":ms.");
        }
        double[] known = DoubleStream.of(seconds).filter(Double::isFinite).toArray();
        double[] steps = IntStream.range(1, known.length)
                .mapToDouble(i -> known[i] - known[i - 1])
                .toArray();
        if (steps.length > 0) {
            double interval = StatUtils.percentile(steps, 50);
            double duration = known[known.length - 1] - known[0];
            long repeats = DoubleStream.of(steps).filter(step -> step == 0).count();
            file.add("time_column", "Time is in column", time.number(), Integer.toString(time.number()))
                    .add("duration", "Duration", duration, Units.fitting(duration, Dimension.TIME))
                    .add("interval", "Usual interval", interval, Units.fitting(interval, Dimension.TIME))
                    .add(
                            "longest_interval",
                            "Longest interval",
                            StatUtils.max(steps),
                            Units.fitting(StatUtils.max(steps), Dimension.TIME))
                    .add("repeated_times", "Rows that repeat a time", repeats, Long.toString(repeats));
        }
        return Optional.of(seconds);
    }
}
