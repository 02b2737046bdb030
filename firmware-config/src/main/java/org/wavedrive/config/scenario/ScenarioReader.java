package org.wavedrive.config.scenario;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.config.toml.Mistakes;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Overrides;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.TomlReader;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.measurement.unit.Display;

/** Reads a whole scenario file. Other modules call {@link org.wavedrive.config.ScenarioFile} instead. */
public final class ScenarioReader {
    private static final int MAX_CUES = 10_000;
    private static final int MAX_EXPECTATIONS = 1000;

    private static final String INITIAL = "initial";
    private static final String AT = "at";
    private static final String EXPECT = "expect";
    private static final List<String> ROOT_KEYS = List.of("duration", "name", INITIAL, AT, EXPECT);

    private ScenarioReader() {}

    /** Returns whether an override, such as {@code at.2.steps=10}, applies to a scenario and not to a drive. */
    public static boolean isScenarioOverride(String override) {
        return Stream.of("duration", INITIAL, AT, EXPECT)
                .anyMatch(key -> override.matches("(?s)" + key + "\\s*[.=].*"));
    }

    /**
     * Reads a scenario.
     *
     * @param drive the drive that it is for, which determines its units
     * @param signals the signals that its expectations may name
     * @param tables the source of the tables that its waveforms name
     * @throws BadInputException with every mistake that was found
     */
    public static Scenario read(Source source, Drive drive, List<String> overrides, Signals signals, Tables tables)
            throws BadInputException {
        Mistakes mistakes = new Mistakes();
        Node.Table root = TomlReader.read(source, mistakes);
        if (root.entries().containsKey(Drive.MOTOR.name())) {
            throw new BadInputException(
                    source.name(), "this looks like a drive; a scenario has a duration and [[at]] entries");
        }
        overrides.forEach(override -> Overrides.apply(override, root, Map.of(), ROOT_KEYS, mistakes));
        SectionReader reader = new SectionReader(mistakes);
        if (!drive.motor().hasPhases()) {
            AlternatingUnits.refuse("", root, reader);
        }
        UnitContext scope = UnitContext.of(drive.axis());
        double duration = reader.readWhole(reader.known(root, ROOT_KEYS, ScenarioKeys.ROOT), ScenarioKeys.ROOT, scope)
                .map(values -> values.get(ScenarioKeys.DURATION))
                .orElse(Double.NaN);
        if (duration < drive.step() / 2) {
            mistakes.add(
                    root.place(),
                    "duration is shorter than the drive's simulation step of "
                            + Display.text(drive.step(), Dimension.TIME));
        }
        List<Node.Table> initialTables = tables(root, INITIAL, 1, mistakes);
        Section initial = initialTables.stream()
                .flatMap(table -> reader.readWhole(table.flattened(), ScenarioKeys.INITIAL, scope).stream())
                .findFirst()
                .orElse(ScenarioKeys.INITIAL.empty());
        initial.find(Initial.POSITION)
                .flatMap(position -> Initial.complaint(drive, position))
                .ifPresent(complaint -> mistakes.add(initialTables.get(0).place(), "initial.position " + complaint));
        CueReader cueReader = new CueReader(reader, drive, tables);
        List<Scenario.Cue> cues = tables(root, AT, MAX_CUES, mistakes).stream()
                .flatMap(table -> cueReader.read(table).stream())
                .toList();
        ExpectationReader expectationReader = new ExpectationReader(reader, signals, duration);
        List<Expectation> expectations = tables(root, EXPECT, MAX_EXPECTATIONS, mistakes).stream()
                .flatMap(table -> expectationReader.read(table).stream())
                .toList();
        mistakes.throwIfAny();

        Scenario scenario = Scenario.lasting(duration).with(cues);
        for (Expectation expectation : expectations) {
            scenario = scenario.expecting(expectation);
        }
        scenario = initial.find(Initial.POSITION).map(scenario::withAxisAt).orElse(scenario);
        return initial.find(ScenarioKeys.INITIAL_POSITION)
                .map(scenario::startingAt)
                .orElse(scenario);
    }

    /** Returns the tables under a key, or records a mistake and returns none. */
    private static List<Node.Table> tables(Node.Table root, String key, int maxEntries, Mistakes mistakes) {
        Node node = root.entries().get(key);
        if (node == null) {
            return List.of();
        }
        if (node.asList().size() > maxEntries) {
            mistakes.add(
                    node.place(),
                    key + ": this has " + node.asList().size() + " entries, and the limit is " + maxEntries);
        } else if (!node.asList().stream().allMatch(Node.Table.class::isInstance)) {
            mistakes.add(
                    node.place(),
                    key + ": this must be a table; start it with a line "
                            + (maxEntries == 1 ? "[" + key + "]" : "[[" + key + "]]"));
        } else {
            return node.asList().stream().map(Node.Table.class::cast).toList();
        }
        return List.of();
    }
}
