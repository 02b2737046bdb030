package org.wavedrive.core.drive;

import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The parameters of a three-phase permanent-magnet synchronous motor, connected in star. */
class PmsmParameters extends MotorParameters {
    private final WindingData winding;

    PmsmParameters(Section values) {
        this(values, Motor.TORQUE_CONSTANT);
    }

    /** Takes the key that gives the torque or the force per ampere. */
    PmsmParameters(Section values, Key<Double> constant) {
        super(values);
        winding = WindingData.threePhase(values, constant);
    }

    @Override
    public Commutation commutation() {
        return Commutation.FIELD_ORIENTED;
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
        return values.find(Motor.POLE_PAIRS).orElseGet(() -> values.get(Motor.POLES) / 2);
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
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(winding.disagreements(axis()));
        values.find(Motor.POLES)
                .filter(poles -> poles != 2 * polePairs())
                .ifPresent(poles -> warnings.add("motor.pole_pairs gives " + 2 * polePairs()
                        + " poles, but motor.poles is " + poles + ". The first is used."));
        return warnings;
    }

    @Override
    void check(Problems problems) {
        problems.when(
                () -> values.get(Motor.POLES) % 2 != 0,
                "motor.poles",
                "magnet poles come in pairs, so this must be even; if it is the number of pairs, name the key pole_pairs");
        problems.when(
                () -> inductance() == 0,
                "motor.inductance",
                "a " + (axis() == Axis.LINEAR ? "linear motor" : "PMSM")
                        + " needs an inductance above 0; give the q-axis value per phase, or terminal_inductance");
    }
}
