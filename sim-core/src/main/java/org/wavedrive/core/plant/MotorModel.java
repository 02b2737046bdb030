package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.DcBus;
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
        /** The winding is disconnected, as it is for the ideal torque source and the dynamometer. */
        OPEN,
        /** The bridge is off, so only its diodes can conduct. */
        DISABLED,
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
    /** Whether the bus has a capacitor, which takes up the winding's magnetic energy when the bridge switches off. */
    private final boolean hasCapacitor;

    Source source = Source.DISABLED;
    double command;
    double commandBeta;
    /** The bus voltage in V. */
    double supply;

    boolean broken;

    double torque;
    double drag;
    /** Whether the amplifier reduced its voltage in the last step to stay within its current limit. */
    boolean limiting;
    /** Whether the diodes of the disabled bridge may conduct in this step. */
    boolean rectifying;
    /** The terminal voltage over the last step. For a PMSM it is the q-axis voltage. */
    double voltage;
    /** The mean power that the bridge drew from the bus in the last step, in W. */
    double meanPower;

    MotorModel(Drive drive) {
        MotorParameters motor = drive.motor();
        torqueConstant = motor.torqueConstant();
        emfConstant = motor.emfConstant();
        supply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
        currentLimit = drive.get(Drive.AMPLIFIER).find(Amplifier.CURRENT_LIMIT).orElse(Double.POSITIVE_INFINITY);
        rate = 1 / drive.step();
        hasCapacitor = DcBus.hasCapacitor(drive);
        heating = new Heating(drive.get(Drive.MOTOR), motor.resistance(), drive.step());
    }

    /** Returns the model for a drive's motor. The switch has no default, so a new motor type must be added here. */
    static MotorModel of(Drive drive) {
        return switch (MotorType.of(drive)) {
            case DC -> new DcMotor(drive);
            case PMSM, LINEAR -> new Pmsm(drive);
            case STEPPER -> new StepperMotor(drive);
        };
    }

    /** Returns whether the winding carries no current in this step. */
    final boolean isOpen() {
        return source == Source.OPEN || broken || (source == Source.DISABLED && !rectifying);
    }

    /**
     * Decides whether the diodes may conduct in the coming step. They start when the back-EMF passes the bus, and go on
     * until the current has died away. On a bus without a capacitor, a current that flows when the bridge switches off
     * at a lower speed ends at once.
     *
     * @param terminalEmf the peak back-EMF between two terminals, in V
     */
    final void updateRectifying(double terminalEmf, boolean carriesCurrent) {
        rectifying = source == Source.DISABLED
                && !broken
                && (Math.abs(terminalEmf) > supply || (carriesCurrent && (rectifying || hasCapacitor)));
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
