package org.wavedrive.core.sim;

import org.wavedrive.core.plant.Plant;

/**
 * Measures the steps of a stepping gear as a dial gauge on the load would: from the middle of one dwell to the middle
 * of the next. A step's length follows the load while the wave generator is in that middle, and is final once it leaves.
 */
final class StepGauge {
    /** The wave generator is in the middle of a dwell within this angle of it, in rad. */
    private static final double MIDDLE = Math.toRadians(2);

    private final Plant plant;
    private final int generator;
    private final double nominal;
    private double start;
    private double reading;
    private double lastTime;
    private double way;

    long count;
    double length;
    double rate;

    StepGauge(Plant plant) {
        this.plant = plant;
        generator = plant.drive().steppingIndex().orElse(-1);
        nominal = plant.drive().stepLength();
        count = generator < 0 ? 0 : Math.round(plant.position(generator) / Math.PI);
        reading = plant.outputPosition();
    }

    double error() {
        return length - way * nominal;
    }

    void update(double time) {
        if (generator < 0) {
            return;
        }
        double angle = plant.position(generator) - count * Math.PI;
        boolean arrived = Math.abs(angle) >= Math.PI - MIDDLE;
        if (arrived) {
            way = Math.signum(angle);
            count += (long) way;
            start = reading;
            rate = 1 / (time - lastTime);
            lastTime = time;
        }
        if (arrived || Math.abs(angle) <= MIDDLE) {
            reading = plant.outputPosition();
            length = way == 0 ? 0 : reading - start;
            // Time spent waiting in a dwell is not part of the next step.
            lastTime = plant.velocity(generator) == 0 ? time : lastTime;
        }
    }
}
