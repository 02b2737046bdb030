package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.MotorType;

/**
 * The plant model of a motor with its amplifier. Before a step it states its mean torque as {@code torque - drag *
 * travel}, so that the back-EMF is solved together with the mechanics. After the step it updates its currents.
 *
 * <p>A model runs in the step, so it must not allocate after construction.
 */
abstract sealed class MotorModel permits DcMotor, Pmsm, StepperMotor {
    /** The kind of command that the amplifier has received. */
    enum Source {
        OPEN,
        /** A voltage, which for a PMSM acts on the q axis. */
        VOLTAGE,
        /** A voltage, which for a PMSM is a vector in the stator frame. */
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
    /** Whether the amplifier reduced its voltage in the last step to stay within its current limit. */
    boolean limiting;
    /** The terminal voltage over the last step. For a PMSM it is the q-axis voltage. */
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
            case STEPPER -> new StepperMotor(drive);
        };
    }

    final boolean isOpen() {
        return source == Source.OPEN || broken;
    }

    /** Sets {@link #torque} and {@link #drag} for a step from the rotor's state. */
    abstract void begin(Body rotor);

    /** Updates the currents after the rotor has taken its step, which began at the given speed. */
    abstract void commit(Body rotor, double startSpeed);

    /** Returns the torque-producing current in A. */
    abstract double current();

    /** Returns the current on the d axis, in A. */
    abstract double fieldCurrent();

    /** Returns the electromagnetic torque at this instant, in N m. */
    abstract double presentTorque();

    /** Returns the electrical input power in W. */
    abstract double power();

    /** Returns the current at the first current sensor in A: the winding current, or the alpha component for a PMSM. */
    abstract double currentAlpha();

    /** Returns the beta component of the current in A, or 0 for a motor without phases. */
    abstract double currentBeta();
}
