package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.fit.AxisFit;
import org.wavedrive.tuning.fit.ClosedLoopReplay;
import org.wavedrive.tuning.fit.Comparison;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.fit.IdentifyAnalysis;
import org.wavedrive.tuning.fit.LogColumns;
import org.wavedrive.tuning.fit.ModelMatch;
import org.wavedrive.tuning.fit.RigidModel;

/** The report of {@code identify}. */
public final class IdentifyReport {
    private final Report report;
    private final IdentifyAnalysis.Result found;
    private final Axis axis;
    private final String effortName;
    private final Map<String, Object> deviations = new LinkedHashMap<>();
    private final List<List<String>> rows = new ArrayList<>();

    private IdentifyReport(IdentifyAnalysis.Result found) {
        this.found = found;
        report = new Report(found.details().fitted().log().name(), "identification");
        axis = found.axis();
        effortName = AxisUnits.effort(axis);
    }

    /** Shows the fitted parameters, and how well they predict the fitted log and the validation log. */
    public static Report of(IdentifyAnalysis.Result result) {
        return new IdentifyReport(result).write();
    }

    private Report write() {
        IdentifyAnalysis.Details details = found.details();
        ModelMatch match = details.fitted();
        LogColumns log = match.log();
        parameters();
        errors("Errors in the fitted log", match).forEach(report::put);
        plots(match, "");
        details.axisFit().ifPresent(fit -> friction(fit, match.effort().orElseThrow()));
        details.validation().ifPresent(validation -> {
            report.put("validation", errors("Errors in the validation log", validation));
            plots(validation, " This is " + validation.log().name() + ", which was not fitted.");
            report.measured(
                    "validation_dropped",
                    validation.log().name(),
                    validation.log().dropped());
        });
        report.measured("dropped", log.name(), log.dropped());
        log.notes().forEach(report::note);
        details.axisFit().ifPresent(fit -> {
            report.put("cutoff", fit.cutoff());
            report.note("The motion and the " + effortName + " pass the same low-pass filter, at "
                    + Words.number(fit.cutoff(), 3)
                    + " Hz. Errors are RMS values relative to the measured signal's RMS.");
        });
        details.warnings().forEach(report::warn);
        report.conclude(
                true,
                "The model predicts the " + (match.effort().isPresent() ? effortName : "voltage") + " with an error of "
                        + Units.PERCENT.text(found.error(), 3) + ".");
        return report;
    }

    private void parameters() {
        Optional<RigidModel> first = found.details().beforeRefining();
        rows.add(List.of("Parameter", "Value", "Standard deviation", first.isPresent() ? "Before refining" : ""));
        found.mechanics().ifPresent(model -> {
            add(
                    axis == Axis.LINEAR ? "mass" : "inertia",
                    model.inertia(),
                    Dimension.INERTIA,
                    first.map(RigidModel::inertia));
            add("viscous_friction", model.viscous(), Dimension.DAMPING, first.map(RigidModel::viscous));
            add("coulomb_friction", model.coulomb(), Dimension.EFFORT, first.map(RigidModel::coulomb));
            add("offset", model.offset(), Dimension.EFFORT, first.map(RigidModel::offset));
        });
        found.winding().ifPresent(model -> {
            add("resistance", model.resistance(), Dimension.RESISTANCE, Optional.empty());
            add("inductance", model.inductance(), Dimension.INDUCTANCE, Optional.empty());
            add("torque_constant", model.torqueConstant(), Dimension.TORQUE_CONSTANT, Optional.empty());
        });
        report.table(rows);
        report.put("standard_deviations", deviations);
    }

    private void add(String key, Estimate estimate, Dimension dimension, Optional<Estimate> before) {
        Display unit = Display.fitting(estimate.orZero(), dimension, axis);
        report.put(key, estimate.value());
        deviations.put(key, estimate.deviation());
        rows.add(List.of(
                key.substring(0, 1).toUpperCase(Locale.ROOT) + key.substring(1).replace('_', ' '),
                estimate.isKnown() ? Units.estimate(estimate.value(), estimate.deviation(), unit) : "not excited",
                Units.text(estimate.deviation(), unit, 2),
                before.map(first -> Units.estimate(first.value(), first.deviation(), unit))
                        .orElse("")));
    }

    private Map<String, Object> errors(String title, ModelMatch match) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<List<String>> table = new ArrayList<>(List.of(List.of(title, "")));
        BiConsumer<List<String>, Optional<Comparison>> add = (names, comparison) -> comparison.ifPresent(each -> {
            values.put(names.get(0), each.error());
            table.add(List.of(names.get(1), Units.PERCENT.text(each.error(), 3)));
        });
        add.accept(List.of("voltage_error", "Voltage, predicted from the current and speed"), match.voltage());
        add.accept(
                List.of("effort_error", (axis == Axis.LINEAR ? "Force" : "Torque") + ", predicted from the motion"),
                match.effort());
        add.accept(
                List.of("closed_loop_position_error", "Position, simulated in closed loop"),
                match.replay().map(ClosedLoopReplay::position));
        add.accept(
                List.of(
                        "closed_loop_effort_error",
                        (axis == Axis.LINEAR ? "Force" : "Torque") + ", simulated in closed loop"),
                match.replay().map(ClosedLoopReplay::effort));
        report.table(table);
        return values;
    }

    private void plots(ModelMatch match, String where) {
        LogColumns log = match.log();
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
                    new Chart("time [s]", Chart.title("difference", unit))
                            .add(
                                    "",
                                    Chart.Style.LINE,
                                    0,
                                    replay.position().rows(),
                                    row -> row * log.interval(),
                                    row -> unit.convert(gap.applyAsDouble(row))));
        });
    }

    private void pair(String caption, LogColumns log, Comparison comparison, String name, Dimension dimension) {
        Display unit = Units.fitting(comparison.rows().mapToDouble(comparison::measured), dimension, axis);
        IntToDoubleFunction time = row -> row * log.interval();
        report.figure(
                caption,
                new Chart("time [s]", Chart.title(name, unit))
                        .add(
                                "measured",
                                Chart.Style.LINE,
                                5,
                                comparison.rows(),
                                time,
                                row -> unit.convert(comparison.measured(row)))
                        .add(
                                "model",
                                Chart.Style.LINE,
                                0,
                                comparison.rows(),
                                time,
                                row -> unit.convert(comparison.modelled(row)))
                        .add(
                                "difference",
                                Chart.Style.LINE,
                                1,
                                comparison.rows(),
                                time,
                                row -> unit.convert(comparison.measured(row) - comparison.modelled(row))));
    }

    private void friction(AxisFit fit, Comparison effort) {
        RigidModel model = found.mechanics().orElseThrow();
        Display speed = Units.fitting(effort.rows().mapToDouble(fit::velocity), Dimension.VELOCITY, axis);
        Display force =
                Units.fitting(effort.rows().mapToDouble(row -> fit.friction(row, model)), Dimension.EFFORT, axis);
        DoubleSummaryStatistics range = effort.rows().mapToDouble(fit::velocity).summaryStatistics();
        IntToDoubleFunction velocity = i -> range.getMin() + (range.getMax() - range.getMin()) * i / 500;
        report.figure(
                "Friction against velocity: the measured " + effortName + " minus the part that accelerates the "
                        + (axis == Axis.LINEAR ? "mass." : "inertia."),
                new Chart(Chart.title("velocity", speed), Chart.title(effortName, force))
                        .add(
                                "measured",
                                Chart.Style.DOTS,
                                5,
                                effort.rows(),
                                row -> speed.convert(fit.velocity(row)),
                                row -> force.convert(fit.friction(row, model)))
                        .add(
                                "model",
                                Chart.Style.LINE,
                                0,
                                IntStream.rangeClosed(0, 500),
                                i -> speed.convert(velocity.applyAsDouble(i)),
                                i -> force.convert(model.friction(velocity.applyAsDouble(i)))));
    }
}
