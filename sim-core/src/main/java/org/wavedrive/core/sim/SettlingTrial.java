package org.wavedrive.core.sim;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.LimitWarnings;
import org.wavedrive.core.control.Probes;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;

/** Simulates short moves, and tells how the axis follows them and comes to rest. */
final class SettlingTrial {
    /** How the axis behaves long after the move. */
    enum Result {
        SETTLES,
        /** The position stays within its window, but the current keeps swinging. */
        RATTLES,
        /** The position keeps passing the target, and leaves the window on both sides. */
        HUNTS,
        /** The position is outside the window on one side. */
        STICKS,
        /** The trial would take too long, or the motor stalled, or the drive tripped. */
        UNKNOWN
    }

    /** The move covers the distance of this time at the speed limit, in s. */
    private static final double MOVE_TIME = 0.2;
    /** The axis may settle for this many time constants of the position loop, and 1 s more. */
    private static final double TIME_CONSTANTS = 40;
    /** At rest, the current may swing by this fraction of its limit. */
    private static final double QUIET_CURRENT = 0.05;

    private static final long MAX_STEPS = 1_000_000;

    private SettlingTrial() {}

    /** Runs the trial, which takes at most a million steps. */
    static Result of(Drive original) {
        Drive drive = withoutLimits(original);
        ControllerConfig config = ControllerConfig.of(drive);
        Section control = config.get(Drive.CONTROL);
        double moving = movingTime(control);
        double settling = allowedTime(control);
        if (moving + 2 * settling > (double) MAX_STEPS * drive.step()) {
            return Result.UNKNOWN;
        }
        Simulation simulation = new Simulation(withoutNoise(drive), config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        simulation.command(Command.MOVE_TO, MOVE_TIME * control.get(Control.MAX_VELOCITY));
        for (long step = simulation.stepsIn(moving + settling); step > 0; step--) {
            simulation.step();
        }
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics currents = new DoubleSummaryStatistics();
        for (long step = simulation.stepsIn(settling); step > 0; step--) {
            simulation.step();
            errors.accept(probes.error());
            currents.accept(simulation.plant().current());
        }
        return simulation.controller().fault() == Fault.NONE ? classify(control, errors, currents) : Result.UNKNOWN;
    }

    private static double movingTime(Section control) {
        double speed = control.get(Control.MAX_VELOCITY);
        double acceleration = control.get(Control.MAX_ACCELERATION);
        return MOVE_TIME
                + Math.min(speed / acceleration, 2 * Math.sqrt(MOVE_TIME * speed / acceleration))
                + 2 * acceleration / control.get(Control.MAX_JERK);
    }

    private static double allowedTime(Section control) {
        return TIME_CONSTANTS / control.get(Control.POSITION_KP) + 1;
    }

    /**
     * Moves out and back, and returns the longest time in s for which the error is outside the position window after a move. It
     * returns 0 if the drive trips, or if that would take more than a million steps.
     */
    static double settlingTime(Drive original) {
        Drive drive = withoutLimits(original);
        ControllerConfig config = ControllerConfig.of(drive);
        Section control = config.get(Drive.CONTROL);
        double window = control.get(Control.POSITION_WINDOW);
        if (2 * (movingTime(control) + allowedTime(control)) > (double) MAX_STEPS * drive.step()) {
            return 0;
        }
        Simulation simulation = new Simulation(withoutNoise(drive), config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        long longest = 0;
        for (double target : List.of(MOVE_TIME * control.get(Control.MAX_VELOCITY), 0.0)) {
            simulation.command(Command.MOVE_TO, target);
            simulation.advance(movingTime(control));
            for (long step = 0, steps = simulation.stepsIn(allowedTime(control)); step < steps; step++) {
                simulation.step();
                longest = Math.abs(probes.error()) > window ? Math.max(longest, step) : longest;
            }
        }
        return simulation.controller().fault() == Fault.NONE ? simulation.timeOf(longest) : 0;
    }

    /**
     * Moves out and back at full speed, and returns whether the following error passes the default limit of format 2.
     * It returns false if that would take more than a million steps.
     */
    static boolean fallsBehind(Drive original) {
        Drive drive = withoutLimits(original);
        ControllerConfig config = ControllerConfig.of(drive);
        Section control = config.get(Drive.CONTROL);
        double speed = control.get(Control.MAX_VELOCITY);
        double acceleration = control.get(Control.MAX_ACCELERATION);
        double ramp = speed / acceleration + acceleration / control.get(Control.MAX_JERK);
        double moving = 2 * ramp + MOVE_TIME;
        if (2 * (moving + MOVE_TIME) > (double) MAX_STEPS * drive.step()) {
            return false;
        }
        double limit = LimitWarnings.healthyFollowingError(drive, config);
        Simulation simulation = new Simulation(drive, config, OptionalDouble.empty());
        Probes probes = new Probes(simulation.controller());
        for (double target : List.of(speed * (ramp + MOVE_TIME), 0.0)) {
            simulation.command(Command.MOVE_TO, target);
            for (long step = simulation.stepsIn(moving + MOVE_TIME); step > 0; step--) {
                simulation.step();
                if (Math.abs(probes.error()) > limit) {
                    return true;
                }
            }
        }
        return false;
    }

    private static Result classify(Section control, DoubleSummaryStatistics errors, DoubleSummaryStatistics currents) {
        double window = control.get(Control.POSITION_WINDOW);
        double limit = control.get(Control.CURRENT_LIMIT);
        boolean behind = errors.getMax() > window;
        boolean ahead = errors.getMin() < -window;
        if (behind && ahead) {
            return Result.HUNTS;
        }
        if (behind || ahead) {
            return Math.abs(currents.getAverage()) > (1 - QUIET_CURRENT) * limit ? Result.UNKNOWN : Result.STICKS;
        }
        return currents.getMax() - currents.getMin() < QUIET_CURRENT * limit ? Result.SETTLES : Result.RATTLES;
    }

    /** Removes whatever could end or delay the move. */
    private static Drive withoutLimits(Drive drive) {
        return Drive.of(drive.values()
                .with(Drive.LOAD, drive.get(Drive.LOAD).without(Load.TRAVEL))
                .with(
                        Drive.PROTECTION,
                        drive.get(Drive.PROTECTION)
                                .without(Protection.SOFT_LIMITS)
                                .with(Protection.FOLLOWING_ERROR, 0.0)
                                .with(Protection.CONTINUOUS_CURRENT, 0.0))
                .without(Drive.INITIAL)
                .without(Drive.BRAKE)
                .without(Drive.HOMING));
    }

    /** Noise also moves the current, and would be taken for an oscillation. */
    private static Drive withoutNoise(Drive drive) {
        return Drive.of(drive.values()
                .with(
                        Drive.SENSORS,
                        drive.get(Drive.SENSORS)
                                .without(Sensors.ENCODER_NOISE)
                                .without(Sensors.SCALE_NOISE)
                                .without(Sensors.CURRENT_NOISE)));
    }
}
