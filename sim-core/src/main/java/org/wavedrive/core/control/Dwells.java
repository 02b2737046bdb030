package org.wavedrive.core.control;

import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Section;

/**
 * What a controller knows of a stepping gear: where its dwells are, and how to take up the backlash behind it.
 *
 * <p>The optical counter says which dwell the gear is in, and the encoder only fills in between its pulses. Where the
 * two disagree the counter is right, so lost encoder counts cost no accuracy and a missed pulse costs one step.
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

    /** Returns how far the encoder, with its slip taken off, is ahead of the counter, in rad; 0 if they agree. */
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

    /** Keeps track of where the reference last ran backward. */
    void observe(Setpoint reference) {
        if (reference.velocity < 0) {
            lastReversal = reference.position;
        }
    }

    /**
     * Returns where to go first, so that the target is reached forward with the backlash closed. That is right whether or
     * not a load keeps one flank pressed, which adding steps for the backlash would not be.
     *
     * @param stop where the reference could come to rest
     */
    double approach(double target, double stop) {
        double slack = 1e-3 * length;
        boolean forward = target >= stop - slack && target - lastReversal >= overshoot - slack;
        return forward ? target : target - overshoot;
    }
}
