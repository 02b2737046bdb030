package org.wavedrive.core.sim;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.EncoderCounter;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.plant.HallSensors;
import org.wavedrive.core.text.Words;

/**
 * The signals of a drive. Names that start with {@code sensor.} are sensor readings, and names that start with {@code
 * control.} are the controller's internal values. The motor's, the stages' and the output's signals are the true values
 * of the simulated plant. Immutable.
 */
public final class Signals {
    private final Map<String, Signal> byName = new LinkedHashMap<>();
    private final Map<Signal, Integer> indices = new HashMap<>();
    private final Axis motorAxis;
    private Axis axis;

    /** Declares the signals that a drive has. */
    public Signals(Drive drive) {
        motorAxis = drive.motorAxis();
        axis = drive.axis();
        motor(drive);
        if (DcBus.hasCapacitor(drive)) {
            bus(drive);
        }
        output();
        for (int i = 0; i < drive.links().size(); i++) {
            stage(drive.links().get(i), i);
        }
        axis = drive.axis();
        if (drive.steppingIndex().isPresent()) {
            steps();
        }
        sensors(drive);
        controller();
        if (drive.brake().isPresent()) {
            brake();
        }
    }

    private Signals(Signals source, Predicate<Signal> filter) {
        motorAxis = source.motorAxis;
        axis = source.axis;
        source.all().stream().filter(filter).forEach(this::add);
    }

    /** Returns a copy that has only the signals that pass a filter. */
    public Signals only(Predicate<Signal> filter) {
        return new Signals(this, filter);
    }

    /** Returns a copy with one more signal. Its reader must not allocate. */
    public Signals with(String name, Dimension dimension, String meaning, ToDoubleFunction<Simulation> reader) {
        Signals copy = new Signals(this, signal -> true);
        copy.addDefault(name, dimension, meaning, reader);
        return copy;
    }

    public List<Signal> all() {
        return List.copyOf(byName.values());
    }

    /** Returns the index of one of these signals in {@link #all()}. */
    public int indexOf(Signal signal) {
        return Objects.requireNonNull(indices.get(signal), "the signal does not belong to this set of signals");
    }

    public Optional<Signal> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Returns the signal with a name, or throws {@link IllegalArgumentException} if the drive has none. */
    public Signal get(String name) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the drive has no signal '" + name + "'; its signals are " + byName.keySet()));
    }

    private void motor(Drive drive) {
        MotorParameters motor = drive.motor();
        double coulomb = motor.coulombFriction();
        double viscous = motor.viscousFriction();
        ToDoubleFunction<Simulation> shaftPower = s -> {
            double speed = s.plant().velocity(0);
            return (s.plant().motorTorque() - viscous * speed) * speed - coulomb * Math.abs(speed);
        };
        addDefault(
                "motor.voltage",
                Dimension.VOLTAGE,
                "The terminal voltage over the last time step. For a motor with phases, the q-axis voltage.",
                s -> s.plant().voltage());
        addDefault(
                "motor.current",
                Dimension.CURRENT,
                "The winding current. For a motor with phases, the q-axis current.",
                s -> s.plant().current());
        if (motor.hasPhases()) {
            addDefault(
                    "motor.current_d",
                    Dimension.CURRENT,
                    "The d-axis current of a motor with phases.",
                    s -> s.plant().fieldCurrent());
        }
        addDefault(
                "motor.angle",
                Dimension.ANGLE,
                atMotor("The rotor's angle.", "The position of the motor's moving part."),
                s -> s.plant().position(0));
        addDefault(
                "motor.speed",
                Dimension.ANGULAR_SPEED,
                atMotor("The rotor's speed.", "The speed of the motor's moving part."),
                s -> s.plant().velocity(0));
        if (motor.isMicrostepped()) {
            addDefault(
                    "motor.lost_steps",
                    Dimension.NUMBER,
                    "The net number of full steps that a stepper has lost. It is positive if the rotor is below its commanded angle.",
                    s -> (double) s.lostSteps());
        }
        addOptional(
                "motor.torque",
                Dimension.TORQUE,
                atMotor(
                        "The torque on the rotor, before friction. Under `motor_speed`, the torque that the dynamometer applies.",
                        "The motor's force, before friction. Under `motor_speed`, the force that holds the speed."),
                s -> s.plant().motorTorque());
        addOptional(
                "motor.temperature",
                Dimension.TEMPERATURE,
                "The winding temperature.",
                s -> s.plant().temperature());
        if (Thermal.hasHousing(drive.get(Drive.MOTOR))) {
            addOptional(
                    "motor.housing_temperature",
                    Dimension.TEMPERATURE,
                    "The temperature of the motor's housing, if it is a second thermal node.",
                    s -> s.plant().housingTemperature());
        }
        addOptional(
                "motor.power",
                Dimension.POWER,
                "The motor's electrical input power.",
                s -> s.plant().electricalPower());
        addOptional(
                "motor.shaft_power",
                Dimension.POWER,
                "The motor's mechanical output power, after its own friction.",
                shaftPower);
        addOptional(
                "drive.efficiency",
                Dimension.NUMBER,
                "`output.power` divided by `motor.shaft_power`. It is 0 unless the motor delivers power.",
                s -> {
                    double in = shaftPower.applyAsDouble(s);
                    return in > 1e-12 ? outputPower(s) / in : 0;
                });
    }

    private void bus(Drive drive) {
        addDefault(
                "bus.voltage",
                Dimension.VOLTAGE,
                "The voltage of the DC bus, if it has a `bus_capacitance`.",
                s -> s.plant().busVoltage());
        if (DcBus.chopperVoltage(drive).isPresent()) {
            addOptional(
                    "bus.chopper_power",
                    Dimension.POWER,
                    "The power in the brake resistor.",
                    s -> s.plant().chopperPower());
            addDefault(
                    "bus.chopper_energy",
                    Dimension.ENERGY,
                    "The energy that the brake resistor has dissipated since the start.",
                    s -> s.plant().chopperEnergy());
        }
    }

    private static double outputPower(Simulation simulation) {
        return 0 - simulation.plant().load() * simulation.plant().outputVelocity();
    }

    private void output() {
        addDefault(
                "output.position",
                Dimension.POSITION,
                "The load's position.",
                s -> s.plant().outputPosition());
        addDefault(
                "output.velocity",
                Dimension.VELOCITY,
                "The load's velocity.",
                s -> s.plant().outputVelocity());
        addOptional(
                "output.load",
                Dimension.EFFORT,
                "The external torque or force on the load.",
                s -> s.plant().load());
        addOptional(
                "output.power", Dimension.POWER, "The power delivered against `output.load`.", Signals::outputPower);
        addOptional(
                "output.error",
                Dimension.POSITION,
                "The transmission error: the load's position minus the position that error-free, rigid stages"
                        + " would give at `motor.angle`.",
                Simulation::transmissionError);
        addOptional(
                "output.deviation",
                Dimension.POSITION,
                "The load's true position minus the controller's position reference.",
                s -> s.plant().outputPosition() - s.probes().presentReference());
    }

    private void stage(Link link, int index) {
        axis = link.output();
        String name = link.name();
        addDefault(
                name + ".position",
                Dimension.POSITION,
                "The position of the stage's output.",
                s -> s.plant().position(index + 1));
        addOptional(
                name + ".velocity",
                Dimension.VELOCITY,
                "The velocity of the stage's output.",
                s -> s.plant().velocity(index + 1));
        addDefault(
                name + ".twist",
                Dimension.POSITION,
                "The stage's deflection, including backlash. It is positive when the output lags behind the"
                        + " input.",
                s -> s.plant().twist(index));
        addDefault(
                name + ".effort",
                Dimension.EFFORT,
                "The torque or force that the stage applies to its output.",
                s -> s.plant().effort(index));
        link.law()
                .interferenceTorque()
                .ifPresent(limit -> addFlag(
                        name + ".interference",
                        "Whether the torque exceeds `interference_torque`.",
                        s -> Math.abs(s.plant().effort(index)) > limit));
        if (link.law().skipTorque().isPresent()) {
            addFlag(
                    name + ".skipped",
                    "Whether the teeth have skipped (ratcheted) since the start.",
                    s -> s.plant().hasSkipped(index));
        }
    }

    private void brake() {
        add(new Signal(
                "brake.engaged",
                Dimension.NUMBER,
                axis,
                "Whether the holding brake is engaged.",
                List.of("false", "true"),
                true,
                s -> s.plant().isBrakeEngaged() ? 1 : 0));
        addFlag(
                "brake.powered",
                "Whether the brake's coil is on, which releases the brake.",
                s -> s.plant().isBrakePowered());
    }

    private void steps() {
        addDefault(
                "step.count",
                Dimension.NUMBER,
                "The number of the last dwell whose centre the wave generator has reached.",
                s -> (double) s.gauge().count);
        addOptional(
                "step.length",
                Dimension.POSITION,
                "The distance that the load travelled in the gear's last step.",
                s -> s.gauge().length);
        addOptional(
                "step.error",
                Dimension.POSITION,
                "`step.length` minus the nominal step length.",
                s -> s.gauge().error());
        addOptional(
                "step.rate",
                Dimension.FREQUENCY,
                "The step rate: the reciprocal of the duration of the gear's last step.",
                s -> s.gauge().rate);
    }

    private void sensors(Drive drive) {
        addDefault(
                "sensor.angle",
                Dimension.ANGLE,
                atMotor(
                        "The rotor angle that the motor's encoder measures.",
                        "The position that the motor's scale measures."),
                s -> s.feedback().motorAngle);
        addDefault(
                "sensor.position",
                Dimension.POSITION,
                "The position that the scale (the encoder on the output) measures.",
                s -> s.feedback().outputPosition);
        addDefault(
                "sensor.current",
                Dimension.CURRENT,
                "The measured winding current. For a motor with phases, the current of phase A.",
                s -> s.feedback().current);
        if (drive.motor().hasPhases()) {
            addOptional(
                    "sensor.current_beta",
                    Dimension.CURRENT,
                    "The beta component of the measured current of a motor with phases.",
                    s -> s.feedback().currentBeta);
        }
        addOptional(
                "sensor.supply",
                Dimension.VOLTAGE,
                "The measured supply voltage, which is that of the DC bus.",
                s -> s.feedback().supply);
        if (drive.steppingIndex().isPresent()) {
            addDefault("sensor.steps", Dimension.NUMBER, "The count of the optical step counter.", s ->
                    (double) s.feedback().stepCount);
        }
        addFlag(
                "sensor.low_switch",
                "Whether the limit switch at the negative end is pressed.",
                s -> s.feedback().lowSwitch);
        addFlag(
                "sensor.high_switch",
                "Whether the limit switch at the positive end is pressed.",
                s -> s.feedback().highSwitch);
        rawSensors(drive);
    }

    /** Each of these signals exists only if the drive file gives its sensor. */
    private void rawSensors(Drive drive) {
        Section sensors = drive.get(Drive.SENSORS);
        Optional<EncoderCounter> encoderCounter = EncoderCounter.of(drive);
        if (sensors.has(Sensors.HOME_SWITCH)) {
            addFlag("sensor.home_switch", "Whether the home switch is pressed.", s -> s.feedback().homeSwitch);
        }
        encoderCounter.ifPresent(counter -> addDefault(
                "sensor.counts",
                Dimension.NUMBER,
                "The motor encoder's counter, which wraps around from `2^counter_bits - 1` to 0.",
                s -> (double) counter.read(s.feedback().motorAngle)));
        if (sensors.get(Sensors.INDEX)) {
            addDefault(
                    "sensor.index",
                    Dimension.NUMBER,
                    "The number of index pulses so far, in either direction. A change shows that a pulse has passed.",
                    s -> (double) s.feedback().indexPulses);
            addOptional(
                    "sensor.index_angle",
                    Dimension.ANGLE,
                    "The value of `sensor.angle` that was latched at the last index pulse.",
                    s -> s.feedback().indexAngle);
            encoderCounter.ifPresent(counter -> addOptional(
                    "sensor.index_counts",
                    Dimension.NUMBER,
                    "The value of `sensor.counts` that was latched at the last index pulse.",
                    s -> (double) counter.read(s.feedback().indexAngle)));
        }
        if (sensors.get(Sensors.HALL)) {
            double electricalRatio = drive.motor().electricalRatio();
            addDefault(
                    "sensor.hall",
                    Dimension.NUMBER,
                    "The code of the Hall sensors, A + 2 B + 4 C. Forward motion gives 2, 6, 4, 5, 1, 3.",
                    s -> HallSensors.code(electricalRatio * s.plant().position(0)));
        }
    }

    private void controller() {
        addDefault(
                "control.reference",
                Dimension.POSITION,
                "The position reference (setpoint) that the loops follow.",
                s -> s.probes().referencePosition());
        addOptional(
                "control.target",
                Dimension.POSITION,
                "The target position of the present move.",
                s -> s.probes().target());
        addOptional(
                "control.reference_velocity",
                Dimension.VELOCITY,
                "The velocity of the position reference.",
                s -> s.probes().referenceVelocity());
        addOptional(
                "control.reference_acceleration",
                Dimension.ACCELERATION,
                "The acceleration of the position reference.",
                s -> s.probes().referenceAcceleration());
        addOptional(
                "control.position",
                Dimension.POSITION,
                "The output position as the controller measures or estimates it.",
                s -> s.probes().position());
        addDefault(
                "control.error",
                Dimension.POSITION,
                "The following error: `control.reference` minus `control.position`.",
                s -> s.probes().error());
        addOptional(
                "control.speed",
                Dimension.ANGULAR_SPEED,
                "The motor's speed as estimated from the encoder.",
                s -> s.probes().motorSpeed());
        addOptional(
                "control.speed_command",
                Dimension.ANGULAR_SPEED,
                "The setpoint of the velocity loop, as a motor speed.",
                s -> s.probes().speedCommand());
        addOptional(
                "control.current_command",
                Dimension.CURRENT,
                "The setpoint of the current loop.",
                s -> s.probes().currentCommand());
        addOptional(
                "control.voltage",
                Dimension.VOLTAGE,
                "The voltage command to the amplifier. For a motor with phases, its alpha component.",
                s -> s.controller().voltage());
        addOptional(
                "control.i2t",
                Dimension.NUMBER,
                "The I2t thermal load. It is 0 when the motor is cold, and the drive faults at 1.",
                s -> s.probes().i2t());
        addChoice(
                "drive.state",
                "The CiA 402 state.",
                State.values(),
                true,
                s -> s.controller().state());
        addChoice(
                "drive.fault",
                "The latched fault.",
                Fault.values(),
                false,
                s -> s.controller().fault());
        addOptional(
                "drive.mode",
                Dimension.NUMBER,
                "The CiA 402 mode of operation.",
                s -> s.controller().mode().number());
        addOptional(
                "drive.statusword",
                Dimension.NUMBER,
                "The CiA 402 statusword.",
                s -> s.cia402().statusword());
        addFlag(
                "drive.target_reached",
                "Whether the target is reached: bit 10 of the statusword.",
                s -> s.cia402().isTargetReached());
        addOptional(
                "drive.error_code",
                Dimension.NUMBER,
                "The CiA 402 error code of the latched fault, or 0.",
                s -> s.controller().fault().errorCode());
    }

    /** Returns the description that suits the kind of motor. A signal has the same name for both kinds. */
    private String atMotor(String rotary, String linear) {
        return motorAxis == Axis.ROTARY ? rotary : linear;
    }

    /** Declares a signal that is recorded by default. */
    private void addDefault(String name, Dimension dimension, String meaning, ToDoubleFunction<Simulation> reader) {
        add(new Signal(name, dimension.forMotor(motorAxis), axis, meaning, List.of(), true, reader));
    }

    /** Declares a signal that is recorded only if the user selects it. */
    private void addOptional(String name, Dimension dimension, String meaning, ToDoubleFunction<Simulation> reader) {
        add(new Signal(name, dimension.forMotor(motorAxis), axis, meaning, List.of(), false, reader));
    }

    private void addFlag(String name, String meaning, Predicate<Simulation> reader) {
        add(new Signal(
                name, Dimension.NUMBER, axis, meaning, List.of("false", "true"), false, s -> reader.test(s) ? 1 : 0));
    }

    @SuppressWarnings("EnumOrdinal") // The order of these constants is part of the trace format, and a test checks it.
    private void addChoice(
            String name, String meaning, Enum<?>[] values, boolean byDefault, Function<Simulation, Enum<?>> reader) {
        add(new Signal(
                name,
                Dimension.NUMBER,
                axis,
                meaning,
                Words.all(values),
                byDefault,
                s -> reader.apply(s).ordinal()));
    }

    private void add(Signal signal) {
        indices.put(signal, byName.size());
        byName.put(signal.name(), signal);
    }
}
