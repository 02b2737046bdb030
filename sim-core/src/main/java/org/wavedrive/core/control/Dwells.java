package org.wavedrive.core.control;

import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * The controller's model of a stepping gear: where its dwells are, and how to take up the backlash after it.
 *
 * <p>The optical counter identifies the dwell, and the encoder only interpolates between its pulses. If the two
 * disagree, the counter is trusted. Lost encoder counts therefore cost no accuracy, but a missed pulse costs one step.
 */
final class Dwells {
    /** The output's travel per step. */
    final double length;

    private final double anglePerStep;
    private final double tolerance;
    /** The backlash, rounded up to whole steps. */
    private final double overshoot;

    long lastCount;
    private double lastReversal = Double.NEGATIVE_INFINITY;

    Dwells(ControllerConfig config) {
        Section machine = config.get(ControllerConfig.MACHINE);
        anglePerStep = machine.get(Machine.ANGLE_PER_STEP);
        tolerance = machine.get(Machine.STEP_TOLERANCE);
        length = anglePerStep * machine.get(Machine.OUTPUT_PER_RADIAN);
        overshoot = length * Math.ceil(config.get(Drive.COMPENSATION).get(Compensation.BACKLASH) / length - 1e-9);
    }

    double nearest(double position) {
        return Math.rint(position / length) * length;
    }

    /** Returns the first dwell at or beyond a position, in the direction of a velocity. */
    double next(double position, double velocity) {
        return velocity == 0 ? nearest(position) : nearest(position + Math.copySign(0.499999 * length, velocity));
    }

    /** Returns how far the slip-corrected encoder angle is ahead of the counter, in rad, or 0 if they agree. */
    double disagreement(double angle, long count) {
        double ahead = angle - count * anglePerStep;
        long pulses = count - lastCount;
        lastCount = count;
        if (pulses != 0) {
            double atEdge = ahead + Math.copySign(anglePerStep / 2, (double) pulses);
            return Math.abs(atEdge) > tolerance ? atEdge : 0;
        }
        return Math.abs(ahead) > anglePerStep / 2 + tolerance ? Math.copySign(anglePerStep, ahead) : 0;
    }

    /** Records the last position at which the reference moved backward. */
    void observe(Setpoint reference) {
        if (reference.velocity < 0) {
            lastReversal = reference.position;
        }
    }

    /**
     * Returns the position to move to first, so that the target is approached forward with the backlash closed. This
     * works whether or not a load keeps one flank in contact. Simply adding steps for the backlash would not.
     *
     * @param stop the nearest position at which the reference can come to rest
     */
    double approach(double target, double stop) {
        double slack = 1e-3 * length;
        boolean forward = target >= stop - slack && target - lastReversal >= overshoot - slack;
        return forward ? target : target - overshoot;
    }
}
