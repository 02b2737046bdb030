package org.wavedrive.core.control;

import java.util.function.ToDoubleFunction;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Key;

/**
 * PI control of the motor speed, with filters and feed-forward. Its output is the current command {@code filters(kp e +
 * integral + ka a + kf sign(v) + kv v + weight)}, restricted to the current limit.
 */
final class VelocityLoop {
    /** The current step that new gains would cause is spread over this time, in s. */
    private static final double FADE_TIME = 0.02;

    private final double period;
    private final Filters filters = new Filters();
    private final ToDoubleFunction<Key<Double>> values;

    private double kp;
    private double kiPerSample;
    private double accelerationGain;
    private double frictionGain;
    private double viscousGain;
    private double limit;

    private double integral;
    private double unfiltered;
    private boolean retuned;
    private double jump;
    private double fade;

    /** The gravity feed-forward in A. */
    double weight;
    /** The feed-forward in A of the losses that the weight causes in motion. */
    double weightLosses;
    /** The current command in A. */
    double command;
    /** +1 or -1 while the command is at the current limit, else 0. */
    double saturation;

    VelocityLoop(Settings settings, double period) {
        this.period = period;
        this.values = settings::get;
    }

    void configure(Settings settings) {
        kp = settings.get(Control.VELOCITY_KP);
        kiPerSample = settings.get(Control.VELOCITY_KI) * period;
        accelerationGain = settings.get(Control.ACCELERATION_FEEDFORWARD);
        frictionGain = settings.get(Control.FRICTION_FEEDFORWARD);
        viscousGain = settings.get(Control.VISCOUS_FEEDFORWARD);
        limit = settings.get(Control.CURRENT_LIMIT);
        filters.configure(values, period);
        if (kiPerSample == 0) {
            integral = 0;
        }
        retuned = true;
    }

    /** Removes from the command and the integrator what acts in a direction, +1 or -1, beyond carrying the weight. */
    void forbid(double direction) {
        integral = integral * direction > 0 ? 0 : integral;
        double neutral = Limits.clamp(weight, limit);
        if ((command - neutral) * direction > 0) {
            command = neutral;
            saturation = 0;
        }
    }

    /**
     * Restricts the command to a bound in A around the current that carries the weight. The integrator does not wind up against
     * it.
     */
    void restrict(double bound) {
        double neutral = Limits.clamp(weight, limit);
        if (Math.abs(command - neutral) > bound) {
            saturation = Math.signum(command - neutral);
            command = neutral + saturation * bound;
        }
    }

    /** Returns the integrator's current in A: the part of the load that no feed-forward carries. */
    double integral() {
        return integral;
    }

    /** Restarts the loop from a current, after another source has been setting the command. */
    void restart(double current) {
        command = Limits.clamp(current, limit);
        saturation = 0;
        integral = kiPerSample > 0 ? command - weight : 0;
        unfiltered = command;
        filters.settle(command);
        retuned = false;
        fade = 0;
    }

    /**
     * Runs one sample. All values are at the motor, in rad/s and rad/s^2.
     *
     * @param blocked +1 or -1 if the current loop is saturated in that direction, or else 0
     * @param resting whether the axis is at rest at its target; integrating would then only break it loose again
     */
    void update(double error, double referenceSpeed, double referenceAcceleration, double blocked, boolean resting) {
        if (!resting && error * saturation <= 0 && error * blocked <= 0) {
            integral = Limits.clamp(integral + kiPerSample * error, 2 * limit);
        }
        double wanted = kp * error
                + integral
                + accelerationGain * referenceAcceleration
                + frictionGain * Math.signum(referenceSpeed)
                + viscousGain * referenceSpeed
                + weight
                + weightLosses;
        if (retuned) {
            retuned = false;
            jump = unfiltered - wanted;
            fade = 1;
        }
        if (fade > 0) {
            wanted += fade * jump;
            fade -= period / FADE_TIME;
        }
        unfiltered = wanted;
        double filtered = filters.filter(wanted);
        command = Limits.clamp(filtered, limit);
        saturation = filtered > limit ? 1 : filtered < -limit ? -1 : 0;
    }
}
