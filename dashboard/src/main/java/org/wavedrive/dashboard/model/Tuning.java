package org.wavedrive.dashboard.model;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveEditor;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Machine;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.dashboard.scope.StepResponse;
import org.wavedrive.dashboard.scope.Trigger;
import org.wavedrive.measurement.text.StagedFiles;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;

/** The controller's settings as the user has edited them, with undo, the step test and saving. */
public final class Tuning {
    /** A step test runs for this many time constants of the position loop. */
    private static final double TEST_LENGTH = 12;

    private static final double SHORTEST_TEST = 0.05;
    private static final double LONGEST_TEST = 3;

    private final DriveSession session;
    private final Axis axis;
    private final LoopModel loop;
    private final Map<Key<Double>, Double> values = new LinkedHashMap<>();

    /** For each edit, the values that it replaced. */
    private final Deque<Map<Key<Double>, Double>> edits = new ArrayDeque<>();

    private @Nullable Trigger test;
    private double testSize;
    private double way = 1;
    private @Nullable StepResponse latest;
    private @Nullable StepResponse previous;

    Tuning(DriveSession session) {
        this.session = session;
        ControllerConfig config = session.feed().config();
        axis = config.axis();
        loop = new LoopModel(session);
        Settings.CONTROL.forEach(
                key -> values.put(key, config.get(Drive.CONTROL).get(key)));
    }

    private Dimension dimension(Key<Double> key) {
        return key.dimension().forMotor(session.feed().config().motorAxis());
    }

    private double get(Key<Double> key) {
        return Objects.requireNonNull(values.get(key));
    }

    /** Returns one of {@link Settings#CONTROL} as the drive last accepted it. */
    public String text(Key<Double> key) {
        return Display.text(get(key), dimension(key), axis);
    }

    /** Checks a value with its unit, and sends it. It counts once the drive has accepted it. */
    public void edit(Key<Double> key, String text) throws BadValueException {
        double value = Quantity.parse(text, dimension(key), axis);
        if (!key.range().contains(value)) {
            throw new BadValueException(
                    "this " + key.range().complaint(value, dimension(key).unit(axis)));
        }
        double nyquist = 0.5 / session.feed().config().get(Drive.CONTROL).get(Control.VELOCITY_PERIOD);
        if (Control.FILTER_FREQUENCIES.contains(key) && value >= nyquist) {
            throw new BadValueException(
                    "this must be below half the velocity loop's rate, " + Display.text(nyquist, Dimension.FREQUENCY));
        }
        if (!text.equals(text(key))) {
            change(Map.of(key, value));
        }
    }

    /** Sends some values as one edit. */
    void change(Map<Key<Double>, Double> changes) throws BadValueException {
        send(changes, () -> edits.push(changes.keySet().stream().collect(Collectors.toMap(key -> key, this::get))));
    }

    private void send(Map<Key<Double>, Double> changes, Runnable accepted) throws BadValueException {
        Map<String, String> texts = new TreeMap<>();
        changes.forEach((key, value) -> texts.put(
                Drive.CONTROL + "." + key, value + " " + dimension(key).unit(axis)));
        session.command(Map.of("set", texts), () -> {
            accepted.run();
            values.putAll(changes);
        });
    }

    Map<Key<Double>, Double> settings() {
        return Map.copyOf(values);
    }

    public LoopModel loop() {
        return loop;
    }

    public boolean canUndo() {
        return !edits.isEmpty();
    }

    /** Takes the last edit back. */
    public void undo() throws BadValueException {
        Map<Key<Double>, Double> edit = edits.peek();
        if (edit != null) {
            send(edit, () -> edits.remove(edit));
        }
    }

    /** Writes the settings into a drive file, keeping its comments. If there is no such file yet, it gets the drive's text. */
    public void save(Path file) throws BadInputException, IOException {
        boolean exists = Files.exists(file);
        String text = DriveEditor.withControl(
                exists ? Source.read(file) : session.feed().source(), values);
        boolean windows =
                exists && new String(Source.bytes(file, Source.LIMIT), StandardCharsets.ISO_8859_1).contains("\r");
        try (StagedFiles files = new StagedFiles()) {
            Files.writeString(files.stage(file), windows ? text.replace("\n", "\r\n") : text);
            files.commit();
        }
    }

    /** Returns a step that asks for about half of the current limit, as text. */
    public String suggestedStep() {
        double stiffness = get(Control.VELOCITY_KP)
                * get(Control.POSITION_KP)
                / session.feed().config().get(ControllerConfig.MACHINE).get(Machine.OUTPUT_PER_RADIAN);
        double size = stiffness > 0 ? 0.5 * get(Control.CURRENT_LIMIT) / stiffness : get(Control.POSITION_WINDOW);
        return Readouts.unit(size, Dimension.POSITION.unit(axis)).text(size, 1);
    }

    /** Steps the reference, each time the other way, and measures the answer. */
    public void stepTest(String size) throws BadValueException {
        double distance = way * Quantity.parse(size, Dimension.POSITION, axis);
        if (distance == 0) {
            throw new BadValueException("the step must not be 0");
        }
        Samples samples = session.samples();
        double length = Math.max(SHORTEST_TEST, Math.min(LONGEST_TEST, TEST_LENGTH / get(Control.POSITION_KP)));
        Trigger trigger = new Trigger(
                distance > 0 ? Trigger.Condition.RISES : Trigger.Condition.FALLS,
                "control.reference",
                samples.latest("control.reference") + distance / 2,
                samples.end(),
                length,
                0.05);
        session.command(Map.of("jump_by", distance + " " + Dimension.POSITION.unit(axis)), () -> {
            test = trigger;
            testSize = distance;
            way = -way;
        });
    }

    void update() {
        loop.update();
        Trigger running = test;
        if (running != null) {
            running.update(session.samples()).ifPresent(capture -> {
                previous = latest;
                latest = StepResponse.of(capture, "control.position", running.firedAt(), testSize);
                test = null;
            });
        }
    }

    public Optional<StepResponse> latest() {
        return Optional.ofNullable(latest);
    }

    /** Returns the test before the latest. */
    public Optional<StepResponse> previous() {
        return Optional.ofNullable(previous);
    }
}
