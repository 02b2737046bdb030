package org.wavedrive.core.control;

/** Tells a jump or a wrap of one position sensor from motion. Feed it once per sample of the current loop. */
final class JumpDetector {
    /** A speed that a dynamometer imposes starts with a jump, but then this many steps agree with each other. */
    private static final int AGREEING = 4;

    private double limit = Double.POSITIVE_INFINITY;
    private double lastReading;
    private double lastStep;
    private int agreeing;
    /** The last step that was taken for motion. */
    private double motion;

    /** Sets by how much a step may exceed the motion before it, in the sensor's unit. */
    void configure(double threshold) {
        limit = threshold;
    }

    /** Takes the sensor as standing at a reading. */
    void settle(double reading) {
        lastReading = reading;
        lastStep = 0;
        motion = 0;
    }

    /** Returns by how much a reading has jumped, or 0 if it can be motion. */
    double jump(double reading) {
        double step = reading - lastReading;
        boolean plausible = Math.abs(step) <= Math.abs(motion) + limit;
        agreeing = !plausible && Math.abs(step - lastStep) <= limit ? agreeing + 1 : 0;
        plausible |= agreeing == AGREEING;
        lastReading = reading;
        lastStep = step;
        motion = plausible ? step : motion;
        return step - motion;
    }
}
