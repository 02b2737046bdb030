package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.coupling;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.thread;
import static org.wavedrive.core.Drives.wave;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.param.Section;

class FrictionTest {
    private static final double LEAD_ANGLE = Math.atan(0.004 / (Math.PI * 0.014));
    private static final double PER_RADIAN = 0.004 / (2 * Math.PI);

    private static double frictionAngle(double friction) {
        return Math.atan(friction / Math.cos(Math.toRadians(15)));
    }

    private static Plant screwJack(double friction, boolean rigid) {
        return new Plant(drive(motor(), mass(0.5), rigid ? thread(friction) : elastic(thread(friction), 80e6, 2000)));
    }

    private static double torqueAt(Plant plant, double speed, double load) {
        plant.imposeSpeed(speed, speed);
        plant.setLoad(load);
        advance(plant, 0.2);
        return plant.motorTorque();
    }

    @ParameterizedTest
    @CsvSource({"0.12, true", "0.12, false", "0.03, true", "0.03, false"})
    void aLeadScrewNeedsTheTextbookTorquesToRaiseAndToLowerALoad(double friction, boolean rigid) {
        double raise = 300 * 0.007 * Math.tan(LEAD_ANGLE + frictionAngle(friction));
        double lower = 300 * 0.007 * Math.tan(frictionAngle(friction) - LEAD_ANGLE);
        assertThat(torqueAt(screwJack(friction, rigid), 10, -300)).isCloseTo(raise, within(1e-9));
        assertThat(torqueAt(screwJack(friction, rigid), -10, -300)).isCloseTo(-lower, within(1e-9));
        assertThat(torqueAt(screwJack(friction, rigid), -10, 300)).isCloseTo(-raise, within(1e-9));
        assertThat(torqueAt(screwJack(friction, rigid), 10, 300)).isCloseTo(lower, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.999, 0", "1, 1.001, 1", "-1, 0.999, 0", "-1, 1.001, -1"})
    void aLeadScrewBreaksAwayAtTheTextbookTorques(int direction, double fraction, double expectedWay) {
        Plant plant = screwJack(0.12, true);
        plant.setLoad(-300);
        plant.applyTorque(direction * fraction * 300 * 0.007 * Math.tan(frictionAngle(0.12) + direction * LEAD_ANGLE));
        advance(plant, 0.01);
        assertThat(Math.signum(plant.outputPosition())).isEqualTo(expectedWay);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSelfLockedScrewDoesNotCreepInFiveMinutes(boolean rigid) {
        Plant plant = screwJack(0.12, rigid);
        plant.setLoad(-300);
        advance(plant, 300);
        assertThat(plant.position(0)).isZero();
        assertThat(plant.velocity(0)).isZero();
        assertThat(plant.outputPosition()).isCloseTo(rigid ? 0 : -300 / 80e6, within(1e-15));
        assertThat(plant.effort(0)).isCloseTo(300, within(1e-6));
    }

    @Test
    void selfLockingEndsWhereTheFrictionAngleMeetsTheLeadAngle() {
        double boundary = Math.tan(LEAD_ANGLE) * Math.cos(Math.toRadians(15));
        for (double fraction : new double[] {0.99, 1.01}) {
            Plant plant = screwJack(fraction * boundary, true);
            plant.setLoad(-1e4);
            advance(plant, 0.01);
            assertThat(plant.velocity(0) == 0).isEqualTo(fraction > 1);
        }
    }

    /** {@code J a/p = -e p (F + m a)}, with p the travel per radian and e the back efficiency. */
    @Test
    void aLoadBackDrivesALeadScrewWithLowFriction() {
        Plant plant = screwJack(0.03, true);
        plant.applyTorque(0);
        plant.setLoad(-300);
        advance(plant, 0.01);
        double back = Math.tan(LEAD_ANGLE - frictionAngle(0.03)) / Math.tan(LEAD_ANGLE);
        double acceleration = -back * 300 / (1.7e-6 / (PER_RADIAN * PER_RADIAN) + back * 0.5);
        assertThat(plant.outputVelocity()).isCloseTo(acceleration * 0.01, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"10, true", "40, true", "10, false", "40, false"})
    void aGearsLossGrowsWithItsLoadAndFollowsTheDrivingSide(double load, boolean rigid) {
        Section gear = wave(200, 202)
                .with(Stage.EFFICIENCY, 0.7)
                .with(Stage.BACK_EFFICIENCY, 0.4)
                .with(Stage.NO_LOAD_TORQUE, 0.01);
        Drive drive = drive(motor(), inertia(0.01), rigid ? gear : elastic(gear, 1e4, 10));
        assertThat(torqueAt(new Plant(drive), 50, -load)).isCloseTo(load / 100 / 0.7 + 0.01, within(1e-9));
        assertThat(torqueAt(new Plant(drive), -50, -load)).isCloseTo(load / 100 * 0.4 - 0.01, within(1e-9));
    }

    @Test
    void lossesMultiplyThroughRigidStagesAndActOnInertiaToo() {
        Plant plant = new Plant(drive(
                motor(),
                inertia(0.5),
                spur(20, 100).with(Stage.EFFICIENCY, 0.9),
                wave(200, 202).with(Stage.EFFICIENCY, 0.6)));
        plant.applyTorque(0.01);
        advance(plant, 0.1);
        assertThat(plant.velocity(0))
                .isCloseTo(0.1 * 0.01 / (1.7e-6 + 0.5 / (500 * 500 * 0.54)), withinPercentage(1e-9));
    }

    @Test
    void anEfficiencyOfAHalfOrLessSelfLocksByDefault() {
        Plant plant = new Plant(drive(motor(), inertia(0.01), wave(200, 202).with(Stage.EFFICIENCY, 0.45)));
        plant.setLoad(1000);
        advance(plant, 0.1);
        assertThat(plant.outputPosition()).isZero();
    }

    /**
     * On braking, the load's inertia raises the friction by more than the screw's inertia can overcome (Painleve's
     * paradox).
     */
    @Test
    void aHeavyLoadWedgesASelfLockingScrewThatStopsDriving() {
        Plant plant = new Plant(drive(motor(), mass(100), thread(0.12)));
        plant.applyTorque(0.1);
        advance(plant, 0.1);
        plant.applyTorque(-0.001);
        plant.step();
        assertThat(plant.velocity(0)).isLessThanOrEqualTo(0);
        assertThat(plant.unsolvedSteps()).isZero();
        assertThat(Warnings.about(plant.drive())).anyMatch(warning -> warning.contains("wedge"));
    }

    @Test
    void aCoastingBodyStopsAtTheCalculatedPositionAndStaysThere() {
        Plant plant = new Plant(drive(motor().with(Motor.COULOMB_FRICTION, 1e-3), inertia(0)));
        plant.imposeSpeed(100, 100);
        plant.disable();
        for (int step = 0; step < 20_000; step++) {
            plant.step();
            assertThat(plant.velocity(0)).isNotNegative();
        }
        assertThat(plant.velocity(0)).isZero();
        assertThat(plant.position(0)).isCloseTo(1.7e-6 * 100 * 100 / (2 * 1e-3), within(1e-6));
    }

    @Test
    void theLoadSticksUpToItsStaticFrictionAndThenFollowsTheStribeckCurve() {
        Drive drive = drive(
                motor(),
                inertia(1e-4)
                        .with(Load.COULOMB_FRICTION, 0.01)
                        .with(Load.STATIC_FRICTION, 0.03)
                        .with(Load.STRIBECK_VELOCITY, 2.0)
                        .with(Load.VISCOUS_FRICTION, 1e-3));
        Plant plant = new Plant(drive);
        plant.applyTorque(0.0299);
        advance(plant, 1);
        assertThat(plant.position(0)).isZero();
        plant.applyTorque(0.0301);
        advance(plant, 0.01);
        assertThat(plant.position(0)).isPositive();
        assertThat(torqueAt(new Plant(drive), 2, 0)).isCloseTo(0.02 + 0.002, within(1e-12));
        assertThat(torqueAt(new Plant(drive), -6, 0)).isCloseTo(-0.012 - 0.006, within(1e-12));
    }

    /** Each half swing loses {@code 2 F/k}, until it stops within {@code F/k} of the middle. */
    @Test
    void anOscillationWithCoulombFrictionDecaysLinearly() {
        Plant plant =
                new Plant(drive(motor(), inertia(1e-3).with(Load.COULOMB_FRICTION, 1.0), elastic(coupling(), 100, 0)));
        plant.placeLoad(0.105);
        plant.imposeSpeed(0, 0);
        advance(plant, 0.2);
        assertThat(plant.outputVelocity()).isZero();
        assertThat(plant.outputPosition()).isCloseTo(-(0.105 - 5 * 0.02), within(2e-5));
    }
}
