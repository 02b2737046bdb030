package org.wavedrive.core.drive;

import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The parameters of a three-phase permanent-magnet synchronous motor, connected in star. */
class PmsmParameters extends MotorParameters {
    PmsmParameters(Section values) {
        super(values);
    }

    @Override
    public Commutation commutation() {
        return Commutation.FIELD_ORIENTED;
    }

    @Override
    public double resistance() {
        return values.get(Motor.RESISTANCE);
    }

    @Override
    public double inductance() {
        return values.get(Motor.INDUCTANCE);
    }

    @Override
    public double torqueConstant() {
        return values.get(Motor.TORQUE_CONSTANT);
    }

    /** Three phases carry the power {@code 1.5 u i}, so {@code ke = kt/1.5}. */
    @Override
    public double emfConstant() {
        return torqueConstant() / 1.5;
    }

    @Override
    public double dAxisInductance() {
        return values.find(Motor.D_INDUCTANCE).orElse(inductance());
    }

    @Override
    public long polePairs() {
        return values.get(Motor.POLE_PAIRS);
    }

    /** Space-vector modulation gives a peak phase voltage of {@code supply/sqrt(3)}. */
    @Override
    public double modulation() {
        return 1 / Math.sqrt(3);
    }

    @Override
    public double inertia() {
        return values.get(Motor.INERTIA);
    }

    @Override
    void check(Problems problems) {
        problems.when(
                () -> inductance() == 0,
                "motor.inductance",
                "a PMSM needs an inductance above 0; give the q-axis value per phase");
    }
}
