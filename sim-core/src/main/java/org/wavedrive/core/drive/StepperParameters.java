package org.wavedrive.core.drive;

import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The parameters of a two-phase stepper: a synchronous motor with one electrical cycle in every four full steps. */
final class StepperParameters extends MotorParameters {
    private static final int MAX_TEETH = 200;

    StepperParameters(Section values) {
        super(values);
    }

    @Override
    public Commutation commutation() {
        return Commutation.MICROSTEPPED;
    }

    @Override
    public double resistance() {
        return values.get(Motor.RESISTANCE);
    }

    @Override
    public double inductance() {
        return values.get(Motor.INDUCTANCE);
    }

    /** With the rated current in both phases, the current vector is {@code sqrt(2)} times as long as that current. */
    @Override
    public double torqueConstant() {
        return values.get(Stepper.HOLDING_TORQUE) / (Math.sqrt(2) * values.get(Motor.RATED_CURRENT));
    }

    /** Two phases carry the power {@code u i}, so {@code ke = kt}. */
    @Override
    public double emfConstant() {
        return torqueConstant();
    }

    @Override
    public double dAxisInductance() {
        return inductance();
    }

    @Override
    public long polePairs() {
        return Math.round(teeth());
    }

    private double teeth() {
        return Math.PI / 2 / values.get(Stepper.STEP_ANGLE);
    }

    /** Each phase has an H-bridge, so a sine wave can have the whole supply voltage as its peak. */
    @Override
    public double modulation() {
        return 1;
    }

    @Override
    public double inertia() {
        return values.get(Motor.INERTIA);
    }

    @Override
    public boolean isRatedCurrentRms() {
        return true;
    }

    @Override
    void check(Problems problems) {
        problems.when(
                () -> !values.has(Motor.RATED_CURRENT),
                "motor",
                "'rated_current' is missing; add it. It is the phase current at which a stepper has its holding_torque.");
        problems.when(
                () -> polePairs() < 1 || polePairs() > MAX_TEETH || Math.abs(teeth() / polePairs() - 1) > 1e-3,
                "motor.step_angle",
                "must be 90 deg divided by a whole number of rotor teeth from 1 to " + MAX_TEETH
                        + ", such as \"1.8 deg\" or \"0.9 deg\"; give the full step, and set amplifier.microsteps to divide it");
        problems.when(
                () -> inductance() == 0,
                "motor.inductance",
                "a stepper needs an inductance above 0, because it limits the torque at speed; give the value per phase");
        problems.when(
                () -> inertia() == 0,
                "motor.inertia",
                "a stepper needs its rotor's inertia, because the rotor rings on its magnetic stiffness");
        problems.when(
                () -> values.get(Stepper.DETENT_TORQUE) >= values.get(Stepper.HOLDING_TORQUE),
                "motor.detent_torque",
                "must be less than holding_torque; it is typically 5 % of it");
    }
}
