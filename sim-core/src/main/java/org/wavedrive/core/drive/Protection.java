package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [protection]}: the thresholds of the controller's faults. A threshold of 0 is off. */
public final class Protection {
    public static final Key<Double> FOLLOWING_ERROR =
            threshold("following_error", Dimension.POSITION, "The maximum following error.", "from the model");
    public static final Key<Double> FOLLOWING_ERROR_TIME = Key.number(
                    "following_error_time", Dimension.TIME, Range.NOT_NEGATIVE, "For how long it may be exceeded.")
            .orElse(0.01);
    public static final Key<Double> OVERCURRENT = threshold(
            "overcurrent",
            Dimension.CURRENT,
            "The measured current that switches the amplifier off.",
            "1.5 x the stall current, plus noise");
    public static final Key<Double> CONTINUOUS_CURRENT =
            Key.amount("continuous_current", Dimension.CURRENT, "The current that I2t allows for ever.");
    public static final Key<Double> PEAK_TIME = Key.number(
                    "peak_time", Dimension.TIME, Range.POSITIVE, "For how long I2t allows `control.current_limit`.")
            .orElse(2.0);
    public static final Key<Double> OVERSPEED = threshold(
            "overspeed",
            Dimension.ANGULAR_SPEED,
            "The motor's highest speed.",
            "1.2 x the speed that the supply gives");
    public static final Key<Double> UNDERVOLTAGE = Key.amount("undervoltage", Dimension.VOLTAGE, "The lowest supply.");
    public static final Key<Double> ENCODER_TIMEOUT = threshold(
            "encoder_timeout",
            Dimension.TIME,
            "For how long the encoder may stand still while back-EMF shows motion.",
            "10 ms, or more for a coarse or late encoder");
    public static final Key<Double> ENCODER_JUMP = threshold(
            "encoder_jump",
            Dimension.ANGLE,
            "The largest step of the encoder in one sample, beyond the motion that it showed before.",
            "one sample's angle at the no-load speed, plus noise");
    public static final Key<Double> SCALE_JUMP = threshold(
            "scale_jump",
            Dimension.POSITION,
            "The same for the scale, in dual-loop control.",
            "four samples' distance at the no-load speed, plus backlash, deflection and noise");
    public static final Key<Double> TARGET_JUMP = Key.amount(
            "target_jump",
            Dimension.POSITION,
            "The largest step of the target in CiA 402 mode 8. With 0 a jump is only a warning.");
    public static final Key<Double> WATCHDOG = Key.number(
                    "watchdog",
                    Dimension.TIME,
                    Range.NOT_NEGATIVE,
                    "A continuous command must be repeated within this time.")
            .orElse(0.25);
    public static final Key<List<Double>> SOFT_LIMITS =
            Key.numbers("soft_limits", Dimension.POSITION, Range.ANY, 2, "The lowest and highest position allowed.");

    public static final Schema SCHEMA = Schema.of(
            "protection",
            FOLLOWING_ERROR,
            FOLLOWING_ERROR_TIME,
            OVERCURRENT,
            CONTINUOUS_CURRENT,
            PEAK_TIME,
            OVERSPEED,
            UNDERVOLTAGE,
            ENCODER_TIMEOUT,
            WATCHDOG,
            SOFT_LIMITS,
            ENCODER_JUMP,
            SCALE_JUMP,
            TARGET_JUMP);

    private Protection() {}

    private static Key<Double> threshold(String name, Dimension dimension, String meaning, String rule) {
        return Key.number(name, dimension, Range.NOT_NEGATIVE, meaning).orDerived(rule);
    }
}
