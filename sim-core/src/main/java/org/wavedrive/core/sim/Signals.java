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
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;

/** The signals of a drive. Those under {@code sensor.} are what sensors report, and the others are true values. */
public final class Signals {
    private final Map<String, Signal> byName = new LinkedHashMap<>();
    private final Map<Signal, Integer> indices = new HashMap<>();
    private Axis axis;

    /** Declares the signals that a drive has. */
    public Signals(Drive drive) {
        axis = drive.axis();
        motor(drive);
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
    }

    private Signals(Signals other, Predicate<Signal> kept) {
        axis = other.axis;
        other.all().stream().filter(kept).forEach(this::add);
    }

    /** Returns a copy with only some of the signals. */
    public Signals only(Predicate<Signal> kept) {
        return new Signals(this, kept);
    }

    /** Returns a copy with one more signal. Its reader must not allocate. */
    public Signals with(String name, Dimension dimension, String meaning, ToDoubleFunction<Simulation> reader) {
        Signals copy = new Signals(this, signal -> true);
        copy.usual(name, dimension, meaning, reader);
        return copy;
    }

    public List<Signal> all() {
        return List.copyOf(byName.values());
    }

    /** Returns the place of one of these signals in {@link #all()}. */
    public int indexOf(Signal signal) {
        return Objects.requireNonNull(indices.get(signal), "not one of these signals");
    }

    public Optional<Signal> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    /** Returns the signal with a name, or throws {@link IllegalArgumentException} if the drive has none. */
    public Signal get(String name) {
        return find(name)
                .orElseThrow(() -> new IllegalArgumentException("no signal '" + name + "' among " + byName.keySet()));
    }

    private void motor(Drive drive) {
        MotorParameters motor = drive.motor();
        double coulomb = motor.coulombFriction();
        double viscous = motor.viscousFriction();
        ToDoubleFunction<Simulation> shaftPower = s -> {
            double speed = s.plant().velocity(0);
            return (s.plant().motorTorque() - viscous * speed) * speed - coulomb * Math.abs(speed);
        };
        usual(
                "motor.voltage",
                Dimension.VOLTAGE,
                "At the terminals over the last step; a PMSM's on its q axis.",
                s -> s.plant().voltage());
        usual(
                "motor.current",
                Dimension.CURRENT,
                "In the winding; a PMSM's on its q axis.",
                s -> s.plant().current());
        if (motor.hasPhases()) {
            usual(
                    "motor.current_d",
                    Dimension.CURRENT,
                    "A PMSM's current on its d axis.",
                    s -> s.plant().fieldCurrent());
        }
        usual(
                "motor.angle",
                Dimension.ANGLE,
                "The rotor's angle.",
                s -> s.plant().position(0));
        usual(
                "motor.speed",
                Dimension.ANGULAR_SPEED,
                "The rotor's speed.",
                s -> s.plant().velocity(0));
        other(
                "motor.torque",
                Dimension.TORQUE,
                "On the rotor, before friction. Under `motor_speed`, what the dynamometer gives.",
                s -> s.plant().motorTorque());
        other(
                "motor.temperature",
                Dimension.TEMPERATURE,
                "Of the winding.",
                s -> s.plant().temperature());
        other(
                "motor.power",
                Dimension.POWER,
                "Electrical power taken.",
                s -> s.plant().electricalPower());
        other("motor.shaft_power", Dimension.POWER, "Mechanical power, after the motor's own friction.", shaftPower);
        other(
                "drive.efficiency",
                Dimension.NUMBER,
                "`output.power` over `motor.shaft_power`; 0 unless the motor drives.",
                s -> {
                    double in = shaftPower.applyAsDouble(s);
                    return in > 1e-12 ? outputPower(s) / in : 0;
                });
    }

    private static double outputPower(Simulation simulation) {
        return 0 - simulation.plant().load() * simulation.plant().outputVelocity();
    }

    private void output() {
        usual(
                "output.position",
                Dimension.POSITION,
                "The load's position.",
                s -> s.plant().outputPosition());
        usual(
                "output.velocity",
                Dimension.VELOCITY,
                "The load's velocity.",
                s -> s.plant().outputVelocity());
        other(
                "output.load",
                Dimension.EFFORT,
                "The outside effort on the load.",
                s -> s.plant().load());
        other("output.power", Dimension.POWER, "The power given against `output.load`.", Signals::outputPower);
        other(
                "output.error",
                Dimension.POSITION,
                "The load's position less what a perfect chain would make of `motor.angle`.",
                Simulation::transmissionError);
        other(
                "output.deviation",
                Dimension.POSITION,
                "The load's position less the controller's reference.",
                s -> s.plant().outputPosition() - s.probes().presentReference());
    }

    private void stage(Link link, int index) {
        axis = link.output();
        String name = link.name();
        usual(
                name + ".position",
                Dimension.POSITION,
                "The position of the stage's output.",
                s -> s.plant().position(index + 1));
        other(
                name + ".velocity",
                Dimension.VELOCITY,
                "The velocity of the stage's output.",
                s -> s.plant().velocity(index + 1));
        usual(
                name + ".twist",
                Dimension.POSITION,
                "How far the output lags the stage's law, backlash included.",
                s -> s.plant().twist(index));
        usual(
                name + ".effort",
                Dimension.EFFORT,
                "What the stage puts on its output.",
                s -> s.plant().effort(index));
        link.law()
                .interferenceTorque()
                .ifPresent(limit -> flag(
                        name + ".interference",
                        "Whether the torque is past `interference_torque`.",
                        s -> Math.abs(s.plant().effort(index)) > limit));
        if (link.law().skipTorque().isPresent()) {
            flag(
                    name + ".skipped",
                    "Whether the teeth have ever skipped.",
                    s -> s.plant().hasSkipped(index));
        }
    }

    private void steps() {
        usual(
                "step.count",
                Dimension.NUMBER,
                "The number of the last dwell whose middle the wave generator reached.",
                s -> (double) s.gauge().count);
        other("step.length", Dimension.POSITION, "The load's travel in the last step.", s -> s.gauge().length);
        other(
                "step.error",
                Dimension.POSITION,
                "`step.length` less a nominal step.",
                s -> s.gauge().error());
        other("step.rate", Dimension.FREQUENCY, "One over the time that the last step took.", s -> s.gauge().rate);
    }

    private void sensors(Drive drive) {
        usual("sensor.angle", Dimension.ANGLE, "The motor's encoder.", s -> s.feedback().motorAngle);
        usual("sensor.position", Dimension.POSITION, "The scale on the output.", s -> s.feedback().outputPosition);
        usual(
                "sensor.current",
                Dimension.CURRENT,
                "The current sensor; in a PMSM, on phase A.",
                s -> s.feedback().current);
        if (drive.motor().hasPhases()) {
            other(
                    "sensor.current_beta",
                    Dimension.CURRENT,
                    "The beta component of a PMSM's measured current.",
                    s -> s.feedback().currentBeta);
        }
        other("sensor.supply", Dimension.VOLTAGE, "The supply.", s -> s.feedback().supply);
        if (drive.steppingIndex().isPresent()) {
            usual("sensor.steps", Dimension.NUMBER, "The optical step counter.", s -> (double) s.feedback().stepCount);
        }
        flag("sensor.low_switch", "The low limit switch.", s -> s.feedback().lowSwitch);
        flag("sensor.high_switch", "The high limit switch.", s -> s.feedback().highSwitch);
    }

    private void controller() {
        usual(
                "control.reference",
                Dimension.POSITION,
                "The position that the loops follow.",
                s -> s.probes().referencePosition());
        other(
                "control.target",
                Dimension.POSITION,
                "Where the move under way ends.",
                s -> s.probes().target());
        other(
                "control.reference_velocity",
                Dimension.VELOCITY,
                "The reference's velocity.",
                s -> s.probes().referenceVelocity());
        other(
                "control.reference_acceleration",
                Dimension.ACCELERATION,
                "The reference's acceleration.",
                s -> s.probes().referenceAcceleration());
        other(
                "control.position",
                Dimension.POSITION,
                "Where the controller believes the output is.",
                s -> s.probes().position());
        usual(
                "control.error",
                Dimension.POSITION,
                "The following error: `control.reference` less `control.position`.",
                s -> s.probes().error());
        other(
                "control.speed",
                Dimension.ANGULAR_SPEED,
                "The motor's speed as estimated from the encoder.",
                s -> s.probes().motorSpeed());
        other(
                "control.speed_command",
                Dimension.ANGULAR_SPEED,
                "What the velocity loop is asked for.",
                s -> s.probes().speedCommand());
        other(
                "control.current_command",
                Dimension.CURRENT,
                "What the current loop is asked for.",
                s -> s.probes().currentCommand());
        other(
                "control.voltage",
                Dimension.VOLTAGE,
                "What the amplifier is asked for; for a PMSM, its alpha component.",
                s -> s.controller().voltage());
        other(
                "control.i2t",
                Dimension.NUMBER,
                "The I2t load: 0 when cold, 1 at the fault.",
                s -> s.probes().i2t());
        choice(
                "drive.state",
                "The CiA 402 state.",
                State.values(),
                true,
                s -> s.controller().state());
        choice(
                "drive.fault",
                "The latched fault.",
                Fault.values(),
                false,
                s -> s.controller().fault());
        other(
                "drive.mode",
                Dimension.NUMBER,
                "The CiA 402 mode.",
                s -> s.controller().mode().number());
        other(
                "drive.statusword",
                Dimension.NUMBER,
                "The CiA 402 statusword.",
                s -> s.cia402().statusword());
        flag("drive.target_reached", "The statusword's bit 10.", s -> s.cia402().isTargetReached());
        other(
                "drive.error_code",
                Dimension.NUMBER,
                "The CiA 402 error code of the latched fault, or 0.",
                s -> s.controller().fault().errorCode());
    }

    private void usual(String name, Dimension dimension, String meaning, ToDoubleFunction<Simulation> reader) {
        add(new Signal(name, dimension, axis, meaning, List.of(), true, reader));
    }

    private void other(String name, Dimension dimension, String meaning, ToDoubleFunction<Simulation> reader) {
        add(new Signal(name, dimension, axis, meaning, List.of(), false, reader));
    }

    private void flag(String name, String meaning, Predicate<Simulation> reader) {
        add(new Signal(
                name, Dimension.NUMBER, axis, meaning, List.of("false", "true"), false, s -> reader.test(s) ? 1 : 0));
    }

    @SuppressWarnings("EnumOrdinal") // The order of these constants is part of the trace format, and a test holds it.
    private void choice(
            String name, String meaning, Enum<?>[] values, boolean usual, Function<Simulation, Enum<?>> reader) {
        add(new Signal(
                name,
                Dimension.NUMBER,
                axis,
                meaning,
                Words.all(values),
                usual,
                s -> reader.apply(s).ordinal()));
    }

    private void add(Signal signal) {
        indices.put(signal, byName.size());
        byName.put(signal.name(), signal);
    }
}
