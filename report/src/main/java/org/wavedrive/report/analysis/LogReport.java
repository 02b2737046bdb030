package org.wavedrive.report.analysis;

import com.google.gson.JsonNull;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.fit.LogAnalysis;

/** The report of {@code log}. */
public final class LogReport {
    private static final int MAX_PLOTS = 24;

    /** A line is broken at a gap that is longer than this many intervals, and than this fraction of the plot's width. */
    private static final double GAP_INTERVALS = 5;

    private static final double VISIBLE_GAP = 0.002;

    private LogReport() {}

    public static Report of(LogAnalysis.Result result) {
        Log log = result.log();
        Report report = new Report(log.name(), "how the file is read");
        Log.Format format = log.format();
        Report.Group file = report.group("File")
                .add("file_format", "Format", format.name(), format.name())
                .add("rows", "Rows", log.rows(), Integer.toString(log.rows()));
        addIfKnown(
                report,
                file,
                "first_line",
                "The numbers start in line",
                format.firstLine() > 0 ? format.firstLine() : "");
        addIfKnown(report, file, "separator", "Separator", format.separator());
        addIfKnown(report, file, "decimal", "Decimal mark", format.decimal());
        addIfKnown(report, file, "encoding", "Encoding", format.encoding());
        Column time = result.time();
        Optional<double[]> seconds = result.seconds();
        result.sampling().ifPresent(sampling -> addSampling(file, time, sampling));
        file.end();
        result.notes().forEach(report::note);
        report.warn(result.warnings());

        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("Column", "Name", "Unit", "First", "Last", "Minimum", "Maximum", "Missing")));
        List<Object> columns = new ArrayList<>();
        for (LogAnalysis.ColumnSummary summary : result.columns()) {
            Column column = summary.column();
            int last = log.rows() - 1;
            rows.add(List.of(
                    Integer.toString(column.number()),
                    column.name(),
                    column.isText()
                            ? "text"
                            : column.unit()
                                    + (column.isUnitStated() || column.unit().isEmpty() ? "" : ", from its name"),
                    column.text(0),
                    column.text(last),
                    Units.text(summary.min(), Units.PLAIN, 7),
                    Units.text(summary.max(), Units.PLAIN, 7),
                    Long.toString(summary.missing())));
            Map.Entry<String, Display> si = column.siUnit();
            Display unit = si.getValue();
            columns.add(Report.object(
                    "number", column.number(),
                    "name", column.name(),
                    "written_unit", column.unit(),
                    "unit", si.getKey(),
                    "first", column.isText() ? column.text(0) : unit.toSi(column.get(0)),
                    "last", column.isText() ? column.text(last) : unit.toSi(column.get(last)),
                    "min", unit.toSi(summary.min()),
                    "max", unit.toSi(summary.max()),
                    "mean", unit.toSi(summary.mean()),
                    "missing", summary.missing()));
        }
        report.table(rows);
        report.put("columns", columns);
        report.measured("dropped", log.name(), log.dropped());
        double maxStep = result.sampling()
                .map(sampling -> Math.max(GAP_INTERVALS * sampling.medianInterval(), VISIBLE_GAP * sampling.duration()))
                .orElse(Double.POSITIVE_INFINITY);
        log.columns().stream()
                .filter(column -> !column.isText() && (seconds.isEmpty() || column.number() != time.number()))
                .limit(MAX_PLOTS)
                .forEach(column -> report.figure(
                        "Column " + column.number() + ", in the unit that it is written in.",
                        new Chart(
                                        seconds.isPresent() ? "time [s]" : "row",
                                        Chart.title(column.name(), new Display(column.unit(), 1, 0)))
                                .lineWithGaps(
                                        log.rows(),
                                        row -> seconds.isPresent() ? seconds.get()[row] : row + 1,
                                        column::get,
                                        maxStep)));
        report.conclude(
                true,
                "The file has " + log.rows() + " rows of " + log.columns().size() + " columns. Lines dropped: "
                        + log.dropped().size() + ".");
        return report;
    }

    /** A property that the file's format does not have is null in the JSON, and is not shown. */
    private static void addIfKnown(Report report, Report.Group file, String key, String label, Object value) {
        if (value.toString().isEmpty()) {
            report.put(key, JsonNull.INSTANCE);
        } else {
            file.add(key, label, value, value.toString());
        }
    }

    private static void addSampling(Report.Group file, Column time, LogAnalysis.Sampling sampling) {
        file.add("time_column", "Column of the time", time.number(), Integer.toString(time.number()))
                .add("duration", "Duration", sampling.duration(), Units.fitting(sampling.duration(), Dimension.TIME))
                .add(
                        "interval",
                        "Median interval",
                        sampling.medianInterval(),
                        Units.fitting(sampling.medianInterval(), Dimension.TIME))
                .add(
                        "longest_interval",
                        "Longest interval",
                        sampling.maxInterval(),
                        Units.fitting(sampling.maxInterval(), Dimension.TIME))
                .add(
                        "repeated_times",
                        "Rows that repeat a time",
                        sampling.repeats(),
                        Long.toString(sampling.repeats()));
    }
}
