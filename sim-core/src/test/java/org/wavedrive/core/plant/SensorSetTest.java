package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.steppingWave;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;

class SensorSetTest {
    private final Feedback feedback = new Feedback();

    private double[] encoderReadings(Drive drive, double speed, int steps) {
        Plant plant = new Plant(drive);
        SensorSet sensors = new SensorSet(plant);
        plant.imposeSpeed(speed, speed);
        double[] readings = new double[steps];
        for (int i = 0; i < steps; i++) {
            sensors.sample(feedback);
            readings[i] = feedback.motorAngle;
            plant.step();
        }
        return readings;
    }

    @Test
    void anEncoderIsQuantisedAndDelayed() {
        Drive drive = drive(motor(), inertia(0))
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 1000L)
                .with(Drive.SENSORS, Sensors.ENCODER_DELAY, 200e-6);
        double[] readings = encoderReadings(drive, 77, 500);
        for (int i = 0; i < 500; i++) {
            assertThat(readings[i] * 1000 / (2 * Math.PI))
                    .isCloseTo(Math.rint(77 * Math.max(0, i - 4) * 50e-6 * 1000 / (2 * Math.PI)), within(1e-9));
        }
    }

    @Test
    void noiseHasItsRmsAndFollowsTheSeed() {
        Drive drive = drive(motor(), inertia(0)).with(Drive.SENSORS, Sensors.ENCODER_NOISE, 1e-3);
        double[] readings = encoderReadings(drive, 0, 20_000);
        assertThat(Math.sqrt(Arrays.stream(readings).map(x -> x * x).average().orElseThrow()))
                .isCloseTo(1e-3, withinPercentage(2));
        assertThat(encoderReadings(drive, 0, 20_000)).isEqualTo(readings);
        assertThat(encoderReadings(drive.with(Drive.SIMULATION, Solver.SEED, 2L), 0, 20_000))
                .isNotEqualTo(readings);
    }

    /** A week at 4400 rpm is 2.8e8 rad, which is 5.8e12 counts of a 17-bit encoder. */
    @Test
    void oneCountIsStillResolvedAfterAWeekOfRunning() {
        double count = 2 * Math.PI / 131_072;
        Simulation simulation = new Simulation(
                drive(motor(), inertia(0)).with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 131_072L),
                ControllerConfig.of(drive(motor(), inertia(0))),
                OptionalDouble.of(2.8e8));
        double before = simulation.feedback().motorAngle;
        simulation.command(Command.MOTOR_SPEED, 10 * count / 0.005);
        simulation.advance(0.005);
        assertThat((simulation.feedback().motorAngle - before) / count).isCloseTo(10, within(0.01));
    }

    @Test
    void theCounterPulsesInTheMiddleOfAMoveSectorAndCountsBack() {
        Plant plant = new Plant(drive(motor(), inertia(0), steppingWave(20)));
        SensorSet sensors = new SensorSet(plant);
        for (int step = 0; step < 6000; step++) {
            double speed = step < 2000 ? 100 : -100;
            plant.imposeSpeed(speed, speed);
            plant.step();
            sensors.sample(feedback);
            assertThat(feedback.stepCount).isEqualTo((long) Math.floor((Math.toDegrees(plant.position(0)) + 90) / 180));
        }
    }
}
