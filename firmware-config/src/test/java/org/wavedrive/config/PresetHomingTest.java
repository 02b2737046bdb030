package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

/** Each kind of axis homes on a home switch. The tolerances allow for each axis's backlash and deflection. */
class PresetHomingTest {
    private static final int HOMING_ATTAINED = 1 << 12;

    /** The joint's index pulses are at 1.8 deg plus multiples of 3.6 deg, so method 3 finds the one at 1.8 deg. */
    @ParameterizedTest
    @CsvSource({
        "belt-axis, sensors.home_switch=20 mm, 0.02, 1e-4",
        "linear-stage, sensors.home_switch=-5 mm, -0.005, 2e-5",
        "stepper-screw, sensors.home_switch=5 mm, 0.005, 1e-4",
        "robot-joint, sensors.home_switch=3 deg;sensors.index=true;brake.torque=1 Nm, 0.0314159, 3e-4"
    })
    void homeIsWhereTheSensorsAre(String preset, String overrides, double home, double tolerance)
            throws BadInputException {
        Drive drive = DriveFile.read(Presets.drive(preset), List.of(overrides.split(";")))
                .with(Drive.HOMING, Homing.POSITION, 0.0);
        Signals signals = new Signals(drive);
        Signal status = signals.get("drive.statusword");
        Simulation simulation = new Simulation(drive);
        simulation.command(Command.HOME, 0);
        while (((int) status.read(simulation) & HOMING_ATTAINED) == 0 && simulation.time() < 20) {
            simulation.advance(0.01);
        }
        simulation.advance(0.5);
        assertThat(simulation.controller().fault()).isEqualTo(Fault.NONE);
        assertThat(simulation.plant().outputPosition()
                        - signals.get("control.position").read(simulation))
                .isCloseTo(home, within(tolerance));
    }
}
