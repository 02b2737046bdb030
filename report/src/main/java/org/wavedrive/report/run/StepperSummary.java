package org.wavedrive.report.run;

import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Notice;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.report.Json;

/** What {@code check} and {@code run} say about a stepper, in words and as JSON. */
final class StepperSummary {
    /** The motor speeds at which the pull-out torque is listed, in rad/s. */
    private static final List<Double> SPEEDS =
            List.of(300, 600, 1200).stream().map(rpm -> rpm * Math.PI / 30).toList();

    private StepperSummary() {}

    /** Returns each figure's text by its label. */
    static Map<String, String> rows(Drive drive, StepperFigures stepper) {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "Microstep",
                length(drive, stepper.microstepLength()) + ", " + stepper.microsteps() + " in a full step of "
                        + length(drive, stepper.fullStep() * drive.meanSlope()));
        rows.put(
                "Holding torque",
                Words.number(stepper.holdingTorque(), 3) + " Nm at the motor, with "
                        + Words.number(stepper.current() / Math.sqrt(2), 3) + " A rms ("
                        + Words.number(stepper.current(), 3) + " A peak) per phase");
        rows.put(
                "Pull-out torque",
                SPEEDS.stream()
                        .map(speed -> Words.number(stepper.pullOutTorque(speed), 3) + " Nm at "
                                + AxisUnits.RPM.text(speed, 4))
                        .collect(Collectors.joining(", ")));
        rows.put("Ringing", Words.number(stepper.ringingFrequency(), 3) + " Hz, with the load taken as rigid");
        rows.put(
                "Stall detection",
                stepper.hasEncoder() ? "by the encoder's following error" : "none, without an encoder");
        return rows;
    }

    static JsonObject json(StepperFigures stepper) {
        return Json.object(
                "microsteps", stepper.microsteps(),
                "microstep_length", stepper.microstepLength(),
                "peak_current", stepper.current(),
                "holding_torque", stepper.holdingTorque(),
                "ringing_frequency", stepper.ringingFrequency(),
                "corner_speed", stepper.cornerSpeed(),
                "pull_out",
                        Json.array(
                                SPEEDS, speed -> Json.object("speed", speed, "torque", stepper.pullOutTorque(speed))));
    }

    /** Returns the net number of full steps that a run lost, if it simulated both a stepper and its controller. */
    static Optional<Long> lostSteps(Outcome outcome) {
        return Optional.ofNullable(outcome.finalValues().get("motor.lost_steps"))
                .map(Math::round);
    }

    /** Returns that number in a sentence. */
    static Optional<String> lostStepsText(Drive drive, Outcome outcome) {
        return lostSteps(outcome)
                .flatMap(lost -> StepperFigures.of(drive).map(stepper -> {
                    if (lost != 0) {
                        return "The stepper lost " + Math.abs(lost) + " full steps, which is "
                                + length(drive, Math.abs(lost) * stepper.fullStep() * drive.meanSlope())
                                + " at the output.";
                    }
                    boolean slipped = outcome.events().stream()
                            .anyMatch(event -> event.code().equals(Words.of(Notice.LOST_STEPS)));
                    return slipped
                            ? "The stepper lost as many steps in one direction as in the other."
                            : "The stepper lost no steps.";
                }));
    }

    private static String length(Drive drive, double value) {
        return AxisUnits.text(value, Dimension.POSITION, drive.axis(), 4);
    }
}
