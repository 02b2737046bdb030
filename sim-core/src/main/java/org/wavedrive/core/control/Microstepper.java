package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

/**
 * Drives a stepper open loop, in place of the position and velocity loops. It keeps the commanded rotor angle, rounds it
 * to a microstep, and has the current loop hold a current vector of constant length there.
 *
 * <p>The rest of the controller takes the commanded angle for the motor's angle. An encoder, if there is one, only
 * measures how far the rotor lags, and tells where the rotor is while this class does not drive it. It belongs to the
 * controller's thread and allocates nothing.
 */
final class Microstepper {
    final boolean hasEncoder;

    private final double period;
    private final double teeth;
    /** One microstep as an electrical angle, in rad. */
    private final double microstep;

    private final double ratedCurrent;
    private final PhaseCurrentLoop phases;
    private final AntiResonance antiResonance;
    private double acceleration;

    /** The commanded rotor angle at the present sample, in rad, before it is rounded to a microstep. */
    double angle;
    /** The commanded speed in rad/s. */
    double speed;
    /** The length of the current vector in A, which is the peak phase current. */
    double current;
    /** Whether this class drove the motor in the last sample. */
    boolean driving;

    /** Starts at a rotor angle in rad. Without an encoder, this is the only time that the true angle is known. */
    Microstepper(ControllerConfig config, double initialAngle) {
        Section machine = config.get(ControllerConfig.MACHINE);
        period = config.get(Drive.CONTROL).get(Control.CURRENT_PERIOD);
        hasEncoder = machine.get(Machine.ENCODER_COUNTS) > 0;
        teeth = machine.get(Machine.POLE_PAIRS);
        microstep = Math.PI / 2 / machine.get(Machine.MICROSTEPS);
        ratedCurrent = machine.get(Machine.PHASE_CURRENT);
        phases = new PhaseCurrentLoop(machine, period);
        antiResonance = new AntiResonance(machine, period);
        angle = Double.isFinite(initialAngle) ? initialAngle : 0;
    }

    void configure(Settings settings) {
        current = Math.min(ratedCurrent, settings.get(Control.CURRENT_LIMIT));
        phases.configure(settings);
    }

    /** Returns whether one of the {@link Settings} has an effect on this stepper. */
    boolean uses(Key<Double> key) {
        if (key.equals(Protection.FOLLOWING_ERROR) || key.equals(Protection.ENCODER_JUMP)) {
            return hasEncoder;
        }
        return !Control.SERVO_KEYS.contains(key)
                && !key.equals(Protection.ENCODER_TIMEOUT)
                && !key.equals(Protection.SCALE_JUMP);
    }

    /** Advances the commanded angle to the present sample. */
    void advance() {
        angle += period * (speed + acceleration * period / 2);
        speed += period * acceleration;
    }

    /**
     * Adopts a sample of the reference, at the motor.
     *
     * @param distance how far the reference is ahead of the commanded angle, in rad
     */
    void steer(double distance, double newSpeed, double newAcceleration) {
        angle += distance;
        speed = newSpeed;
        acceleration = newAcceleration;
    }

    /** Stops driving the motor. With an encoder the commanded angle follows the rotor, and without one it stays. */
    void release(Feedback feedback, double measuredSpeed) {
        driving = false;
        angle = hasEncoder ? feedback.motorAngle : angle;
        speed = hasEncoder ? measuredSpeed : 0;
        acceleration = 0;
        phases.reset();
        antiResonance.reset();
    }

    /** Returns how far the encoder is behind the commanded angle in rad, or 0 without an encoder. */
    double lag(Feedback feedback) {
        return hasEncoder && driving ? angle - feedback.motorAngle : 0;
    }

    /** Runs one sample of the current control, and leaves the phase voltages in the current loop's outputs. */
    void regulate(Feedback feedback, CurrentLoop output) {
        driving = true;
        double phase = teeth * angle;
        antiResonance.update(feedback, output, phase, speed, current);
        // Microsteps that pass faster than they are sampled average out. Sampling them would alias into the resonance.
        double resolved = Math.max(0, 1 - 2 * teeth * Math.abs(speed) * period / microstep);
        double rounding = resolved * (Math.rint(phase / microstep) * microstep - phase);
        phases.regulate(current, rounding, phase, teeth * speed, antiResonance, feedback, output);
    }
}
