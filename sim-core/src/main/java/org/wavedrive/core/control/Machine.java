package org.wavedrive.core.control;

import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.drive.Commutation;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of the motor, transmission and sensor data that firmware needs. Their values are derived from a drive. */
public final class Machine {
    public static final Key<Double> OUTPUT_PER_RADIAN = Key.number(
                    "output_per_radian",
                    Dimension.POSITION,
                    Range.POSITIVE,
                    "The mean output travel per radian of the motor.")
            .required();
    public static final Key<Long> ENCODER_COUNTS = Key.integer(
                    "encoder_counts", 0, 1L << 32, "The motor encoder's counts per revolution; 0 for an ideal encoder.")
            .required();
    public static final Key<Double> SCALE_RESOLUTION = Key.amount(
            "scale_resolution", Dimension.POSITION, "The resolution of the output scale; 0 for an ideal scale.");
    public static final Key<Double> ANGLE_PER_STEP =
            Key.amount("angle_per_step", Dimension.ANGLE, "The motor angle per step; 0 without a stepping gear.");
    public static final Key<Double> STEP_TOLERANCE = Key.amount(
            "step_tolerance",
            Dimension.ANGLE,
            "The maximum difference between the encoder and the step counter, as a motor angle.");
    public static final Key<List<Double>> SWITCHES = Key.numbers(
            "switches", Dimension.POSITION, Range.ANY, 2, "The positions of the low and the high limit switch.");
    public static final Key<Long> POLE_PAIRS = Key.integer(
                    "pole_pairs", 0, 200, "The number of pole pairs of a PMSM; 0 for a DC motor.")
            .required();
    public static final Key<Double> D_INDUCTANCE =
            Key.amount("d_inductance", Dimension.INDUCTANCE, "The d-axis inductance per phase.");
    public static final Key<Double> EMF_CONSTANT = Key.amount(
            "emf_constant", Dimension.VOLTAGE_PER_SPEED, "The back-EMF constant: voltage per unit of motor speed.");
    public static final Key<Double> MODULATION = Key.number(
                    "modulation",
                    Dimension.NUMBER,
                    new Range(0, 1),
                    "The maximum winding voltage as a fraction of the supply voltage.")
            .required();

    public static final Key<Double> AMPLIFIER_LIMIT =
            Key.amount("amplifier_limit", Dimension.CURRENT, "The amplifier's own current limit; 0 if it has none.");
    public static final Key<Double> CURRENT_NOISE = Key.amount(
            "current_noise", Dimension.CURRENT, "The RMS error of the current sensor, including quantisation.");

    public static final Key<Long> TORQUE_MODE_LIMITED = Key.integer(
                    "torque_mode_limited",
                    0,
                    1,
                    "1 if `control.max_velocity` also limits torque mode, which is the case if the drive file gives that key.")
            .orElse(0L);

    public static final Key<Double> BRAKING_GAIN = Key.amount(
            "braking_gain",
            Dimension.CURRENT_PER_SPEED,
            "The maximum current per unit of measured speed in a fault reaction; 0 for no such limit.");

    public static final Key<Double> MAGNET_PERIOD = Key.number(
                    "magnet_period",
                    Dimension.LENGTH,
                    Range.POSITIVE,
                    "The travel of a linear motor per electrical cycle. Its encoder is the scale.")
            .orDerived("a rotary motor");

    public static final Key<Long> MICROSTEPS = Key.integer(
                    "microsteps",
                    1,
                    1024,
                    "The number of microsteps in a full step. A stepper has four full steps for each of its `pole_pairs`, and runs open loop.")
            .orDerived("a servo motor");
    public static final Key<Double> PHASE_CURRENT = Key.number(
                    "phase_current",
                    Dimension.CURRENT,
                    Range.POSITIVE,
                    "The peak phase current of a stepper, unless `control.current_limit` is lower.")
            .orDerived("a servo motor");
    public static final Key<Double> DAMPING_TIME = Key.number(
                    "damping_time",
                    Dimension.TIME,
                    Range.NOT_NEGATIVE,
                    "A stepper's anti-resonance: the shift of the commanded angle per unit of speed error; 0 for none.")
            .orDerived("a servo motor");

    public static final Key<Double> BIAS_CURRENT = Key.number(
                    "bias_current",
                    Dimension.CURRENT,
                    Range.ANY,
                    "The current that balances `load.bias`, without losses.")
            .orDerived("no gravity feed-forward");
    public static final Key<Double> GRAVITY_CURRENT = Key.number(
                    "gravity_current",
                    Dimension.CURRENT,
                    Range.ANY,
                    "The current that balances a level arm. The feed-forward is `gravity_feedforward (bias_current + gravity_current cos(position))`.")
            .orDerived("no gravity feed-forward");
    public static final Key<Double> LIFTING_FACTOR = Key.number(
                    "lifting_factor",
                    Dimension.NUMBER,
                    Range.POSITIVE,
                    "The factor on the gravity feed-forward while the reference lifts the load: the reciprocal of the efficiency.")
            .orDerived("no gravity feed-forward");
    public static final Key<Double> LOWERING_FACTOR = Key.number(
                    "lowering_factor",
                    Dimension.NUMBER,
                    new Range(0, 1),
                    "The factor on the gravity feed-forward while the reference lowers the load: the back-driving efficiency.")
            .orDerived("no gravity feed-forward");
    public static final Key<Double> BRAKE_ENGAGE_TIME = Key.number(
                    "brake_engage_time",
                    Dimension.TIME,
                    Brake.ENGAGE_TIME.range(),
                    "The time for which the motor must hold the load after the brake's coil is switched off.")
            .orDerived("no brake");
    public static final Key<Double> BRAKE_RELEASE_TIME = Key.number(
                    "brake_release_time",
                    Dimension.TIME,
                    Brake.RELEASE_TIME.range(),
                    "The time for which motion must wait after the brake's coil is switched on.")
            .orDerived("no brake");

    public static final Schema SCHEMA = Schema.of(
            "machine",
            OUTPUT_PER_RADIAN,
            ENCODER_COUNTS,
            SCALE_RESOLUTION,
            ANGLE_PER_STEP,
            STEP_TOLERANCE,
            SWITCHES,
            POLE_PAIRS,
            Motor.RESISTANCE,
            Motor.INDUCTANCE,
            D_INDUCTANCE,
            Motor.TORQUE_CONSTANT,
            EMF_CONSTANT,
            MODULATION,
            Amplifier.SUPPLY,
            AMPLIFIER_LIMIT,
            CURRENT_NOISE,
            TORQUE_MODE_LIMITED,
            BRAKING_GAIN,
            MAGNET_PERIOD,
            Sensors.COUNTER_BITS,
            Sensors.INDEX_ANGLE,
            Sensors.HOME_SWITCH,
            Sensors.HOME_SWITCH_SIDE,
            Sensors.HOME_SWITCH_WIDTH,
            MICROSTEPS,
            PHASE_CURRENT,
            DAMPING_TIME,
            BIAS_CURRENT,
            GRAVITY_CURRENT,
            LIFTING_FACTOR,
            LOWERING_FACTOR,
            BRAKE_ENGAGE_TIME,
            BRAKE_RELEASE_TIME,
            Amplifier.BRAKE_RESISTOR,
            Amplifier.CHOPPER_VOLTAGE);

    private Machine() {}

    /** Returns whether a section of these keys describes a drive with a holding brake. */
    static boolean hasBrake(Section machine) {
        return machine.has(BRAKE_ENGAGE_TIME) && machine.has(BRAKE_RELEASE_TIME);
    }

    /** The stored configuration has no key for the commutation: {@code pole_pairs} is 0 for a brushed motor. */
    static long storedPolePairs(MotorParameters motor) {
        return switch (motor.commutation()) {
            case BRUSHED -> 0;
            case FIELD_ORIENTED, MICROSTEPPED -> motor.polePairs();
        };
    }

    /** Returns the commutation that {@link #storedPolePairs} encoded in a section of these keys. */
    static Commutation commutation(Section machine) {
        if (machine.has(MICROSTEPS)) {
            return Commutation.MICROSTEPPED;
        }
        return machine.get(POLE_PAIRS) == 0 ? Commutation.BRUSHED : Commutation.FIELD_ORIENTED;
    }

    /** Returns whether the motor that a section of these keys describes is rotary or linear. */
    static Axis motorAxis(Section machine) {
        return machine.has(MAGNET_PERIOD) ? Axis.LINEAR : Axis.ROTARY;
    }

    /** Returns the phase of the motor's cycle per unit of its travel: 1, or {@code 2 pi/magnet_period} in rad/m. */
    static double cycleRatio(Section machine) {
        return machine.find(MAGNET_PERIOD).map(period -> 2 * Math.PI / period).orElse(1.0);
    }

    /** Returns the electrical angle per unit of motor travel, in rad per rad or per m. It is 0 for a DC motor. */
    static double electricalRatio(Section machine) {
        return machine.get(POLE_PAIRS) * cycleRatio(machine);
    }

    /** Returns one count of the motor's encoder in rad or m, or 0 for an ideal encoder. */
    @Internal
    public static double encoderResolution(Section machine) {
        if (motorAxis(machine) == Axis.LINEAR) {
            return machine.get(SCALE_RESOLUTION);
        }
        long counts = machine.get(ENCODER_COUNTS);
        return counts == 0 ? 0 : 2 * Math.PI / counts;
    }
}
