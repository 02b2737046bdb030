package org.wavedrive.hil.loop;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Notice;

/** How far one measurement of a rig is from the model's, filtered, with an alarm on its size. */
final class Residual {
    /** The filter's time constant, in s. It averages over the steps of a gear and the noise of a sensor. */
    private static final double TIME_CONSTANT = 0.1;
    /** An alarm ends when the residual is back within this share of its threshold. */
    private static final double CLEAR = 0.5;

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

    /** Takes the rig's value less the model's, which is NaN if the rig did not send it, over a time in s. */
    void update(double difference, double time, Engine engine) {
        if (Double.isNaN(difference)) {
            return;
        }
        value += (difference - value) * time / (TIME_CONSTANT + time);
        if (alarm ? Math.abs(value) < CLEAR * threshold : Math.abs(value) > threshold) {
            alarm = !alarm;
            engine.sink.note(engine.simulation.time(), alarm ? Notice.ALARM : Notice.ALARM_CLEARED, name);
        }
    }
}
