package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.VoltageEllipse;
import org.wavedrive.core.param.Section;

/**
 * Chooses the d and q current commands for field weakening, from the motor's steady-state equations, the measured speed
 * and the measured bus voltage. It has no state, so it adds no loop that needs tuning, and it is right at once when the
 * drive is enabled at speed.
 */
final class FieldWeakener {
    /** The d current keeps the voltage at this fraction of its maximum, and leaves the rest for current control. */
    private static final double VOLTAGE_SHARE = 0.95;

    private final VoltageEllipse ellipse;
    private double currentLimit;

    /** The d current command in A, which is never positive. */
    double commandD;
    /** The q current command in A. */
    double commandQ;

    FieldWeakener(Section machine) {
        ellipse = new VoltageEllipse(
                machine.get(Motor.RESISTANCE),
                machine.get(Machine.D_INDUCTANCE),
                machine.get(Motor.INDUCTANCE),
                machine.get(Machine.EMF_CONSTANT),
                Machine.electricalRatio(machine));
    }

    void configure(Settings settings) {
        currentLimit = settings.get(Control.CURRENT_LIMIT);
    }

    /**
     * Sets both commands. Torque comes before the voltage reserve, so at the current limit the whole voltage is used.
     *
     * @param wanted the q current that the outer loops ask for, in A
     * @param speed the measured motor speed in rad/s
     * @param voltage the maximum length of the voltage vector, in V
     */
    void update(double wanted, double speed, double voltage) {
        commandQ = ellipse.torqueCurrent(wanted, speed, voltage, currentLimit);
        commandD = ellipse.fieldCurrent(commandQ, speed, VOLTAGE_SHARE * voltage, currentLimit);
    }
}
