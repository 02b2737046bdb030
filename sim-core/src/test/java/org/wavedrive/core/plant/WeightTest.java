package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.HeldAxes;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;

/** An arm under gravity, the holding brake and the position at which an axis starts, against closed forms. */
class WeightTest {
    /** The inertia of {@link #hoist} at the motor, in kg m^2. */
    private static final double HOIST_INERTIA = 1e-4 + 0.02 / 100;

    /** A lossless rigid hoist whose weight puts 0.5 N m on the motor. */
    private static Drive hoist(double brakeTorque) {
        return HeldAxes.braked(
                Drives.drive(
                        Drives.motor(1, 1e-3, 0.1, 1e-4),
                        Drives.inertia(0.02).with(Load.BIAS, -5.0),
                        Drives.spur(10, 100)),
                brakeTorque,
                0.03,
                0.05);
    }

    /** The exact period is the small-angle period divided by the arithmetic-geometric mean of 1 and cos(amplitude/2). */
    private static double pendulumPeriod(double inertia, double weight, double amplitude) {
        double a = 1;
        double b = Math.cos(amplitude / 2);
        for (int i = 0; i < 10; i++) {
            double mean = (a + b) / 2;
            b = Math.sqrt(a * b);
            a = mean;
        }
        return 2 * Math.PI * Math.sqrt(inertia / weight) / a;
    }

    /** With an elastic stage, the steady solver takes the steps. */
    @ParameterizedTest
    @CsvSource({"5, false", "90, false", "170, false", "90, true"})
    void anArmSwingsAsAPendulum(double degrees, boolean elastic) {
        double amplitude = Math.toRadians(degrees);
        Plant plant = new Plant(Drives.drive(
                        Drives.motor(1, 1e-3, 0.05, 1e-3),
                        Drives.inertia(0.4).with(Load.GRAVITY_TORQUE, 20.0),
                        elastic ? Drives.elastic(Drives.spur(10, 100), 1e6, 0) : Drives.spur(10, 100))
                .with(Drive.INITIAL, Initial.POSITION, amplitude - Math.PI / 2));
        double swing = 20 * (1 - Math.cos(amplitude));
        double period = pendulumPeriod(0.5, 20, amplitude);
        double start = Energy.stored(plant) + swing;
        double drift = 0;
        List<Double> passes = new ArrayList<>();
        for (int step = 1; step * Drives.STEP < 3 * period; step++) {
            double before = plant.outputPosition();
            plant.step();
            if (before > -Math.PI / 2 && plant.outputPosition() <= -Math.PI / 2) {
                passes.add(step * Drives.STEP);
            }
            drift = Math.max(
                    drift, Math.abs(Energy.stored(plant) + 20 * (1 + Math.sin(plant.outputPosition())) - start));
        }
        assertThat(drift).isLessThan(1e-4 * swing);
        assertThat((passes.get(2) - passes.get(0)) / 2).isCloseTo(period, withinPercentage(0.01));
    }

    @Test
    void aLoadFallsFreelyUntilTheBrakeEngagesAndThenSlidesToRest() {
        Plant plant = new Plant(hoist(1.5));
        plant.applyTorque(0.5);
        plant.setBrakePowered(true);
        Drives.advance(plant, 0.05 - Drives.STEP);
        assertThat(plant.isBrakeEngaged()).isTrue();
        plant.step();
        assertThat(plant.isBrakeEngaged()).isFalse();
        plant.disable();
        plant.setBrakePowered(false);
        Drives.advance(plant, 0.2);
        double fall = 0.5 / HOIST_INERTIA * 0.03 * 0.03 / 2;
        assertThat(plant.position(0)).isCloseTo(-fall * 1.5 / (1.5 - 0.5), withinPercentage(0.01));
        assertThat(plant.velocity(0)).isZero();
    }

    @Test
    void aShortGapInTheCoilsPowerDoesNotEngageTheBrakeButRepeatedGapsDo() {
        Plant plant = new Plant(hoist(1.5));
        plant.setBrakePowered(true);
        Drives.advance(plant, 0.05);
        for (int gap = 0; gap < 2; gap++) {
            plant.setBrakePowered(false);
            Drives.advance(plant, 0.02);
            assertThat(plant.isBrakeEngaged()).isEqualTo(gap == 1);
            plant.setBrakePowered(true);
            Drives.advance(plant, 0.001);
        }
    }

    @Test
    void aWeakBrakeSlipsAndIsWarnedOf() {
        Recording run = Recording.record(hoist(0.4), Scenario.lasting(0.1));
        assertThat(run.last("motor.speed")).isCloseTo(-(0.5 - 0.4) / HOIST_INERTIA * 0.1, withinPercentage(0.01));
        assertThat(run.codes(Event.Kind.WARNING)).containsExactly("brake_slips");
        assertThat(Warnings.about(hoist(0.4))).singleElement().asString().contains("holds 0.4 Nm", "puts 0.5 Nm");
        assertThat(Warnings.about(hoist(0.51))).isEmpty();
    }

    @Test
    void aJamAndTheBrakeShareADirectDrive() {
        Plant plant =
                new Plant(HeldAxes.braked(Drives.drive(Drives.motor(1, 1e-3, 0.1, 1e-3), Drives.inertia(0)), 1, 0, 0));
        plant.setJammed(true);
        plant.clearDefects();
        plant.setAddedFriction(0.5);
        plant.applyTorque(2);
        Drives.advance(plant, 0.01);
        assertThat(plant.velocity(0)).isCloseTo(0.5 / 1e-3 * 0.01, withinPercentage(0.01));
    }

    @Test
    void aBrakedAxisStartsAtRestWithItsSpringLoadedAndItsBacklashClosed() {
        Drive drive = Drives.withStage(HeldAxes.vertical(), "screw", Stage.BACKLASH, 20e-6);
        Recording run = Recording.record(drive, Scenario.lasting(0.05).withAxisAt(0.2));
        assertThat(run.at(0, "output.position")).isCloseTo(0.2, within(1e-12));
        assertThat(run.at(0, "screw.twist")).isCloseTo(10e-6 + HeldAxes.WEIGHT / 1e8, within(1e-12));
        assertThat(run.peak(0, 0.05, "output.velocity")).isZero();
    }

    @Test
    void aJointWithKinematicErrorStartsWhereItsControllerThinksItIs() {
        Drive drive = Drives.robotJoint().with(Drive.INITIAL, Initial.POSITION, 1.0);
        Recording run = Recording.record(drive, Scenario.lasting(0.1).at(0, Command.ENABLE, 1));
        assertThat(run.at(0, "output.position")).isCloseTo(1, within(1e-12));
        // One count of the encoder is 0.1 arcsec at the output.
        assertThat(run.at(0, "control.position")).isCloseTo(1, within(0.1 * Drives.ARCSEC));
        assertThat(run.last("output.position")).isCloseTo(1, within(Drives.ARCSEC));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @Test
    void aSteppingGearStartsInTheNearestDwellAndItsCounterAgrees() {
        Drive drive = Drives.positioner();
        Recording run = Recording.record(
                drive,
                Scenario.lasting(0.6).withAxisAt(100.3 * drive.stepLength()).at(0, Command.STEPS, 2));
        assertThat(run.at(0, "sensor.steps")).isEqualTo(100);
        assertThat(run.last("step.count")).isEqualTo(102);
        assertThat(run.codes(Event.Kind.NOTICE)).doesNotContain("step_counter");
    }

    @Test
    void theLoadAloneCanStillBeDeflectedFromThatPosition() {
        Recording run = Recording.record(
                Drives.robotJoint(), Scenario.lasting(0.001).withAxisAt(1).startingAt(1.001));
        assertThat(run.at(0, "wave.twist")).isCloseTo(-0.001, within(1e-12));
    }

    @Test
    void keysThatCannotApplyAreRefused() {
        assertThatThrownBy(() -> HeldAxes.vertical().with(Drive.INITIAL, Initial.POSITION, 0.31))
                .hasMessageContaining("within load.travel, from -0.3 to 0.3 m");
        assertThatThrownBy(() -> HeldAxes.vertical().with(Drive.LOAD, Load.GRAVITY_TORQUE, 1.0))
                .hasMessageContaining("the output is linear");
        Drive named = Drives.withStage(HeldAxes.unbraked(), "screw", Stage.NAME, "brake");
        assertThatThrownBy(() -> HeldAxes.braked(named, 1, 0, 0)).hasMessageContaining("rename that stage");
    }

    /** Adds a weight, a brake and a start position to a random chain. */
    private static Drive held(RandomDrives random, double brakeTorque) {
        Drive drive = random.wild(true, false);
        double weight = Math.min(
                1e9, random.between(1e-4, 0.01) / drive.slope(drive.links().size()));
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        return HeldAxes.braked(drive, brakeTorque, random.between(1e-4, 1e-2), random.between(1e-4, 1e-2))
                .with(Drive.LOAD, drive.axis() == Axis.ROTARY ? Load.GRAVITY_TORQUE : Load.BIAS, weight)
                .with(
                        Drive.INITIAL,
                        Initial.POSITION,
                        travel.isEmpty() ? random.signed(0.1, 100) * drive.meanSlope() : travel.get(1) / 2);
    }

    private static double energy(Plant plant) {
        Drive drive = plant.drive();
        return Energy.stored(plant)
                + drive.get(Drive.LOAD).get(Load.GRAVITY_TORQUE) * Math.sin(plant.outputPosition())
                - drive.get(Drive.LOAD).get(Load.BIAS) * plant.outputPosition();
    }

    @Property(tries = 100, seed = "1")
    void aRandomChainStartsAtRestAndItsBrakeAndWeightCreateNoEnergy(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Plant plant = new Plant(held(random, 1));
        double position = plant.outputPosition();
        double scale = plant.drive().slope(plant.drive().links().size());
        Drives.advance(plant, 0.01);
        assertThat(plant.outputPosition()).as("%s", plant.drive()).isCloseTo(position, within(1e-6 * scale));
        double start = energy(plant);
        double weight = Load.greatestWeight(plant.drive());
        for (int phase = 0; phase < 6; phase++) {
            plant.setBrakePowered(phase % 2 == 0);
            Drives.advance(plant, 0.015);
            assertThat(energy(plant) - start)
                    .as("%s", plant.drive())
                    .isLessThanOrEqualTo(1e-6 * weight * (Math.abs(plant.outputPosition() - position) + 1e-3 * scale));
        }
    }

    @Property(tries = 20, seed = "2")
    void everySignalStaysFiniteAndARerunIsBitIdentical(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = held(random, random.between(1e-4, 1));
        Scenario scenario = Scenario.lasting(0.1)
                .at(0, Command.MOVE_BY, random.signed(0.1, 100) * drive.meanSlope())
                .at(0.05, Command.ENABLE, 0)
                .at(0.08, Command.RELEASE_BRAKE, 1);
        Outcome outcome = new Run(drive, scenario).run();
        assertThat(outcome.finalValues().values()).as("%s", drive).allMatch(Double::isFinite);
        assertThat(new Run(drive, scenario).run().finalValues()).isEqualTo(outcome.finalValues());
    }
}
