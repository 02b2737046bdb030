package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.MissingValueException;

class SettingsTest {
    private final Drive drive =
            Drives.axis().with(Drive.CONTROL, Control.BANDWIDTH, 40.0).with(Drive.PROTECTION, Protection.WATCHDOG, 1.0);

    @Test
    void aFixedSettingCanBeReadAndNotChanged() {
        Controller controller = new Controller(ControllerConfig.of(drive), new Feedback());
        assertThat(controller.settings().get(Control.BANDWIDTH)).isEqualTo(40);
        assertThat(controller.set(Control.BANDWIDTH, 50)).isEqualTo(Reply.FIXED_WHILE_RUNNING);
    }

    @Test
    void readingAKeyOfAnotherSectionFailsInsteadOfReturningItsDefault() {
        assertThat(drive.get(Drive.CONTROL).find(Protection.WATCHDOG)).isEmpty();
        assertThatThrownBy(() -> drive.get(Drive.CONTROL).get(Protection.WATCHDOG))
                .isInstanceOf(MissingValueException.class)
                .hasMessageContaining("does not belong to the section control");
    }
}
