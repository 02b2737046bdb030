package org.wavedrive.core.drive;

import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The steady torque and speed that a three-phase motor reaches with field weakening. Any thread may use it. */
@Internal
public final class FieldWeakening {
    /**
     * A motor whose current limit can cancel its magnets' flux has no top speed in theory. The figures and the default
     * limits stop at this multiple of the ideal no-load speed, which is also the back-EMF over the bus after a fault.
     */
    private static final double MAX_SPEED_RANGE = 3;

    private final MotorParameters motor;
    private final VoltageEllipse ellipse;
    private final double voltage;

    /** Takes the maximum winding voltage in V. */
    FieldWeakening(MotorParameters motor, double voltage) {
        this.motor = motor;
        this.voltage = voltage;
        ellipse = new VoltageEllipse(
                motor.resistance(),
                motor.dAxisInductance(),
                motor.inductance(),
                motor.emfConstant(),
                motor.electricalRatio());
    }

    /** Returns whether a {@code [control]} section turns field weakening on. */
    public static boolean isOn(Section control) {
        return control.find(Control.FIELD_WEAKENING).orElse(false);
    }

    /** Returns whether the motor has a field that its controller can weaken. */
    static boolean suits(MotorParameters motor) {
        return motor.commutation() == Commutation.FIELD_ORIENTED;
    }

    /** Returns the maximum motoring torque in N m, at a speed in rad/s and a current limit in A. */
    double torque(double speed, double currentLimit) {
        double currentQ = ellipse.torqueCurrent(currentLimit, speed, voltage, currentLimit);
        double currentD = ellipse.fieldCurrent(currentQ, speed, voltage, currentLimit);
        double saliency = 1.5 * motor.electricalRatio() * (motor.dAxisInductance() - motor.inductance());
        return (motor.torqueConstant() + saliency * currentD) * currentQ;
    }

    /** Returns the speed in rad/s at which no torque remains, at a current limit in A. */
    double noLoadSpeed(double currentLimit) {
        double max = MAX_SPEED_RANGE * voltage / motor.emfConstant();
        if (ellipse.allows(0, max, voltage, currentLimit)) {
            return max;
        }
        return new BisectionSolver(1e-12 * max)
                .solve(200, speed -> ellipse.allows(0, speed, voltage, currentLimit) ? 1 : -1, 0, max);
    }

    /** Reports field weakening on a motor that cannot have it, in a section of {@link Drive#SCHEMA}. */
    static void check(Section values, Problems problems) {
        MotorParameters motor = MotorType.parametersOf(values.get(Drive.MOTOR));
        if (isOn(values.get(Drive.CONTROL)) && !suits(motor)) {
            problems.add(
                    "control." + Control.FIELD_WEAKENING,
                    "needs a three-phase motor (pmsm or linear), because "
                            + (motor.hasPhases()
                                    ? "an open-loop stepper does not control its current in the rotor's frame"
                                    : "a brushed DC motor has no d-axis current")
                            + "; remove it, or raise amplifier.supply for more speed");
        }
    }
}
