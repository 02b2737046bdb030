package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/**
 * The keys of {@code [sensors]}. A sensor with no keys is ideal. Noise is white and Gaussian, and is given as an RMS
 * value.
 */
public final class Sensors {
    private static final Range DELAY = new Range(0, 0.1);

    public static final Key<Long> ENCODER_COUNTS = Key.integer(
                    "encoder_counts",
                    4,
                    1L << 32,
                    "The motor encoder's counts per revolution, after quadrature decoding.")
            .orDerived("not quantised");
    public static final Key<Double> ENCODER_NOISE =
            Key.amount("encoder_noise", Dimension.ANGLE, "The RMS noise of the motor encoder.");
    public static final Key<Double> ENCODER_DELAY = Key.number(
                    "encoder_delay", Dimension.TIME, DELAY, "The delay of the motor encoder's reading.")
            .orElse(0.0);
    public static final Key<Double> SCALE_RESOLUTION = Key.amount(
            "scale_resolution",
            Dimension.POSITION,
            "The resolution (one count) of the scale, which is the position sensor on the output.");
    public static final Key<Double> SCALE_NOISE =
            Key.amount("scale_noise", Dimension.POSITION, "The RMS noise of the scale.");
    public static final Key<Double> SCALE_DELAY = Key.number(
                    "scale_delay", Dimension.TIME, DELAY, "The delay of the scale's reading.")
            .orElse(0.0);
    public static final Key<Double> CURRENT_RESOLUTION =
            Key.amount("current_resolution", Dimension.CURRENT, "The resolution (one count) of the current sensor.");
    public static final Key<Double> CURRENT_NOISE =
            Key.amount("current_noise", Dimension.CURRENT, "The RMS noise of the current sensor.");
    public static final Key<Double> CURRENT_DELAY = Key.number(
                    "current_delay", Dimension.TIME, DELAY, "The delay of the current sensor's reading.")
            .orElse(0.0);
    public static final Key<Double> COUNTER_DELAY = Key.number(
                    "counter_delay", Dimension.TIME, DELAY, "The delay of the optical step counter of a stepping gear.")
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

    /** Returns the angle of one count of the motor encoder in rad, or 0 if the encoder is not quantised. */
    public static double encoderResolution(Section sensors) {
        return sensors.find(ENCODER_COUNTS).map(counts -> 2 * Math.PI / counts).orElse(0.0);
    }
}
