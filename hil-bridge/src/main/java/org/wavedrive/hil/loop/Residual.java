package org.wavedrive.hil.loop;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Notice;

/** The filtered difference between one measurement of a rig and the model's value, with an alarm on its magnitude. */
final class Residual {
    /** The filter's time constant, in s. It averages over the steps of a gear and the noise of a sensor. */
    private static final double TIME_CONSTANT = 0.1;
    /** An alarm ends when the residual falls below this fraction of its threshold. */
    private static final double CLEAR_FRACTION = 0.5;

    final String name;
    final Dimension dimension;
    private final double threshold;
    double value;
    boolean alarm;

    Residual(String name, Dimension dimension, double threshold) {
        this.name = name;
        this.dimension = dimension;
        this.threshold = threshold;
    }

    /**
     * Filters one difference, rig minus model, over a time step in s. The difference is NaN if the rig did not send the
     * value.
     */
    void update(double difference, double time, Engine engine) {
        if (Double.isNaN(difference)) {
            return;
        }
        value += (difference - value) * time / (TIME_CONSTANT + time);
        if (alarm ? Math.abs(value) < CLEAR_FRACTION * threshold : Math.abs(value) > threshold) {
            alarm = !alarm;
            engine.sink.note(engine.simulation.time(), alarm ? Notice.ALARM : Notice.ALARM_CLEARED, name);
        }
    }
}
