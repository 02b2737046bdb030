package org.wavedrive.config;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.toml.Mistakes;
import org.wavedrive.config.toml.Node;
import org.wavedrive.config.toml.Overrides;
import org.wavedrive.config.toml.SectionReader;
import org.wavedrive.config.toml.TomlReader;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Gear;

/** Reads drive files. docs/files.md describes the format. */
public final class DriveFile {
    private DriveFile() {}

    /** Reads a drive from a file. */
    public static Drive read(Path file) throws BadInputException {
        return read(Source.read(file), List.of());
    }

    /**
     * Reads a drive.
     *
     * @param overrides changes such as {@code screw.lead=5 mm}, applied in order before anything is checked
     * @throws BadInputException with every mistake that was found
     */
    public static Drive read(Source source, List<String> overrides) throws BadInputException {
        Mistakes mistakes = new Mistakes();
        Node.Table root = TomlReader.readWithFormat(source, mistakes);
        if (root.entries().containsKey("duration") && !root.entries().containsKey(Drive.MOTOR.name())) {
            throw new BadInputException(
                    source.name(), "this looks like a scenario; give the drive first, then the scenario");
        }
        List<String> rootKeys = Drive.SCHEMA.keys().stream().map(Key::name).toList();
        if (root.entries().containsKey(Gear.GEAR.name()) && !root.entries().containsKey(Drive.MOTOR.name())) {
            throw new BadInputException(
                    source.name(),
                    "this looks like a gear file; use it with the design or errors command, or name it as the gear of a wave stage");
        }
        int before = mistakes.count();
        NamedGears.Result gears = NamedGears.resolve(stagesByName(root), source.folder(), overrides, mistakes);
        if (mistakes.count() > before) {
            // Stop here. Otherwise every key that the gear file should have supplied would be reported as missing.
            mistakes.throwIfAny();
        }
        for (String override : gears.rest()) {
            Overrides.apply(override, root, stagesByName(root), rootKeys, mistakes);
        }
        Axis motor = SectionReader.motorAxis(root);
        Axis axis = motor;
        for (Node stage : stages(root)) {
            axis = SectionReader.axisAfter(stage, axis);
        }
        SectionReader reader = new SectionReader(mistakes);
        Section values = reader.read(root, Drive.SCHEMA, "", UnitContext.of(axis, motor));
        values = DatasheetUnits.review(root, values, reader);
        reader.report(Drive.problems(values));
        mistakes.throwIfAny();
        return Drive.of(values.get(Drive.FORMAT) == 1 ? values.without(Drive.FORMAT) : values);
    }

    /**
     * Returns overrides that give the same drive from the same text without any gear file. A recording or a remote
     * client needs these, because it has no access to the gear files.
     */
    public static List<String> selfContained(Source source, List<String> overrides) throws BadInputException {
        Mistakes mistakes = new Mistakes();
        NamedGears.Result gears = NamedGears.resolve(
                stagesByName(TomlReader.read(source, mistakes)), source.folder(), overrides, mistakes);
        mistakes.throwIfAny();
        return Stream.concat(gears.spelledOut().stream(), gears.rest().stream()).toList();
    }

    private static List<Node.Table> stages(Node.Table root) {
        Node stages = root.entries().get(Drive.STAGES.name());
        return stages == null
                ? List.of()
                : stages.asList().stream()
                        .limit(Stage.LIMIT)
                        .filter(Node.Table.class::isInstance)
                        .map(Node.Table.class::cast)
                        .toList();
    }

    private static Map<String, Node.Table> stagesByName(Node.Table root) {
        List<Node.Table> stages = stages(root);
        List<String> names = Stage.names(
                stages.stream().map(stage -> stage.text(Stage.NAME.name())).toList(),
                stages.stream()
                        .map(stage -> SectionReader.likeliest(Drive.STAGES.schemas(), stage)
                                .name())
                        .toList());
        Map<String, Node.Table> byName = new LinkedHashMap<>();
        IntStream.range(0, stages.size()).forEach(i -> byName.put(names.get(i), stages.get(i)));
        return byName;
    }
}
