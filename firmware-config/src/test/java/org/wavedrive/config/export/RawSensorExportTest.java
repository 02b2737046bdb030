package org.wavedrive.config.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.control.ControllerConfig;

class RawSensorExportTest {
    private static ControllerConfig joint(String... overrides) throws BadInputException {
        return ControllerConfig.of(DriveFile.read(Presets.drive("robot-joint"), List.of(overrides)));
    }

    private static List<String> paths(ControllerConfig config) {
        return Entries.of(config).stream().map(Entry::path).toList();
    }

    @Test
    void onlyADriveWithRawSensorsExportsThemAndItsImageReadsBack() throws BadInputException {
        ControllerConfig raw = joint("sensors.counter_bits=16", "sensors.index=true", "sensors.home_switch=-10 deg");
        List<String> plain = paths(joint());
        assertThat(paths(raw))
                .filteredOn(path -> !plain.contains(path))
                .containsExactly(
                        "machine.counter_bits",
                        "machine.index_angle",
                        "machine.home_switch",
                        "machine.home_switch_side",
                        "homing.max_distance");
        assertThat(Entries.of(Image.read(Image.of(raw), "image"))).isEqualTo(Entries.of(raw));
    }
}
