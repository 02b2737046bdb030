package org.wavedrive.core.control;

import java.util.Arrays;
import org.wavedrive.core.drive.Solver;

/**
 * Estimates the speed as the encoder's travel over a fixed window. One window after the last count, the estimate is
 * exactly 0.
 */
final class SpeedEstimator {
    private final double[] angles;
    private final double scale;
    private int oldest;

    /** The motor speed in rad/s. It is delayed by half of the window. */
    double speed;

    SpeedEstimator(double window, double period) {
        angles = new double[Solver.count(window, period)];
        scale = 1 / (angles.length * period);
    }

    /** Restarts as if the motor had been at rest at an angle for the whole window. */
    void settle(double angle) {
        Arrays.fill(angles, angle);
        speed = 0;
    }

    /** Excludes a jump of the encoder from the speed. */
    void skip(double jump) {
        for (int i = 0; i < angles.length; i++) {
            angles[i] += jump;
        }
    }

    void update(double angle) {
        speed = (angle - angles[oldest]) * scale;
        angles[oldest] = angle;
        oldest = oldest + 1 == angles.length ? 0 : oldest + 1;
    }
}
