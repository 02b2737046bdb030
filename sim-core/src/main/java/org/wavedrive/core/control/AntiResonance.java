package org.wavedrive.core.control;

import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * Damps a stepper's mid-range resonance without a sensor, as digital stepper drives do.
 *
 * <p>Once the supply can no longer force the current, the winding's lag gives the rotor negative damping, and the rotor
 * swings up until it stalls. The back-EMF {@code e = u - R i - L di/dt} has the length {@code k w}, so it shows the
 * rotor's speed. The current vector is shifted by {@code N tau (commanded speed - w)}, which gives a ringing at {@code
 * w0} the damping ratio {@code tau w0/2}.
 */
final class AntiResonance {
    /** The maximum shift as an electrical angle, in rad. */
    private static final double MAX_SHIFT = 0.5;
    /**
     * The damping fades in between these ratios of the back-EMF to the resistive voltage. At lower speeds the estimate
     * would mostly show the error of the resistance.
     */
    private static final double FADE_START = 0.25;

    private static final double FADE_END = 0.75;

    private final double resistance;
    private final double inductancePerSample;
    private final double emfConstant;
    private final double gain;
    private final double smoothing;

    /** The number of samples since the reset, up to the two that the estimate needs. */
    private int samples;

    private double lastCurrentA;
    private double lastCurrentB;
    /** The voltage that has acted since the last sample. */
    private double voltageA;

    private double voltageB;
    /** The filtered back-EMF in the frame of the commanded angle, in V. */
    private double emfX;

    private double emfY;

    AntiResonance(Section machine, double period) {
        double time = machine.get(Machine.DAMPING_TIME);
        resistance = machine.get(Motor.RESISTANCE);
        inductancePerSample = machine.get(Motor.INDUCTANCE) / period;
        emfConstant = machine.get(Machine.EMF_CONSTANT);
        gain = time * machine.get(Machine.POLE_PAIRS);
        smoothing = period / (period + time / 2);
    }

    /**
     * Takes one sample before the current loop runs, and returns the electrical angle in rad to add to the command.
     *
     * @param phase the commanded electrical angle in rad
     * @param speed the commanded speed of the rotor in rad/s
     * @param current the commanded length of the current vector in A
     */
    double update(Feedback feedback, CurrentLoop loop, double phase, double speed, double current) {
        if (gain == 0) {
            return 0;
        }
        if (samples < 2) {
            samples++;
            emfX = 0;
            emfY = emfConstant * speed;
        } else {
            double emfA = emf(voltageA, lastCurrentA, feedback.current);
            double emfB = emf(voltageB, lastCurrentB, feedback.currentBeta);
            double cos = Math.cos(phase);
            double sin = Math.sin(phase);
            emfX = Limits.flush(emfX + smoothing * (emfA * cos + emfB * sin - emfX));
            emfY = Limits.flush(emfY + smoothing * (emfB * cos - emfA * sin - emfY));
        }
        lastCurrentA = feedback.current;
        lastCurrentB = feedback.currentBeta;
        voltageA = loop.alpha;
        voltageB = loop.beta;

        double ratio = emfConstant * Math.abs(speed) / (resistance * current);
        double weight = Math.max(0, Math.min(1, (ratio - FADE_START) / (FADE_END - FADE_START)));
        double rotorSpeed = Math.copySign(Math.sqrt(emfX * emfX + emfY * emfY) / emfConstant, speed);
        return weight * Limits.clamp(gain * (speed - rotorSpeed), MAX_SHIFT);
    }

    private double emf(double voltage, double before, double now) {
        return voltage - resistance * (before + now) / 2 - inductancePerSample * (now - before);
    }

    void reset() {
        samples = 0;
    }
}
