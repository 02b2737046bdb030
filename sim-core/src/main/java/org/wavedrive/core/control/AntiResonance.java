package org.wavedrive.core.control;

import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;

/**
 * Damps a stepper's mid-range resonance without a sensor, as digital stepper drives do. Once the supply can no longer
 * force the current, the torque lags the rotor's swing. That is negative damping, and the rotor swings up until it
 * stalls. Two measures prevent this:
 *
 * <ul>
 *   <li>The commanded angle is shifted by {@code N tau (commanded speed - w)}, with the rotor's speed w from the length
 *       of the back-EMF. That gives a ringing at {@code w0} the damping ratio {@code tau w0/2}.
 *   <li>Near the voltage limit, the current loop ignores the current that the rotor's swing induces, because opposing it
 *       with too little voltage causes the lag. The loop then holds the stator's flux steady instead of its current.
 * </ul>
 */
final class AntiResonance {
    /** The maximum shift as an electrical angle, in rad. */
    private static final double MAX_SHIFT = 0.5;
    /**
     * The shift fades in from this ratio of the back-EMF to the resistive voltage, up to three times as much. At lower
     * speeds the estimate would mostly show the error of the resistance.
     */
    private static final double MIN_EMF = 0.25;
    /**
     * The shift also excites the winding's own oscillation, at the electrical frequency. So it has its full gain only
     * where that is far above the ringing: where the field turns by this angle in rad within the time {@code tau}.
     */
    private static final double FULL_GAIN_ANGLE = 1.5;
    /** The fraction of the gain that remains at low speed. */
    private static final double MIN_GAIN = 0.4;
    /** The second measure fades in from where an unloaded motor needs this fraction of the supply. */
    private static final double FADE_START = 0.6;

    private static final double FADE_END = 0.9;
    /** A change of the load angle that is slower than this time constant, in s, is a load and not a swing. */
    private static final double LOAD_TIME = 0.05;
    /**
     * The same while the voltage is at its limit. Following the load takes damping from the rotor in proportion to its
     * rate, and near pull-out the shift has little damping to give.
     */
    private static final double SATURATED_LOAD_TIME = 0.2;

    private final RotorObserver observer;
    private final double resistance;
    private final double inductance;
    private final double teeth;
    private final double emfConstant;
    private final double gain;
    private final double smoothing;
    private final double period;

    /** The filtered back-EMF in the frame of the commanded angle, in V. */
    private double emfX;

    private double emfY;
    /** The magnet's mean flux in that frame. */
    private double meanFluxX;

    private double meanFluxY;

    /** The electrical angle in rad to add to the command. */
    double shift;
    /** The current that the loop must ignore, in A and in the shifted frame. */
    double inducedX;

    double inducedY;

    AntiResonance(Section machine, double period) {
        double time = machine.get(Machine.DAMPING_TIME);
        observer = new RotorObserver(machine, period);
        resistance = machine.get(Motor.RESISTANCE);
        inductance = machine.get(Motor.INDUCTANCE);
        teeth = machine.get(Machine.POLE_PAIRS);
        emfConstant = machine.get(Machine.EMF_CONSTANT);
        gain = time * teeth;
        smoothing = period / (period + time / 4);
        this.period = period;
    }

    /**
     * Takes one sample before the current loop runs.
     *
     * @param phase the commanded electrical angle in rad
     * @param speed the commanded speed of the rotor in rad/s
     * @param current the commanded length of the current vector in A
     */
    void update(Feedback feedback, CurrentLoop loop, double phase, double speed, double current) {
        double emf = emfConstant * Math.abs(speed);
        double weight = fade(emf / (resistance * current), MIN_EMF, 3 * MIN_EMF);
        if (gain == 0 || weight == 0) {
            reset();
            return;
        }
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        boolean starting = !observer.hasStarted();
        observer.update(feedback, loop, cos, sin, speed);
        double share = starting ? 1 : smoothing;
        emfX += share * (observer.emfA * cos + observer.emfB * sin - emfX);
        emfY += share * (observer.emfB * cos - observer.emfA * sin - emfY);
        double rotorSpeed = Math.copySign(Math.sqrt(emfX * emfX + emfY * emfY) / emfConstant, speed);
        double reduction = Math.min(1, gain * Math.abs(speed) / FULL_GAIN_ANGLE);
        shift = weight * Limits.clamp(Math.max(MIN_GAIN, reduction) * gain * (speed - rotorSpeed), MAX_SHIFT);

        double voltage = Math.hypot(resistance * current, emf + teeth * Math.abs(speed) * inductance * current);
        findInducedCurrent(
                phase + shift,
                weight * fade(voltage / loop.maxVoltage(feedback), FADE_START, FADE_END),
                starting ? 0 : loop.saturation == 0 ? LOAD_TIME : SATURATED_LOAD_TIME);
    }

    /** With a steady stator flux, a change of the magnet's flux changes the current by minus that change over L. */
    private void findInducedCurrent(double frame, double weight, double loadTime) {
        double cos = Math.cos(frame);
        double sin = Math.sin(frame);
        double fluxX = observer.fluxA * cos + observer.fluxB * sin;
        double fluxY = observer.fluxB * cos - observer.fluxA * sin;
        double share = weight == 0 ? 1 : period / (period + loadTime);
        meanFluxX += share * (fluxX - meanFluxX);
        meanFluxY += share * (fluxY - meanFluxY);
        double perFlux = weight * emfConstant / (teeth * inductance);
        inducedX = perFlux * (meanFluxX - fluxX);
        inducedY = perFlux * (meanFluxY - fluxY);
    }

    private static double fade(double value, double start, double end) {
        return value > start ? Math.min(1, (value - start) / (end - start)) : 0;
    }

    void reset() {
        observer.reset();
        shift = 0;
        inducedX = 0;
        inducedY = 0;
    }
}
