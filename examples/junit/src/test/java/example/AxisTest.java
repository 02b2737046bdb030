package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Simulation;

class AxisTest {
    private Drive drive;

    @BeforeEach
    void readTheDrive() throws BadInputException {
        drive = DriveFile.read(Path.of("axis.toml"));
    }

    @Test
    void theBuiltInControllerMoves20mmInHalfASecond() {
        Scenario scenario = Scenario.lasting(0.5)
                .at(0, Command.MOVE_TO, 0.02)
                .expecting(Expectation.at(0.5, "output.position", 0.02, 5e-6));
        assertTrue(new Run(drive, scenario).run().passed());
    }

    @Test
    void myPidReachesTheTargetAndRejectsALoad() {
        Scenario scenario = Scenario.lasting(1)
                .at(0, Command.MOVE_TO, 0.02)
                .at(0.5, Command.LOAD, -50)
                .expecting(Expectation.between(0.4, 0.5, "output.position", 0.02 - 5e-6, 0.02 + 5e-6))
                .expecting(Expectation.between(0.5, 1, "control.error", -0.1e-3, 0.3e-3))
                .expecting(Expectation.at(1, "output.position", 0.02, 5e-6))
                .expecting(Expectation.at(1, "drive.fault", 0, 0));

        Outcome outcome = new Run(drive, scenario, new PositionPid()).run();

        assertTrue(outcome.passed(), () -> outcome.verdicts() + " " + outcome.events());
    }

    /** A law that sets the voltage replaces the current loop too. The law sees the sensors; the test sees the plant. */
    @Test
    void aProportionalVoltageLawHasTheStaticErrorThatTheoryPredicts() {
        double voltsPerMetre = 5000;
        double force = -50;
        Simulation simulation = new Simulation(
                drive, (in, out) -> out.setVoltage(voltsPerMetre * (in.referencePosition() - in.position())));

        simulation.command(Command.ENABLE, 1);
        simulation.command(Command.LOAD, force);
        simulation.advance(1);

        double holdingTorque = force * 0.01 / (2 * Math.PI);
        double holdingVoltage = holdingTorque / 0.05 * 2;
        assertEquals(holdingVoltage / voltsPerMetre, simulation.plant().outputPosition(), 1e-6);
    }
}
