package org.wavedrive.core.control;

import java.util.function.ToDoubleFunction;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Key;

/**
 * Keeps torque mode within the speed limit. The current is held within {@code load + kp (+-limit - speed)}, where the
 * load is what an observer finds of {@code current - ka acceleration}. So a stalled motor gets all its torque, and a
 * free one runs into the limit without the overshoot of a wound-up integrator. All values are at the motor.
 */
final class SpeedLimiter {
    /** The observer's time constant where the velocity loop has no integrator to take it from, in s. */
    private static final double USUAL_TIME = 0.05;

    private final double period;
    private final Filters filters = new Filters();
    private final ToDoubleFunction<Key<Double>> values;

    private double kp;
    private double accelerationGain;
    private double time;
    private double limit;
    private double currentLimit;
    private double load;
    private double lastSpeed;

    /** Whether the limit applies. */
    boolean active;
    /** Whether the last current was cut back. */
    boolean limiting;

    SpeedLimiter(Settings settings, double period) {
        this.period = period;
        this.values = settings::get;
    }

    /** The scale is the output's travel per radian of the motor. */
    void configure(Settings settings, double scale) {
        double ki = settings.get(Control.VELOCITY_KI);
        kp = settings.get(Control.VELOCITY_KP);
        accelerationGain = settings.get(Control.ACCELERATION_FEEDFORWARD);
        time = Math.max(period, ki > 0 ? kp / ki : USUAL_TIME);
        limit = settings.get(Control.MAX_VELOCITY) / scale;
        currentLimit = settings.get(Control.CURRENT_LIMIT);
        filters.configure(values, period);
    }

    /** Follows the load. Call it in every sample of the velocity loop and in every mode, with rad/s and A. */
    void observe(double speed, double current) {
        if (active) {
            double change =
                    (Limits.clamp(current, currentLimit) - load) * period - accelerationGain * (speed - lastSpeed);
            load = Limits.flush(Limits.clamp(load + change / time, currentLimit));
        }
        lastSpeed = speed;
    }

    /** Call it on entering torque mode. */
    void restart() {
        limiting = false;
        filters.settle(load - kp * lastSpeed);
    }

    /** Returns the current to ask for in this sample, in A. */
    double limit(double wanted) {
        double middle = filters.filter(load - kp * lastSpeed);
        limiting = active && kp > 0 && Math.abs(wanted - middle) > kp * limit;
        return limiting ? middle + Limits.clamp(wanted - middle, kp * limit) : wanted;
    }
}
