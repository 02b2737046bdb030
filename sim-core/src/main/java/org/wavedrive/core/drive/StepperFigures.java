package org.wavedrive.core.drive;

import java.util.Optional;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Section;

/** The datasheet figures of a stepper on its amplifier, computed without simulating. Torques are at the motor. */
@Internal
public final class StepperFigures {
    private static final long DEFAULT_MICROSTEPS = 16;

    private final Drive drive;
    private final MotorParameters motor;
    private final Section amplifier;

    private StepperFigures(Drive drive) {
        this.drive = drive;
        this.motor = drive.motor();
        this.amplifier = drive.get(Drive.AMPLIFIER);
    }

    /** Returns the figures if the drive's motor is a stepper. */
    public static Optional<StepperFigures> of(Drive drive) {
        return drive.motor().isMicrostepped() ? Optional.of(new StepperFigures(drive)) : Optional.empty();
    }

    /** Returns the angle of one full step in rad. */
    public double fullStep() {
        return Math.PI / 2 / motor.polePairs();
    }

    /** Returns the number of microsteps in a full step. */
    public long microsteps() {
        return amplifier.find(Amplifier.MICROSTEPS).orElse(DEFAULT_MICROSTEPS);
    }

    /** Returns the output's mean travel per microstep, in rad or m. */
    public double microstepLength() {
        return fullStep() / microsteps() * drive.meanSlope();
    }

    /** Returns whether the motor has an encoder, which the controller uses to detect a stall. */
    public boolean hasEncoder() {
        return drive.get(Drive.SENSORS).has(Sensors.ENCODER_COUNTS);
    }

    /** Returns whether the drive damps the mid-range resonance. */
    public boolean hasAntiResonance() {
        return amplifier.find(Amplifier.ANTI_RESONANCE).orElse(true);
    }

    /** Returns the peak phase current in A: that of the rating, unless a current limit or the supply allows less. */
    public double current() {
        double rated = motor.ratedCurrent().orElseThrow();
        double limit = Math.min(
                amplifier.find(Amplifier.CURRENT_LIMIT).orElse(rated),
                drive.get(Drive.CONTROL).find(Control.CURRENT_LIMIT).orElse(rated));
        return Math.min(Math.min(rated, limit), voltage() / motor.resistance());
    }

    private double voltage() {
        return amplifier.get(Amplifier.SUPPLY) * motor.modulation();
    }

    /** Returns the holding torque at {@link #current()}, in N m. */
    public double holdingTorque() {
        return motor.torqueConstant() * current();
    }

    /** Returns the peak detent torque in N m. */
    public double detentTorque() {
        return drive.get(Drive.MOTOR).get(Stepper.DETENT_TORQUE);
    }

    /** Returns {@code sqrt(N T/J)/(2 pi)} in Hz: the frequency at which the rotor rings with a rigidly coupled load. */
    public double ringingFrequency() {
        return ringingFrequency(new Figures(drive).reflectedInertia());
    }

    /** Returns the ringing frequency in Hz with an inertia in kg m^2. */
    public double ringingFrequency(double inertia) {
        return Math.sqrt(motor.polePairs() * holdingTorque() / inertia) / (2 * Math.PI);
    }

    /** Returns the motor speed in rad/s above which the supply cannot force the full current into an unloaded motor. */
    public double cornerSpeed() {
        double resistive = motor.resistance() * current();
        double voltagePerSpeed = motor.polePairs() * motor.inductance() * current() + motor.emfConstant();
        return Math.sqrt(Math.max(0, voltage() * voltage() - resistive * resistive)) / voltagePerSpeed;
    }

    /**
     * Returns the pull-out torque in N m at a steady motor speed in rad/s, before friction and with a cold winding.
     *
     * <p>In the rotor's frame, the current lies in the disc {@code |i| <= I} and in the disc {@code |(R + jX) i + jE| <=
     * U}, with {@code X = N w L} and {@code E = k w}. The rotor falls behind until it has the torque that it needs, so
     * the pull-out torque belongs to the highest q current that the two discs share.
     */
    public double pullOutTorque(double speed) {
        return pullOutTorque(speed, current());
    }

    /** Returns the pull-out torque with a peak phase current in A. */
    double pullOutTorque(double speed, double current) {
        double reactance = motor.polePairs() * Math.abs(speed) * motor.inductance();
        double impedance = Math.hypot(motor.resistance(), reactance);
        double radius = voltage() / impedance;
        double distance = motor.emfConstant() * Math.abs(speed) / impedance;
        double centreD = -distance * reactance / impedance;
        double centreQ = -distance * motor.resistance() / impedance;
        double highest;
        if (distance == 0 || Math.hypot(centreD, current - centreQ) <= radius) {
            highest = current;
        } else if (Math.hypot(centreD, centreQ + radius) <= current) {
            highest = centreQ + radius;
        } else {
            double along = (current * current - radius * radius + distance * distance) / (2 * distance);
            double across = Math.sqrt(Math.max(0, current * current - along * along));
            highest = (along * centreQ - across * centreD) / distance;
        }
        return motor.torqueConstant() * Math.max(0, highest);
    }
}
