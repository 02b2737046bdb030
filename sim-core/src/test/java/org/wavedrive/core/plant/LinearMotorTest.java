package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Recording.record;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.LinearDrives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.LinearMotor;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Signals;

class LinearMotorTest {
    @Test
    void acceleratesWithItsForceLessFrictionOverItsMass() {
        Drive drive = LinearDrives.stage().with(Drive.MOTOR, Motor.COULOMB_FRICTION, 5.0);
        Recording run = record(drive, Scenario.lasting(0.06).at(0, Command.TORQUE, 80));
        assertThat((run.at(0.06, "motor.speed") - run.at(0.02, "motor.speed")) / 0.04)
                .isCloseTo((80 - 5) / 5.0, withinPercentage(0.1));
        assertThat(run.last("motor.current")).isCloseTo(80 / 40.0, withinPercentage(0.1));
    }

    @Test
    void reachesTheSpeedAtWhichTheBackEmfUsesTheWholeSupply() {
        Plant plant = new Plant(LinearDrives.stage());
        plant.applyVoltage(1000);
        Drives.advance(plant, 1);
        // The peak back-EMF between two terminals is 2/sqrt(3) times the force constant.
        double expected = 150 / (2 / Math.sqrt(3) * 40);
        assertThat(plant.outputVelocity()).isCloseTo(expected, withinPercentage(0.01));
        assertThat(new Figures(LinearDrives.stage()).topSpeed()).isCloseTo(expected, withinPercentage(0.01));
    }

    @Test
    void itsTopSpeedAgainstFrictionAllowsForTheReactance() {
        // With iq = 100/40 A, solve (R iq + ke v)^2 + (2 pi/period L iq v)^2 = u^2 for v.
        double a = Math.pow(40 / 1.5, 2) + Math.pow(2 * Math.PI / 0.032 * 4e-3 * 2.5, 2);
        double b = 2 * 3 * 2.5 * 40 / 1.5;
        double c = Math.pow(3 * 2.5, 2) - 150 * 150 / 3.0;
        double expected = (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a);
        Drive drive = LinearDrives.stage().with(Drive.LOAD, Load.COULOMB_FRICTION, 100.0);
        assertThat(new Figures(drive).topSpeed()).isCloseTo(expected, withinPercentage(1e-6));
        assertThat(record(drive, Scenario.lasting(0.5).at(0, Command.TORQUE, 200))
                        .last("motor.speed"))
                .isCloseTo(expected, withinPercentage(0.1));
    }

    @Test
    void coggingRepeatsItsOrderTimesInAMagnetPeriod() {
        Plant plant = new Plant(LinearDrives.stage().with(Drive.MOTOR, Motor.COGGING, LinearDrives.cogging(6, 8, 0.3)));
        plant.imposeSpeed(0.4, 0.4);
        plant.disable();
        for (int step = 0; step < 4000; step++) {
            plant.step();
            // The work of the force 8 sin(k x + 0.3) becomes kinetic energy.
            double k = 6 * 2 * Math.PI / 0.032;
            double work = 8 / k * (Math.cos(0.3) - Math.cos(k * plant.position(0) + 0.3));
            assertThat(5 * (Math.pow(plant.velocity(0), 2) - 0.16) / 2).isCloseTo(work, within(1e-3 * 8 / k));
        }
    }

    @Test
    void movesLikeATwoPoleMotorOnAScrewWhoseLeadIsTheMagnetPeriod() {
        double radius = 0.032 / (2 * Math.PI);
        Section rotary = Drives.pmsm()
                .with(Motor.POLE_PAIRS, 1L)
                .with(Motor.RESISTANCE, 3.0)
                .with(Motor.INDUCTANCE, 4e-3)
                .with(Motor.TORQUE_CONSTANT, 40 * radius)
                .with(Motor.INERTIA, 2 * radius * radius)
                .with(Motor.COGGING, LinearDrives.cogging(6, 8 * radius, 0.3));
        Drive screw = Drives.drive(rotary, Drives.mass(3), Drives.screw(0.032));
        screw = Drive.of(
                screw.values().with(Drive.AMPLIFIER, LinearDrives.stage().get(Drive.AMPLIFIER)));
        Drive linear = LinearDrives.stage().with(Drive.MOTOR, Motor.COGGING, LinearDrives.cogging(6, 8, 0.3));
        Scenario move = Scenario.lasting(0.2).at(0, Command.MOVE_TO, 0.1);
        Recording expected = record(screw, move);
        Recording actual = record(linear, move);
        for (double time = 0.01; time < 0.2; time += 0.01) {
            assertThat(actual.at(time, "output.position"))
                    .isCloseTo(expected.at(time, "output.position"), within(1e-9));
            assertThat(actual.at(time, "sensor.current")).isCloseTo(expected.at(time, "sensor.current"), within(1e-5));
        }
    }

    @Test
    void itsScaleIsItsEncoderEvenWithALoadBehindASpring() {
        Drive drive = Drives.drive(LinearDrives.motor(), Drives.mass(3), Drives.elastic(Drives.coupling(), 1e5, 100))
                .with(Drive.SENSORS, Sensors.SCALE_RESOLUTION, 1e-6);
        Recording run =
                record(drive, Scenario.lasting(1).at(0, Command.LOAD, -20).at(0, Command.MOVE_TO, 0.02));
        assertThat(run.last("sensor.position"))
                .isEqualTo(run.last("sensor.angle"))
                .isCloseTo(0.02, within(5.1e-6));
        assertThat(Math.IEEEremainder(run.at(0.05, "sensor.position"), 1e-6)).isCloseTo(0, within(1e-15));
        assertThat(run.last("output.position")).isCloseTo(0.02 - 20 / 1e5, within(6e-6));
    }

    @Test
    void noSignalHasARotaryUnit() {
        assertThat(new Signals(LinearDrives.stage()).all())
                .extracting(Signal::unit)
                .contains("m", "m/s", "N")
                .noneMatch(unit -> unit.contains("rad") || unit.contains("Nm"));
    }

    /** Returns a linear motor with random values, and up to two couplings. */
    private static Drive randomStage(RandomDrives random) {
        Section motor = LinearDrives.motor()
                .with(Motor.RESISTANCE, random.between(0.3, 30))
                .with(Motor.INDUCTANCE, random.between(1e-4, 0.05))
                .with(LinearMotor.FORCE_CONSTANT, random.between(2, 300))
                .with(LinearMotor.MAGNET_PERIOD, random.between(0.005, 0.1))
                .with(LinearMotor.MASS, random.between(0.05, 20))
                .with(Motor.COULOMB_FRICTION, random.between(1e-3, 5));
        Section[] couplings = Stream.generate(
                        () -> Drives.elastic(Drives.coupling(), random.between(1e3, 1e8), random.between(0.1, 100))
                                .with(Stage.BACKLASH, random.chance(0.3) ? random.between(1e-6, 1e-4) : 0)
                                .with(Stage.OUTPUT_INERTIA, random.between(0.01, 1)))
                .limit(random.chance(0.5) ? 0 : random.chance(0.5) ? 1 : 2)
                .toArray(Section[]::new);
        return Drives.drive(motor, Drives.mass(random.between(0.01, 50)), couplings);
    }

    @Property(tries = 30, seed = "1")
    void aShortedMotorOnlyRemovesEnergy(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Plant plant = new Plant(randomStage(random));
        plant.applyTorque(random.signed(10, 300));
        Drives.advance(plant, 0.02);
        double start = Energy.stored(plant);
        plant.applyVoltage(0);
        for (int look = 0; look < 100; look++) {
            Drives.advance(plant, 1e-3);
            assertThat(Energy.stored(plant)).as("%s", plant.drive()).isLessThanOrEqualTo(start * (1 + 1e-6));
        }
    }

    @Property(tries = 12, seed = "2")
    void withShapingAndCoggingCompensationEverySignalStaysFiniteAndARerunIsBitIdentical(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        List<Section> cogging = LinearDrives.cogging(random.between(1, 50), random.signed(0.1, 20), 1);
        Drive drive = randomStage(random)
                .with(Drive.MOTOR, Motor.COGGING, cogging)
                .with(Drive.COMPENSATION, Compensation.COGGING, cogging)
                .with(Drive.CONTROL, Control.SHAPER, random.chance(0.5) ? "zv" : "zvd")
                .with(Drive.CONTROL, Control.SHAPER_FREQUENCY, random.between(2, 5000))
                .with(Drive.SENSORS, Sensors.SCALE_NOISE, 1e-7);
        Scenario scenario = Scenario.lasting(0.15)
                .at(0, Command.VOLTAGE, random.signed(1, 100))
                .at(0.03, Command.MOVE_BY, random.signed(1e-4, 1))
                .at(0.1, Command.STOP, 0);
        Outcome outcome = new Run(drive, scenario).run();
        assertThat(outcome.finalValues().values()).as("%s", drive).allMatch(Double::isFinite);
        assertThat(new Run(drive, scenario).run().finalValues()).isEqualTo(outcome.finalValues());
    }
}
