package org.wavedrive.core.control;

import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.param.Section;

/**
 * Adds to a configuration what a controller needs to hold a load: its weight, and the times of the brake. A drive
 * without them gets no further values.
 */
final class HoldingData {
    private HoldingData() {}

    /** Returns a {@code [control]} section with the default of the gravity feed-forward, if that applies. */
    static Section control(Drive drive, Section control) {
        return feedsForwardByDefault(drive) ? control.withDefault(Control.GRAVITY_FEEDFORWARD, 1.0) : control;
    }

    /** Behind a self-locking stage or a stepping gear, the motor does not carry the weight at rest. A stepper's current is constant. */
    private static boolean feedsForwardByDefault(Drive drive) {
        Section load = drive.get(Drive.LOAD);
        return Load.greatestWeight(drive) > 0
                && (drive.get(Drive.FORMAT) > 1 || drive.brake().isPresent() || Load.namesGravity(load))
                && !drive.motor().isMicrostepped()
                && drive.steppingIndex().isEmpty()
                && drive.links().stream().noneMatch(Link::selfLocks);
    }

    /** Returns a section of {@link Machine#SCHEMA} with the currents of the weight and the times of the brake. */
    static Section machine(Drive drive, Section machine) {
        Section weighed = control(drive, drive.get(Drive.CONTROL)).has(Control.GRAVITY_FEEDFORWARD)
                ? withWeight(drive, machine)
                : machine;
        // With a brake, a fault reaction ends at the first standstill, so its current needs no limit at low speed.
        return drive.brake()
                .map(brake -> weighed.with(Machine.BRAKE_ENGAGE_TIME, brake.get(Brake.ENGAGE_TIME))
                        .with(Machine.BRAKE_RELEASE_TIME, brake.get(Brake.RELEASE_TIME))
                        .with(Machine.BRAKING_GAIN, 0.0))
                .orElse(weighed);
    }

    /** The currents leave out the losses, so they lie between the currents for lowering and for lifting. */
    private static Section withWeight(Drive drive, Section machine) {
        Section load = drive.get(Drive.LOAD);
        double currentPerEffort = drive.meanSlope() / drive.motor().torqueConstant();
        return machine.with(Machine.BIAS_CURRENT, 0 - Load.constantEffort(drive) * currentPerEffort)
                .with(Machine.GRAVITY_CURRENT, load.get(Load.GRAVITY_TORQUE) * currentPerEffort)
                .with(Machine.LIFTING_FACTOR, 1 / new Figures(drive).efficiency())
                .with(
                        Machine.LOWERING_FACTOR,
                        drive.links().stream()
                                .mapToDouble(link -> Math.max(0, link.backEfficiency()))
                                .reduce(1, (a, b) -> a * b));
    }
}
