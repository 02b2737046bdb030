package org.wavedrive.config.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Scalars;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.control.Mode;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.HomingMethod;
import org.wavedrive.core.drive.HomingSensors;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Precedence;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.measurement.unit.BadValueException;

/** Reads one {@code [[at]]} entry into the actions that it holds. */
final class CueReader {
    private static final String FAULT = "fault";
    private static final String SET = "set";
    private static final List<String> KEYS = Stream.of(
                    ScenarioKeys.AT.keys().stream().map(Key::name),
                    Stream.of(Command.values()).map(Command::key),
                    Stream.of(FAULT, SET))
            .flatMap(Function.identity())
            .toList();
    private static final List<Schema> DEFECTS =
            Stream.of(Defect.values()).map(Defect::schema).toList();

    private final SectionReader reader;
    private final Drive drive;
    private final UnitContext scope;
    private final WaveformReader waveforms;

    CueReader(SectionReader reader, Drive drive, Tables tables) {
        this.reader = reader;
        this.drive = drive;
        this.scope = UnitContext.of(drive.axis(), drive.motorAxis());
        this.waveforms = new WaveformReader(reader, tables);
    }

    /** Returns the entry's actions with their time, except for those that a stop in the same entry overrides. */
    List<Scenario.Cue> read(Node.Table entry) {
        List<Scenario.Cue> all = readAll(entry);
        List<Action> actions =
                Precedence.resolve(all.stream().map(Scenario.Cue::action).toList());
        return all.stream().filter(cue -> actions.contains(cue.action())).toList();
    }

    /** Returns the entry's actions: changes of settings, then faults, then commands in their fixed order. */
    List<Scenario.Cue> readAll(Node.Table entry) {
        Optional<Section> options =
                reader.readWhole(reader.known(entry, KEYS, ScenarioKeys.AT), ScenarioKeys.AT, scope);
        checkKeyCombinations(entry);
        List<Action> actions = new ArrayList<>();
        Optional.ofNullable(entry.entries().get(SET)).ifPresent(node -> readSettingChanges(node, actions));
        Optional.ofNullable(entry.entries().get(FAULT))
                .ifPresent(node -> node.asList().forEach(item -> defect(item).ifPresent(actions::add)));
        for (Command command : Command.values()) {
            Node node = entry.entries().get(command.key());
            if (node != null) {
                double pace = options.flatMap(values ->
                                values.find(command == Command.STEPS ? ScenarioKeys.STEP_RATE : ScenarioKeys.SPEED))
                        .orElse(0.0);
                value(command, node).ifPresent(value -> actions.add(new Action.Order(command, value, pace)));
            }
        }
        return options.stream()
                .flatMap(values ->
                        actions.stream().map(action -> new Scenario.Cue(values.get(ScenarioKeys.TIME), action)))
                .toList();
    }

    private void checkKeyCombinations(Node.Table entry) {
        Map<String, Node> entries = entry.entries();
        List<Command> given = Stream.of(Command.values())
                .filter(command -> entries.containsKey(command.key()))
                .toList();
        List<String> motions =
                Precedence.conflicts(given).stream().map(Command::key).toList();
        if (!motions.isEmpty()) {
            reader.mistakes()
                    .add(
                            entry.place(),
                            String.join(" and ", motions)
                                    + " are conflicting motion commands; keep one of them in this entry");
        }
        requireCommandFor(entry, ScenarioKeys.STEP_RATE, Command.STEPS);
        requireCommandFor(entry, ScenarioKeys.SPEED, Command.MOVE_TO, Command.MOVE_BY);
    }

    private void requireCommandFor(Node.Table entry, Key<?> option, Command... commands) {
        Node node = entry.entries().get(option.name());
        List<String> keys = Stream.of(commands).map(Command::key).toList();
        if (node != null && keys.stream().noneMatch(entry.entries()::containsKey)) {
            reader.mistakes()
                    .add(
                            node.place(),
                            option + " applies only to " + String.join(" or ", keys) + "; add that command, or remove "
                                    + option);
        }
    }

    private Optional<Waveform> value(Command command, Node node) {
        if (command.form() == Command.Form.VARYING && node instanceof Node.Table table) {
            return waveforms.read(table, scope.about(command.dimension()));
        }
        try {
            double value = constant(command, node);
            if (!Range.ANY.contains(value)) {
                throw new BadValueException("this " + Range.ANY.complaint(value, ""));
            }
            checkSupported(command, value);
            return Optional.of(new Waveform.Constant(value));
        } catch (BadValueException bad) {
            reader.note(command.key(), node, bad);
            return Optional.empty();
        }
    }

    private double constant(Command command, Node node) throws BadValueException {
        return switch (command.form()) {
            case VARYING, FIXED -> Scalars.number(node, command.dimension().forMotor(drive.motorAxis()), drive.axis());
            case WHOLE -> (double) Scalars.integer(node);
            case SWITCH -> Scalars.flag(node) ? 1 : 0;
            case TRIGGER -> trigger(node);
            case TRIGGER_OR_WHOLE ->
                node instanceof Node.Scalar scalar && scalar.value() instanceof Number
                        ? (double) Scalars.integer(node)
                        : trigger(node);
        };
    }

    private static double trigger(Node node) throws BadValueException {
        if (!Scalars.flag(node)) {
            throw new BadValueException("this command accepts only the value true; to do nothing, remove it");
        }
        return 0;
    }

    /** Rejects a command that this drive could not execute in any state. */
    private void checkSupported(Command command, double value) throws BadValueException {
        if (command == Command.STEPS && drive.steppingIndex().isEmpty()) {
            throw new BadValueException("the drive has no stepping gear; use move_by");
        }
        if (command == Command.RELEASE_BRAKE && drive.brake().isEmpty()) {
            throw new BadValueException("the drive has no brake; add [brake] to it, or remove this command");
        }
        if (command == Command.MODE && Mode.of(value) == null) {
            throw new BadValueException(
                    "this must be 0 (none), 1 (profile position), 3 (profile velocity), 4 (torque), 6 (homing), or 8, 9 or 10 (cyclic position, velocity or torque)");
        }
        if (command == Command.HOME && value != 0) {
            checkHomingMethod((long) value);
        }
        if (command == Command.CONTROLWORD && (value < 0 || value > 0xFFFF)) {
            throw new BadValueException("this must be from 0 to 0xFFFF");
        }
    }

    /** Files have always been able to ask for method 17 or 18 without limit switches; the run refuses that command. */
    private void checkHomingMethod(long method) throws BadValueException {
        if (!Homing.isMethod((double) method)) {
            throw new BadValueException("this must be true, or a homing method: " + HomingMethod.NUMBERS);
        }
        Optional<String> misfit = HomingSensors.of(drive).misfit(method);
        if (misfit.isPresent() && method != Homing.LOW_SWITCH && method != Homing.HIGH_SWITCH) {
            throw new BadValueException(misfit.get());
        }
    }

    private void readSettingChanges(Node node, List<Action> actions) {
        if (!(node instanceof Node.Table table)) {
            reader.note(SET, node, new BadValueException("write it like set = { control.position_kp = \"50 1/s\" }"));
            return;
        }
        Map<String, Key<Double>> live = new LinkedHashMap<>();
        Settings.CONTROL.forEach(key -> live.put(Drive.CONTROL + "." + key, key));
        Settings.PROTECTION.forEach(key -> live.put(Drive.PROTECTION + "." + key, key));
        for (Map.Entry<String, Node> entry : table.flattened().entries().entrySet()) {
            Key<Double> key = live.get(entry.getKey());
            if (key == null) {
                reader.unknown(entry, "that can change while the drive runs", live.keySet());
            } else {
                reader.value(key, entry.getValue(), SET, scope)
                        .ifPresent(value -> actions.add(new Action.Retune(key, value)));
            }
        }
    }

    private Optional<Action> defect(Node node) {
        Node.Table table = node instanceof Node.Table written
                ? written
                : new Node.Table(node.place(), Map.of(SectionReader.TYPE, node));
        OptionalInt stage = drive.indexOf(table.text(Defect.Keys.STAGE.name()).orElse(""));
        UnitContext own = stage.isPresent()
                ? UnitContext.of(drive.links().get(stage.getAsInt()).output())
                : scope;
        Optional<Section> defect = reader.readTyped(table, DEFECTS, true, own);
        Optional<String> misfit = defect.flatMap(values -> Defect.misfit(values, drive));
        misfit.ifPresent(reason -> reader.mistakes().add(node.place(), FAULT + ": " + reason));
        return defect.map(Action.Inject::new);
    }
}
