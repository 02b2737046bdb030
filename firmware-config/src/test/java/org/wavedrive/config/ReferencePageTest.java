package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.scenario.ScenarioKeys;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Synthesis;
import org.wavedrive.gear.Tolerances;

/** Holds docs/reference.md to the declarations. To rewrite it, run the tests with {@code -Dreference.update}. */
class ReferencePageTest {
    private final StringBuilder page = new StringBuilder();

    @Test
    void theReferencePageIsWhatTheDeclarationsGive() throws IOException, BadInputException {
        page.append("""
                # Reference: keys, commands and signals

                This page is generated from the declarations in the code. [Files](files.md) explains how to write the values.
                Where two units are given, the first is for a part that turns and the second for one that slides.
                """);
        drive();
        scenario();
        signals();
        gear();
        Path file = Path.of(System.getProperty("wavedrive.root", ".."), "docs", "reference.md");
        if (System.getProperty("reference.update") != null) {
            Files.writeString(file, page);
        }
        assertThat(Files.readString(file))
                .as("run scripts/test -Dreference.update")
                .isEqualTo(page.toString());
    }

    private void drive() {
        page.append("\n## Drive file\n");
        keys("Top level", Drive.SCHEMA.keys());
        keys("`[motor]`", Motor.DC.keys());
        Drive.MOTOR.schemas().stream()
                .filter(schema -> !schema.equals(Motor.DC))
                .forEach(schema -> more("`[motor]` with `type = \"" + schema + "\"`", schema, Motor.DC));
        keys("`[amplifier]`", Amplifier.SCHEMA.keys());
        keys("`[[stage]]` of any type, which is all that a `coupling` has", Stage.COUPLING.keys());
        Drive.STAGES.schemas().stream()
                .filter(schema -> !schema.equals(Stage.COUPLING))
                .forEach(schema -> more("`[[stage]]` with `type = \"" + schema + "\"`", schema, Stage.COUPLING));
        keys("A wave stage's `stepping`", Stepping.SCHEMA.keys());
        keys("An entry of `error`; in `cogging` the amplitude is a torque", Harmonic.OF_POSITION.keys());
        keys("An entry of `lead_error`", ErrorPoint.SCHEMA.keys());
        Stream.of(
                        Load.SCHEMA,
                        Sensors.SCHEMA,
                        Control.SCHEMA,
                        Protection.SCHEMA,
                        Homing.SCHEMA,
                        Compensation.SCHEMA,
                        Solver.SCHEMA)
                .forEach(schema -> keys("`[" + schema + "]`", schema.keys()));
    }

    private void scenario() {
        page.append("\n## Scenario file\n");
        keys("Top level", ScenarioKeys.ROOT.keys());
        keys("`[initial]`", ScenarioKeys.INITIAL.keys());
        keys("`[[at]]`", ScenarioKeys.AT.keys());
        table(
                "Commands in `[[at]]`, in the order in which they are carried out",
                "Command | Unit | May vary | Meaning",
                Stream.of(Command.values())
                        .map(command -> "`" + command.key() + "` | " + unit(command.dimension()) + " | "
                                + (command.form() == Command.Form.VARYING ? "yes" : "") + " | " + command.meaning()));
        ScenarioKeys.WAVEFORMS.forEach(schema -> keys("A value of `type = \"" + schema + "\"`", schema.keys()));
        table(
                "`fault` in `[[at]]`",
                "Type | Meaning",
                Stream.of(Defect.values()).map(defect -> "`" + defect.schema() + "` | " + defect.meaning()));
        keys(
                "The keys of faults",
                Stream.of(Defect.values())
                        .flatMap(defect -> defect.schema().keys().stream())
                        .distinct()
                        .toList());
        keys("`[[expect]]`", ScenarioKeys.EXPECT.keys());
    }

    private void signals() throws BadInputException {
        Drive drive = TestDrives.preset(
                "robot-joint",
                "wave.name=NAME",
                "NAME.rigid_teeth=204",
                "NAME.stepping.move_angle=90 deg",
                "compensation=");
        page.append("\n## Signals\n");
        table(
                "A drive has those that its parts give; `NAME` is a stage's name",
                "Signal | Unit | In the trace by default | Meaning",
                new Signals(drive)
                        .all().stream()
                                .map(signal -> "`" + signal.name() + "` | " + unit(signal.dimension()) + " | "
                                        + (signal.isUsual() ? "yes" : "") + " | " + signal.meaning()
                                        + IntStream.range(0, signal.labels().size())
                                                .mapToObj(i -> " " + i + " `"
                                                        + signal.labels().get(i) + "`")
                                                .collect(Collectors.joining(","))));
    }

    private void gear() {
        page.append("\n## Gear file\n");
        keys("Top level", Gear.FILE.keys());
        Stream.of(Gear.SCHEMA, Duty.SCHEMA, Synthesis.SCHEMA, Tolerances.SCHEMA)
                .forEach(schema -> keys("`[" + schema + "]`", schema.keys()));
        keys("`[errors.rigid]` and `[errors.flex]`", Tolerances.WHEEL.keys());
        keys("`[errors.disc]`", Tolerances.DISCS.keys());
        keys("An entry of `harmonics`, or without `number` of `eccentricities`", Tolerances.HARMONIC.keys());
    }

    private void more(String title, Schema schema, Schema base) {
        keys(
                title,
                schema.keys().stream().filter(key -> !base.keys().contains(key)).toList());
    }

    private void keys(String title, List<Key<?>> keys) {
        table(
                title,
                "Key | SI unit | Values | Default | Meaning",
                keys.stream()
                        .map(key -> "`" + key + "` | " + unit(key.dimension()) + " | " + values(key) + " | "
                                + fallback(key) + " | " + key.meaning()));
    }

    private void table(String title, String header, Stream<String> rows) {
        page.append("\n### " + title + "\n\n| " + header + " |\n|" + header.replaceAll("[^|]+", "---") + "|\n");
        rows.forEach(row -> page.append("| " + row + " |\n"));
    }

    private static String unit(Dimension dimension) {
        return dimension == Dimension.SUBJECT
                ? "its subject's"
                : Stream.of(Axis.values())
                        .map(dimension::unit)
                        .filter(unit -> !unit.isEmpty())
                        .distinct()
                        .map(unit -> "`" + unit + "`")
                        .collect(Collectors.joining(", "));
    }

    private static String values(Key<?> key) {
        return switch (key.kind()) {
            case NUMBER -> key.range().describe("");
            case INTEGER -> "whole, " + key.range().describe("");
            case FLAG -> "true or false";
            case TEXT ->
                key.choices().isEmpty()
                        ? "text"
                        : key.choices().stream()
                                .map(choice -> "`" + choice + "`")
                                .collect(Collectors.joining(", "));
            case NUMBERS -> "a list of up to " + key.maxItems();
            case SECTION -> "a table";
            case SECTIONS -> "up to " + key.maxItems() + " tables";
        };
    }

    private static String fallback(Key<?> key) {
        if (key.isRequired() || !key.defaultRule().isEmpty()) {
            return key.isRequired() ? "required" : key.defaultRule();
        }
        return key.defaultValue()
                .map(value -> value instanceof Number number
                        ? Words.number(number.doubleValue(), 6)
                        : value instanceof String || value instanceof Boolean ? value.toString() : "")
                .orElse("");
    }
}
