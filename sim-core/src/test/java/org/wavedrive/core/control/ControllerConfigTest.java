package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.sim.Scenario.lasting;

import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;

/** Restoring a configuration that was stored. */
class ControllerConfigTest {
    private final Drive drive = robotJoint();
    private final Section stored = ControllerConfig.of(drive).values();

    private Section storedWithout(Key<Section> section, Key<?> key) {
        return stored.with(section, stored.get(section).without(key));
    }

    @Test
    void aRestoredConfigurationControlsTheDriveIdentically() {
        Scenario move = lasting(0.05).at(0, Command.MOVE_TO, 0.1);
        ControllerConfig restored = ControllerConfig.restore(stored);

        assertThat(restored.axis()).isEqualTo(Axis.ROTARY);
        assertThat(new Run(drive, restored, move).run().finalValues())
                .isEqualTo(new Run(drive, move).run().finalValues());
    }

    @Test
    void aMissingGainIsAnErrorAndIsNotDerivedAgain() {
        assertThatThrownBy(() -> ControllerConfig.restore(storedWithout(Drive.CONTROL, Control.VELOCITY_KP)))
                .isInstanceOf(InvalidParametersException.class)
                .hasMessageContaining("velocity_kp");
    }

    @Test
    void aMissingJumpCheckStaysOff() {
        ControllerConfig restored = ControllerConfig.restore(storedWithout(Drive.PROTECTION, Protection.ENCODER_JUMP));
        assertThat(restored.get(Drive.PROTECTION).get(Protection.ENCODER_JUMP)).isZero();
    }
}
