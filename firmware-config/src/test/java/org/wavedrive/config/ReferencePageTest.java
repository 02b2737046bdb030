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

/**
 * Checks that docs/reference.md matches the declarations in the code. To regenerate the page, run the tests with {@code
 * -Dreference.update}.
 */
class ReferencePageTest {
    private final StringBuilder page = new StringBuilder();

    @Test
    void theReferencePageMatchesTheDeclarations() throws IOException, BadInputException {
        page.append("""
                # Reference: keys, commands and signals

                This page is generated from the declarations in the code. [Files](files.md) explains how to write the values.
                Where two units are given, the first applies to a rotary axis and the second to a linear axis.
                With a [linear motor](model.md#the-linear-motor), read m for rad, N for Nm and kg for kg*m^2, except in a phase.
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
                .forEach(schema -> additionalKeys("`[motor]` with `type = \"" + schema + "\"`", schema, Motor.DC));
        keys("`[amplifier]`", Amplifier.SCHEMA.keys());
        keys("`[[stage]]` of any type (a `coupling` has only these keys)", Stage.COUPLING.keys());
        Drive.STAGES.schemas().stream()
                .filter(schema -> !schema.equals(Stage.COUPLING))
                .forEach(schema ->
                        additionalKeys("`[[stage]]` with `type = \"" + schema + "\"`", schema, Stage.COUPLING));
        keys("A wave stage's `stepping`", Stepping.SCHEMA.keys());
        keys("An entry of `error`, or of `cogging` with a torque as its amplitude", Harmonic.OF_POSITION.keys());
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
                "Commands in `[[at]]`, in the order in which they are executed",
                "Command | Unit | Accepts a waveform | Meaning",
                Stream.of(Command.values())
                        .map(command -> "`" + command.key() + "` | " + unit(command.dimension()) + " | "
                                + (command.form() == Command.Form.VARYING ? "yes" : "") + " | " + command.meaning()));
        ScenarioKeys.WAVEFORMS.forEach(schema -> keys("A waveform with `type = \"" + schema + "\"`", schema.keys()));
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
                "sensors.counter_bits=16",
                "sensors.index=true",
                "sensors.hall=true",
                "sensors.home_switch=10 deg",
                "wave.name=NAME",
                "NAME.rigid_teeth=204",
                "NAME.stepping.move_angle=90 deg",
                "compensation=");
        page.append("\n## Signals\n");
        table(
                "A drive has the signals of its own parts, where `NAME` is the name of a stage",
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
        keys("An entry of `harmonics`, or of `eccentricities` (which has no `number`)", Tolerances.HARMONIC.keys());
    }

    private void additionalKeys(String title, Schema schema, Schema base) {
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
                                + defaultValue(key) + " | " + key.meaning()));
    }

    private void table(String title, String header, Stream<String> rows) {
        page.append("\n### " + title + "\n\n| " + header + " |\n|" + header.replaceAll("[^|]+", "---") + "|\n");
        rows.forEach(row -> page.append("| " + row + " |\n"));
    }

    private static String unit(Dimension dimension) {
        return dimension == Dimension.SUBJECT
                ? "that of the command or signal"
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
            case INTEGER -> "an integer, " + key.range().describe("");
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

    private static String defaultValue(Key<?> key) {
        if (key.isRequired() || !key.defaultRule().isEmpty()) {
            String others = Stream.concat(Drive.MOTOR.schemas().stream(), Drive.STAGES.schemas().stream())
                    .filter(schema -> schema.keys().contains(key))
                    .flatMap(schema -> key.alternativesIn(schema).stream())
                    .distinct()
                    .map(other -> ", or `" + other + "`")
                    .collect(Collectors.joining());
            return key.isRequired() ? "required" + others : key.defaultRule();
        }
        return key.defaultValue()
                .map(value -> value instanceof Number number
                        ? Words.number(number.doubleValue(), 6)
                        : value instanceof String || value instanceof Boolean ? value.toString() : "")
                .orElse("");
    }
}
