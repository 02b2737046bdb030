package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.hil.loop.Engines.line;
import static org.wavedrive.hil.loop.Engines.read;
import static org.wavedrive.hil.loop.Engines.send;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.hil.setup.Role;

/** A vertical axis with a holding brake in each role. */
class BrakeRolesTest {
    private static final String DRIVE = Axes.braked(Axes.DC) + "[initial]\nposition = '40 mm'\n";

    @ParameterizedTest
    @ValueSource(strings = {"stop=1", "quick_stop=1", "enable=0", "release_brake=0", "release_brake=1 enable=0"})
    void firmwareReleasesThePlantsBrakeUntilAStop(String stop) {
        LockstepAxis axis = new LockstepAxis(Role.PLANT, DRIVE, 1e-3);
        axis.repeat("voltage=3", 10);
        assertThat(axis.read("output.position")).isCloseTo(0.04, within(1e-12));
        axis.line("voltage=3 release_brake=1");
        axis.repeat("voltage=3", 10);
        assertThat(axis.read("output.velocity")).isPositive();
        axis.line(stop);
        axis.repeat("", 10);
        assertThat(axis.read("brake.engaged")).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"release_brake=1", "voltage=1.3 release_brake=1"})
    void theBrakeEngagesWhenFirmwareFallsSilent(String frame) {
        LockstepAxis axis = new LockstepAxis(Role.PLANT, DRIVE, 1e-3, "protection.watchdog=20 ms");
        axis.repeat(frame, 30);
        assertThat(axis.read("brake.engaged")).isZero();
        axis.repeat("", 32);
        assertThat(axis.read("brake.engaged")).isOne();
    }

    @Test
    void theControllerRoleOperatesTheBrakeOfAnOutsidePlant() {
        LockstepAxis axis = new LockstepAxis(Role.CONTROLLER, DRIVE, 250e-6);
        axis.repeat("", 4).line("enable=1");
        axis.repeat("", 100);
        assertThat(axis.read("brake.engaged")).isZero();
        axis.line("enable=0");
        axis.repeat("", 41);
        assertThat(axis.read("brake.engaged")).isOne();
        assertThat(axis.read("enable")).isOne();
        axis.repeat("", 20);
        assertThat(axis.read("enable")).isZero();
        assertThat(axis.read("output.position")).isCloseTo(0.04, within(0.1e-3));
    }

    @Test
    void aTwinFollowsTheRigsBrake() {
        List<String> codes = new ArrayList<>();
        Engine rig = Axes.engine(Role.DRIVE, DRIVE, 250e-6, new ArrayList<>());
        Engine twin = Axes.engine(Role.TWIN, DRIVE, 250e-6, codes);
        send(rig, "move_to=0.02");
        for (int tick = 0; tick < 1600; tick++) {
            rig.tick();
            send(twin, line(rig, Set.of("motor.voltage", "sensor.angle", "sensor.current", "brake.powered")::contains));
        }
        assertThat(read(twin, "output.position")).isCloseTo(0.02, within(1e-3));
        assertThat(codes).contains("brake_released").doesNotContain("alarm");
    }

    @Test
    void aResetOfThePlantReturnsToTheInitialPosition() {
        LockstepAxis axis = new LockstepAxis(Role.DRIVE, Axes.braked(Axes.DC), 1e-3, "initial.position=-30 mm");
        axis.line("move_to=0");
        axis.repeat("", 100).line("reset_plant=1");
        assertThat(axis.read("output.position")).isCloseTo(-0.03, within(1e-12));
        assertThat(axis.read("brake.engaged")).isOne();
    }
}
