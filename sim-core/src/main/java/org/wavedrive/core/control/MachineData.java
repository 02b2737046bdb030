package org.wavedrive.core.control;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;

/** Derives the values of the {@link Machine} keys from a drive. */
final class MachineData {
    /** The lag of the current loop at its default gain, in samples. */
    private static final int CURRENT_LOOP_SAMPLES = 4;

    private MachineData() {}

    /** Takes a complete {@code [control]} section, and returns a section of {@link Machine#SCHEMA}. */
    static Section of(Drive drive, Section control) {
        double velocityPeriod = control.get(Control.VELOCITY_PERIOD);
        MotorParameters motor = drive.motor();
        Section sensors = drive.get(Drive.SENSORS);
        Range switches = Load.switches(drive.get(Drive.LOAD));
        Section start = motor.axis() == Axis.LINEAR
                ? Machine.SCHEMA.empty().with(Machine.MAGNET_PERIOD, motor.cycle())
                : Machine.SCHEMA.empty();
        return Sensors.withRawSensors(start, sensors)
                .with(Machine.OUTPUT_PER_RADIAN, drive.meanSlope())
                .with(
                        Machine.ENCODER_COUNTS,
                        sensors.find(Sensors.ENCODER_COUNTS).orElse(0L))
                .with(Machine.SCALE_RESOLUTION, sensors.get(Sensors.SCALE_RESOLUTION))
                .with(Machine.ANGLE_PER_STEP, drive.anglePerStep())
                .with(
                        Machine.STEP_TOLERANCE,
                        drive.steppingIndex().isPresent() ? stepTolerance(drive, velocityPeriod) : 0)
                .with(
                        Machine.SWITCHES,
                        Double.isFinite(switches.min()) ? List.of(switches.min(), switches.max()) : List.of())
                .with(Machine.POLE_PAIRS, Machine.storedPolePairs(motor))
                .with(Motor.RESISTANCE, motor.resistance())
                .with(Motor.INDUCTANCE, motor.inductance())
                .with(Machine.D_INDUCTANCE, motor.dAxisInductance())
                .with(Motor.TORQUE_CONSTANT, motor.torqueConstant())
                .with(Machine.EMF_CONSTANT, motor.emfConstant())
                .with(Machine.MODULATION, motor.modulation())
                .with(Machine.BRAKING_GAIN, brakingGain(drive, control))
                .with(Machine.TORQUE_MODE_LIMITED, drive.get(Drive.CONTROL).has(Control.MAX_VELOCITY) ? 1L : 0L)
                .with(
                        Machine.AMPLIFIER_LIMIT,
                        drive.get(Drive.AMPLIFIER).find(Amplifier.CURRENT_LIMIT).orElse(0.0))
                .with(
                        Machine.CURRENT_NOISE,
                        Math.hypot(
                                sensors.get(Sensors.CURRENT_NOISE),
                                sensors.get(Sensors.CURRENT_RESOLUTION) / Math.sqrt(12)))
                .with(Amplifier.SUPPLY, drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY));
    }

    /** Returns the section with the values that firmware needs to switch the chopper, if the drive has one. */
    static Section withChopper(Drive drive, Section machine) {
        OptionalDouble voltage = DcBus.chopperVoltage(drive);
        return voltage.isEmpty()
                ? machine
                : machine.with(Amplifier.CHOPPER_VOLTAGE, voltage.getAsDouble())
                        .with(
                                Amplifier.BRAKE_RESISTOR,
                                drive.get(Drive.AMPLIFIER).get(Amplifier.BRAKE_RESISTOR));
    }

    /**
     * Returns {@code J / (2 k T)} in A s/rad. J is the inertia that is rigidly joined to the motor, k the torque
     * constant, and T the delay from speed to torque. With this limit on current per speed, delayed feedback reverses
     * the motor by only a few per cent of its speed, even while open backlash decouples it from its load.
     */
    private static double brakingGain(Drive drive, Section control) {
        double inertia = rigidInertia(drive);
        double delay = drive.encoder().delay()
                + (control.get(Control.SPEED_WINDOW) + control.get(Control.VELOCITY_PERIOD)) / 2
                + CURRENT_LOOP_SAMPLES * control.get(Control.CURRENT_PERIOD);
        return Math.min(
                Machine.BRAKING_GAIN.range().max(), inertia / (2 * drive.motor().torqueConstant() * delay));
    }

    /** Returns the inertia that is rigidly joined to the motor, reflected to it. */
    static double rigidInertia(Drive drive) {
        double inertia = drive.inertia(0);
        for (int i = 0; i < drive.links().size(); i++) {
            Link link = drive.links().get(i);
            if (!link.isRigid() || link.stepping().isPresent()) {
                break;
            }
            inertia += drive.inertia(i + 1) * Math.pow(drive.slope(i + 1), 2);
        }
        return inertia;
    }

    /**
     * Returns 1/24 of a step, plus allowances for the sampling delay at top speed, for one encoder count, and for the
     * backlash and deflection before the gear.
     */
    private static double stepTolerance(Drive drive, double velocityPeriod) {
        Figures figures = new Figures(drive);
        Section sensors = drive.get(Drive.SENSORS);
        double delay = velocityPeriod
                + Math.abs(sensors.get(Sensors.COUNTER_DELAY) - drive.encoder().delay());
        double stallTorque = figures.stallCurrent() * drive.motor().torqueConstant();
        double tolerance = drive.anglePerStep() / 24
                + delay * figures.maxMotorSpeed()
                + drive.encoder().resolution();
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
