package org.wavedrive.core.plant;

import java.util.SplittableRandom;

/** One sensor channel. It adds noise, quantises to a whole count, and then delays the reading. */
final class Channel {
    private final double resolution;
    private final double countsPerUnit;
    private final DelayLine delay;
    private final SplittableRandom random;
    /** The RMS noise, in the unit of the measurement. */
    double noise;

    Channel(double resolution, double noise, DelayLine delay, SplittableRandom random) {
        this.resolution = resolution;
        this.countsPerUnit = 1 / resolution;
        this.noise = noise;
        this.delay = delay;
        this.random = random;
    }

    /** Takes one sample. Call it once per step. */
    double read(double truth) {
        double value = noise == 0 ? truth : truth + noise * random.nextGaussian();
        if (resolution > 0) {
            long counts = Math.round(value * countsPerUnit);
            value = counts * resolution;
        }
        return delay.pass(value);
    }
}
