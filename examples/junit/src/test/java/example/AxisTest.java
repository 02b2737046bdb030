package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.plant.SensorSet;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;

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
        assertTrue(new Run(drive, scenario).play().passed());
    }

    /** Your own control law goes in the loop. It sees the sensors, and the test sees the truth. */
    @Test
    void aProportionalLoopSagsUnderLoadAsTheoryHasIt() {
        double voltsPerRadian = 2;
        double force = -50;
        Plant plant = new Plant(drive);
        SensorSet sensors = new SensorSet(plant);
        Feedback feedback = new Feedback();
        plant.setLoad(force);
        for (double time = 0; time < 1; time += drive.step()) {
            sensors.sample(feedback);
            plant.applyVoltage(-voltsPerRadian * feedback.motorAngle);
            plant.step();
        }
        double metresPerRadian = 0.01 / (2 * Math.PI);
        double holdingVoltage = force * metresPerRadian / 0.05 * 2;
        assertEquals(holdingVoltage / voltsPerRadian * metresPerRadian, plant.outputPosition(), 1e-6);
    }
}
