package org.wavedrive.core.control;

import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.FieldWeakening;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Ratings;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/**
 * Derives the speed, the acceleration and the quick-stop deceleration that a drive can follow with a margin, under its
 * weight and within its ratings. Speeds and torques in here are at the motor, in rad/s and N m.
 */
final class MoveLimits {
    /** A move accelerates with this share of the torque that remains at standstill. */
    private static final double SHARE_AT_REST = 0.5;
    /** A move accelerates with at most this share of the torque that remains at full speed. */
    private static final double SHARE_AT_SPEED = 0.7;
    /** A quick stop brakes with this share of the torque that remains at standstill. */
    private static final double SHARE_IN_QUICK_STOP = 0.8;
    /** Moves use this share of a speed that must not be passed, because the position loop may add 10 %. */
    private static final double SHARE_OF_SPEED = 0.9;

    private final Drive drive;
    private final Figures figures;
    private final MotorParameters motor;
    private final Section given;
    private final Weight weight;
    private final double currentLimit;
    /** The output's mean travel per radian of the motor. */
    private final double scale;
    /** The output's acceleration per N m. */
    private final double perTorque;
    /** The torque that remains after friction at standstill. */
    private final double atRest;
    /** The I2t protection that moves must not trip. */
    private final Section overload;

    private MoveLimits(Drive drive, Section given, double currentLimit) {
        this.drive = drive;
        this.figures = new Figures(drive);
        this.motor = drive.motor();
        this.given = given;
        this.currentLimit = currentLimit;
        this.scale = drive.meanSlope();
        this.perTorque = scale / figures.drivenInertia();
        this.atRest = spareTorque(0, 0);
        // No limit makes a weight movable that is too heavy, so the limits then ignore it, and check warns.
        Weight actual = Weight.of(drive);
        this.weight = actual.lifting() < atRest ? actual : new Weight(0, 0, 0);
        this.overload =
                drive.get(Drive.FORMAT) > 1 || Ratings.continuousCurrent(drive).isPresent()
                        ? DefaultOverload.of(drive, currentLimit)
                        : Protection.SCHEMA.empty();
    }

    /** Fills in the three limits of a {@code [control]} section, for a current limit in A. */
    static Section fill(Drive drive, Section control, double currentLimit) {
        return new MoveLimits(drive, control, currentLimit).fill();
    }

    /**
     * Returns whether the speed and the quick stop allow for the weight. In format 1 they ignore {@code load.bias},
     * because lower values would refuse commands and lengthen stops that work today.
     */
    static boolean allowForWeight(Drive drive) {
        return drive.get(Drive.FORMAT) > 1 || Load.namesGravity(drive.get(Drive.LOAD));
    }

    private Section fill() {
        boolean weighted = allowForWeight(drive);
        double lifting = weighted ? weight.lifting() : 0;
        double reachable = liftingSpeed(ratedSpeed(), lifting);
        double velocity = given.find(Control.MAX_VELOCITY).orElse(reachable * scale);
        // A weakened motor loses torque steadily with speed, in braking too, so its ramps suit the speed that is given.
        boolean weakened = FieldWeakening.isOn(given);
        double speed = Math.min(weakened ? SHARE_OF_SPEED * figures.topMotorSpeed() : reachable, velocity / scale);
        double torque = Math.min(moveTorque(speed, lifting), overloadTorque(speed));
        if (torque > spareTorque(0, weight.lifting())) {
            // Format 1 keeps its acceleration only as long as the motor can give it at all.
            torque = SHARE_AT_REST * spareTorque(0, weight.lifting());
        }
        double gear = gearAcceleration();
        double acceleration =
                given.find(Control.MAX_ACCELERATION).orElse(Math.min(torque * perTorque, SHARE_AT_REST * gear));
        // The ramp starts in one step, so a load behind a spring swings to twice its deceleration.
        double gearShare = drive.links().stream().allMatch(Link::isRigid) ? SHARE_IN_QUICK_STOP : SHARE_AT_REST;
        double quickStop = Math.min(
                SHARE_IN_QUICK_STOP * spareTorque(weakened ? speed : 0, weighted ? weight.holding() : 0) * perTorque,
                gearShare * gear);
        return given.with(Control.MAX_VELOCITY, velocity)
                .with(Control.MAX_ACCELERATION, acceleration)
                .withDefault(Control.QUICK_STOP_DECELERATION, Math.max(acceleration, quickStop));
    }

    /** Returns the torque that remains after friction and a load torque. It is at least 1 % of the full torque. */
    private double spareTorque(double speed, double load) {
        return Math.max(0.01 * currentLimit * motor.torqueConstant(), figures.spareTorque(speed, currentLimit) - load);
    }

    private double moveTorque(double speed, double load) {
        return Math.min(SHARE_AT_REST * spareTorque(0, load), SHARE_AT_SPEED * spareTorque(speed, load));
    }

    /** Returns the speed that the supply, the motor's maximum speed and its continuous torque allow. */
    private double ratedSpeed() {
        double ideal = figures.maxMotorSpeed();
        double speed = Math.max(0.01 * ideal, Math.min(0.8 * ideal, SHARE_OF_SPEED * figures.topMotorSpeed()));
        speed = Math.min(speed, SHARE_OF_SPEED * motor.maxSpeed().orElse(Double.POSITIVE_INFINITY));
        if (FieldWeakening.isOn(given) && continuousTorque() > 0) {
            // The d current flows for as long as the speed is held, so it must not trip the I2t protection.
            double lasting = figures.topMotorSpeed(overload.get(Protection.CONTINUOUS_CURRENT), weight.lifting());
            speed = Math.min(speed, Math.max(0.8 * figures.idealMotorSpeed(), SHARE_OF_SPEED * lasting));
        }
        double forViscous = continuousTorque() - figures.coulombFriction() - weight.lifting();
        return forViscous > 0 ? Math.min(speed, SHARE_OF_SPEED * forViscous / figures.viscousFriction()) : speed;
    }

    /**
     * Lowers a speed until the motor can lift a load there and still accelerate, either as it does without the load or
     * as it does at standstill.
     */
    private double liftingSpeed(double speed, double load) {
        double needed = Math.min(SHARE_AT_REST / SHARE_AT_SPEED * spareTorque(0, load), spareTorque(speed, 0));
        if (spareTorque(speed, load) >= needed) {
            return speed;
        }
        return new BisectionSolver(1e-12 * speed)
                .solve(200, tried -> spareTorque(tried, load) >= needed ? 1 : -1, 0, speed);
    }

    /** Returns the torque that the I2t protection allows continuously, or 0 if it is off. */
    private double continuousTorque() {
        double current = overload.get(Protection.CONTINUOUS_CURRENT);
        return current < currentLimit ? current * motor.torqueConstant() : 0;
    }

    /**
     * Returns the accelerating torque x at which one ramp to a speed w takes a quarter of the I2t budget B. With the drag
     * d and the continuous torque c, that is {@code ((x + d)^2 - c^2) J w/x = B/4}.
     */
    private double overloadTorque(double speed) {
        double continuous = continuousTorque();
        double drag = figures.coulombFriction() + figures.viscousFriction() * speed + weight.lifting();
        if (drag >= continuous) {
            return Double.POSITIVE_INFINITY;
        }
        double peak = currentLimit * motor.torqueConstant();
        double budget = (peak * peak - continuous * continuous) * overload.get(Protection.PEAK_TIME);
        double half = budget / (8 * figures.drivenInertia() * speed) - drag;
        return half + Math.sqrt(half * half + continuous * continuous - drag * drag);
    }

    /**
     * Returns the output's acceleration at which the first gear reaches its peak torque rating. A gear that the weight
     * and the friction already overload is left out.
     */
    private double gearAcceleration() {
        Section load = drive.get(Drive.LOAD);
        double effort = Load.greatestWeight(drive) + load.get(Load.COULOMB_FRICTION);
        double inertia = drive.inertia(drive.links().size());
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = drive.links().size() - 1; i >= 0; i--) {
            Link link = drive.links().get(i);
            double spare = link.law().peakTorque().orElse(0.0) - effort;
            if (spare > 0) {
                lowest = Math.min(lowest, spare / (inertia * drive.slope(i + 1)) * scale);
            }
            effort = effort * link.slope() / link.efficiency() + link.values().get(Stage.NO_LOAD_TORQUE);
            inertia = drive.inertia(i) + inertia * link.slope() * link.slope() / link.efficiency();
        }
        return lowest;
    }
}
