package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * The innermost loop: PI control of the current, with the back-EMF fed forward. For a PMSM it is field-oriented, with
 * the d current held at zero, the axes decoupled, and the voltage turned ahead by the time until it acts.
 *
 * <p>Against windup, the integrator takes the error that would have asked for the voltage that was really applied.
 */
final class CurrentLoop {
    private final double period;
    private final boolean fieldOriented;
    private final double polePairs;
    private final double inductanceD;
    private final double inductanceQ;
    private final double modulation;

    private double kp;
    private double kiPerSample;
    private double unwind;
    private double emfGain;
    private double integralD;
    private double integralQ;
    private double errorQ;
    private double lastSpeed;

    /** The measured currents, in A. A DC motor has only q. */
    double currentD;

    double currentQ;
    /** The voltages asked for, in V: in the rotor's frame, and in the stator's. */
    double voltageD;

    double voltageQ;
    double alpha;
    double beta;
    /** +1 or -1 while the voltage is at its limit, else 0. */
    double saturation;

    CurrentLoop(Section machine, double period) {
        this.period = period;
        fieldOriented = switch (Machine.commutation(machine)) {
            case BRUSHED -> false;
            case FIELD_ORIENTED -> true;
        };
        polePairs = machine.get(Machine.POLE_PAIRS);
        inductanceD = machine.get(Machine.D_INDUCTANCE);
        inductanceQ = machine.get(Motor.INDUCTANCE);
        modulation = machine.get(Machine.MODULATION);
    }

    /** Takes new gains. The integrator absorbs the jump that they would make. */
    void configure(Settings settings) {
        double before = kp * errorQ + emfGain * lastSpeed;
        kp = settings.get(Control.CURRENT_KP);
        kiPerSample = settings.get(Control.CURRENT_KI) * period;
        unwind = kiPerSample > 0 ? kiPerSample / (kp + kiPerSample) : 0;
        emfGain = settings.get(Control.EMF_FEEDFORWARD);
        integralQ = kiPerSample > 0 ? integralQ + before - (kp * errorQ + emfGain * lastSpeed) : 0;
    }

    void measure(Feedback feedback) {
        if (!fieldOriented) {
            currentQ = feedback.current;
            return;
        }
        double cos = Math.cos(polePairs * feedback.motorAngle);
        double sin = Math.sin(polePairs * feedback.motorAngle);
        currentD = feedback.current * cos + feedback.currentBeta * sin;
        currentQ = feedback.currentBeta * cos - feedback.current * sin;
    }

    void regulate(double command, double speed, Feedback feedback) {
        double limit = modulation * feedback.supply;
        lastSpeed = speed;
        errorQ = command - currentQ;
        integralQ += kiPerSample * errorQ;
        double wanted = kp * errorQ + integralQ + emfGain * speed;
        if (fieldOriented) {
            regulateField(polePairs * speed, limit);
            wanted += polePairs * speed * inductanceD * currentD;
            limit = Math.sqrt(limit * limit - voltageD * voltageD);
        }
        voltageQ = Limits.clamp(wanted, limit);
        integralQ = Limits.flush(integralQ + unwind * (voltageQ - wanted));
        saturation = wanted > limit ? 1 : wanted < -limit ? -1 : 0;
        alpha = voltageQ;
        if (fieldOriented) {
            // The voltage acts from one sample after this one to two after it.
            double angle = polePairs * (feedback.motorAngle + 1.5 * period * speed);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            alpha = voltageD * cos - voltageQ * sin;
            beta = voltageD * sin + voltageQ * cos;
        }
    }

    /** The d axis has first call on the voltage. Its gain is scaled to its own inductance. */
    private void regulateField(double electricalSpeed, double limit) {
        integralD -= kiPerSample * currentD;
        double wanted =
                integralD - kp * inductanceD / inductanceQ * currentD - electricalSpeed * inductanceQ * currentQ;
        voltageD = Limits.clamp(wanted, limit);
        integralD = Limits.flush(integralD + unwind * (voltageD - wanted));
    }

    void reset() {
        integralD = 0;
        integralQ = 0;
        errorQ = 0;
        lastSpeed = 0;
        voltageD = 0;
        voltageQ = 0;
        alpha = 0;
        beta = 0;
        saturation = 0;
    }
}
