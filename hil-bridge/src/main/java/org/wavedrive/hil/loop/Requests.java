package org.wavedrive.hil.loop;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.config.Commands;
import org.wavedrive.config.Spelling;
import org.wavedrive.config.unit.BadValueException;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Directive;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Waveform;

/**
 * Reads what comes over a link into {@link Request}s, by what a role takes. It never throws: what cannot be read
 * becomes a request that carries its mistake. Immutable, so any thread may use it.
 */
public final class Requests {
    /** The most characters in a line, and bytes in a JSON command. */
    public static final int LONGEST = 4096;

    private static final String SPEED = "speed";
    private static final String STEP_RATE = "step_rate";
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,4}");
    private static final int LONGEST_WORD = 64;
    /** What a rig's own signals are to its twin. */
    private static final Map<String, String> TWIN_NAMES = Map.of(
            "motor.voltage",
            "voltage",
            "output.load",
            "load",
            "motor.angle",
            "sensor.angle",
            "output.position",
            "sensor.position");

    private final Role role;
    private final Drive drive;
    private final Map<String, Command> commands = new LinkedHashMap<>();
    private final Map<String, Key<Double>> settings = new LinkedHashMap<>();
    private final Map<String, Reading> readings = new LinkedHashMap<>();
    private final Set<String> names = new LinkedHashSet<>();

    Requests(Role role, Drive drive) {
        this.role = role;
        this.drive = drive;
        Stream.of(Command.values()).forEach(command -> commands.put(command.key(), command));
        Settings.CONTROL.forEach(key -> settings.put(Drive.CONTROL + "." + key, key));
        Settings.PROTECTION.forEach(key -> settings.put(Drive.PROTECTION + "." + key, key));
        for (Reading reading : Reading.values()) {
            boolean vector = reading == Reading.VOLTAGE_ALPHA || reading == Reading.VOLTAGE_BETA;
            if (reading == Reading.TIME || (vector ? role == Role.PLANT : role.followsRig())) {
                readings.put(reading.key, reading);
            }
        }
        Stream.of(commands.keySet(), readings.keySet(), List.of(SPEED, STEP_RATE), settings.keySet())
                .forEach(names::addAll);
        if (role.followsRig()) {
            // A rig may send more of its signals than are used.
            new Signals(drive).all().forEach(signal -> names.add(signal.name()));
        }
    }

    /** Returns why a name cannot be in a frame, if it cannot. */
    public Optional<String> complaint(String name) {
        return names.contains(name)
                ? Optional.empty()
                : Optional.of("'" + brief(name) + "' is not known; " + Spelling.mend(brief(name), names));
    }

    private static String brief(String text) {
        return text.length() > LONGEST_WORD ? text.substring(0, LONGEST_WORD) : text;
    }

    /** Reads a line such as {@code move_to=0.001 speed=2e-4}, in SI units. An empty one asks for nothing. */
    public Request line(String line) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String word : line.isBlank() ? new String[0] : line.strip().split("\\s+", -1)) {
            int equals = word.indexOf('=');
            String value = word.substring(equals + 1);
            if (equals < 1) {
                return Request.bad("'" + brief(word) + "' is not name=value");
            }
            double number = number(value);
            if (Double.isNaN(number)) {
                return Request.bad(
                        brief(word) + " needs a finite number in SI units, with a decimal point and no unit");
            }
            if (values.put(word.substring(0, equals), number) != null) {
                return Request.bad(brief(word.substring(0, equals)) + " is given twice");
            }
        }
        return values(values);
    }

    private static double number(String text) {
        if (text.equals("true") || text.equals("false")) {
            return text.equals("true") ? 1 : 0;
        }
        if (HEX.matcher(text).matches()) {
            return Integer.decode(text);
        }
        return text.length() <= LONGEST_WORD && NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Reads values by their names, in SI units. */
    public Request values(Map<String, Double> given) {
        Map<String, Double> values = new HashMap<>();
        for (Map.Entry<String, Double> entry : given.entrySet()) {
            String name = entry.getKey();
            Optional<String> complaint = complaint(name);
            if (complaint.isPresent() || !Range.ANY.contains(entry.getValue())) {
                return Request.bad(complaint.orElseGet(() -> name + " " + Range.ANY.complaint(entry.getValue(), "")));
            }
            String meant = role == Role.TWIN ? TWIN_NAMES.getOrDefault(name, name) : name;
            values.put(given.containsKey(meant) ? name : meant, entry.getValue());
        }
        Map<Reading, Double> measured = new EnumMap<>(Reading.class);
        List<Action> actions = new ArrayList<>();
        new TreeMap<>(values).forEach((name, value) -> {
            Optional.ofNullable(readings.get(name)).ifPresent(reading -> measured.put(reading, value));
            Optional.ofNullable(settings.get(name)).ifPresent(key -> actions.add(new Action.Retune(key, value)));
        });
        try {
            orders(values, actions);
            check(actions, measured);
        } catch (BadValueException bad) {
            return Request.bad(bad.getMessage());
        }
        String text = given.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
        return request(Request.Syntax.LINE, text, actions, measured);
    }

    private void orders(Map<String, Double> values, List<Action> actions) throws BadValueException {
        for (Command command : commands.values()) {
            Double value = values.get(command.key());
            boolean trigger = command.form() == Command.Form.TRIGGER || command.form() == Command.Form.TRIGGER_OR_WHOLE;
            if (value != null && !(trigger && value == 0)) {
                double pace = values.getOrDefault(command == Command.STEPS ? STEP_RATE : SPEED, 0.0);
                actions.add(new Action.Order(command, new Waveform.Constant(trigger && value == 1 ? 0 : value), pace));
            }
        }
        if (actions.stream()
                        .filter(action -> action instanceof Action.Order order
                                && order.command().isMotion())
                        .count()
                > 1) {
            throw new BadValueException("more than one command says how to move; send one");
        }
    }

    private void check(List<Action> actions, Map<Reading, Double> measured) throws BadValueException {
        if (measured.containsKey(Reading.VOLTAGE_ALPHA) != measured.containsKey(Reading.VOLTAGE_BETA)) {
            throw new BadValueException("voltage_alpha and voltage_beta go together");
        }
        boolean fromRig = role == Role.CONTROLLER && (actions.isEmpty() || !measured.isEmpty());
        List<Reading> needed = drive.get(Drive.MOTOR).is(Motor.PMSM)
                ? List.of(Reading.ANGLE, Reading.CURRENT, Reading.CURRENT_BETA)
                : List.of(Reading.ANGLE, Reading.CURRENT);
        if (fromRig && !measured.keySet().containsAll(needed)) {
            throw new BadValueException("a plant's frame needs "
                    + needed.stream().map(reading -> reading.key).collect(Collectors.joining(" and ")));
        }
    }

    /** Reads a JSON object with the keys of an {@code [[at]]} entry. Its {@code id}, if any, becomes the tag. */
    public Request json(String text) {
        Object id = null;
        try {
            Map<String, Object> values = StrictJson.object(text, LONGEST);
            id = values.remove("id");
            List<Action> actions = Commands.read(values, drive);
            return (actions.isEmpty()
                            ? Request.bad("this holds no command")
                            : request(Request.Syntax.JSON, text, actions, Map.of()))
                    .tagged(id);
        } catch (BadValueException bad) {
            return Request.bad(bad.getMessage()).tagged(id);
        }
    }

    private Request request(Request.Syntax syntax, String text, List<Action> actions, Map<Reading, Double> measured) {
        return actions.stream()
                .filter(action -> !role.allows(action))
                .findFirst()
                .map(action -> Request.bad(role.refusal(action)))
                .orElseGet(() -> new Request(
                        syntax,
                        text,
                        actions.stream()
                                .map(action -> new Directive(action, drive))
                                .toList(),
                        measured,
                        null));
    }
}
