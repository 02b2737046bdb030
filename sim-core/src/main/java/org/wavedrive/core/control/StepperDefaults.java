package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/** Derives the settings in which a stepper differs from a servo. Its move limits follow from its pull-out curve. */
final class StepperDefaults {
    /** At the speed limit, this fraction of the spare torque at standstill remains. */
    private static final double TORQUE_AT_SPEED = 0.7;
    /**
     * The fraction of the spare torque that accelerates. A quick stop can reverse the acceleration at once, and an
     * undamped rotor slips if that step is from more than 0.53 of its torque. Backlash and resonances need the rest.
     */
    private static final double ACCELERATING_SHARE = 0.3;
    /** Without anti-resonance, the speed limit is at most this fraction of the speed at which that resonance begins. */
    private static final double UNDAMPED_SPEED = 0.8;
    /** At the speed limit, a full step lasts at least this many samples of the current loop. */
    private static final int SAMPLES_PER_STEP = 4;
    /** The shortest time to reach full acceleration, in s. */
    private static final double MIN_JERK_TIME = 0.02;
    /** A rotor in step lags by less than two full steps at any speed, and a slip adds four. */
    private static final double STALL_STEPS = 3;
    /** The damping ratio that the anti-resonance gives to the rotor's own ringing. */
    private static final double DAMPING_RATIO = 0.25;
    /** The lag of the current loop and of the back-EMF estimate, in samples. */
    private static final int LAG_SAMPLES = 5;

    private final Drive drive;
    private final StepperFigures stepper;
    private final Figures figures;
    private final Section sensors;
    /** The motor torque that lifts the load, in N m. */
    private final double weight;

    StepperDefaults(Drive drive, StepperFigures stepper) {
        this.drive = drive;
        this.stepper = stepper;
        this.figures = new Figures(drive);
        this.sensors = drive.get(Drive.SENSORS);
        this.weight = Weight.of(drive).lifting();
    }

    /** Takes a {@code [control]} section that has its periods, turns its outer loops off, and fills in its limits. */
    Section control(Section given) {
        Section control = given;
        for (Key<Double> key : Control.SERVO_KEYS) {
            control = key.range().contains(0) ? control.with(key, 0.0) : control;
        }
        double scale = drive.meanSlope();
        double speed = control.find(Control.MAX_VELOCITY).orElse(speedLimit(control) * scale);
        double torque = Math.max(0.01 * stepper.holdingTorque(), spareTorque(speed / scale));
        // A servo's rule adds the ratings of the gears.
        double ceiling = MoveLimits.fill(drive, control.with(Control.MAX_VELOCITY, speed), stepper.current())
                .get(Control.MAX_ACCELERATION);
        double acceleration = control.find(Control.MAX_ACCELERATION)
                .orElse(Math.min(ceiling, ACCELERATING_SHARE * torque / figures.drivenInertia() * scale));
        double window = stepper.hasEncoder()
                ? (stepper.fullStep() + encoderError()) * scale + stepper.microstepLength()
                : stepper.microstepLength();
        return control.with(Control.FEEDBACK, "motor")
                .withDefault(Control.CURRENT_LIMIT, stepper.current())
                .with(Control.MAX_VELOCITY, speed)
                .with(Control.MAX_ACCELERATION, acceleration)
                .withDefault(Control.MAX_JERK, acceleration / jerkTime())
                .withDefault(Control.QUICK_STOP_DECELERATION, acceleration)
                .withDefault(Control.POSITION_WINDOW, window);
    }

    /** Returns the torque in N m that is left for acceleration at a motor speed in rad/s. */
    private double spareTorque(double speed) {
        // Rounding to a microstep can leave the current vector half a microstep from its best angle.
        double pullOut = stepper.pullOutTorque(speed) * Math.cos(Math.PI / 4 / stepper.microsteps());
        return pullOut
                - stepper.detentTorque()
                - weight
                - figures.coulombFriction()
                - figures.viscousFriction() * speed;
    }

    /** Returns the default speed limit at the motor, in rad/s. */
    private double speedLimit(Section control) {
        double highest = Math.min(
                Math.min(figures.idealMotorSpeed(), drive.motor().maxSpeed().orElse(Double.POSITIVE_INFINITY)),
                stepper.fullStep() / (SAMPLES_PER_STEP * control.get(Control.CURRENT_PERIOD)));
        if (!stepper.hasAntiResonance()) {
            highest = Math.min(highest, UNDAMPED_SPEED * stepper.cornerSpeed());
        }
        double wanted = TORQUE_AT_SPEED * spareTorque(0);
        double low = 0.01 * highest;
        double high = highest;
        for (int i = 0; i < 50; i++) {
            double middle = (low + high) / 2;
            if (spareTorque(middle) >= wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns a whole number of periods of the lowest resonance, by Dunkerley's rule, so that a ramp leaves no ringing. */
    private double jerkTime() {
        double chain = Modes.motorHeld(drive).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
        double period = Math.hypot(1 / stepper.ringingFrequency(), 1 / chain);
        return Math.ceil(MIN_JERK_TIME / period) * period;
    }

    private double encoderError() {
        return Sensors.encoderResolution(sensors) + 4 * sensors.get(Sensors.ENCODER_NOISE);
    }

    /** Takes a configuration that was derived from {@link #control}, and adds what a stepper needs. */
    Section complete(Section config) {
        Section control = config.get(Drive.CONTROL);
        return config.with(ControllerConfig.MACHINE, machine(config.get(ControllerConfig.MACHINE), control))
                .with(Drive.CONTROL, control.without(Control.BANDWIDTH))
                .with(Drive.PROTECTION, protection(config.get(Drive.PROTECTION), control));
    }

    /** Replaces the thresholds that were derived for a servo. */
    private Section protection(Section derived, Section control) {
        double scale = drive.meanSlope();
        double speed = control.get(Control.MAX_VELOCITY) / scale;
        double stall = STALL_STEPS * stepper.fullStep() + encoderError() + speed * sensors.get(Sensors.ENCODER_DELAY);
        // A stepper can run faster than the speed at which its back-EMF equals the supply.
        double overspeed = Math.max(derived.get(Protection.OVERSPEED), 1.1 * speed);
        // In a slip, the back-EMF can add its short-circuit current to the regulated one.
        double shortCircuit = drive.motor().emfConstant()
                / (drive.motor().polePairs() * drive.motor().inductance());
        Section given = drive.get(Drive.PROTECTION);
        return derived.with(
                        Protection.FOLLOWING_ERROR,
                        given.find(Protection.FOLLOWING_ERROR).orElse(stepper.hasEncoder() ? stall * scale : 0))
                .with(Protection.OVERSPEED, given.find(Protection.OVERSPEED).orElse(overspeed))
                .with(
                        Protection.OVERCURRENT,
                        given.find(Protection.OVERCURRENT)
                                .orElse(derived.get(Protection.OVERCURRENT)
                                        + Math.min(shortCircuit, stepper.current())))
                .with(
                        Protection.CONTINUOUS_CURRENT,
                        given.find(Protection.CONTINUOUS_CURRENT).orElse(0.0))
                .with(Protection.ENCODER_JUMP, stepper.hasEncoder() ? derived.get(Protection.ENCODER_JUMP) : 0.0)
                .with(Protection.ENCODER_TIMEOUT, 0.0)
                .with(Protection.SCALE_JUMP, 0.0);
    }

    private Section machine(Section machine, Section control) {
        return machine.with(Machine.MICROSTEPS, stepper.microsteps())
                .with(Machine.PHASE_CURRENT, drive.motor().ratedCurrent().orElseThrow())
                .with(Machine.DAMPING_TIME, stepper.hasAntiResonance() ? dampingTime(control) : 0.0)
                .with(Machine.BRAKING_GAIN, 0.0);
    }

    /**
     * Sizes the damping for the fastest ringing, that of the inertia which is rigidly joined to the rotor. It is reduced
     * where the controller's lag is a large part of that ringing's period.
     */
    private double dampingTime(Section control) {
        double omega = 2 * Math.PI * stepper.ringingFrequency(MachineData.rigidInertia(drive));
        double lag =
                omega * (LAG_SAMPLES * control.get(Control.CURRENT_PERIOD) + 3 * sensors.get(Sensors.CURRENT_DELAY));
        return 2 * DAMPING_RATIO / omega / (1 + lag * lag);
    }
}
