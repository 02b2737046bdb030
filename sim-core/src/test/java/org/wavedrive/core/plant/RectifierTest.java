package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Section;

/** A disabled bridge on a 27 V bus, against closed forms and an independent integration of the diode circuit. */
class RectifierTest {
    private static final double BUS = 27;
    private static final Section DC = Drives.motor(0.3, 0.4e-3, 0.1, 5e-5);

    private static Plant dropped(Drive drive, double torque, double time) {
        Plant plant = new Plant(drive);
        plant.setLoad(torque);
        Drives.advance(plant, time);
        return plant;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -0.5})
    void aDroppedDcMotorSettlesWhereItsCurrentCarriesTheLoad(double torque) {
        for (double inductance : new double[] {0, 0.4e-3}) {
            Plant plant = dropped(Drives.drive(DC.with(Motor.INDUCTANCE, inductance), Drives.inertia(0)), torque, 0.2);
            assertThat(plant.velocity(0))
                    .isCloseTo(Math.signum(torque) * (BUS + 0.3 * 5) / 0.1, withinPercentage(1e-4));
            assertThat(plant.voltage()).isEqualTo(Math.copySign(BUS, torque));
        }
    }

    @Test
    void theDiodesChargeTheCapacitorAndFeedTheChopper() {
        Drive drive = Drives.drive(DC, Drives.inertia(0))
                .with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 1e-3)
                .with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, 4.0)
                .with(Drive.AMPLIFIER, Amplifier.CHOPPER_VOLTAGE, 32.0);
        Plant plant = dropped(drive, 0.5, 0.2);
        assertThat(plant.velocity(0)).isCloseTo((32 + 0.3 * 5) / 0.1, withinPercentage(1e-4));
        assertThat(plant.chopperPower()).isCloseTo(32 * 5, withinPercentage(0.01));
    }

    /** The light load makes the current flow in pulses, and the heavy one makes it continuous. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.3, -1.5})
    void aDroppedPmsmSettlesWhereTheDiodeCircuitCarriesTheLoad(double torque) {
        Plant plant = dropped(Drives.drive(Drives.pmsm(), Drives.inertia(0)), torque, 1);
        double start = plant.position(0);
        Drives.advance(plant, 0.1);
        double speed = Math.abs(plant.position(0) - start) / 0.1;

        assertThat(Math.abs(torque)).isBetween(circuitTorque(0.995 * speed), circuitTorque(1.005 * speed));
    }

    /**
     * Returns the mean braking torque of the PMSM at a constant speed. It integrates the three phase currents by Euler's
     * method. Each terminal is clamped to a rail, with a large leakage resistance in between in place of any logic.
     */
    private static double circuitTorque(double speed) {
        double leakage = 20e3;
        double period = 2 * Math.PI / (5 * speed);
        int stepsPerPeriod = 200_000;
        double step = period / stepsPerPeriod;
        double[] current = new double[3];
        double[] driving = new double[3];
        double power = 0;
        for (int n = 0; n < 4 * stepsPerPeriod; n++) {
            double star = 0;
            for (int phase = 0; phase < 3; phase++) {
                double emf = 0.1 / 1.5 * speed * Math.sin(2 * Math.PI * ((double) n / stepsPerPeriod - phase / 3.0));
                double terminal = Math.max(-BUS / 2, Math.min(BUS / 2, -leakage * current[phase]));
                driving[phase] = terminal - 0.3 * current[phase] - emf;
                star += driving[phase] / 3;
                power -= n < 3 * stepsPerPeriod ? 0 : emf * current[phase] / stepsPerPeriod;
            }
            for (int phase = 0; phase < 3; phase++) {
                current[phase] += step * (driving[phase] - star) / 0.4e-3;
            }
        }
        return power / speed;
    }

    @Test
    void noCurrentFlowsBelowTheBusOrInAnOpenWinding() {
        List<Consumer<Plant>> openings = List.of(
                plant -> plant.applyTorque(0),
                plant -> plant.imposeSpeed(1000, 1000),
                plant -> plant.setWindingBroken(true));
        for (Section motor : List.of(DC, Drives.pmsm())) {
            Drive drive = Drives.drive(motor, Drives.inertia(0));
            assertThat(dropped(drive, 0.5, 0.023).velocity(0)).isCloseTo(230, withinPercentage(1e-9));
            for (Consumer<Plant> opening : openings) {
                Plant plant = new Plant(drive);
                opening.accept(plant);
                plant.setLoad(0.5);
                Drives.advance(plant, 0.1);
                assertThat(plant.velocity(0)).isCloseTo(1000, withinPercentage(1e-9));
                assertThat(plant.current()).isZero();
            }
        }
    }

    @Test
    void theWindingsMagneticEnergyGoesIntoTheCapacitor() {
        for (Section motor : List.of(DC, Drives.pmsm())) {
            Drive drive = Drives.drive(motor.with(Motor.RESISTANCE, 1e-4), Drives.inertia(0))
                    .with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 1e-4);
            Plant plant = new Plant(drive);
            plant.setJammed(true);
            plant.applyCurrent(20);
            Drives.advance(plant, 0.005);
            plant.disable();
            Drives.advance(plant, 0.005);

            double magnetic = (drive.motor().hasPhases() ? 1.5 : 1) * 0.4e-3 * 20 * 20 / 2;
            assertThat(plant.current()).isZero();
            assertThat(plant.busVoltage()).isCloseTo(Math.sqrt(BUS * BUS + 2 * magnetic / 1e-4), withinPercentage(0.1));
        }
    }
}
