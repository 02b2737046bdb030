package org.wavedrive.config;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.scenario.CueReader;
import org.wavedrive.config.scenario.ExpectationReader;
import org.wavedrive.config.scenario.ScenarioKeys;
import org.wavedrive.config.scenario.Tables;
import org.wavedrive.config.toml.Mistakes;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Overrides;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.TomlReader;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.measurement.unit.Display;

/** Reads scenario files. Their units and signals depend on the drive. docs/files.md describes the format. */
public final class ScenarioFile {
    private static final String INITIAL = "initial";
    private static final String AT = "at";
    private static final String EXPECT = "expect";
    private static final List<String> ROOT_KEYS = List.of("duration", "name", INITIAL, AT, EXPECT);

    private ScenarioFile() {}

    /** Reads a scenario from a file. */
    public static Scenario read(Path file, Drive drive) throws BadInputException {
        return read(Source.read(file), drive, List.of());
    }

    /** Returns those of some overrides that are meant for a scenario, as {@code at.2.steps=10} is. */
    public static List<String> ownOverrides(List<String> overrides) {
        return overrides.stream().filter(ScenarioFile::owns).toList();
    }

    /** Returns the others, which are meant for a drive. */
    public static List<String> driveOverrides(List<String> overrides) {
        return overrides.stream().filter(override -> !owns(override)).toList();
    }

    private static boolean owns(String override) {
        return Stream.of("duration", INITIAL, AT, EXPECT)
                .anyMatch(key -> override.matches("(?s)" + key + "\\s*[.=].*"));
    }

    /**
     * Reads a scenario.
     *
     * @param overrides changes such as {@code duration=2 s}, applied in order before anything is checked
     * @throws BadInputException with every mistake that was found
     */
    public static Scenario read(Source source, Drive drive, List<String> overrides) throws BadInputException {
        return read(source, drive, overrides, new Signals(drive), Tables.in(source.folder()));
    }

    /** Reads a scenario with other signals than the drive's own, or with its tables from elsewhere. */
    @Internal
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
        UnitContext scope = UnitContext.of(drive.axis());
        double duration = reader.readWhole(reader.known(root, ROOT_KEYS, ScenarioKeys.ROOT), ScenarioKeys.ROOT, scope)
                .map(values -> values.get(ScenarioKeys.DURATION))
                .orElse(Double.NaN);
        if (duration < drive.step() / 2) {
            mistakes.add(
                    root.place(),
                    "duration is shorter than the drive's step of " + Display.text(drive.step(), Dimension.TIME));
        }
        Optional<Double> initial = tables(root, INITIAL, 1, mistakes).stream()
                .flatMap(table -> reader.readWhole(table.flattened(), ScenarioKeys.INITIAL, scope).stream())
                .findFirst()
                .flatMap(values -> values.find(ScenarioKeys.INITIAL_POSITION));
        CueReader cueReader = new CueReader(reader, drive, tables);
        List<Scenario.Cue> cues = tables(root, AT, ScenarioKeys.MOST_CUES, mistakes).stream()
                .flatMap(table -> cueReader.read(table).stream())
                .toList();
        ExpectationReader expectationReader = new ExpectationReader(reader, signals, duration);
        List<Expectation> expectations = tables(root, EXPECT, ScenarioKeys.MOST_EXPECTATIONS, mistakes).stream()
                .flatMap(table -> expectationReader.read(table).stream())
                .toList();
        mistakes.throwIfAny();

        Scenario scenario = Scenario.lasting(duration).with(cues);
        for (Expectation expectation : expectations) {
            scenario = scenario.expecting(expectation);
        }
        return initial.isPresent() ? scenario.startingAt(initial.get()) : scenario;
    }

    private static List<Node.Table> tables(Node.Table root, String key, int most, Mistakes mistakes) {
        Node node = root.entries().get(key);
        if (node == null) {
            return List.of();
        }
        if (node.asList().size() > most) {
            mistakes.add(node.place(), key + ": this has " + node.asList().size() + " entries: the limit is " + most);
        } else if (!node.asList().stream().allMatch(Node.Table.class::isInstance)) {
            mistakes.add(
                    node.place(),
                    key + ": this must be a table; start it with a line "
                            + (most == 1 ? "[" + key + "]" : "[[" + key + "]]"));
        } else {
            return node.asList().stream().map(Node.Table.class::cast).toList();
        }
        return List.of();
    }
}
