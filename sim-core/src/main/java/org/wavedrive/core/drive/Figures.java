package org.wavedrive.core.drive;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;

/**
 * The datasheet figures of a drive, computed from its parameters without simulating. A stepping gear is assumed to be
 * in a move sector.
 */
public final class Figures {
    /** The usual ratio of a servo motor's peak current to its continuous current. */
    private static final double PEAK_TO_CONTINUOUS = 3;

    private final Drive drive;
    private final MotorParameters motor;
    private final int load;

    public Figures(Drive drive) {
        this.drive = drive;
        this.motor = drive.motor();
        this.load = drive.links().size();
    }

    /** Returns the reduction ratio from the motor to the last rotary part. */
    public double ratio() {
        return 1
                / drive.links().stream()
                        .filter(link -> link.output() == Axis.ROTARY)
                        .mapToDouble(Link::slope)
                        .reduce(1, (a, b) -> a * b);
    }

    /** Returns the total inertia reflected to the motor shaft, in kg m^2. */
    public double reflectedInertia() {
        return IntStream.rangeClosed(0, load)
                .mapToDouble(body -> drive.inertia(body) * Math.pow(drive.slope(body), 2))
                .sum();
    }

    /** Returns the reflected inertia in kg m^2, increased by the losses of the stages while the motor accelerates. */
    public double drivenInertia() {
        double inertia = drive.inertia(load);
        for (int i = load - 1; i >= 0; i--) {
            Link link = drive.links().get(i);
            inertia = drive.inertia(i) + inertia * link.slope() * link.slope() / link.efficiency();
        }
        return inertia;
    }

    /** Returns the product of the stages' efficiencies. It does not include no-load torques. */
    public double efficiency() {
        return drive.links().stream().mapToDouble(Link::efficiency).reduce(1, (a, b) -> a * b);
    }

    /** Returns the total backlash from the given stage to the load, measured at the output in rad or m. */
    public double backlash(int firstStage) {
        return IntStream.range(firstStage, load)
                .mapToDouble(
                        i -> drive.links().get(i).values().get(Stage.BACKLASH) * drive.slope(load) / drive.slope(i + 1))
                .sum();
    }

    /**
     * Returns the deflection of the output per unit of torque or force, with the motor locked and each stage at its
     * first stiffness.
     */
    public double compliance() {
        return IntStream.range(0, load)
                .mapToDouble(i -> drive.links().get(i).values().get(Stage.STIFFNESS).stream()
                        .findFirst()
                        .map(k -> Math.pow(drive.slope(load) / drive.slope(i + 1), 2) / k)
                        .orElse(0.0))
                .sum();
    }

    /** Returns the maximum winding voltage in V. */
    public double voltage() {
        return drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY) * motor.modulation();
    }

    /** Returns the current in A at standstill and full voltage, limited to the amplifier's current limit. For a stepper it is the peak phase current. */
    public double stallCurrent() {
        double free =
                StepperFigures.of(drive).map(StepperFigures::current).orElseGet(() -> voltage() / motor.resistance());
        return Math.min(
                free, drive.get(Drive.AMPLIFIER).find(Amplifier.CURRENT_LIMIT).orElse(free));
    }

    /** Returns the Coulomb friction of the motor and the unloaded chain, as a torque at the motor in N m. */
    public double coulombFriction() {
        double effort = drive.get(Drive.LOAD).get(Load.COULOMB_FRICTION);
        for (int i = load - 1; i >= 0; i--) {
            Link link = drive.links().get(i);
            effort = effort * link.slope() / link.efficiency() + link.values().get(Stage.NO_LOAD_TORQUE);
        }
        return effort + motor.coulombFriction();
    }

    /** Returns the viscous friction of the motor and the load, reflected to the motor shaft, in N m s/rad. */
    public double viscousFriction() {
        return motor.viscousFriction()
                + drive.get(Drive.LOAD).get(Load.VISCOUS_FRICTION) * Math.pow(drive.slope(load), 2) / efficiency();
    }

    /**
     * Returns the motor torque in N m that remains after friction, at a motor speed in rad/s and a current limit in A.
     */
    public double spareTorque(double speed, double currentLimit) {
        return motorTorque(speed, currentLimit, weakensField()) - coulombFriction() - viscousFriction() * speed;
    }

    /**
     * Returns the maximum motoring torque in N m before friction, at a motor speed in rad/s and a current limit in A. It
     * is zero or negative beyond the no-load speed. Field weakening makes a difference only for a three-phase motor.
     * For a stepper it is the pull-out torque.
     */
    @Internal
    public double motorTorque(double speed, double currentLimit, boolean fieldWeakening) {
        if (motor.isMicrostepped()) {
            return StepperFigures.of(drive).orElseThrow().pullOutTorque(speed, Math.min(currentLimit, stallCurrent()));
        }
        if (fieldWeakening && FieldWeakening.suits(motor)) {
            return new FieldWeakening(motor, voltage()).torque(speed, currentLimit);
        }
        double resistance = motor.resistance();
        double emf = motor.emfConstant() * speed;
        // The current at which the q-axis and d-axis voltages reach the limit u: (R i + emf)^2 + (X i)^2 = u^2.
        double reactance = motor.electricalRatio() * speed * motor.inductance();
        double impedance = Math.hypot(resistance, reactance);
        double root = Math.sqrt(Math.max(0, Math.pow(impedance * voltage(), 2) - Math.pow(reactance * emf, 2)));
        double current = Math.min(currentLimit, (root - resistance * emf) / (impedance * impedance));
        return motor.torqueConstant() * current;
    }

    /** Returns the ideal no-load speed in rad/s, at which the back-EMF equals the maximum winding voltage. */
    public double idealMotorSpeed() {
        return voltage() / motor.emfConstant();
    }

    /**
     * Returns the speed in rad/s at which the motor has no torque left. It is {@link #idealMotorSpeed()}, or up to three
     * times that with field weakening.
     */
    @Internal
    public double maxMotorSpeed() {
        return noLoadSpeed(currentAtSpeed());
    }

    private double noLoadSpeed(double currentLimit) {
        return weakensField() ? new FieldWeakening(motor, voltage()).noLoadSpeed(currentLimit) : idealMotorSpeed();
    }

    /** Returns the motor's steady speed in rad/s at full voltage, with friction but no external load. */
    public double topMotorSpeed() {
        return topMotorSpeed(currentAtSpeed(), 0);
    }

    /** Returns the motor's steady speed in rad/s within a current limit in A, against friction and a torque in N m. */
    @Internal
    public double topMotorSpeed(double currentLimit, double loadTorque) {
        DoubleUnaryOperator spare = speed -> spareTorque(speed, currentLimit) - loadTorque;
        double max = noLoadSpeed(currentLimit);
        if (spare.applyAsDouble(0) <= 0) {
            return 0;
        }
        if (spare.applyAsDouble(max) >= 0) {
            return max;
        }
        return new BisectionSolver(1e-14 * max).solve(200, spare::applyAsDouble, 0, max);
    }

    private boolean weakensField() {
        return FieldWeakening.isOn(drive.get(Drive.CONTROL));
    }

    /** Only the controller can weaken the field, so its own current limit then applies. */
    private double currentAtSpeed() {
        return weakensField() ? Math.min(stallCurrent(), controlCurrentLimit()) : stallCurrent();
    }

    /**
     * Returns {@code control.current_limit} in A. Its default stays just below the amplifier's own limit, so that the
     * amplifier never overrides the current loop. If the amplifier has no limit, the motor's rating takes its place.
     */
    @Internal
    public double controlCurrentLimit() {
        double rated = drive.get(Drive.AMPLIFIER).has(Amplifier.CURRENT_LIMIT)
                ? Double.POSITIVE_INFINITY
                : Ratings.continuousCurrent(drive).orElse(Double.POSITIVE_INFINITY);
        return drive.get(Drive.CONTROL)
                .find(Control.CURRENT_LIMIT)
                .orElse(Math.min(0.95 * stallCurrent(), PEAK_TO_CONTINUOUS * rated));
    }

    /** Returns the output's mean speed at {@link #topMotorSpeed()}, in rad/s or m/s. */
    public double topSpeed() {
        return topMotorSpeed() * drive.meanSlope();
    }

    /** Returns the maximum load torque or force that the drive can move against, in N m or N. */
    public double stallEffort() {
        return Math.max(0, spareTorque(0, stallCurrent())) * efficiency() / drive.slope(load);
    }

    /** Returns the names of the stages that no load can back-drive. */
    public List<String> selfLockingStages() {
        return drive.links().stream().filter(Link::selfLocks).map(Link::name).toList();
    }
}
