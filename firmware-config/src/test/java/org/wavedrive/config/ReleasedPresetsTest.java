package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stored sweep of a preset counts as a sweep of today's preset, so the two may differ in wording only. */
class ReleasedPresetsTest {
    @ParameterizedTest
    @ValueSource(strings = {"stepping-positioner", "two-stage-actuator", "high-torque-drive", "robot-joint", "emps"})
    void aPresetHasTheValuesThatItWasReleasedWith(String name) throws BadInputException {
        Source released = Source.of(name, ReleasedPresets.textOf(Presets.drive(name)));

        assertThat(DriveFile.read(released, List.of())).isEqualTo(DriveFile.read(Presets.drive(name), List.of()));
        assertThat(withoutWording(ReleasedPresets.textOf(Presets.scenario(name))))
                .isEqualTo(withoutWording(Presets.scenario(name).text()));
    }

    private static List<String> withoutWording(String scenario) {
        return scenario.lines()
                .map(line -> line.replaceFirst("^name = .*|\\s*#.*", ""))
                .filter(line -> !line.isEmpty())
                .toList();
    }
}
