package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.fit.ClosedLoopReplay;
import org.wavedrive.tuning.fit.Comparison;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.fit.FrictionCurve;
import org.wavedrive.tuning.fit.IdentifyAnalysis;
import org.wavedrive.tuning.fit.LogColumns;
import org.wavedrive.tuning.fit.ModelMatch;
import org.wavedrive.tuning.fit.RigidModel;
import org.wavedrive.tuning.fit.VoltageModel;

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
        IdentifyPlots plots = new IdentifyPlots(report, axis);
        plots.compare(match, "");
        details.friction().ifPresent(curve -> friction(plots, curve));
        details.validation().ifPresent(validation -> {
            report.put("validation", errors("Errors in the validation log", validation));
            plots.compare(validation, " This is " + validation.log().name() + ", which was not fitted.");
            report.measured(
                    "validation_dropped",
                    validation.log().name(),
                    validation.log().dropped());
        });
        report.measured("dropped", log.name(), log.dropped());
        log.notes().forEach(report::note);
        notes();
        placeAndLoad();
        details.warnings().forEach(report::warn);
        report.conclude(found.fits(), headline());
        return report;
    }

    private String headline() {
        if (!found.fits()) {
            return "The model does not fit this log as it is given.";
        }
        return found.simulationError()
                .map(error -> "Driven by the logged input, the model reproduces the speed with an error of "
                        + Units.PERCENT.text(error, 3) + ".")
                .orElseGet(() -> "The model predicts the "
                        + (found.details().fitted().effort().isPresent() ? effortName : "voltage")
                        + " with an error of " + Units.PERCENT.text(found.error(), 3) + ".");
    }

    private void notes() {
        IdentifyAnalysis.Details details = found.details();
        if (details.fitted().simulated().isPresent()) {
            report.put("method", details.bySimulation() ? "simulation" : "least_squares");
            report.note((details.bySimulation()
                            ? "The values are fitted by simulation."
                            : "The values are fitted by least squares, and the fit by simulation agrees with them.")
                    + " The speed's error is an RMS value, relative to the speed's standard deviation.");
        }
        details.cutoff().ifPresent(cutoff -> {
            report.put("cutoff", cutoff);
            report.note("To predict the " + effortName + ", it and the motion pass the same low-pass filter, at "
                    + Words.number(cutoff, 3)
                    + " Hz. Its error is an RMS value relative to the measured signal's RMS.");
        });
        found.voltageModel().ifPresent(model -> {
            if (axis == Axis.ROTARY && model.kA().isKnown() && model.kV().isKnown()) {
                String input = inputUnit(model);
                report.note("For a controller that counts revolutions, kV is "
                        + new Display(input + "*s/rev", 0.5 / Math.PI, 0)
                                .text(model.kV().value(), 4) + " and kA is "
                        + new Display(input + "*s^2/rev", 0.5 / Math.PI, 0)
                                .text(model.kA().value(), 4) + ".");
            }
            if (found.mechanics().isPresent()) {
                report.note(
                        "The mechanics follow from these gains and the drive's resistance and torque constant, which are taken as exact.");
            }
        });
        if (axis == Axis.LINEAR
                && found.winding().isPresent()
                && details.assumed().isPresent()) {
            report.note(Phrase.of(
                    "The motor is taken to be a DC motor. With three phases, the force constant, the mass and the friction are 1.5 times as large; give its ",
                    AnalysisOption.DRIVE,
                    " for those values."));
        }
    }

    private void placeAndLoad() {
        found.details().place().ifPresent(place -> {
            report.put("logged_at", Words.of(place));
            report.note(Phrase.of(
                    "The log is taken to be that of the drive's ",
                    Words.of(place),
                    ", and the table gives the whole axis as seen from there. ",
                    AnalysisOption.AT,
                    " sets the side."));
        });
        found.details()
                .load()
                .ifPresent(load -> report.note("The load that is written has "
                        + (load.axis() == Axis.LINEAR ? "a mass of " : "an inertia of ")
                        + Display.text(load.inertia(), Dimension.INERTIA, load.axis())
                        + ", a viscous friction of " + Display.text(load.viscous(), Dimension.DAMPING, load.axis())
                        + " and a Coulomb friction of " + Display.text(load.coulomb(), Dimension.EFFORT, load.axis())
                        + ", at the output."));
    }

    private static String inputUnit(VoltageModel model) {
        return model.inVolts() ? "V" : "duty";
    }

    private void friction(IdentifyPlots plots, FrictionCurve curve) {
        if (found.voltageModel().isEmpty()) {
            plots.friction(
                    curve,
                    effortName,
                    Units.fitting(
                            curve.points().stream().mapToDouble(FrictionCurve.Point::input), Dimension.EFFORT, axis));
        } else if (found.voltageModel().get().inVolts()) {
            plots.friction(curve, "voltage", new Display("V", 1, 0));
        } else {
            plots.friction(curve, "duty cycle", Units.PERCENT);
        }
    }

    private void parameters() {
        Optional<RigidModel> first = found.details().beforeRefining();
        rows.add(List.of("Parameter", "Value", "Standard deviation", first.isPresent() ? "Before refining" : ""));
        found.voltageModel().ifPresent(this::add);
        found.mechanics().ifPresent(model -> add(model, first));
        found.details().speedFilter().ifPresent(filter -> add("speed_filter", filter, Dimension.TIME));
        found.details().speedWindow().ifPresent(window -> add("speed_window", window, Dimension.TIME));
        found.winding().ifPresent(model -> {
            add("resistance", model.resistance(), Dimension.RESISTANCE);
            add("inductance", model.inductance(), Dimension.INDUCTANCE);
            add(
                    axis == Axis.LINEAR ? "force_constant" : "torque_constant",
                    model.torqueConstant(),
                    Dimension.TORQUE_CONSTANT.forMotor(axis));
        });
        report.table(rows);
        report.put("standard_deviations", deviations);
    }

    private void add(VoltageModel model) {
        String input = inputUnit(model);
        String position = Dimension.POSITION.unit(axis);
        add("gain", model.gain(), new Display(position + "/(s*" + input + ")", 1, 0), Optional.empty());
        add("time_constant", model.timeConstant(), Dimension.TIME);
        add("delay", model.delay(), Dimension.TIME);
        add("kS", model.kS(), new Display(input, 1, 0), Optional.empty());
        add("kV", model.kV(), new Display(input + "*s/" + position, 1, 0), Optional.empty());
        add("kA", model.kA(), new Display(input + "*s^2/" + position, 1, 0), Optional.empty());
        add("kG", model.kG(), new Display(input, 1, 0), Optional.empty());
        report.put("input", model.inVolts() ? "voltage" : "duty");
        if (found.mechanics().isEmpty()) {
            addIfKnown("level_angle", model.levelAngle(), Units.DEG);
        }
    }

    private void add(RigidModel model, Optional<RigidModel> first) {
        add(
                axis == Axis.LINEAR ? "mass" : "inertia",
                model.inertia(),
                Dimension.INERTIA,
                first.map(RigidModel::inertia));
        add("viscous_friction", model.viscous(), Dimension.DAMPING, first.map(RigidModel::viscous));
        add("coulomb_friction", model.coulomb(), Dimension.EFFORT, first.map(RigidModel::coulomb));
        addIfKnown("static_friction", model.staticFriction(), unit(model.staticFriction(), Dimension.EFFORT));
        addIfKnown("stribeck_velocity", model.stribeckVelocity(), unit(model.stribeckVelocity(), Dimension.VELOCITY));
        if (model.gravity().isKnown()) {
            add("gravity_torque", model.gravity(), Dimension.EFFORT);
            add("level_angle", model.levelAngle(), Units.DEG, Optional.empty());
            report.put("offset", Double.NaN);
        } else {
            add("offset", model.offset(), Dimension.EFFORT, first.map(RigidModel::offset));
        }
        if (found.voltageModel().isEmpty()) {
            addIfKnown("time_constant", model.timeConstant(), unit(model.timeConstant(), Dimension.TIME));
            add("delay", model.delay(), Dimension.TIME);
        }
    }

    private Display unit(Estimate estimate, Dimension dimension) {
        return Display.fitting(
                estimate.isKnown() ? Math.max(Math.abs(estimate.value()), estimate.deviation()) : 0, dimension, axis);
    }

    private void addIfKnown(String key, Estimate estimate, Display unit) {
        if (estimate.isKnown()) {
            add(key, estimate, unit, Optional.empty());
        }
    }

    private void add(String key, Estimate estimate, Dimension dimension) {
        add(key, estimate, dimension, Optional.empty());
    }

    private void add(String key, Estimate estimate, Dimension dimension, Optional<Estimate> before) {
        add(key, estimate, unit(estimate, dimension), before);
    }

    private void add(String key, Estimate estimate, Display unit, Optional<Estimate> before) {
        report.put(key, estimate.value());
        deviations.put(key, estimate.deviation());
        rows.add(List.of(
                key.matches("k[A-Z]")
                        ? key
                        : key.substring(0, 1).toUpperCase(Locale.ROOT)
                                + key.substring(1).replace('_', ' '),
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
        match.simulated().ifPresent(motion -> {
            values.put("simulation_error", motion.error());
            table.add(List.of("Speed, simulated from the input", Units.text(motion.error(), Units.PERCENT, 3)));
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
}
