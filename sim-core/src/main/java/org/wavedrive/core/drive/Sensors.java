package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.Internal;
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

    public static final Key<Long> COUNTER_BITS = Key.integer(
                    "counter_bits", 4, 48, "The width of the motor encoder's counter, which wraps around, in bits.")
            .orDerived("no counter");
    public static final Key<Boolean> INDEX = Key.flag(
                    "index", "Whether the motor encoder gives an index pulse once per revolution.")
            .orElse(false);
    public static final Key<Double> INDEX_ANGLE = Key.number(
                    "index_angle", Dimension.ANGLE, Range.ANY, "The rotor angle at which the index pulse occurs.")
            .orDerived("180 deg");
    public static final Key<Boolean> HALL =
            Key.flag("hall", "Whether the three-phase motor has Hall sensors.").orElse(false);
    public static final Key<Double> HOME_SWITCH = Key.number(
                    "home_switch",
                    Dimension.POSITION,
                    Range.ANY,
                    "The output position of the home switch's edge. For a cam, that of its low edge.")
            .orDerived("no home switch");
    public static final Key<String> HOME_SWITCH_SIDE = Key.choice(
                    "home_switch_side",
                    List.of("low", "high"),
                    "The side of its edge on which the home switch stays pressed.")
            .orDerived("`low` if `home_switch` is negative, otherwise `high`");
    public static final Key<Double> HOME_SWITCH_WIDTH = Key.number(
                    "home_switch_width",
                    Dimension.POSITION,
                    Range.POSITIVE,
                    "The length of the cam that presses the home switch, from `home_switch` upward.")
            .orDerived("no cam: the switch stays pressed to the end of the travel");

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
            COUNTER_DELAY,
            COUNTER_BITS,
            INDEX,
            INDEX_ANGLE,
            HALL,
            HOME_SWITCH,
            HOME_SWITCH_SIDE,
            HOME_SWITCH_WIDTH);

    private Sensors() {}

    /**
     * Copies the values of the counter, the index and the home switch into another section, with their defaults filled
     * in. A sensor that the drive lacks adds nothing, so the result has {@code index_angle} only if there is an index.
     */
    @Internal
    public static Section withRawSensors(Section target, Section sensors) {
        Section result = sensors.has(COUNTER_BITS) ? target.with(COUNTER_BITS, sensors.get(COUNTER_BITS)) : target;
        if (sensors.get(INDEX)) {
            result = result.with(INDEX_ANGLE, indexAngle(sensors));
        }
        if (!sensors.has(HOME_SWITCH)) {
            return result;
        }
        result = result.with(HOME_SWITCH, sensors.get(HOME_SWITCH));
        return sensors.has(HOME_SWITCH_WIDTH)
                ? result.with(HOME_SWITCH_WIDTH, sensors.get(HOME_SWITCH_WIDTH))
                : result.with(HOME_SWITCH_SIDE, HomeSwitch.side(sensors));
    }

    /** Returns the rotor angle of the index pulse in rad. By default it is as far as possible from the start. */
    public static double indexAngle(Section sensors) {
        return sensors.find(INDEX_ANGLE).orElse(Math.PI);
    }

    /** Returns the angle of one count of the motor encoder in rad, or 0 if the encoder is not quantised. */
    public static double encoderResolution(Section sensors) {
        return sensors.find(ENCODER_COUNTS).map(counts -> 2 * Math.PI / counts).orElse(0.0);
    }
}
