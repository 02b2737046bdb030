package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.MotorType;

/**
 * A motor with its amplifier. Before a step it gives its mean torque as {@code torque - drag * travel}, so that
 * back-EMF is solved together with the mechanics; after the step it brings its currents up to date.
 */
abstract sealed class MotorModel permits DcMotor, Pmsm {
    /** What the amplifier is asked for. */
    enum Source {
        OPEN,
        /** For a PMSM, on the q axis. */
        VOLTAGE,
        /** For a PMSM, a vector in the stator's frame. */
        STATOR_VOLTAGE,
        CURRENT
    }

    final double torqueConstant;
    final double emfConstant;
    final double currentLimit;
    final double rate;
    final Heating heating;

    Source source = Source.OPEN;
    double command;
    double commandBeta;
    double supply;
    boolean broken;

    double torque;
    double drag;
    /** Whether the amplifier cut its voltage back in the last step to hold its current limit. */
    boolean limiting;
    /** At the terminals over the last step; for a PMSM, on the q axis. */
    double voltage;

    MotorModel(Drive drive) {
        MotorParameters motor = drive.motor();
        torqueConstant = motor.torqueConstant();
        emfConstant = motor.emfConstant();
        supply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
        currentLimit = drive.get(Drive.AMPLIFIER).find(Amplifier.CURRENT_LIMIT).orElse(Double.POSITIVE_INFINITY);
        rate = 1 / drive.step();
        heating = new Heating(drive.get(Drive.MOTOR), motor.resistance(), drive.step());
    }

    /** Returns the model for a drive's motor. The switch has no default, so a new motor type must be added here. */
    static MotorModel of(Drive drive) {
        return switch (MotorType.of(drive)) {
            case DC -> new DcMotor(drive);
            case PMSM -> new Pmsm(drive);
        };
    }

    final boolean isOpen() {
        return source == Source.OPEN || broken;
    }

    /** Sets {@link #torque} and {@link #drag} for a step from the rotor's state. */
    abstract void begin(Body rotor);

    /** Follows the rotor, which has made its step from the given speed. */
    abstract void commit(Body rotor, double startSpeed);

    /** Returns the current that makes torque, in A. */
    abstract double current();

    /** Returns the current on the d axis, in A. */
    abstract double fieldCurrent();

    /** Returns the electromagnetic torque at this instant, in N m. */
    abstract double presentTorque();

    /** Returns the electrical power taken, in W. */
    abstract double power();

    /** Returns what the first current sensor carries: the winding's current, or a PMSM's alpha component. */
    abstract double currentAlpha();

    /** Returns a PMSM's beta component. */
    abstract double currentBeta();
}
