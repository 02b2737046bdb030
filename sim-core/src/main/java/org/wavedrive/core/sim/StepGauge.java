package org.wavedrive.core.sim;

import org.wavedrive.core.plant.Plant;

/**
 * Measures the steps of a stepping gear as a dial gauge on the load would, from the centre of one dwell to the centre
 * of the next. The measured length is updated while the wave generator is near the centre of a dwell, and is final once
 * the wave generator has left it.
 */
final class StepGauge {
    /** The wave generator counts as centred in a dwell when it is within this angle of the centre, in rad. */
    private static final double CENTRE_TOLERANCE = Math.toRadians(2);

    private final Plant plant;
    private final int waveGenerator;
    private final double nominalLength;
    private double start;
    private double reading;
    private double lastTime;
    private double direction;

    long count;
    double length;
    double rate;

    StepGauge(Plant plant) {
        this.plant = plant;
        waveGenerator = plant.drive().steppingIndex().orElse(-1);
        nominalLength = plant.drive().stepLength();
        count = waveGenerator < 0 ? 0 : Math.round(plant.position(waveGenerator) / Math.PI);
        reading = plant.outputPosition();
    }

    double error() {
        return length - direction * nominalLength;
    }

    void update(double time) {
        if (waveGenerator < 0) {
            return;
        }
        double angle = plant.position(waveGenerator) - count * Math.PI;
        boolean arrived = Math.abs(angle) >= Math.PI - CENTRE_TOLERANCE;
        if (arrived) {
            direction = Math.signum(angle);
            count += (long) direction;
            start = reading;
            rate = 1 / (time - lastTime);
            lastTime = time;
        }
        if (arrived || Math.abs(angle) <= CENTRE_TOLERANCE) {
            reading = plant.outputPosition();
            length = direction == 0 ? 0 : reading - start;
            // Time spent waiting in a dwell is not part of the next step.
            lastTime = plant.velocity(waveGenerator) == 0 ? time : lastTime;
        }
    }
}
