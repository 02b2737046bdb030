package org.wavedrive.report.analysis;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.Comparison;
import org.wavedrive.tuning.fit.FrictionCurve;
import org.wavedrive.tuning.fit.LogColumns;
import org.wavedrive.tuning.fit.ModelMatch;

/** The plots of {@code identify}. */
final class IdentifyPlots {
    private static final int CURVE_POINTS = 1000;

    private final Report report;
    private final Axis axis;
    private final String effortName;

    IdentifyPlots(Report report, Axis axis) {
        this.report = report;
        this.axis = axis;
        effortName = AxisUnits.effort(axis);
    }

    /** Draws each comparison of the models with one log. The text {@code where} ends every caption. */
    void compare(ModelMatch match, String where) {
        LogColumns log = match.log();
        match.simulated()
                .ifPresent(motion -> pair(
                        "The measured speed, and that of the model when it is driven by the logged input." + where,
                        log,
                        motion.velocity(),
                        "speed",
                        Dimension.VELOCITY));
        match.voltage()
                .ifPresent(voltage -> pair(
                        "The measured voltage, and the voltage that the model needs for the measured current and speed."
                                + where,
                        log,
                        voltage,
                        "voltage",
                        Dimension.VOLTAGE));
        match.effort()
                .ifPresent(effort -> pair(
                        "The measured " + effortName + ", and the " + effortName
                                + " that the model needs for the measured motion." + where,
                        log,
                        effort,
                        effortName,
                        Dimension.EFFORT));
        match.replay().ifPresent(replay -> {
            pair(
                    "The " + effortName
                            + " that the simulated controller commands while it follows the logged reference." + where,
                    log,
                    replay.effort(),
                    effortName,
                    Dimension.EFFORT);
            IntToDoubleFunction gap =
                    row -> replay.position().modelled(row) - replay.position().measured(row);
            Display unit = Units.fitting(replay.position().rows().mapToDouble(gap), Dimension.POSITION, axis);
            report.figure(
                    "The simulated minus the measured position, in closed loop." + where,
                    line(
                            new Chart(timeTitle(log), Chart.title("difference", unit)),
                            "",
                            0,
                            log,
                            replay.position(),
                            row -> unit.convert(gap.applyAsDouble(row))));
        });
    }

    private void pair(String caption, LogColumns log, Comparison comparison, String name, Dimension dimension) {
        Display unit = Units.fitting(comparison.rows().mapToDouble(comparison::measured), dimension, axis);
        Chart chart = new Chart(timeTitle(log), Chart.title(name, unit));
        line(chart, "measured", 5, log, comparison, row -> unit.convert(comparison.measured(row)));
        line(chart, "model", 0, log, comparison, row -> unit.convert(comparison.modelled(row)));
        line(
                chart,
                "difference",
                1,
                log,
                comparison,
                row -> unit.convert(comparison.measured(row) - comparison.modelled(row)));
        report.figure(caption, chart);
    }

    /** Long pauses between tests would leave the tests themselves too narrow to read. */
    private static String timeTitle(LogColumns log) {
        return log.parts().size() > 1 ? "time without the gaps [s]" : "time [s]";
    }

    /** Adds a line that is broken wherever rows were not compared, and at each gap in time. */
    private static Chart line(
            Chart chart, String label, int colour, LogColumns log, Comparison comparison, IntToDoubleFunction value) {
        int[] rows = comparison.rows().toArray();
        double[] time = log.get(ColumnRole.TIME);
        return chart.add(
                label,
                Chart.Style.LINE,
                colour,
                IntStream.range(0, rows.length),
                i -> rows[i] * log.interval(),
                i -> i > 0 && time[rows[i]] - time[rows[i - 1]] > 1.5 * log.interval()
                        ? Double.NaN
                        : value.applyAsDouble(rows[i]));
    }

    /** Draws friction against speed, in terms of the log's input, which has a name and a unit. */
    void friction(FrictionCurve curve, String name, Display unit) {
        List<FrictionCurve.Point> points = curve.points();
        if (points.size() < 2) {
            return;
        }
        double lowest = Math.min(0, points.get(0).velocity());
        double highest = Math.max(0, points.get(points.size() - 1).velocity());
        Display speed = AxisUnits.fitting(Math.max(-lowest, highest), Dimension.VELOCITY, axis);
        IntToDoubleFunction velocity = i -> lowest + (highest - lowest) * (i + 0.5) / CURVE_POINTS;
        report.figure(
                "Friction against speed: the measured " + name
                        + " minus the part that accelerates the load. Each dot is the mean over a band of speeds.",
                new Chart(Chart.title("speed", speed), Chart.title(name, unit))
                        .add(
                                "model",
                                Chart.Style.LINE,
                                0,
                                IntStream.range(0, CURVE_POINTS),
                                i -> speed.convert(velocity.applyAsDouble(i)),
                                i -> unit.convert(curve.model().friction(velocity.applyAsDouble(i))))
                        .add(
                                "measured",
                                Chart.Style.DOTS,
                                1,
                                IntStream.range(0, points.size()),
                                i -> speed.convert(points.get(i).velocity()),
                                i -> unit.convert(points.get(i).input())));
    }
}
