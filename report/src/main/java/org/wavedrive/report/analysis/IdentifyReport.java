package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.fit.AxisFit;
import org.wavedrive.tuning.fit.Comparison;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.fit.Identification;
import org.wavedrive.tuning.fit.Readings;
import org.wavedrive.tuning.fit.Rerun;
import org.wavedrive.tuning.fit.RigidModel;

/** The report of {@code identify}. */
public final class IdentifyReport {
    private final Report report;
    private final Identification found;
    private final Axis axis;
    private final Map<String, Object> deviations = new LinkedHashMap<>();
    private final List<List<String>> rows = new ArrayList<>();

    private IdentifyReport(Readings log, Identification found) {
        this.found = found;
        report = new Report(log.name(), "identification");
        axis = found.request().axis();
    }

    /** Shows what was found in a log, and how it fits that and another. */
    public static Report of(Readings log, Identification found, Optional<Readings> other) throws BadInputException {
        IdentifyReport writer = new IdentifyReport(log, found);
        Report report = writer.report;
        writer.parameters();
        Identification.Match match = found.match();
        writer.errors("The fitted log", match).forEach(report::put);
        writer.plots(log, match, "");
        found.axisFit().ifPresent(fit -> writer.friction(fit, match.effort().orElseThrow()));
        if (other.isPresent()) {
            Identification.Match validation = found.match(other.get());
            report.put("validation", writer.errors("The other log", validation));
            writer.plots(other.get(), validation, " In " + other.get().name() + ", which was not fitted.");
            report.measured(
                    "validation_dropped", other.get().name(), other.get().dropped());
        }
        report.measured("dropped", log.name(), log.dropped());
        log.notes().forEach(report::note);
        found.axisFit().ifPresent(fit -> {
            report.put("cutoff", fit.cutoff());
            report.note("Motion and effort are smoothed alike at " + Words.number(fit.cutoff(), 3)
                    + " Hz. Errors are RMS values relative to the measured signal's RMS.");
        });
        report.warn(found.doubts());
        double error = match.effort().or(match::voltage).orElseThrow().error();
        if (error > 0.25) {
            report.warn(
                    List.of(
                            "The model explains this log poorly. Check the columns, or lower --cutoff to below the first resonance."));
        }
        report.conclude(
                true,
                "The model gives the " + (match.effort().isPresent() ? "effort" : "voltage") + " to within "
                        + Units.PERCENT.text(error, 3) + ".");
        return report;
    }

    private void parameters() {
        boolean refined = found.request().refine() && found.rigid().isPresent();
        rows.add(List.of("Parameter", "Value", "Standard deviation", refined ? "Before refining" : ""));
        found.rigid().ifPresent(model -> {
            RigidModel first = found.leastSquares().orElseThrow();
            BiFunction<Function<RigidModel, Estimate>, Dimension, String> before = (part, dimension) -> refined
                    ? Units.text(
                            part.apply(first).value(),
                            Display.fitting(part.apply(model).orZero(), dimension, axis),
                            6)
                    : "";
            add(
                    axis == Axis.LINEAR ? "mass" : "inertia",
                    model.inertia(),
                    Dimension.INERTIA,
                    before.apply(RigidModel::inertia, Dimension.INERTIA));
            add(
                    "viscous_friction",
                    model.viscous(),
                    Dimension.DAMPING,
                    before.apply(RigidModel::viscous, Dimension.DAMPING));
            add(
                    "coulomb_friction",
                    model.coulomb(),
                    Dimension.EFFORT,
                    before.apply(RigidModel::coulomb, Dimension.EFFORT));
            add("offset", model.offset(), Dimension.EFFORT, before.apply(RigidModel::offset, Dimension.EFFORT));
        });
        found.winding().ifPresent(model -> {
            add("resistance", model.resistance(), Dimension.RESISTANCE, "");
            add("inductance", model.inductance(), Dimension.INDUCTANCE, "");
            add("torque_constant", model.torqueConstant(), Dimension.TORQUE_CONSTANT, "");
        });
        report.table(rows);
        report.put("standard_deviations", deviations);
    }

    private void add(String key, Estimate estimate, Dimension dimension, String before) {
        Display unit = Display.fitting(estimate.orZero(), dimension, axis);
        report.put(key, estimate.value());
        deviations.put(key, estimate.deviation());
        rows.add(List.of(
                key,
                estimate.isKnown() ? unit.text(estimate.value(), 6) : "not excited",
                Units.text(estimate.deviation(), unit, 2),
                before));
    }

    private Map<String, Object> errors(String title, Identification.Match match) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<List<String>> table = new ArrayList<>(List.of(List.of(title, "")));
        BiConsumer<List<String>, Optional<Comparison>> add = (names, comparison) -> comparison.ifPresent(each -> {
            values.put(names.get(0), each.error());
            table.add(List.of(names.get(1), Units.PERCENT.text(each.error(), 4)));
        });
        add.accept(List.of("voltage_error", "Error of the voltage"), match.voltage());
        add.accept(List.of("effort_error", "Error of the effort, from the motion"), match.effort());
        add.accept(
                List.of("closed_loop_position_error", "In closed loop, error of the position"),
                match.rerun().map(Rerun::position));
        add.accept(
                List.of("closed_loop_effort_error", "In closed loop, error of the effort"),
                match.rerun().map(Rerun::effort));
        match.rerun()
                .map(Rerun::fault)
                .filter(fault -> fault != Fault.NONE)
                .ifPresent(fault -> report.warn(
                        List.of("In closed loop the drive faulted. " + fault.cause() + " " + fault.advice())));
        report.table(table);
        return values;
    }

    private void plots(Readings log, Identification.Match match, String where) {
        match.voltage()
                .ifPresent(voltage -> pair(
                        "The voltage that the measured current and speed take." + where,
                        log,
                        voltage,
                        "voltage",
                        Dimension.VOLTAGE));
        match.effort()
                .ifPresent(effort -> pair(
                        "The effort that the measured motion takes." + where, log, effort, "effort", Dimension.EFFORT));
        match.rerun().ifPresent(rerun -> {
            pair(
                    "The effort of the simulated controller, following the logged reference." + where,
                    log,
                    rerun.effort(),
                    "effort",
                    Dimension.EFFORT);
            IntToDoubleFunction gap =
                    row -> rerun.position().modelled(row) - rerun.position().measured(row);
            Display unit = Units.fitting(rerun.position().rows().mapToDouble(gap), Dimension.POSITION, axis);
            report.figure(
                    "Simulated less measured position, in closed loop." + where,
                    new Chart("time [s]", Chart.title("difference", unit))
                            .add(
                                    "",
                                    Chart.Style.LINE,
                                    0,
                                    rerun.position().rows(),
                                    row -> row * log.interval(),
                                    row -> unit.convert(gap.applyAsDouble(row))));
        });
    }

    private void pair(String caption, Readings log, Comparison comparison, String name, Dimension dimension) {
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
        RigidModel model = found.rigid().orElseThrow();
        Display speed = Units.fitting(effort.rows().mapToDouble(fit::velocity), Dimension.VELOCITY, axis);
        Display force =
                Units.fitting(effort.rows().mapToDouble(row -> fit.friction(row, model)), Dimension.EFFORT, axis);
        DoubleSummaryStatistics range = effort.rows().mapToDouble(fit::velocity).summaryStatistics();
        IntToDoubleFunction velocity = i -> range.getMin() + (range.getMax() - range.getMin()) * i / 500;
        report.figure(
                "Friction against velocity: the effort less what inertia takes.",
                new Chart(Chart.title("velocity", speed), Chart.title("effort", force))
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
