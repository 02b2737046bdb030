package org.wavedrive.tuning.accuracy;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;

/**
 * How the axis moves from one target to the next. A load that is braked harder than its friction can brake it coasts across
 * the backlash, and the test then shows a reversal error that slow machining moves do not have.
 *
 * @param speed the feed rate, in rad/s or m/s
 * @param acceleration the acceleration and deceleration, in rad/s^2 or m/s^2
 * @param coastingLimit the deceleration above which the load leaves its flank; infinite without backlash, and for a stepping
 *     gear, which stops the load by itself
 */
public record Feed(double speed, double acceleration, double coastingLimit) {
    /** By default, the test uses this fraction of the drive's limits of speed and acceleration. */
    private static final double FRACTION_OF_LIMITS = 0.1;

    /** The default speed is raised until one pass takes this long, in s. */
    private static final double PASS_TIME = 5;

    /** The default acceleration is at least high enough to reach the next target in this time, in s. */
    private static final double MAX_MOVE_TIME = 4;

    /**
     * Completes the values that the user has given for a cycle.
     *
     * @throws BadInputException if one of them is beyond the drive's limit
     */
    static Feed of(Drive drive, TestCycle cycle, OptionalDouble speed, OptionalDouble acceleration)
            throws BadInputException {
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        requireWithinLimit(speed, AnalysisOption.FEED, control, Control.MAX_VELOCITY, drive);
        requireWithinLimit(acceleration, AnalysisOption.ACCELERATION, control, Control.MAX_ACCELERATION, drive);
        double maxSpeed = control.get(Control.MAX_VELOCITY);
        double maxAcceleration = control.get(Control.MAX_ACCELERATION);
        double coastingLimit = coastingLimit(drive, cycle);
        double gentle = Math.min(FRACTION_OF_LIMITS * maxAcceleration, coastingLimit / 2);
        double slowest = 4 * cycle.pitch() / (MAX_MOVE_TIME * MAX_MOVE_TIME);
        return new Feed(
                speed.orElse(Math.min(
                        maxSpeed, Math.max(FRACTION_OF_LIMITS * maxSpeed, (cycle.to() - cycle.from()) / PASS_TIME))),
                acceleration.orElse(Math.min(maxAcceleration, Math.max(gentle, slowest))),
                coastingLimit);
    }

    private static void requireWithinLimit(
            OptionalDouble value, AnalysisOption option, Section control, Key<Double> limit, Drive drive)
            throws BadInputException {
        Dimension dimension = limit.dimension();
        Checks.require(
                value.stream().allMatch(given -> given > 0 && given <= control.get(limit)),
                option,
                "this must be above 0 and at most control." + limit + ", which is ",
                Display.text(control.get(limit), dimension, drive.axis()));
    }

    /**
     * The load's friction and the steady forces on it keep it on one flank. In the worse direction they oppose each other, so
     * the limit is their difference divided by the inertia behind the first backlash. An arm's weight counts where it helps least.
     */
    private static double coastingLimit(Drive drive, TestCycle cycle) {
        int last = drive.links().size();
        double inertia = IntStream.range(0, last)
                .dropWhile(stage -> drive.links().get(stage).values().get(Stage.BACKLASH) == 0)
                .mapToDouble(
                        stage -> drive.inertia(stage + 1) * Math.pow(drive.slope(stage + 1) / drive.slope(last), 2))
                .sum();
        Section load = drive.get(Drive.LOAD);
        double holding = IntStream.range(0, cycle.targets())
                .mapToDouble(i -> Load.weight(drive, cycle.from() + i * cycle.pitch()) + cycle.effort())
                .map(steady -> Math.abs(Math.abs(steady) - load.get(Load.COULOMB_FRICTION)))
                .min()
                .orElseThrow();
        return inertia > 0 && drive.steppingIndex().isEmpty() ? holding / inertia : Double.POSITIVE_INFINITY;
    }

    /** Returns whether the load may coast across the backlash as it stops. */
    boolean mayCoast() {
        return acceleration > coastingLimit;
    }
}
