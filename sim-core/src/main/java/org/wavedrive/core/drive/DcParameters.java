package org.wavedrive.core.drive;

import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The parameters of a brushed DC motor with permanent magnets. */
final class DcParameters extends MotorParameters {
    DcParameters(Section values) {
        super(values);
    }

    @Override
    public Commutation commutation() {
        return Commutation.BRUSHED;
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
        return 0;
    }

    @Override
    public double modulation() {
        return 1;
    }

    @Override
    public double inertia() {
        return values.get(Motor.INERTIA);
    }

    @Override
    void check(Problems problems) {
        // The rules for all motors cover every key of a DC motor.
    }
}
