package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.VoltageEllipse;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * Chooses the d and q current commands for field weakening, from the motor's steady-state equations, the measured speed
 * and the measured bus voltage. It adds no loop that needs tuning, and it is right at once when the drive is enabled at speed.
 */
final class FieldWeakener {
    /** The d current keeps the voltage at this fraction of its maximum, and leaves the rest for current control. */
    private static final double VOLTAGE_SHARE = 0.95;
    /**
     * The d current grows at once, but falls with this time constant in s. Otherwise it would follow every count in the
     * measured speed, and its loop would use up the voltage.
     */
    private static final double RELEASE_TIME = 0.01;

    private final VoltageEllipse ellipse;
    private final double release;
    private double currentLimit;

    /** The d current command in A, which is never positive. */
    double commandD;
    /** The q current command in A. */
    double commandQ;

    FieldWeakener(Section machine, double period) {
        release = -Math.expm1(-period / RELEASE_TIME);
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
        double needed = ellipse.fieldCurrent(commandQ, speed, VOLTAGE_SHARE * voltage, currentLimit);
        double room = Math.sqrt(Math.max(0, currentLimit * currentLimit - commandQ * commandQ));
        commandD = Limits.flush(Math.max(-room, Math.min(needed, commandD + release * (needed - commandD))));
    }

    void reset() {
        commandD = 0;
    }
}
