package org.wavedrive.config.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Presets;
import org.wavedrive.core.control.ControllerConfig;

class BusExportTest {
    private static ControllerConfig joint(String... overrides) throws BadInputException {
        return ControllerConfig.of(DriveFile.read(Presets.drive("robot-joint"), List.of(overrides)));
    }

    private static List<String> paths(ControllerConfig config) {
        return Entries.of(config).stream().map(Entry::path).toList();
    }

    @Test
    void onlyADriveWithAChopperAndFieldWeakeningExportsThemAndItsImageReadsBack() throws BadInputException {
        ControllerConfig full = joint(
                "amplifier.bus_capacitance=470 µF", "amplifier.brake_resistor=10 ohm", "control.field_weakening=true");
        List<String> plain = paths(joint());
        assertThat(paths(full))
                .filteredOn(path -> !plain.contains(path))
                .containsExactly(
                        "machine.brake_resistor",
                        "machine.chopper_voltage",
                        "control.field_weakening",
                        "protection.overvoltage");
        assertThat(Entries.of(Image.read(Image.of(full), "image"))).isEqualTo(Entries.of(full));
    }
}
