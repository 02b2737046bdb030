package org.wavedrive.core.control;

import java.util.Arrays;
import org.wavedrive.core.drive.Solver;

/** Speed as the encoder's travel over a fixed window. It has no tail: one window after the last count it is exactly 0. */
final class SpeedEstimator {
    private final double[] angles;
    private final double scale;
    private int oldest;

    /** In rad/s. It is late by half the window. */
    double speed;

    SpeedEstimator(double window, double period) {
        angles = new double[Solver.count(window, period)];
        scale = 1 / (angles.length * period);
    }

    /** Takes the motor as having stood at an angle for the whole window. */
    void settle(double angle) {
        Arrays.fill(angles, angle);
        speed = 0;
    }

    /** Leaves a jump of the encoder out of the speed. */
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
