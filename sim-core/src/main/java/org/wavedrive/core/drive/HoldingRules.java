package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.text.Words;

/** Validates the keys of a load's weight, of the brake that holds it, and of the position at which it starts. */
final class HoldingRules {
    private HoldingRules() {}

    static void check(Drive drive, Problems problems) {
        problems.when(
                () -> drive.axis() == Axis.LINEAR && drive.get(Drive.LOAD).has(Load.GRAVITY_TORQUE),
                "load.gravity_torque",
                "the output is linear, and this key is for an arm that turns; for a vertical axis, give incline = \"90 deg\"");
        problems.when(
                () -> drive.axis() == Axis.ROTARY && drive.get(Drive.LOAD).has(Load.INCLINE),
                "load.incline",
                "the output is rotary, and this key is for an axis that slides; give the weight as bias or gravity_torque");
        problems.when(
                () -> drive.values().has(Drive.BRAKE)
                        && drive.indexOf(Drive.BRAKE.name()).isPresent(),
                Drive.BRAKE.name(),
                "a stage is also named 'brake'; rename that stage");
        problems.when(
                () -> drive.steppingIndex().isPresent()
                        && drive.get(Drive.CONTROL).get(Control.GRAVITY_FEEDFORWARD) > 0,
                "control.gravity_feedforward",
                "a stepping gear passes no weight to the motor in a dwell, so a steady feed-forward would be wrong; remove it");
        problems.check(() -> Initial.complaint(drive, drive.get(Drive.INITIAL).get(Initial.POSITION))
                .ifPresent(complaint -> problems.add("initial.position", complaint)));
    }

    /** Warns if the weight can turn the motor against the engaged brake. */
    static void warnOfWeakBrake(Drive drive, List<String> warnings) {
        drive.brake().map(brake -> brake.get(Brake.TORQUE)).ifPresent(torque -> {
            double needed = weightAtMotor(drive);
            String unit = " " + Dimension.EFFORT.unit(drive.motorAxis());
            if (needed > torque) {
                warnings.add(
                        "The brake holds " + Words.number(torque, 3) + unit + ", but the load's weight puts "
                                + Words.number(needed, 3) + unit
                                + " on the motor, so the brake slips unless friction makes up the rest. Choose a stronger brake; twice the load is usual.");
            }
        });
    }

    /** Returns the most that the weight can drive the motor with, in N m. It is 0 behind a self-locking stage. */
    private static double weightAtMotor(Drive drive) {
        return drive.links().stream()
                .mapToDouble(link -> link.slope() * Math.max(0, link.backEfficiency()))
                .reduce(Load.greatestWeight(drive), (a, b) -> a * b);
    }
}
