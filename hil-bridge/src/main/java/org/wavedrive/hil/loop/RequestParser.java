package org.wavedrive.hil.loop;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.config.scenario.Commands;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Mode;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.CommandBatch;
import org.wavedrive.core.sim.Precedence;
import org.wavedrive.core.sim.PreparedAction;
import org.wavedrive.core.sim.Restart;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.setup.Role;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * Parses frames and messages into {@link Request}s, accepting what the role accepts. It never throws: input that cannot
 * be parsed becomes a request that carries an error message. Immutable, so any thread may use it.
 */
public final class RequestParser {
    /** The maximum number of characters in a line, and of bytes in a JSON command. */
    public static final int MAX_LENGTH = 4096;

    private static final String SPEED = "speed";
    private static final String STEP_RATE = "step_rate";
    private static final String RESET_PLANT = "reset_plant";
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,4}");
    /** How C, Python, Java and Arduino print a value that is not a finite number. */
    private static final Pattern NOT_FINITE =
            Pattern.compile("(?i)[-+]?(nan(\\(\\w*\\))?|inf|infinity|ovf|1\\.#[a-z]+\\d*)");

    private static final int MAX_WORD_LENGTH = 64;
    /** Maps the names of a rig's signals to the commands and readings of its twin. */
    private static final Map<String, String> TWIN_NAMES = Map.of(
            "motor.voltage",
            "voltage",
            "output.load",
            "load",
            "brake.powered",
            "release_brake",
            "motor.angle",
            "sensor.angle",
            "output.position",
            "sensor.position");

    private final Role role;
    private final Drive drive;
    private final Supplier<Restart> restarts;
    private final FaultSwitches faults;
    /** The readings without which the controller role cannot run. */
    private final List<Reading> requiredReadings = new ArrayList<>(List.of(Reading.ANGLE, Reading.CURRENT));

    private final Map<String, Command> commands = new LinkedHashMap<>();
    private final Map<String, Key<Double>> settings = new LinkedHashMap<>();
    private final Map<String, Reading> readings = new LinkedHashMap<>();
    private final Set<String> names = new LinkedHashSet<>();

    RequestParser(Role role, ControllerConfig config, Drive drive, Supplier<Restart> restarts) {
        this.role = role;
        this.restarts = restarts;
        this.faults = new FaultSwitches(drive);
        if (drive.motor().hasPhases()) {
            requiredReadings.add(Reading.CURRENT_BETA);
        }
        if (StepperFigures.of(drive).filter(stepper -> !stepper.hasEncoder()).isPresent()) {
            requiredReadings.remove(Reading.ANGLE);
        }
        if (Control.isDualLoop(config.get(Drive.CONTROL))) {
            requiredReadings.add(Reading.POSITION);
        }
        this.drive = drive;
        Stream.of(Command.values()).forEach(command -> commands.put(command.key(), command));
        Settings.CONTROL.forEach(key -> settings.put(Drive.CONTROL + "." + key, key));
        Settings.PROTECTION.forEach(key -> settings.put(Drive.PROTECTION + "." + key, key));
        Signals signals = new Signals(drive);
        for (Reading reading : Reading.values()) {
            if (reading.isOfRawSensor()
                    && (role != Role.CONTROLLER || signals.find(reading.key).isEmpty())) {
                continue;
            }
            boolean vector = reading == Reading.VOLTAGE_ALPHA || reading == Reading.VOLTAGE_BETA;
            if (reading == Reading.TIME || (vector ? role == Role.PLANT : role.followsRig())) {
                readings.put(reading.key, reading);
            }
        }
        Stream.of(
                        commands.keySet(),
                        readings.keySet(),
                        List.of(SPEED, STEP_RATE, RESET_PLANT),
                        settings.keySet(),
                        faults.names())
                .forEach(names::addAll);
        if (role.followsRig()) {
            // A rig may send more of its signals than are used.
            signals.all().forEach(signal -> names.add(signal.name()));
        }
    }

    /** Returns an error message if a frame may not contain this name. */
    public Optional<String> complaint(String name) {
        return names.contains(name)
                ? Optional.empty()
                : Optional.of("'" + shortened(name) + "' is not known; " + Spelling.suggestion(shortened(name), names));
    }

    private static String shortened(String text) {
        return text.length() > MAX_WORD_LENGTH ? text.substring(0, MAX_WORD_LENGTH) : text;
    }

    /** Parses a line such as {@code move_to=0.001 speed=2e-4}, in SI units. An empty line contains no command. */
    public Request line(String line) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String word : line.isBlank() ? new String[0] : line.strip().split("\\s+", -1)) {
            int equals = word.indexOf('=');
            String value = word.substring(equals + 1);
            if (equals < 1) {
                return malformed(
                        Request.Syntax.LINE, line, "'" + shortened(word) + "' does not have the form name=value");
            }
            double number = number(value);
            if (Double.isNaN(number) && !NOT_FINITE.matcher(value).matches()) {
                return malformed(
                        Request.Syntax.LINE,
                        line,
                        shortened(word) + " needs a finite number in SI units, with a decimal point and no unit");
            }
            if (values.put(word.substring(0, equals), number) != null) {
                return malformed(Request.Syntax.LINE, line, shortened(word.substring(0, equals)) + " is given twice");
            }
        }
        return values(values);
    }

    /**
     * Returns the request for a line that is too long, given the start of the line. The last word may be incomplete,
     * and is ignored.
     */
    public Request overlong(String start) {
        // The dots keep the remaining text from being parsed as a valid line in a replay.
        return malformed(
                Request.Syntax.LINE,
                start.substring(0, start.lastIndexOf(' ') + 1) + "...",
                "the line is longer than the limit of " + MAX_LENGTH + " bytes");
    }

    /** Parses a number, or returns NaN. */
    static double number(String text) {
        if (text.equals("true") || text.equals("false")) {
            return text.equals("true") ? 1 : 0;
        }
        if (HEX.matcher(text).matches()) {
            return Integer.decode(text);
        }
        return text.length() <= MAX_WORD_LENGTH && NUMBER.matcher(text).matches()
                ? Double.parseDouble(text)
                : Double.NaN;
    }

    /** Builds a request from values in SI units, given by name. */
    public Request values(Map<String, Double> given) {
        String text = given.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + entry.getValue())
                .collect(Collectors.joining(" "));
        try {
            return read(given, text);
        } catch (BadValueException bad) {
            return invalidFrame(given, text, bad.getMessage());
        }
    }

    private Request read(Map<String, Double> given, String text) throws BadValueException {
        Map<String, Double> values = new TreeMap<>();
        for (Map.Entry<String, Double> entry : given.entrySet()) {
            String name = entry.getKey();
            Optional<String> complaint = complaint(name);
            if (complaint.isPresent() || !Range.ANY.contains(entry.getValue())) {
                throw new BadValueException(
                        complaint.orElseGet(() -> name + " " + Range.ANY.complaint(entry.getValue(), "")));
            }
            String meant = role == Role.TWIN ? TWIN_NAMES.getOrDefault(name, name) : name;
            values.put(given.containsKey(meant) ? name : meant, entry.getValue());
        }
        Map<Reading, Double> measured = new EnumMap<>(Reading.class);
        List<PreparedAction> directives = new ArrayList<>();
        values.forEach((name, value) -> {
            Optional.ofNullable(readings.get(name)).ifPresent(reading -> measured.put(reading, value));
            Optional.ofNullable(settings.get(name))
                    .ifPresent(key -> directives.add(directive(new Action.Retune(key, value))));
        });
        directives.addAll(faults.read(values));
        orders(values).forEach(order -> directives.add(directive(order)));
        if (measured.containsKey(Reading.VOLTAGE_ALPHA) != measured.containsKey(Reading.VOLTAGE_BETA)) {
            throw new BadValueException("voltage_alpha and voltage_beta must be sent together");
        }
        if (measured.containsKey(Reading.VOLTAGE_ALPHA)) {
            directives.add(PreparedAction.statorVoltage(
                    measured.getOrDefault(Reading.VOLTAGE_ALPHA, 0.0),
                    measured.getOrDefault(Reading.VOLTAGE_BETA, 0.0),
                    drive));
        }
        boolean resets = values.getOrDefault(RESET_PLANT, 0.0) != 0;
        boolean fromRig = role == Role.CONTROLLER && ((directives.isEmpty() && !resets) || !measured.isEmpty());
        if (fromRig && !hasRequiredReadings(measured)) {
            throw new BadValueException("a plant's frame needs "
                    + requiredReadings.stream().map(reading -> reading.key).collect(Collectors.joining(" and "))
                    + (readings.containsKey(Reading.COUNTS.key) ? "; sensor.counts may replace sensor.angle" : ""));
        }
        return request(Request.Syntax.LINE, text, directives, measured, resets);
    }

    private boolean hasRequiredReadings(Map<Reading, Double> measured) {
        return requiredReadings.stream()
                .allMatch(reading -> measured.containsKey(reading)
                        || (reading == Reading.ANGLE && measured.containsKey(Reading.COUNTS)));
    }

    private List<Action.Order> orders(Map<String, Double> values) throws BadValueException {
        List<Action.Order> orders = new ArrayList<>();
        for (Command command : commands.values()) {
            Double value = values.get(command.key());
            boolean trigger = command.form() == Command.Form.TRIGGER || command.form() == Command.Form.TRIGGER_OR_WHOLE;
            if (value != null && !(trigger && value == 0)) {
                double speedOrRate = values.getOrDefault(command == Command.STEPS ? STEP_RATE : SPEED, 0.0);
                orders.add(new Action.Order(
                        command, new Waveform.Constant(trigger && value == 1 ? 0 : value), speedOrRate));
            }
        }
        if (Mode.of(values.getOrDefault(Command.MODE.key(), 0.0)) == null) {
            throw new BadValueException("mode must be one of "
                    + Stream.of(Mode.values()).map(Mode::number).sorted().toList());
        }
        if (!Precedence.conflicts(orders.stream().map(Action.Order::command).toList())
                .isEmpty()) {
            throw new BadValueException("the frame has more than one motion command; send only one");
        }
        return orders;
    }

    /**
     * Handles a frame with an error. A rig's readings are used even beside wrong commands, and a reading that is
     * missing or is not a number causes a fault. But a frame with an unknown name was damaged in transmission, and
     * counts as lost.
     */
    private Request invalidFrame(Map<String, Double> given, String text, String error) {
        Request stops = malformed(Request.Syntax.LINE, text, error);
        if (role != Role.CONTROLLER
                || !names.containsAll(given.keySet())
                || given.keySet().stream().noneMatch(name -> name.startsWith("sensor."))) {
            return stops;
        }
        Map<Reading, Double> measured = new EnumMap<>(Reading.class);
        given.forEach((name, value) ->
                Optional.ofNullable(readings.get(name)).ifPresent(reading -> measured.put(reading, value)));
        stops.hasBadFeedback =
                !hasRequiredReadings(measured) || !measured.values().stream().allMatch(Range.ANY::contains);
        return stops.hasBadFeedback ? stops : new Request(Request.Syntax.LINE, text, stops.batch, measured, error);
    }

    /**
     * Parses a JSON object with the keys of an {@code [[at]]} entry. Its {@code id}, if it has one, becomes the
     * request's tag.
     */
    public Request json(String text) {
        Object id = null;
        try {
            Map<String, Object> values = StrictJson.object(text, MAX_LENGTH);
            id = values.remove("id");
            Object resets = values.remove(RESET_PLANT);
            if (resets != null && !resets.equals(true)) {
                throw new BadValueException(RESET_PLANT + " can only be true; remove it to do nothing");
            }
            List<PreparedAction> directives =
                    Commands.read(values, drive).stream().map(this::directive).toList();
            if (directives.isEmpty() && resets == null) {
                throw new BadValueException("the message contains no command");
            }
            return request(Request.Syntax.JSON, text, directives, Map.of(), resets != null)
                    .tagged(id);
        } catch (BadValueException bad) {
            return malformed(Request.Syntax.JSON, text, bad.getMessage()).tagged(id);
        }
    }

    /** Returns whether a JSON command contains a stop. This takes far less work than parsing the command. */
    public boolean holdsStop(String json) {
        return !StopScanner.scan(Request.Syntax.JSON, truncated(json)).isEmpty();
    }

    private static String truncated(String text) {
        return text.substring(
                0, text.offsetByCodePoints(0, Math.min(2 * MAX_LENGTH, text.codePointCount(0, text.length()))));
    }

    /** Returns a request that carries out only the stops of another request, and is answered with the given reason. */
    public Request reject(Request request, String reason) {
        Request stops = malformed(request.syntax(), request.text(), reason).tagged(request.tag());
        stops.rejected = true;
        return stops;
    }

    private Request malformed(Request.Syntax syntax, String text, String error) {
        String kept = truncated(text);
        return new Request(
                syntax,
                kept,
                new CommandBatch(StopScanner.scan(syntax, kept).stream()
                        .map(this::directive)
                        .toList()),
                Map.of(),
                error);
    }

    /**
     * For a plant, {@code enable} is the amplifier's enable line. It must not start the controller, which this role
     * does not use.
     */
    private PreparedAction directive(Action action) {
        return role.raisesEnableLine(action) ? PreparedAction.enableLine(drive) : new PreparedAction(action, drive);
    }

    private Request request(
            Request.Syntax syntax,
            String text,
            List<PreparedAction> directives,
            Map<Reading, Double> measured,
            boolean resets)
            throws BadValueException {
        for (PreparedAction directive : directives) {
            if (!role.allows(directive.action())) {
                throw new BadValueException(role.refusal(directive.action()));
            }
        }
        if (resets && role.followsRig()) {
            throw new BadValueException(
                    "the " + Words.of(role) + " role follows a real plant, which " + RESET_PLANT + " cannot reset");
        }
        Request request = new Request(syntax, text, new CommandBatch(directives), measured, null);
        request.restart = resets ? restarts.get() : null;
        return request;
    }
}
