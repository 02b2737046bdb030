package org.wavedrive.core.plant;

import org.wavedrive.core.control.Feedback;

/**
 * The encoder's index pulse and its capture register. Like hardware, it counts every pulse and stores the encoder's
 * reading at the pulse, so a slow reader misses nothing. A pulse has no width, and occurs in both directions.
 */
final class IndexLatch {
    private static final double TURN = 2 * Math.PI;

    private final double indexAngle;
    private final double resolution;
    private final DelayLine pulseDelay;
    private final DelayLine angleDelay;

    private double lastAngle = Double.NaN;
    private double lastCounted;
    private double lastTurn;
    private double pulses;
    private double latched;

    /** Takes the rotor angle of the pulse and the encoder's resolution in rad, and its delay and the step in s. */
    IndexLatch(double indexAngle, double resolution, double delay, double step) {
        this.indexAngle = indexAngle;
        this.resolution = resolution;
        pulseDelay = new DelayLine(delay, step);
        angleDelay = new DelayLine(delay, step);
    }

    /**
     * Takes one sample. Call it once per step.
     *
     * @param angle the rotor's true angle, which decides when a pulse occurs
     * @param counted the angle that the encoder has counted, which lacks the counts that were lost
     * @param frozen whether the encoder is frozen, so that it gives no pulses
     */
    void sample(double angle, double counted, boolean frozen, Feedback into) {
        double turn = Math.floor((angle - indexAngle) / TURN);
        if (turn != lastTurn && !frozen && !Double.isNaN(lastAngle)) {
            double crossing = indexAngle + TURN * (turn > lastTurn ? turn : turn + 1);
            double reading = lastCounted + (counted - lastCounted) * (crossing - lastAngle) / (angle - lastAngle);
            latched = resolution > 0 ? Math.round(reading / resolution) * resolution : reading;
            pulses += Math.abs(turn - lastTurn);
        }
        lastAngle = angle;
        lastCounted = counted;
        lastTurn = turn;
        into.indexPulses = (long) pulseDelay.pass(pulses);
        into.indexAngle = angleDelay.pass(latched);
    }
}
