package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Signals;

/** The two-node thermal model against its closed forms. */
class HeatingTest {
    private static final double AMBIENT = 298.15;
    private static final double R1 = 2;
    private static final double R2 = 6.2;
    private static final double WINDING_TAU = 30;
    private static final double HOUSING_TAU = 700;

    private static Drive drive(Section motor) {
        Section thermal = motor.with(Motor.THERMAL_RESISTANCE, R1)
                .with(Motor.THERMAL_TIME_CONSTANT, WINDING_TAU)
                .with(Motor.HOUSING_THERMAL_RESISTANCE, R2)
                .with(Motor.HOUSING_THERMAL_TIME_CONSTANT, HOUSING_TAU);
        return Drives.withStep(Drives.drive(thermal, Drives.inertia(0)), 0.01);
    }

    private static Plant stalled(Drive drive, double current) {
        Plant plant = new Plant(drive);
        plant.setJammed(true);
        plant.applyCurrent(current);
        return plant;
    }

    /** The loss is so small that the resistance stays constant, and the response is a sum of two exponentials. */
    @Test
    void bothTimeConstantsMatchTheClosedForm() {
        double loss = 0.01 * 0.01 * 24;
        // The time constants are the roots of t^2 - (tw + th + R2 Cw) t + tw th, with Cw = tw/R1.
        double sum = WINDING_TAU + HOUSING_TAU + R2 * WINDING_TAU / R1;
        double slow = (sum + Math.sqrt(sum * sum - 4 * WINDING_TAU * HOUSING_TAU)) / 2;
        double fast = sum - slow;
        double zero = R1 * HOUSING_TAU / (R1 + R2);
        Plant plant = stalled(drive(Drives.motor()), 0.01);
        double now = 0;
        for (double time : new double[] {3, 10, 30, 100, 700, 2000}) {
            Drives.advance(plant, time - now);
            now = time;
            double a = Math.exp(-time / slow) / (slow - fast);
            double b = Math.exp(-time / fast) / (slow - fast);
            assertThat(plant.temperature() - AMBIENT)
                    .isCloseTo(loss * (R1 + R2) * (1 - (slow - zero) * a + (fast - zero) * b), withinPercentage(0.1));
            assertThat(plant.housingTemperature() - AMBIENT)
                    .isCloseTo(loss * R2 * (1 - slow * a + fast * b), withinPercentage(0.5));
        }
    }

    @Test
    void theSteadyStateIncludesTheRiseOfTheResistance() {
        Drive drive = drive(Drives.pmsm());
        double coldRise = 1.5 * 0.3 * 4 * 4 * (R1 + R2);
        double rise = coldRise / (1 - 0.00393 * coldRise);
        Plant plant = stalled(drive, 4);
        Drives.advance(plant, 10_000);

        assertThat(plant.temperature() - AMBIENT).isCloseTo(rise, withinPercentage(0.05));
        assertThat(plant.housingTemperature() - AMBIENT).isCloseTo(rise * R2 / (R1 + R2), withinPercentage(0.05));
        assertThat(Thermal.settledTemperature(drive, 16)).isCloseTo(AMBIENT + rise, within(1e-9));
    }

    @Test
    void theSettledTemperatureBalancesTheLossOrIsInfiniteInRunaway() {
        Drive warm = drive(Drives.motor().with(Motor.AMBIENT_TEMPERATURE, 333.15));
        double settled = Thermal.settledTemperature(warm, 0.25);
        double loss = 0.25 * 24 * (1 + 0.00393 * (settled - 298.15));
        assertThat(settled - 333.15).isCloseTo(loss * (R1 + R2), within(1e-9));

        double critical = 1 / (0.00393 * 24 * (R1 + R2));
        assertThat(Thermal.settledTemperature(warm, 0.99 * critical)).isFinite();
        assertThat(Thermal.settledTemperature(warm, 1.01 * critical)).isInfinite();
    }

    @Test
    void onlyADriveWithAHousingHasItsSignal() {
        assertThat(new Signals(drive(Drives.motor())).find("motor.housing_temperature"))
                .isPresent();
        assertThat(new Signals(Drives.robotJoint()).find("motor.housing_temperature"))
                .isEmpty();
    }

    @Test
    void aMissingThermalKeyIsNamed() {
        Section values = drive(Drives.motor()).values();
        for (var key : List.of(
                Motor.THERMAL_RESISTANCE, Motor.HOUSING_THERMAL_RESISTANCE, Motor.HOUSING_THERMAL_TIME_CONSTANT)) {
            assertThat(Drive.problems(
                            values.with(Drive.MOTOR, values.get(Drive.MOTOR).without(key))))
                    .extracting(Problem::message)
                    .singleElement()
                    .asString()
                    .contains("needs a " + key);
        }
    }
}
