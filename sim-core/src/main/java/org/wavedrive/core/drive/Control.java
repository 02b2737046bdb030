package org.wavedrive.core.drive;

import java.math.BigDecimal;
import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [control]}. Gains refer to the motor shaft. Limits and windows refer to the output. */
public final class Control {
    private static final String FROM_MODEL = "derived from the model";
    private static final Range PERIOD = new Range(0.0000001, 0.1);
    private static final Range WIDTH = new Range(0.05, 10);
    private static final Range DEPTH = new Range(0, 1);

    public static final Key<Double> CURRENT_PERIOD = Key.number(
                    "current_period",
                    Dimension.TIME,
                    PERIOD,
                    "The sample period of the current loop. It must be a multiple of `simulation.step`.")
            .orDerived("the valid period nearest to 50 us");
    public static final Key<Double> VELOCITY_PERIOD = Key.number(
                    "velocity_period",
                    Dimension.TIME,
                    PERIOD,
                    "The sample period of the velocity loop. It must be a multiple of `current_period`.")
            .orDerived("the valid period nearest to 250 us");
    public static final Key<Double> POSITION_PERIOD = Key.number(
                    "position_period",
                    Dimension.TIME,
                    PERIOD,
                    "The sample period of the position loop. It must be a multiple of `velocity_period`.")
            .orDerived("the valid period nearest to 500 us");
    public static final Key<Double> SPEED_WINDOW = Key.number(
                    "speed_window",
                    Dimension.TIME,
                    PERIOD,
                    "The time over which the encoder's travel is averaged to estimate the speed.")
            .orDerived(FROM_MODEL);
    public static final Key<String> FEEDBACK = Key.choice(
                    "feedback",
                    List.of("motor", "output"),
                    "The position feedback: `motor` uses the motor encoder, and `output` uses the scale on the output (dual-loop control).")
            .orDerived("`output` if there is a `scale_resolution` and no stepping gear, otherwise `motor`");
    public static final Key<Double> BANDWIDTH = Key.number(
                    "bandwidth",
                    Dimension.FREQUENCY,
                    Range.POSITIVE,
                    "The crossover frequency of the velocity loop. Gains that are not given are derived from it.")
            .orDerived(FROM_MODEL);

    public static final Key<Double> CURRENT_KP =
            gain("current_kp", Dimension.VOLTAGE_PER_CURRENT, "The proportional gain of the current loop.");
    public static final Key<Double> CURRENT_KI =
            gain("current_ki", Dimension.VOLTAGE_PER_CHARGE, "The integral gain of the current loop.");
    public static final Key<Double> EMF_FEEDFORWARD = gain(
            "emf_feedforward",
            Dimension.VOLTAGE_PER_SPEED,
            "Back-EMF feed-forward: the voltage added per unit of measured motor speed.");
    public static final Key<Double> VELOCITY_KP =
            gain("velocity_kp", Dimension.CURRENT_PER_SPEED, "The proportional gain of the velocity loop.");
    public static final Key<Double> VELOCITY_KI =
            gain("velocity_ki", Dimension.CURRENT_PER_ANGLE, "The integral gain of the velocity loop.");
    public static final Key<Double> POSITION_KP =
            gain("position_kp", Dimension.RATE, "The proportional gain of the position loop.");
    public static final Key<Double> VELOCITY_FEEDFORWARD = Key.number(
                    "velocity_feedforward",
                    Dimension.NUMBER,
                    new Range(0, 2),
                    "The fraction of the reference velocity that is fed forward to the velocity loop.")
            .orElse(1.0);
    public static final Key<Double> ACCELERATION_FEEDFORWARD = gain(
            "acceleration_feedforward",
            Dimension.CURRENT_PER_ACCELERATION,
            "The current added per unit of reference acceleration.");
    public static final Key<Double> FRICTION_FEEDFORWARD = gain(
            "friction_feedforward",
            Dimension.CURRENT,
            "The current added in the direction of the reference motion, to overcome Coulomb friction.");
    public static final Key<Double> VISCOUS_FEEDFORWARD = gain(
            "viscous_feedforward",
            Dimension.CURRENT_PER_SPEED,
            "The current added per unit of reference speed, to overcome viscous friction.");

    public static final Key<Double> GRAVITY_FEEDFORWARD = Key.number(
                    "gravity_feedforward",
                    Dimension.NUMBER,
                    new Range(0, 2),
                    "The fraction of the weight, `load.bias` and `load.gravity_torque`, whose current is fed forward.")
            .orDerived("1 if the motor carries a weight, but 0 in format 1 without a brake or a `gravity_torque`");

    public static final Key<Double> LOWPASS_FREQUENCY = Key.amount(
            "lowpass_frequency",
            Dimension.FREQUENCY,
            "The cutoff frequency of a second-order Butterworth filter on the current command. 0 turns the filter off.");
    public static final Key<Double> NOTCH_FREQUENCY = Key.amount(
            "notch_frequency",
            Dimension.FREQUENCY,
            "The centre frequency of the first notch filter on the current command. 0 turns the filter off.");
    public static final Key<Double> NOTCH_WIDTH = Key.number(
                    "notch_width",
                    Dimension.NUMBER,
                    WIDTH,
                    "The width of the first notch divided by its centre frequency (1/Q).")
            .orElse(1.0);
    public static final Key<Double> NOTCH_DEPTH = Key.number(
                    "notch_depth",
                    Dimension.NUMBER,
                    DEPTH,
                    "The gain of the first notch at its centre frequency. A lower value gives a deeper notch.")
            .orElse(0.1);
    public static final Key<Double> NOTCH2_FREQUENCY = Key.amount(
            "notch2_frequency",
            Dimension.FREQUENCY,
            "The centre frequency of the second notch filter. 0 turns the filter off.");
    public static final Key<Double> NOTCH2_WIDTH = Key.number(
                    "notch2_width",
                    Dimension.NUMBER,
                    WIDTH,
                    "The width of the second notch divided by its centre frequency (1/Q).")
            .orElse(1.0);
    public static final Key<Double> NOTCH2_DEPTH = Key.number(
                    "notch2_depth", Dimension.NUMBER, DEPTH, "The gain of the second notch at its centre frequency.")
            .orElse(0.1);

    public static final Key<Double> CURRENT_LIMIT =
            limit("current_limit", Dimension.CURRENT, "The maximum current that the controller commands.");
    public static final Key<Double> MAX_VELOCITY = limit(
            "max_velocity",
            Dimension.VELOCITY,
            "The maximum velocity of moves. A faster command is refused. If this key is given, it also limits the speed in torque mode.");
    public static final Key<Double> MAX_ACCELERATION =
            limit("max_acceleration", Dimension.ACCELERATION, "The maximum acceleration and deceleration of moves.");
    public static final Key<Double> MAX_JERK = limit("max_jerk", Dimension.JERK, "The maximum jerk of moves.");
    public static final Key<Double> QUICK_STOP_DECELERATION = limit(
            "quick_stop_deceleration",
            Dimension.ACCELERATION,
            "The deceleration of a quick stop and of a fault reaction.");
    public static final Key<Double> POSITION_WINDOW = limit(
            "position_window",
            Dimension.POSITION,
            "The in-position window: a move has reached its target when the position error is within this distance.");
    public static final Key<Double> FOLLOW_PERIOD = Key.number(
                    "follow_period",
                    Dimension.TIME,
                    new Range(0, 1),
                    "The time between the points of a `follow` stream. The controller interpolates over this time; 0 turns interpolation off.")
            .orElse(0.0);

    public static final Key<String> SHAPER = Key.choice(
                    "shaper",
                    List.of("none", "zv", "zvd"),
                    "The input shaper, which keeps moves and velocity commands from exciting a resonance. `zv` lengthens a move by half a period. `zvd` takes a whole period, and tolerates a wrong frequency better.")
            .orDerived("`none`");
    public static final Key<Double> SHAPER_FREQUENCY = Key.number(
                    "shaper_frequency",
                    Dimension.FREQUENCY,
                    Range.POSITIVE,
                    "The undamped natural frequency of the resonance that the input shaper cancels.")
            .orDerived("the lowest resonance with the motor locked");
    public static final Key<Double> SHAPER_DAMPING = Key.number(
                    "shaper_damping",
                    Dimension.NUMBER,
                    new Range(0, 0.9),
                    "The damping ratio of the resonance that the input shaper cancels.")
            .orDerived("the model's value, from the stages' `damping`");
    public static final Key<Boolean> FIELD_WEAKENING = Key.flag(
                    "field_weakening",
                    "Whether a negative d-axis current lets a three-phase motor run beyond the speed at which its back-EMF reaches the bus.")
            .orDerived("false");

    public static final Schema SCHEMA = Schema.of(
            "control",
            CURRENT_PERIOD,
            VELOCITY_PERIOD,
            POSITION_PERIOD,
            SPEED_WINDOW,
            FEEDBACK,
            BANDWIDTH,
            CURRENT_KP,
            CURRENT_KI,
            EMF_FEEDFORWARD,
            VELOCITY_KP,
            VELOCITY_KI,
            POSITION_KP,
            VELOCITY_FEEDFORWARD,
            ACCELERATION_FEEDFORWARD,
            FRICTION_FEEDFORWARD,
            VISCOUS_FEEDFORWARD,
            GRAVITY_FEEDFORWARD,
            LOWPASS_FREQUENCY,
            NOTCH_FREQUENCY,
            NOTCH_WIDTH,
            NOTCH_DEPTH,
            NOTCH2_FREQUENCY,
            NOTCH2_WIDTH,
            NOTCH2_DEPTH,
            CURRENT_LIMIT,
            MAX_VELOCITY,
            MAX_ACCELERATION,
            MAX_JERK,
            QUICK_STOP_DECELERATION,
            POSITION_WINDOW,
            FOLLOW_PERIOD,
            SHAPER,
            SHAPER_FREQUENCY,
            SHAPER_DAMPING,
            FIELD_WEAKENING);

    /** The keys of the filter frequencies. Each frequency must be below half of the velocity loop's sample rate. */
    public static final List<Key<Double>> FILTER_FREQUENCIES =
            List.of(LOWPASS_FREQUENCY, NOTCH_FREQUENCY, NOTCH2_FREQUENCY);

    /** The gains and filters that need a closed velocity loop, which a stepper does not have. */
    @Internal
    public static final List<Key<Double>> SERVO_KEYS = List.of(
            BANDWIDTH,
            GRAVITY_FEEDFORWARD,
            EMF_FEEDFORWARD,
            VELOCITY_KP,
            VELOCITY_KI,
            POSITION_KP,
            VELOCITY_FEEDFORWARD,
            ACCELERATION_FEEDFORWARD,
            FRICTION_FEEDFORWARD,
            VISCOUS_FEEDFORWARD,
            LOWPASS_FREQUENCY,
            NOTCH_FREQUENCY,
            NOTCH2_FREQUENCY);

    /** The maximum length of the speed window, in periods of the velocity loop. */
    public static final int LONGEST_SPEED_WINDOW = 256;

    private Control() {}

    /** Returns whether the position loop takes its feedback from the scale on the output. */
    @Internal
    public static boolean isDualLoop(Section control) {
        return control.get(FEEDBACK).equals("output");
    }

    /**
     * Returns the section with all three loop periods filled in. Each is a multiple of the next inner loop's period.
     */
    public static Section withPeriods(Section control, double step) {
        double current = period(control, CURRENT_PERIOD, 50e-6, step, VELOCITY_PERIOD);
        double velocity = period(control, VELOCITY_PERIOD, 250e-6, current, POSITION_PERIOD);
        double position = control.find(POSITION_PERIOD).orElse(multiple(Solver.count(500e-6, velocity), velocity));
        return control.with(CURRENT_PERIOD, current)
                .with(VELOCITY_PERIOD, velocity)
                .with(POSITION_PERIOD, position);
    }

    /**
     * Returns the period that the section gives. Without one, returns the multiple of the base period that is nearest
     * to the usual period, reduced until it divides the outer loop's period.
     */
    private static double period(Section control, Key<Double> key, double usual, double base, Key<Double> outer) {
        int count = Solver.count(usual, base);
        while (count > 1 && control.has(outer) && !Solver.isMultiple(control.get(outer), count * base)) {
            count--;
        }
        return control.find(key).orElse(multiple(count, base));
    }

    /** Multiplies in decimal arithmetic, so that 5 times 50 us gives the same double as 250 us. */
    private static double multiple(int count, double base) {
        return BigDecimal.valueOf(base).multiply(BigDecimal.valueOf(count)).doubleValue();
    }

    private static Key<Double> gain(String name, Dimension dimension, String meaning) {
        return Key.number(name, dimension, Range.NOT_NEGATIVE, meaning).orDerived(FROM_MODEL);
    }

    private static Key<Double> limit(String name, Dimension dimension, String meaning) {
        return Key.number(name, dimension, Range.POSITIVE, meaning).orDerived(FROM_MODEL);
    }
}
