package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/**
 * The keys of {@code [protection]}: the thresholds of the controller's faults. A threshold of 0 turns its check off.
 */
public final class Protection {
    public static final Key<Double> FOLLOWING_ERROR = threshold(
            "following_error",
            Dimension.POSITION,
            "The maximum following error. 0 turns this check off.",
            "twice what a healthy move needs; in format 1, about 0.1 s of travel");
    public static final Key<Double> FOLLOWING_ERROR_TIME = Key.number(
                    "following_error_time",
                    Dimension.TIME,
                    Range.NOT_NEGATIVE,
                    "The time for which the following error may exceed `following_error` before the drive faults.")
            .orElse(0.01);
    public static final Key<Double> OVERCURRENT = threshold(
            "overcurrent",
            Dimension.CURRENT,
            "The measured current above which the amplifier switches off. 0 turns this check off.",
            "1.5 x the stall current, plus noise");
    public static final Key<Double> CONTINUOUS_CURRENT = Key.amount(
                    "continuous_current",
                    Dimension.CURRENT,
                    "The current that the I2t protection allows continuously. 0 turns I2t protection off.")
            .orDerived("from the motor's ratings; 0 without any");
    public static final Key<Double> PEAK_TIME = Key.number(
                    "peak_time",
                    Dimension.TIME,
                    Range.POSITIVE,
                    "The time for which the I2t protection allows `control.current_limit`, starting from cold.")
            .orElse(2.0)
            .orDerived("2 s, or less if the winding would pass `motor.max_temperature`");
    public static final Key<Double> OVERSPEED = threshold(
            "overspeed",
            Dimension.ANGULAR_SPEED,
            "The motor speed above which the drive faults. 0 turns this check off.",
            "1.2 x the ideal no-load speed, or `motor.max_speed` if that is lower");
    public static final Key<Double> UNDERVOLTAGE = Key.amount(
            "undervoltage",
            Dimension.VOLTAGE,
            "The supply voltage below which the drive faults. With a brake or a `bus_capacitance`, the default is 60 % of `supply`.");
    public static final Key<Double> OVERVOLTAGE = threshold(
            "overvoltage",
            Dimension.VOLTAGE,
            "The bus voltage above which the amplifier switches off. 0 turns this check off.",
            "1.1 x `chopper_voltage`, or 1.3 x `supply` without a chopper; off without a `bus_capacitance`");
    public static final Key<Double> ENCODER_TIMEOUT = threshold(
            "encoder_timeout",
            Dimension.TIME,
            "The time for which the encoder count may stay constant while the back-EMF shows motion. 0 turns this check off.",
            "10 ms, or more for a coarse or delayed encoder");
    public static final Key<Double> ENCODER_JUMP = threshold(
            "encoder_jump",
            Dimension.ANGLE,
            "The maximum amount by which the encoder's change in one sample may exceed its previous change. 0 turns this check off.",
            "the angle turned in one sample at the no-load speed, plus noise");
    public static final Key<Double> SCALE_JUMP = threshold(
            "scale_jump",
            Dimension.POSITION,
            "The same limit as `encoder_jump`, for the output scale in dual-loop control.",
            "the distance travelled in four samples at the no-load speed, plus backlash, deflection and noise");
    public static final Key<Double> TARGET_JUMP = Key.amount(
            "target_jump",
            Dimension.POSITION,
            "The maximum change between two target positions in CiA 402 mode 8. With 0, a jump causes only a warning.");
    public static final Key<Double> WATCHDOG = Key.number(
                    "watchdog",
                    Dimension.TIME,
                    Range.NOT_NEGATIVE,
                    "A continuous command must be repeated within this time. 0 turns the watchdog off.")
            .orElse(0.25);
    public static final Key<List<Double>> SOFT_LIMITS = Key.numbers(
            "soft_limits",
            Dimension.POSITION,
            Range.ANY,
            2,
            "The software position limits: the minimum and the maximum allowed position.");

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
            TARGET_JUMP,
            OVERVOLTAGE);

    private Protection() {}

    private static Key<Double> threshold(String name, Dimension dimension, String meaning, String rule) {
        return Key.number(name, dimension, Range.NOT_NEGATIVE, meaning).orDerived(rule);
    }
}
