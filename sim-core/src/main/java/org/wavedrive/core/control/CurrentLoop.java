package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.FieldWeakening;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * The innermost loop: PI control of the current, with back-EMF feed-forward. For a PMSM the control is field-oriented:
 * the d current is held at zero unless the field is weakened, the axes are decoupled, and the voltage angle is advanced to compensate the delay.
 *
 * <p>For anti-windup, the integrator uses the error that would have produced the voltage that was actually applied.
 */
final class CurrentLoop {
    private final double period;
    private final boolean fieldOriented;
    private final double electricalRatio;
    private final double inductanceD;
    private final double inductanceQ;
    private final double modulation;
    private final @Nullable FieldWeakener weakener;

    private double kp;
    private double kiPerSample;
    private double unwind;
    private double emfGain;
    private double integralD;
    private double integralQ;
    private double errorQ;
    private double lastSpeed;

    /** The measured currents, in A. A DC motor has only the q current. */
    double currentD;

    double currentQ;
    /** The voltage commands in V: d and q in the rotor frame, alpha and beta in the stator frame. */
    double voltageD;

    double voltageQ;
    double alpha;
    double beta;
    /** +1 or -1 while the voltage is at its limit, or field weakening reduces the q current, else 0. */
    double saturation;

    CurrentLoop(Section machine, Section control) {
        period = control.get(Control.CURRENT_PERIOD);
        weakener = FieldWeakening.isOn(control) ? new FieldWeakener(machine, period) : null;
        fieldOriented = switch (Machine.commutation(machine)) {
            case BRUSHED -> false;
            // On a stepper, this loop regulates only for a user's control law.
            case FIELD_ORIENTED, MICROSTEPPED -> true;
        };
        electricalRatio = Machine.electricalRatio(machine);
        inductanceD = machine.get(Machine.D_INDUCTANCE);
        inductanceQ = machine.get(Motor.INDUCTANCE);
        modulation = machine.get(Machine.MODULATION);
    }

    /** Adopts new gains. The integrator absorbs the voltage step that they would cause. */
    void configure(Settings settings) {
        double before = kp * errorQ + emfGain * lastSpeed;
        kp = settings.get(Control.CURRENT_KP);
        kiPerSample = settings.get(Control.CURRENT_KI) * period;
        unwind = kiPerSample > 0 ? kiPerSample / (kp + kiPerSample) : 0;
        emfGain = settings.get(Control.EMF_FEEDFORWARD);
        integralQ = kiPerSample > 0 ? integralQ + before - (kp * errorQ + emfGain * lastSpeed) : 0;
        if (weakener != null) {
            weakener.configure(settings);
        }
    }

    void measure(Feedback feedback) {
        if (!fieldOriented) {
            currentQ = feedback.current;
            return;
        }
        double cos = Math.cos(electricalRatio * feedback.motorAngle);
        double sin = Math.sin(electricalRatio * feedback.motorAngle);
        currentD = feedback.current * cos + feedback.currentBeta * sin;
        currentQ = feedback.currentBeta * cos - feedback.current * sin;
    }

    void regulate(double command, double speed, Feedback feedback) {
        double limit = maxVoltage(feedback);
        lastSpeed = speed;
        double commandD = 0;
        double commandQ = command;
        if (weakener != null) {
            weakener.update(command, speed, limit);
            commandD = weakener.commandD;
            commandQ = weakener.commandQ;
        }
        errorQ = commandQ - currentQ;
        integralQ += kiPerSample * errorQ;
        double wanted = kp * errorQ + integralQ + emfGain * speed;
        if (fieldOriented) {
            wanted += electricalRatio * speed * inductanceD * currentD;
            regulateField(commandD, electricalRatio * speed, wanted, limit);
            limit = Math.sqrt(limit * limit - voltageD * voltageD);
        }
        voltageQ = Limits.clamp(wanted, limit);
        integralQ = Limits.flush(integralQ + unwind * (voltageQ - wanted));
        saturation = wanted > limit ? 1 : wanted < -limit ? -1 : Math.signum(command - commandQ);
        alpha = voltageQ;
        if (fieldOriented) {
            double angle = outputAngle(speed, feedback);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            alpha = voltageD * cos - voltageQ * sin;
            beta = voltageD * sin + voltageQ * cos;
        }
    }

    /** Applies a rotor-frame voltage in V from a {@link ControlLaw}, in place of {@link #regulate}. */
    void imposeRotorVoltage(double d, double q, double speed, Feedback feedback) {
        double wantedD = fieldOriented ? d : 0;
        double scale = limitingFactor(wantedD, q, feedback);
        double angle = outputAngle(speed, feedback);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        voltageD = scale * wantedD;
        voltageQ = scale * q;
        alpha = fieldOriented ? voltageD * cos - voltageQ * sin : voltageQ;
        beta = fieldOriented ? voltageD * sin + voltageQ * cos : 0;
        trackImposedVoltage(scale < 1, speed);
    }

    /** Applies a stator-frame voltage in V from a {@link ControlLaw}, in place of {@link #regulate}. */
    void imposeStatorVoltage(double wantedAlpha, double wantedBeta, double speed, Feedback feedback) {
        double usedBeta = fieldOriented ? wantedBeta : 0;
        double scale = limitingFactor(wantedAlpha, usedBeta, feedback);
        double angle = outputAngle(speed, feedback);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        alpha = scale * wantedAlpha;
        beta = scale * usedBeta;
        voltageD = fieldOriented ? alpha * cos + beta * sin : 0;
        voltageQ = fieldOriented ? beta * cos - alpha * sin : alpha;
        trackImposedVoltage(scale < 1, speed);
    }

    /** Returns the factor, at most 1, that shortens a voltage vector to the available voltage. */
    private double limitingFactor(double x, double y, Feedback feedback) {
        double length = Math.hypot(x, y);
        return length > maxVoltage(feedback) ? maxVoltage(feedback) / length : 1;
    }

    /** Makes the integrators follow an imposed voltage, so that {@link #regulate} can take over from that voltage. */
    private void trackImposedVoltage(boolean limited, double speed) {
        saturation = limited ? Math.signum(voltageQ) : 0;
        errorQ = 0;
        lastSpeed = speed;
        double electricalSpeed = electricalRatio * speed;
        integralD = kiPerSample > 0 ? voltageD + electricalSpeed * inductanceQ * currentQ : 0;
        integralQ = kiPerSample > 0 ? voltageQ - emfGain * speed - electricalSpeed * inductanceD * currentD : 0;
    }

    /** Returns the available voltage in V; for a PMSM, the maximum length of the voltage vector. */
    double maxVoltage(Feedback feedback) {
        return modulation * feedback.supply;
    }

    /** Returns the measured electrical angle in rad, which is 0 for a DC motor. */
    double electricalAngle(Feedback feedback) {
        return electricalRatio * feedback.motorAngle;
    }

    /** Returns the mean electrical angle in rad while the output acts, which is from one to two samples from now. */
    private double outputAngle(double speed, Feedback feedback) {
        return electricalRatio * (feedback.motorAngle + 1.5 * period * speed);
    }

    /**
     * Regulates the d current, with a gain that is scaled by its inductance. The d axis has priority for the voltage.
     * While a weakened motor brakes, the axes share the voltage in proportion instead: a shortage on the q axis would
     * raise the braking current, which would take still more voltage for the d axis.
     */
    private void regulateField(double command, double electricalSpeed, double wantedQ, double limit) {
        double excess = currentD - command;
        integralD -= kiPerSample * excess;
        double wanted = integralD - kp * inductanceD / inductanceQ * excess - electricalSpeed * inductanceQ * currentQ;
        double share = weakener != null && wanted > 0
                ? Math.min(1, wanted / Math.sqrt(wanted * wanted + wantedQ * wantedQ))
                : 1;
        voltageD = Limits.clamp(wanted, share * limit);
        integralD = Limits.flush(integralD + unwind * (voltageD - wanted));
    }

    void reset() {
        if (weakener != null) {
            weakener.reset();
        }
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
