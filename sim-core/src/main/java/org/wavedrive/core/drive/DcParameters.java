package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The parameters of a brushed DC motor with permanent magnets. */
final class DcParameters extends MotorParameters {
    private final WindingData winding;

    DcParameters(Section values) {
        super(values);
        winding = WindingData.brushed(values);
    }

    @Override
    public Commutation commutation() {
        return Commutation.BRUSHED;
    }

    @Override
    public double resistance() {
        return winding.resistance();
    }

    @Override
    public double inductance() {
        return winding.inductance();
    }

    @Override
    public double torqueConstant() {
        return winding.torqueConstant();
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
    List<String> warnings() {
        return winding.disagreements(axis());
    }

    @Override
    void check(Problems problems) {
        // The rules for all motors cover every key of a DC motor.
    }
}
