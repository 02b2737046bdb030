package org.wavedrive.core.control;

/**
 * Distinguishes a jump or a counter wrap of one position sensor from real motion. Call it once per current-loop sample.
 */
final class JumpDetector {
    /**
     * This many consistent steps count as motion. A speed that a dynamometer imposes starts like a jump, but continues.
     */
    private static final int CONSISTENT_STEPS = 4;

    private double limit = Double.POSITIVE_INFINITY;
    private double lastReading;
    private double lastStep;
    private int consistentSteps;
    /** The last step that was accepted as motion. */
    private double motion;

    /** Sets how much a step may exceed the previous motion, in the sensor's unit. */
    void configure(double threshold) {
        limit = threshold;
    }

    /** Restarts from a sensor that is at rest at the given reading. */
    void settle(double reading) {
        lastReading = reading;
        lastStep = 0;
        motion = 0;
    }

    /** Returns the size of the jump in a reading, or 0 if the reading is plausible as motion. */
    double jump(double reading) {
        double step = reading - lastReading;
        boolean plausible = Math.abs(step) <= Math.abs(motion) + limit;
        consistentSteps = !plausible && Math.abs(step - lastStep) <= limit ? consistentSteps + 1 : 0;
        plausible |= consistentSteps == CONSISTENT_STEPS;
        lastReading = reading;
        lastStep = step;
        motion = plausible ? step : motion;
        return step - motion;
    }
}
