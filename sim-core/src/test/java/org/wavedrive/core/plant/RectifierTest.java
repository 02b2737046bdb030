package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.LinearDrives;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stepper;
import org.wavedrive.core.param.Section;

/** A disabled bridge on a 27 V bus, against closed forms and an independent integration of the diode circuit. */
class RectifierTest {
    /** Its holding torque needs a current vector of 2 A, so it has 0.2 Nm/A. */
    static final Section STEPPER = Stepper.SCHEMA
            .empty()
            .with(Stepper.STEP_ANGLE, Math.toRadians(1.8))
            .with(Stepper.HOLDING_TORQUE, 0.4)
            .with(Motor.RATED_CURRENT, Math.sqrt(2))
            .with(Motor.RESISTANCE, 1.5)
            .with(Motor.INDUCTANCE, 1e-3)
            .with(Motor.INERTIA, 5e-6);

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

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.2})
    void aDroppedStepperSettlesWhereItsTwoBridgesCarryTheLoad(double torque) {
        Drive drive = Drives.drive(STEPPER.with(Stepper.DETENT_TORQUE, 0.0), Drives.inertia(0));
        // The electrical frequency is 1.5 kHz, which the default step resolves with only 13 steps per cycle.
        Plant plant = dropped(Drives.withStep(drive, 10e-6), torque, 0.2);
        double start = plant.position(0);
        Drives.advance(plant, 0.05);
        double speed = (plant.position(0) - start) / 0.05;

        assertThat(torque).isBetween(2 * phaseTorque(0.99 * speed), 2 * phaseTorque(1.01 * speed));
    }

    /** Returns the mean braking torque of one phase of the stepper, by the same method as {@link #circuitTorque}. */
    private static double phaseTorque(double speed) {
        int stepsPerPeriod = 50_000;
        double step = 2 * Math.PI / (50 * speed) / stepsPerPeriod;
        double current = 0;
        double power = 0;
        for (int n = 0; n < 8 * stepsPerPeriod; n++) {
            double emf = 0.2 * speed * Math.sin(2 * Math.PI * n / stepsPerPeriod);
            double terminal = Math.max(-BUS, Math.min(BUS, -50e3 * current));
            current += step * (terminal - 1.5 * current - emf) / 1e-3;
            power -= n < 7 * stepsPerPeriod ? 0 : emf * current / stepsPerPeriod;
        }
        return power / speed;
    }

    /** A linear motor of 40 N/A has a line-to-line back-EMF of {@code 40 (2/sqrt 3)} V s/m. */
    @Test
    void aCoastingLinearMotorChargesTheBusToItsPeakBackEmf() {
        Plant plant = new Plant(LinearDrives.stage().with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 1e-3));
        plant.imposeSpeed(4, 4);
        plant.step();
        plant.disable();
        Drives.advance(plant, 1);

        assertThat(plant.velocity(0)).isBetween(3.5, 3.9);
        assertThat(plant.busVoltage()).isCloseTo(plant.velocity(0) * 80 / Math.sqrt(3), withinPercentage(0.5));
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
