package org.wavedrive.dashboard.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.Presets;
import org.wavedrive.hil.serial.SerialOptions;
import org.wavedrive.hil.setup.Role;

class FieldNamesTest {
    @Test
    void aBaudRateThatIsTooLowIsReportedWithTheNamesOfTheFields() {
        SerialOptions slow = new SerialOptions("./none", true, 115_200, List.of(), false);
        Exception failure =
                catchException(() -> LocalFeed.onSerial(Presets.drive("stepping-positioner"), Role.PLANT, slow));
        assertThat(FieldNames.messageOf(failure))
                .startsWith("the baud rate: ")
                .contains("raise the baud rate, lengthen the period")
                .doesNotContain("--");
    }
}
