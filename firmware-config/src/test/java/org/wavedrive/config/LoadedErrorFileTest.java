package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;

/** Reading a load-dependent kinematic error, which is a list of lists. */
class LoadedErrorFileTest {
    private static final String LEVELS =
            "wave.loaded_error=[{ torque = '-20 Nm', error = [{ order = 2, amplitude = '-10 arcsec' }] },"
                    + " { torque = '20 Nm', error = [{ order = 2, amplitude = '40 arcsec' }] }]";

    @Test
    void eachLevelHasItsTorqueAndItsHarmonics() throws BadInputException {
        List<Section> levels = TestDrives.preset("robot-joint", LEVELS)
                .get(Drive.STAGES)
                .get(0)
                .get(Wave.LOADED_ERROR);

        assertThat(levels).extracting(level -> level.get(Wave.TORQUE)).containsExactly(-20.0, 20.0);
        assertThat(levels.get(1).get(Stage.ERROR).get(0).get(Harmonic.AMPLITUDE))
                .isCloseTo(Math.toRadians(40.0 / 3600), within(1e-15));
    }

    @Test
    void anOverrideOfOneLevelIsCheckedAgainstTheOthers() {
        assertThatThrownBy(() -> TestDrives.preset("robot-joint", LEVELS, "wave.loaded_error.2.torque=-20 Nm"))
                .hasMessageContaining("ascending order");
    }
}
