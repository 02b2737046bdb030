package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * The current that carries the load's weight: {@code gravity_feedforward (bias_current + gravity_current cos(position))}.
 * In motion, the losses of the stages raise it for lifting and reduce it for lowering. Immutable.
 */
final class GravityFeedforward {
    private final double constant;
    private final double amplitude;
    private final double liftingFactor;
    private final double loweringFactor;

    private GravityFeedforward(double fraction, Section machine) {
        constant = fraction * machine.find(Machine.BIAS_CURRENT).orElse(0.0);
        amplitude = fraction * machine.find(Machine.GRAVITY_CURRENT).orElse(0.0);
        liftingFactor = machine.find(Machine.LIFTING_FACTOR).orElse(1.0);
        loweringFactor = machine.find(Machine.LOWERING_FACTOR).orElse(1.0);
    }

    /** Returns the feed-forward of a configuration, or null if it has none. */
    static @Nullable GravityFeedforward of(ControllerConfig config) {
        double fraction =
                config.get(Drive.CONTROL).find(Control.GRAVITY_FEEDFORWARD).orElse(0.0);
        return fraction == 0 ? null : new GravityFeedforward(fraction, config.get(ControllerConfig.MACHINE));
    }

    /** Returns the current in A at an output position in machine coordinates, in which an arm is level at 0. */
    double current(double position) {
        return amplitude == 0 ? constant : constant + amplitude * Math.cos(position);
    }

    /** Returns what the losses add to a {@link #current} in A, at a reference speed of which only the sign counts. */
    double losses(double current, double speed) {
        return speed == 0 ? 0 : current * ((current * speed > 0 ? liftingFactor : loweringFactor) - 1);
    }
}
