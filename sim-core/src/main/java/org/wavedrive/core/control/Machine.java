package org.wavedrive.core.control;

import java.util.List;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Commutation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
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
            BRAKING_GAIN);

    /** The lag of the current loop at its default gain, in samples. */
    private static final int CURRENT_LOOP_SAMPLES = 4;

    private Machine() {}

    static Section of(Drive drive, Section control) {
        double velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        MotorParameters motor = drive.motor();
        Section sensors = drive.get(Drive.SENSORS);
        Range switches = Load.switches(drive.get(Drive.LOAD));
        return SCHEMA.empty()
                .with(OUTPUT_PER_RADIAN, drive.meanSlope())
                .with(ENCODER_COUNTS, sensors.find(Sensors.ENCODER_COUNTS).orElse(0L))
                .with(SCALE_RESOLUTION, sensors.get(Sensors.SCALE_RESOLUTION))
                .with(ANGLE_PER_STEP, drive.anglePerStep())
                .with(STEP_TOLERANCE, drive.steppingIndex().isPresent() ? stepTolerance(drive, velocityPeriod) : 0)
                .with(SWITCHES, Double.isFinite(switches.min()) ? List.of(switches.min(), switches.max()) : List.of())
                .with(POLE_PAIRS, storedPolePairs(motor))
                .with(Motor.RESISTANCE, motor.resistance())
                .with(Motor.INDUCTANCE, motor.inductance())
                .with(D_INDUCTANCE, motor.dAxisInductance())
                .with(Motor.TORQUE_CONSTANT, motor.torqueConstant())
                .with(EMF_CONSTANT, motor.emfConstant())
                .with(MODULATION, motor.modulation())
                .with(BRAKING_GAIN, brakingGain(drive, control))
                .with(TORQUE_MODE_LIMITED, drive.get(Drive.CONTROL).has(Control.MAX_VELOCITY) ? 1L : 0L)
                .with(
                        AMPLIFIER_LIMIT,
                        drive.get(Drive.AMPLIFIER).find(Amplifier.CURRENT_LIMIT).orElse(0.0))
                .with(
                        CURRENT_NOISE,
                        Math.hypot(
                                sensors.get(Sensors.CURRENT_NOISE),
                                sensors.get(Sensors.CURRENT_RESOLUTION) / Math.sqrt(12)))
                .with(Amplifier.SUPPLY, drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY));
    }

    /** The stored configuration has no key for the commutation: {@code pole_pairs} is 0 for a brushed motor. */
    private static long storedPolePairs(MotorParameters motor) {
        return switch (motor.commutation()) {
            case BRUSHED -> 0;
            case FIELD_ORIENTED -> motor.polePairs();
        };
    }

    /** Returns the commutation that {@link #storedPolePairs} encoded in a section of these keys. */
    static Commutation commutation(Section machine) {
        return machine.get(POLE_PAIRS) == 0 ? Commutation.BRUSHED : Commutation.FIELD_ORIENTED;
    }

    /**
     * Returns {@code J / (2 k T)} in A s/rad. J is the inertia that is rigidly joined to the motor, k the torque
     * constant, and T the delay from speed to torque. With this limit on current per speed, delayed feedback reverses
     * the motor by only a few per cent of its speed, even while open backlash decouples it from its load.
     */
    private static double brakingGain(Drive drive, Section control) {
        double inertia = drive.inertia(0);
        for (int i = 0; i < drive.links().size(); i++) {
            Link link = drive.links().get(i);
            if (!link.isRigid() || link.stepping().isPresent()) {
                break;
            }
            inertia += drive.inertia(i + 1) * Math.pow(drive.slope(i + 1), 2);
        }
        Section sensors = drive.get(Drive.SENSORS);
        double delay = sensors.get(Sensors.ENCODER_DELAY)
                + (control.get(Control.SPEED_WINDOW) + control.get(Control.VELOCITY_PERIOD)) / 2
                + CURRENT_LOOP_SAMPLES * control.get(Control.CURRENT_PERIOD);
        return Math.min(BRAKING_GAIN.range().max(), inertia / (2 * drive.motor().torqueConstant() * delay));
    }

    /**
     * Returns 1/24 of a step, plus allowances for the sampling delay at top speed, for one encoder count, and for the
     * backlash and deflection before the gear.
     */
    private static double stepTolerance(Drive drive, double velocityPeriod) {
        Figures figures = new Figures(drive);
        Section sensors = drive.get(Drive.SENSORS);
        double delay =
                velocityPeriod + Math.abs(sensors.get(Sensors.COUNTER_DELAY) - sensors.get(Sensors.ENCODER_DELAY));
        double stallTorque = figures.stallCurrent() * drive.motor().torqueConstant();
        double tolerance =
                drive.anglePerStep() / 24 + delay * figures.idealMotorSpeed() + Sensors.encoderResolution(sensors);
        for (int i = 0; i < drive.steppingIndex().orElseThrow(); i++) {
            Section stage = drive.links().get(i).values();
            double slope = drive.slope(i + 1);
            double twist = stage.get(Stage.STIFFNESS).stream()
                    .findFirst()
                    .map(k -> stallTorque / slope / k)
                    .orElse(0.0);
            tolerance += (stage.get(Stage.BACKLASH) / 2 + twist) / slope;
        }
        return tolerance;
    }
}
