package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.motor;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Motor;

class DcMotorTest {
    private static final double R = 24;
    private static final double K = 0.045;
    private static final double J = 1.7e-6;

    /** The second-order step response, from the two real roots of {@code L J s^2 + R J s + k^2}. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 2e-3, 0.05})
    void aVoltageStepFollowsTheClosedForm(double inductance) {
        double root = Math.sqrt(R * R * J * J - 4 * inductance * J * K * K);
        double slow = (-R * J + root) / (2 * inductance * J);
        double fast = (-R * J - root) / (2 * inductance * J);
        Plant plant = new Plant(drive(motor(R, inductance, K, J), inertia(0)));
        plant.applyVoltage(12);
        for (int step = 1; step <= 2000; step++) {
            plant.step();
            double t = step * 50e-6;
            double speed = 12 / K * (1 - (fast * Math.exp(slow * t) - slow * Math.exp(fast * t)) / (fast - slow));
            double current = 12 / inductance * (Math.exp(slow * t) - Math.exp(fast * t)) / (slow - fast);
            assertThat(plant.velocity(0)).isCloseTo(speed, within(1e-4 * 12 / K));
            assertThat(plant.current()).isCloseTo(current, within(1e-4 * 12 / R));
        }
    }

    @Test
    void withoutInductanceTheResponseIsOfFirstOrder() {
        Plant plant = new Plant(drive(motor(R, 0, K, J), inertia(0)));
        plant.applyVoltage(12);
        advance(plant, 0.02);
        double decay = Math.exp(-0.02 * K * K / (R * J));
        assertThat(plant.velocity(0)).isCloseTo(12 / K * (1 - decay), withinPercentage(1e-3));
        assertThat(plant.current()).isCloseTo(12 / R * decay, withinPercentage(1e-3));
    }

    @Test
    void theSupplyAndFrictionSetTheTopSpeed() {
        Drive drive = drive(motor().with(Motor.NO_LOAD_CURRENT, 0.02).with(Motor.VISCOUS_FRICTION, 1e-5), inertia(0));
        Plant plant = new Plant(drive);
        plant.applyVoltage(100);
        advance(plant, 0.5);
        double speed = (27 - R * 0.02) / (K + R * 1e-5 / K);
        assertThat(plant.voltage()).isEqualTo(27);
        assertThat(plant.velocity(0)).isCloseTo(speed, withinPercentage(1e-6));
        assertThat(new Figures(drive).topMotorSpeed()).isCloseTo(speed, withinPercentage(1e-6));
    }

    @Test
    void theAmplifierHoldsItsCurrentLimit() {
        Plant plant = new Plant(drive(motor(), inertia(1)).with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 0.5));
        plant.applyVoltage(-27);
        advance(plant, 0.01);
        assertThat(plant.current()).isEqualTo(-0.5);
        assertThat(plant.voltage()).isCloseTo(-0.5 * R, within(1e-3));
        assertThat(plant.isCurrentLimited()).isTrue();
    }

    @Test
    void aCurrentCommandGivesConstantAccelerationUntilTheSupplyRunsOut() {
        Plant plant = new Plant(drive(motor(), inertia(0)));
        plant.applyCurrent(0.2);
        advance(plant, 0.01);
        double early = plant.velocity(0);
        advance(plant, 0.01);
        assertThat(plant.velocity(0) - early).isCloseTo(0.2 * K / J * 0.01, withinPercentage(1e-9));
        advance(plant, 0.6);
        assertThat(plant.velocity(0)).isCloseTo(27 / K, withinPercentage(1e-6));
    }

    @Test
    void aDisabledMotorCoastsAndShowsItsBackEmf() {
        Plant plant = new Plant(drive(motor(), inertia(0)));
        plant.applyVoltage(9);
        advance(plant, 0.5);
        plant.disable();
        advance(plant, 0.5);
        assertThat(plant.current()).isZero();
        assertThat(plant.velocity(0)).isCloseTo(200, within(1e-6));
        assertThat(plant.voltage()).isCloseTo(9, within(1e-6));
    }

    /** At constant current {@code tau dT/dt = P (1 + a T) - T}, with T above 25 degC and P the cold rise. */
    @Test
    void theWindingHeatsAndItsResistanceRises() {
        Plant plant = new Plant(drive(
                motor().with(Motor.THERMAL_RESISTANCE, 8.0).with(Motor.THERMAL_TIME_CONSTANT, 2.0), inertia(1e6)));
        plant.applyCurrent(0.5);
        advance(plant, 3);
        double coldRise = 8 * R * 0.25;
        double feedback = 1 - 0.00393 * coldRise;
        double rise = coldRise / feedback * (1 - Math.exp(-3 * feedback / 2));
        assertThat(plant.temperature() - 298.15).isCloseTo(rise, withinPercentage(0.1));
        assertThat(plant.voltage()).isCloseTo(0.5 * R * (1 + 0.00393 * rise), withinPercentage(0.05));
    }

    @Test
    void aDecayingCurrentEndsAtZeroAndNotAsASubnormalNumber() {
        Plant plant = new Plant(Drives.positioner());
        plant.applyVoltage(5);
        Drives.advance(plant, 0.01);
        plant.applyVoltage(0);
        Drives.advance(plant, 1);
        assertThat(plant.current()).isZero();
    }
}
