package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.export.CHeader;
import org.wavedrive.config.export.Image;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.sim.Scenario;

/** The keys of a brake, a weight and a start position in files and exports. */
class HoldingFileTest {
    private static Scenario scenario(Drive drive, String text) throws BadInputException {
        return ScenarioFile.read(Source.of("scenario", "duration = '1 s'\n" + text), drive, List.of());
    }

    @Test
    void aScenariosStartPositionTakesPriorityOverTheDrives() throws BadInputException {
        Drive drive = TestDrives.axis("initial.position=10 mm");
        assertThat(Initial.positionOf(scenario(drive, "").place(drive))).isEqualTo(0.01);
        assertThat(Initial.positionOf(
                        scenario(drive, "[initial]\nposition = '20 mm'").place(drive)))
                .isEqualTo(0.02);
    }

    @Test
    void whatADriveCannotDoIsRefused() {
        assertThatThrownBy(() -> scenario(TestDrives.axis(), "[initial]\nposition = '1 m'"))
                .hasMessageContaining("beyond an end stop");
        assertThatThrownBy(() -> scenario(TestDrives.axis(), "[[at]]\ntime = '0 s'\nrelease_brake = true"))
                .hasMessageContaining("the drive has no brake");
        assertThatThrownBy(() -> TestDrives.axis("brake.engage_time=20 ms")).hasMessageContaining("torque");
        assertThatThrownBy(() -> TestDrives.preset("stepping-positioner", "control.gravity_feedforward=1"))
                .hasMessageContaining("in a dwell");
    }

    @Test
    void onlyADriveThatHoldsALoadExportsItsData() throws BadInputException {
        assertThat(CHeader.of(ControllerConfig.of(TestDrives.axis("load.bias=-10 N"))))
                .doesNotContain("GRAVITY", "BRAKE_");
        ControllerConfig config = ControllerConfig.of(TestDrives.preset("cobot-joint"));
        assertThat(CHeader.of(config))
                .contains("WAVEDRIVE_MACHINE_BRAKE_ENGAGE_TIME (0.02)", "WAVEDRIVE_MACHINE_GRAVITY_CURRENT (3.977");
        assertThat(CHeader.of(Image.read(Image.of(config), "image"))).isEqualTo(CHeader.of(config));
    }
}
