package org.wavedrive.core.control;

import java.util.function.ToDoubleFunction;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Key;

/**
 * Enforces the speed limit in torque mode. The current is limited to {@code load + kp (+-limit - speed)}, where the
 * load is an observer's estimate of {@code current - ka acceleration}. A stalled motor therefore gets its full torque,
 * and a free motor reaches the limit without the overshoot of a wound-up integrator. All values are at the motor.
 */
final class SpeedLimiter {
    /** The observer's time constant in s, if it cannot be derived because the velocity loop has no integral gain. */
    private static final double DEFAULT_TIME_CONSTANT = 0.05;

    private final double period;
    private final Filters filters = new Filters();
    private final ToDoubleFunction<Key<Double>> values;

    private double kp;
    private double accelerationGain;
    private double timeConstant;
    private double limit;
    private double currentLimit;
    private double load;
    private double lastSpeed;

    /** Whether the limit applies. */
    boolean active;
    /** Whether the last current command was reduced. */
    boolean limiting;

    SpeedLimiter(Settings settings, double period) {
        this.period = period;
        this.values = settings::get;
    }

    /** Adopts new settings. The scale is the output travel per radian of the motor. */
    void configure(Settings settings, double scale) {
        double ki = settings.get(Control.VELOCITY_KI);
        kp = settings.get(Control.VELOCITY_KP);
        accelerationGain = settings.get(Control.ACCELERATION_FEEDFORWARD);
        timeConstant = Math.max(period, ki > 0 ? kp / ki : DEFAULT_TIME_CONSTANT);
        limit = settings.get(Control.MAX_VELOCITY) / scale;
        currentLimit = settings.get(Control.CURRENT_LIMIT);
        filters.configure(values, period);
    }

    /**
     * Updates the load estimate from a speed in rad/s and a current in A. Call it in every velocity-loop sample, in
     * every mode.
     */
    void observe(double speed, double current) {
        if (active) {
            double change =
                    (Limits.clamp(current, currentLimit) - load) * period - accelerationGain * (speed - lastSpeed);
            load = Limits.flush(Limits.clamp(load + change / timeConstant, currentLimit));
        }
        lastSpeed = speed;
    }

    /** Resets the limiter. Call it on entering torque mode. */
    void restart() {
        limiting = false;
        filters.settle(load - kp * lastSpeed);
    }

    /** Returns the current command for this sample, in A. */
    double limit(double wanted) {
        double middle = filters.filter(load - kp * lastSpeed);
        limiting = active && kp > 0 && Math.abs(wanted - middle) > kp * limit;
        return limiting ? middle + Limits.clamp(wanted - middle, kp * limit) : wanted;
    }
}
