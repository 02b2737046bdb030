package org.wavedrive.core.control;

import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * Estimates a turning stepper's back-EMF {@code e = u - R i - L di/dt}, and from it the direction of the magnet's flux.
 * The flux is the integral of e. It also lags e by a right angle, which removes the integral's drift. All vectors are in
 * the stator's frame.
 */
final class RotorObserver {
    /** The drift decays at this fraction of the electrical speed. */
    private static final double DRIFT_RATE = 0.5;

    private final double period;
    private final double resistance;
    private final double inductancePerSample;
    private final double teeth;
    private final double emfConstant;

    /** The number of samples since the reset, up to the two that the estimate needs. */
    private int samples;

    private double lastCurrentA;
    private double lastCurrentB;
    /** The voltage that has acted since the last sample. */
    private double voltageA;

    private double voltageB;

    /** The mean back-EMF since the last sample, in V. */
    double emfA;

    double emfB;
    /** The magnet's flux as a fraction of its nominal length. */
    double fluxA;

    double fluxB;

    RotorObserver(Section machine, double period) {
        this.period = period;
        resistance = machine.get(Motor.RESISTANCE);
        inductancePerSample = machine.get(Motor.INDUCTANCE) / period;
        teeth = machine.get(Machine.POLE_PAIRS);
        emfConstant = machine.get(Machine.EMF_CONSTANT);
    }

    /**
     * Takes one sample before the current loop runs. Until it has enough samples, it assumes that the rotor is at the
     * commanded electrical angle, which has the given cosine and sine, and at the commanded speed in rad/s.
     */
    void update(Feedback feedback, CurrentLoop loop, double cos, double sin, double speed) {
        if (samples < 2) {
            samples++;
            fluxA = cos;
            fluxB = sin;
            emfA = -emfConstant * speed * sin;
            emfB = emfConstant * speed * cos;
        } else {
            emfA = emf(voltageA, lastCurrentA, feedback.current);
            emfB = emf(voltageB, lastCurrentB, feedback.currentBeta);
            integrate(speed);
        }
        lastCurrentA = feedback.current;
        lastCurrentB = feedback.currentBeta;
        voltageA = loop.alpha;
        voltageB = loop.beta;
    }

    private double emf(double voltage, double before, double now) {
        return voltage - resistance * (before + now) / 2 - inductancePerSample * (now - before);
    }

    /** The back-EMF belongs to the middle of the period, so the drift is corrected there. */
    private void integrate(double speed) {
        double perVolt = period / 2 * teeth / emfConstant;
        double length = Math.sqrt(emfA * emfA + emfB * emfB);
        double toUnit = length > 0 ? Math.signum(speed) / length : 0;
        double pull = Math.min(1, DRIFT_RATE * teeth * Math.abs(speed) * period);
        double middleA = fluxA + perVolt * emfA;
        double middleB = fluxB + perVolt * emfB;
        fluxA = Limits.clamp(middleA + pull * (toUnit * emfB - middleA) + perVolt * emfA, 2);
        fluxB = Limits.clamp(middleB + pull * (-toUnit * emfA - middleB) + perVolt * emfB, 2);
    }

    boolean hasStarted() {
        return samples > 0;
    }

    void reset() {
        samples = 0;
    }
}
