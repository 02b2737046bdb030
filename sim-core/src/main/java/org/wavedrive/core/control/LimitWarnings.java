package org.wavedrive.core.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Ratings;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Finds the loads that a drive cannot carry, and the limits that do not suit it. */
@Internal
public final class LimitWarnings {
    /** The following-error limit of format 1 gets a warning if it is this many times that of format 2. */
    private static final double LOOSE = 2;
    /** The limit of insulation class F in K, which is assumed for a motor without {@code max_temperature}. */
    private static final double CLASS_F = 428.15;

    private final Drive drive;
    private final MotorParameters motor;
    private final Figures figures;
    private final Section control;
    private final Section protection;
    private final Weight weight;
    private final List<String> warnings = new ArrayList<>();

    private LimitWarnings(Drive drive, ControllerConfig config) {
        this.drive = drive;
        this.motor = drive.motor();
        this.figures = new Figures(drive);
        this.control = config.get(Drive.CONTROL);
        this.protection = config.get(Drive.PROTECTION);
        this.weight = Weight.of(drive);
    }

    /** Returns the text of each warning about the weight, the ratings, stopping and the DC bus. */
    public static List<String> about(Drive drive, ControllerConfig config) {
        LimitWarnings found = new LimitWarnings(drive, config);
        if (found.weight.atOutput() > 0) {
            StepperFigures.of(drive).ifPresentOrElse(found::checkWeightOnStepper, found::checkWeight);
        }
        found.checkRatings();
        found.warnings.addAll(StoppingWarnings.about(drive, config));
        found.warnings.addAll(BusWarnings.about(drive, found.control));
        StepperFigures.of(drive)
                .ifPresent(stepper -> found.warnings.addAll(StepperWarnings.about(drive, stepper, found.control)));
        return found.warnings;
    }

    /** Returns a warning if the drive keeps a following-error limit of format 1 that is much wider than it needs. */
    public static Optional<String> aboutFormat(Drive drive, ControllerConfig config) {
        double limit = config.get(Drive.PROTECTION).get(Protection.FOLLOWING_ERROR);
        if (drive.get(Drive.FORMAT) > 1
                || drive.get(Drive.PROTECTION).has(Protection.FOLLOWING_ERROR)
                || drive.motor().isMicrostepped()) {
            return Optional.empty();
        }
        double needed = healthyFollowingError(drive, config);
        return limit > LOOSE * needed
                ? Optional.of("The default following-error limit of format 1 is " + distance(limit, drive.axis())
                        + ", so a jammed axis keeps pushing for a long time. Write format = 2 at the top of the drive file to get "
                        + distance(needed, drive.axis()) + ", or set protection.following_error.")
                : Optional.empty();
    }

    /** Returns the following error in rad or m that a healthy servo stays within, which is the default limit of format 2. */
    public static double healthyFollowingError(Drive drive, ControllerConfig config) {
        return new FollowingErrorLimit(drive, config.get(Drive.CONTROL)).fromHealthyMove();
    }

    /** Returns whether a servo has the torque to lift its weight at the speed limit and the acceleration limit at once. */
    public static boolean canFollow(Drive drive, ControllerConfig config) {
        LimitWarnings found = new LimitWarnings(drive, config);
        return found.reserve() >= found.weight.lifting();
    }

    private double currentLimit() {
        return Math.min(control.get(Control.CURRENT_LIMIT), figures.stallCurrent());
    }

    /** Returns the motor torque in N m that is left for the weight at the move limits. */
    private double reserve() {
        return figures.spareTorque(control.get(Control.MAX_VELOCITY) / drive.meanSlope(), currentLimit())
                - control.get(Control.MAX_ACCELERATION) / drive.meanSlope() * figures.drivenInertia();
    }

    /** A stepper always carries its full current, so only its pull-out torque limits the weight. */
    private void checkWeightOnStepper(StepperFigures stepper) {
        double spare = stepper.pullOutTorque(0) - stepper.detentTorque() - figures.coulombFriction();
        if (weight.lifting() >= spare) {
            warnings.add("The motor cannot lift the load's weight of " + effort(weight.atOutput())
                    + ". It loses steps above " + effort(Math.max(0, spare) / weight.lifting() * weight.atOutput())
                    + ". Use a larger motor, a higher ratio or a counterweight.");
        }
    }

    private void checkWeight() {
        double limit = currentLimit();
        double spare = figures.spareTorque(0, limit);
        // Friction helps to hold the load, and opposes lifting it.
        double holdingCurrent = Math.max(0, weight.holding() - figures.coulombFriction()) / motor.torqueConstant();
        if (weight.lifting() >= spare) {
            warnings.add(
                    "The motor cannot " + (holdingCurrent > limit ? "hold" : "lift") + " the load's weight of "
                            + effort(weight.atOutput()) + ". The drive stalls at " + effort(figures.stallEffort())
                            + ", and at " + effort(Math.max(0, spare) / weight.lifting() * weight.atOutput())
                            + " within control.current_limit. Use a higher current, a larger motor, a higher ratio or a counterweight.");
            return;
        }
        checkContinuous(holdingCurrent, (weight.lifting() + figures.coulombFriction()) / motor.torqueConstant());
        // Only the weight is to blame if the same move works without it.
        if (reserve() < weight.lifting() && reserve() >= 0) {
            boolean derived = !MoveLimits.allowForWeight(drive)
                    && !drive.get(Drive.CONTROL).has(Control.MAX_VELOCITY);
            warnings.add("The motor cannot lift the load at the move limits, so a fast upward move lags. "
                    + (derived
                            ? "In format 1, the default max_velocity and quick_stop_deceleration ignore load.bias. Write format = 2 at the top of the drive file, or set these keys in [control]."
                            : "Lower control.max_velocity or control.max_acceleration."));
        }
    }

    /** At rest, the current lies between the two that are given, in A, depending on how much friction helps. */
    private void checkContinuous(double holding, double lifting) {
        double guarded = protection.get(Protection.CONTINUOUS_CURRENT);
        double rated = Ratings.continuousCurrent(drive).orElse(Double.POSITIVE_INFINITY);
        double continuous = guarded > 0 ? Math.min(guarded, rated) : rated;
        String verb = holding > continuous ? "hold" : "lift";
        double current = holding > continuous ? holding : lifting;
        if (current > continuous) {
            warnings.add("The motor cannot " + verb + " the load's weight continuously: that takes "
                    + Words.number(current, 3) + " A, and the continuous current is " + Words.number(continuous, 3)
                    + " A. " + cure());
        } else if (Double.isInfinite(rated) && Thermal.settledTemperature(drive, holding * holding) > CLASS_F) {
            warnings.add("The motor cannot hold the load's weight continuously: that takes " + Words.number(holding, 3)
                    + " A, which heats the winding beyond the 155 °C of insulation class F. " + cure());
        }
    }

    private String cure() {
        return drive.brake().isPresent()
                ? "Keep the moves short, and disable the drive at rest so that the brake holds the load."
                : "Use a brake, a larger motor, a higher ratio or a counterweight.";
    }

    private void checkRatings() {
        double speed = control.get(Control.MAX_VELOCITY) / drive.meanSlope();
        motor.maxSpeed().ifPresent(rated -> {
            // The tolerance lets a velocity that was rounded to four digits pass.
            if (speed > 1.001 * rated) {
                warnings.add("At control.max_velocity, the motor runs at " + Words.number(100 * speed / rated, 4)
                        + " % of its max_speed. Lower control.max_velocity.");
            }
        });
        int load = drive.links().size();
        for (int i = 0; i < load; i++) {
            Link link = drive.links().get(i);
            double torque = weight.atOutput() * drive.slope(load) / drive.slope(i + 1);
            link.law()
                    .peakTorque()
                    .filter(peak -> torque >= peak)
                    .ifPresent(peak -> warnings.add("The load's weight alone puts " + Words.number(torque, 4)
                            + " Nm on stage '" + link.name() + "', whose peak_torque is " + Words.number(peak, 4)
                            + " Nm. Use a larger gear."));
        }
    }

    private String effort(double value) {
        return Words.number(value, 4) + " " + Dimension.EFFORT.unit(drive.axis());
    }

    static String distance(double value, Axis axis) {
        return axis == Axis.LINEAR
                ? Words.number(1000 * value, 3) + " mm"
                : Words.number(Math.toDegrees(value), 3) + " deg";
    }
}
