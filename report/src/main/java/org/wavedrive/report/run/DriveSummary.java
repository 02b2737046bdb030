package org.wavedrive.report.run;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.FieldWeakening;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.report.Json;

/** The figures of a drive, in words and as JSON. */
public final class DriveSummary {
    private DriveSummary() {}

    /** Returns each figure's text by its label. */
    public static Map<String, String> rows(Drive drive) {
        Figures figures = new Figures(drive);
        Axis axis = drive.axis();
        boolean stepping = drive.steppingIndex().isPresent();
        boolean turns = drive.motorAxis() == Axis.ROTARY;
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "Drive train",
                Stream.concat(
                                        Stream.of(drive.get(Drive.MOTOR).schema() + " motor"),
                                        drive.links().stream().map(Link::name))
                                .collect(Collectors.joining(" > "))
                        + " > load");
        if (turns) {
            putReduction(drive, figures, rows);
        } else {
            rows.put("Moving mass", AxisUnits.text(figures.reflectedInertia(), Dimension.MASS, axis, 3));
        }
        rows.put(
                "Backlash",
                figures.backlash(0) == 0
                        ? "none"
                        : AxisUnits.text(figures.backlash(0), Dimension.POSITION, axis, 3) + " at the output");
        List<String> assumed = new ConvertedValues(drive).assumedStiffnesses();
        if (!assumed.isEmpty()) {
            rows.put("Assumed stiffness", String.join(", ", assumed));
        }
        rows.put(
                "Efficiency",
                Words.number(100 * figures.efficiency(), 3) + " %, not counting no-load "
                        + (turns ? "torques" : "forces"));
        rows.put(
                "Self-locking",
                figures.selfLockingStages().isEmpty()
                        ? "no"
                        : "yes: " + String.join(", ", figures.selfLockingStages()));
        rows.put(
                "Top speed",
                AxisUnits.text(figures.topSpeed(), Dimension.VELOCITY, axis, 3)
                        + (stepping ? ", " + Words.number(figures.topSpeed() / drive.stepLength(), 3) + " steps/s" : "")
                        + (turns ? ", with the motor at " + AxisUnits.RPM.text(figures.topMotorSpeed(), 3) : "")
                        + (FieldWeakening.isOn(drive.get(Drive.CONTROL)) ? ", by field weakening" : ""));
        rows.put(
                axis == Axis.LINEAR ? "Stall force" : "Stall torque",
                AxisUnits.text(figures.stallEffort(), Dimension.EFFORT, axis, 3)
                        + " at the output, if the mechanics can carry it");
        StepperFigures.of(drive).ifPresent(stepper -> {
            // A stepper has no speed at which its torque ends, so its pull-out curve takes the place of that figure.
            rows.remove("Top speed");
            rows.putAll(StepperSummary.rows(drive, stepper));
        });
        if (DcBus.hasCapacitor(drive)) {
            rows.put("DC bus", bus(drive));
        }
        rows.put("Resonances", hertz(Modes.free(drive)));
        if (stepping) {
            rows.put("Resonances in a dwell", hertz(Modes.inDwell(drive)));
        }
        rows.put("Resonances, motor locked", hertz(Modes.motorHeld(drive)));
        rows.put("Simulation step", Display.text(drive.step(), Dimension.TIME));
        return rows;
    }

    private static String bus(Drive drive) {
        StringBuilder text = new StringBuilder(
                Display.text(drive.get(Drive.AMPLIFIER).get(Amplifier.BUS_CAPACITANCE), Dimension.CAPACITANCE));
        DcBus.chopperVoltage(drive).ifPresent(volts -> text.append(", chopper at " + Words.number(volts, 3) + " V"));
        DcBus.overvoltage(drive).ifPresent(volts -> text.append(", fault at " + Words.number(volts, 3) + " V"));
        return text.toString();
    }

    /** Adds the figures that relate a rotary motor to the output. */
    private static void putReduction(Drive drive, Figures figures, Map<String, String> rows) {
        Axis axis = drive.axis();
        boolean stepping = drive.steppingIndex().isPresent();
        rows.put(
                "Reduction ratio",
                Words.number(figures.ratio(), 7)
                        + (axis == Axis.LINEAR ? ", from the motor to the " + lastRotaryStage(drive) : "")
                        + (stepping ? ", in a move sector" : ""));
        rows.put(
                "Travel per motor turn",
                AxisUnits.text(2 * Math.PI * drive.meanSlope(), Dimension.POSITION, axis, 5)
                        + (stepping ? " on average" : ""));
        if (stepping) {
            rows.put(
                    "Step size",
                    AxisUnits.text(drive.stepLength(), Dimension.POSITION, axis, 5) + ", every "
                            + Words.number(drive.anglePerStep() / (2 * Math.PI), 5) + " motor turns");
        }
        rows.put(
                "Reflected inertia",
                AxisUnits.text(figures.reflectedInertia(), Dimension.MOMENT_OF_INERTIA, axis, 3) + " at the motor");
    }

    /** Returns the type of the stage that makes the motion linear. */
    private static String lastRotaryStage(Drive drive) {
        return drive.links().stream()
                .filter(link -> link.input() != link.output())
                .map(link -> link.values().schema().name())
                .findFirst()
                .orElse("load");
    }

    private static String hertz(List<Double> modes) {
        return modes.isEmpty()
                ? "none"
                : modes.stream().map(mode -> Words.number(mode, 3)).collect(Collectors.joining(", ")) + " Hz";
    }

    public static JsonObject json(Drive drive) {
        Figures figures = new Figures(drive);
        return Json.object(
                "name",
                drive.get(Drive.NAME),
                "axis",
                Words.of(drive.axis()),
                "ratio",
                figures.ratio(),
                "travel_per_motor_turn",
                drive.motorAxis() == Axis.ROTARY ? 2 * Math.PI * drive.meanSlope() : Double.NaN,
                "step_size",
                drive.steppingIndex().isPresent() ? drive.stepLength() : Double.NaN,
                "reflected_inertia",
                figures.reflectedInertia(),
                "backlash",
                figures.backlash(0),
                "efficiency",
                figures.efficiency(),
                "self_locking",
                !figures.selfLockingStages().isEmpty(),
                "top_speed",
                figures.topSpeed(),
                "top_motor_speed",
                figures.topMotorSpeed(),
                drive.axis() == Axis.LINEAR ? "stall_force" : "stall_torque",
                figures.stallEffort(),
                "modes",
                Modes.free(drive),
                "modes_in_dwell",
                drive.steppingIndex().isPresent() ? Modes.inDwell(drive) : List.of(),
                "modes_motor_held",
                Modes.motorHeld(drive),
                "time_step",
                drive.step(),
                "signals",
                new Signals(drive).all().stream().map(Signal::name).toList());
    }
}
