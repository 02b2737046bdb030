package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;

/** A drive's format selects its defaults, so it must survive every way of reading and writing the drive. */
class FormatTest {
    private static final Path FOLDER = Path.of(".");
    private static final String BODY = """
            name = "Test"
            [motor] # From the datasheet
            resistance = "2 ohm"
            inductance = "1 mH"
            torque_constant = "50 mNm/A"
            inertia = "100 g*cm^2"
            [amplifier]
            supply = "24 V"
            """;

    private static Source source(String text) {
        return new Source("d.toml", text, FOLDER);
    }

    private static Drive read(String text, String... overrides) throws BadInputException {
        return DriveFile.read(source(text), List.of(overrides));
    }

    @ParameterizedTest
    @CsvSource({"'', 1", "format = 1, 1", "format = 2, 2", "format = 2.0, 2", "format = \" 2\", 2"})
    void aFileKeepsItsFormatWhenItIsWrittenAgain(String line, long format) throws BadInputException {
        String text = line + "\n" + BODY;
        Drive drive = read(text);

        assertThat(drive.get(Drive.FORMAT)).isEqualTo(format);
        assertThat(read(TomlText.of(drive))).isEqualTo(drive);
        assertThat(read(DriveEditor.withControl(source(text), Map.of(Control.POSITION_KP, 7.0)))
                        .get(Drive.FORMAT))
                .isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource({"''", "format = 1"})
    void anOverrideChangesTheFormatAndTheWrittenFileKeepsItsComments(String line) throws BadInputException {
        String text = line + "\n" + BODY;
        Drive upgraded = read(text, "format=2");

        assertThat(upgraded).isEqualTo(read(text).withFormat(2));
        assertThat(upgraded.withFormat(1)).isEqualTo(read(BODY));
        assertThat(DriveEditor.textOf(upgraded, source(text), FOLDER))
                .startsWith("format = 2\n")
                .contains("# From the datasheet");
    }

    @Test
    void aScenarioMayHaveEitherFormatWhateverTheDriveHas() throws BadInputException {
        for (int format = 1; format <= 2; format++) {
            Source scenario = source("format = " + format + "\nduration = \"2 s\"\n");
            assertThat(ScenarioFile.read(scenario, read(BODY), List.of()).duration())
                    .isEqualTo(2);
        }
    }

    @Test
    void anUnknownFormatInAnOverrideIsRefused() {
        assertThatThrownBy(() -> read(BODY, "format=3")).hasMessageContaining("format");
    }
}
