package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Settings;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;

class DriveEditorTest {
    private static Map<Key<Double>, Double> settings(String text) throws BadInputException {
        Section control = ControllerConfig.of(DriveFile.read(Source.of("axis", text), List.of()))
                .get(Drive.CONTROL);
        return Settings.CONTROL.stream().collect(Collectors.toMap(key -> key, control::get));
    }

    @Test
    void aValueIsReplacedInItsPlace() throws BadInputException {
        String text = TestDrives.AXIS.replace("max_jerk = \"500 m/s^3\"", "  max_jerk='500 m/s^3'   # gentle");
        assertThat(DriveEditor.withControl(Source.of("axis", text), settings(text)))
                .isEqualTo(text);
        assertThat(DriveEditor.withControl(Source.of("axis", text), Map.of(Control.MAX_JERK, 250.0)))
                .isEqualTo(text.replace("'500 m/s^3'", "\"250 m/s^3\""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"stepping-positioner", "two-stage-actuator", "high-torque-drive", "robot-joint"})
    void theSavedFileGivesExactlyTheEditedSettings(String preset) throws BadInputException {
        Source file = Presets.drive(preset);
        Map<Key<Double>, Double> wanted = new HashMap<>(settings(file.text()));
        wanted.put(Control.VELOCITY_KP, wanted.get(Control.VELOCITY_KP) / 3);
        String saved = DriveEditor.withControl(file, wanted);
        assertThat(settings(saved)).isEqualTo(wanted);
        assertThat(saved.lines()).containsSubsequence(file.text().lines().toList());
    }

    @Test
    void anInlineTableIsRefused() {
        String text = "control = { position_kp = '9 1/s' }\n"
                + TestDrives.AXIS.substring(0, TestDrives.AXIS.indexOf("[control]"));
        assertThatThrownBy(() -> DriveEditor.withControl(Source.of("axis", text), Map.of(Control.POSITION_KP, 5.0)))
                .hasMessageContaining("a line [control]");
    }

    @Test
    void aChangedKeyLosesItsCommentButTheSameKeyInAnotherSectionKeepsIt() throws BadInputException {
        String text = Presets.drive("emps").text().replace("[motor]\n", "[motor]\ncoulomb_friction = '1 mNm' # mine\n");
        Source file = Source.of("drive", text);
        assertThat(DriveEditor.textOf(DriveFile.read(file, List.of("load.coulomb_friction=7 N")), file, file.folder()))
                .contains("coulomb_friction = '1 mNm' # mine\n", "coulomb_friction = \"7 N\"\n");
    }

    private static final String MOTOR = """
            [motor] # from the datasheet
            resistance = "1 ohm"
            inductance = "1 mH"
            torque_constant = "0.1 Nm/A"
            inertia = "1 kg*cm^2"
            [amplifier]
            supply = "24 V"
            [load]
            inertia = "1 kg*cm^2"
            """;

    @Test
    void changesTheRightStageAndKeepsTheComments() throws BadInputException {
        String stages = """
                [[stage]] # first
                type = "coupling"
                stiffness = "900 Nm/rad" # catalogue
                [[stage]] # second
                type = "coupling"
                %s
                # the end
                """;
        Source file = Source.of("d.toml", MOTOR + stages.formatted("stiffness = [\n  \"50 Nm/rad\", # [guessed\n]"));
        Drive drive = DriveFile.read(file, List.of("coupling2.stiffness=70 Nm/rad", "coupling2.damping=2 Nm*s/rad"));

        assertThat(DriveEditor.textOf(drive, file, file.folder()))
                .isEqualTo(MOTOR + stages.formatted("stiffness = \"70 Nm/rad\"\ndamping = \"2 Nm*s/rad\""));
    }

    @Test
    void addsAStageAtTheEnd() throws BadInputException {
        String longer = MOTOR + "\n[[stage]]\ntype = \"coupling\"\nstiffness = \"70 Nm/rad\"\n";
        Source file = Source.of("d.toml", MOTOR);

        assertThat(DriveEditor.textOf(DriveFile.read(Source.of("d.toml", longer), List.of()), file, file.folder()))
                .isEqualTo(longer);
    }
}
