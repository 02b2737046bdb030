package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [sensors]}. A sensor with no keys is ideal. Noise is white and Gaussian, given as its RMS. */
public final class Sensors {
    private static final Range DELAY = new Range(0, 0.1);

    public static final Key<Long> ENCODER_COUNTS = Key.integer(
                    "encoder_counts", 4, 1L << 32, "Counts per turn of the motor, after quadrature.")
            .orDerived("not quantised");
    public static final Key<Double> ENCODER_NOISE =
            Key.amount("encoder_noise", Dimension.ANGLE, "Noise on the motor's angle.");
    public static final Key<Double> ENCODER_DELAY = Key.number(
                    "encoder_delay", Dimension.TIME, DELAY, "The age of the encoder's reading.")
            .orElse(0.0);
    public static final Key<Double> SCALE_RESOLUTION =
            Key.amount("scale_resolution", Dimension.POSITION, "One count of the scale on the output.");
    public static final Key<Double> SCALE_NOISE =
            Key.amount("scale_noise", Dimension.POSITION, "Noise on the output's position.");
    public static final Key<Double> SCALE_DELAY = Key.number(
                    "scale_delay", Dimension.TIME, DELAY, "The age of the scale's reading.")
            .orElse(0.0);
    public static final Key<Double> CURRENT_RESOLUTION =
            Key.amount("current_resolution", Dimension.CURRENT, "One count of the current sensor.");
    public static final Key<Double> CURRENT_NOISE =
            Key.amount("current_noise", Dimension.CURRENT, "Noise on the current.");
    public static final Key<Double> CURRENT_DELAY = Key.number(
                    "current_delay", Dimension.TIME, DELAY, "The age of the current's reading.")
            .orElse(0.0);
    public static final Key<Double> COUNTER_DELAY = Key.number(
                    "counter_delay", Dimension.TIME, DELAY, "The age of the optical step counter's reading.")
            .orElse(0.0);

    public static final Schema SCHEMA = Schema.of(
            "sensors",
            ENCODER_COUNTS,
            ENCODER_NOISE,
            ENCODER_DELAY,
            SCALE_RESOLUTION,
            SCALE_NOISE,
            SCALE_DELAY,
            CURRENT_RESOLUTION,
            CURRENT_NOISE,
            CURRENT_DELAY,
            COUNTER_DELAY);

    private Sensors() {}

    /** Returns one count of the motor's encoder in rad, or 0 if it is not quantised. */
    public static double encoderResolution(Section sensors) {
        return sensors.find(ENCODER_COUNTS).map(counts -> 2 * Math.PI / counts).orElse(0.0);
    }
}
