package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;

/** Properties of any valid chain, with a fixed seed. */
class RandomChainTest {
    /**
     * Applies varying torques or forces to both ends, and checks that the energy never rises by more than the work
     * done. The energy in a hysteresis element cannot be observed, so with hysteresis only the total since the start is
     * checked.
     */
    private static void assertPassive(long seed, boolean losses, boolean hysteresis) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = random.wild(losses, hysteresis);
        Plant plant = new Plant(drive);
        double work = 0;
        double turnover = 0;
        double lastExcess = 0;
        for (int phase = 0; phase < 5; phase++) {
            double torque = random.signed(1e-4, 0.1);
            double load = random.chance(0.7)
                    ? random.signed(1e-4, 0.1) / drive.slope(drive.links().size())
                    : 0;
            plant.applyTorque(torque);
            plant.setLoad(load);
            for (int look = 0; look < 40; look++) {
                double angle = plant.position(0);
                double position = plant.outputPosition();
                Drives.advance(plant, 0.5e-3);
                double atMotor = torque * (plant.position(0) - angle);
                double atLoad = load * (plant.outputPosition() - position);
                work += atMotor + atLoad;
                turnover += Math.abs(atMotor) + Math.abs(atLoad);
                double excess = Energy.stored(plant) - work;
                assertThat(excess - (hysteresis ? 0 : lastExcess))
                        .as("%s", drive)
                        .isLessThanOrEqualTo(1e-6 * turnover + 1e-15);
                lastExcess = excess;
            }
        }
        if (!losses) {
            assertThat(plant.unsolvedSteps()).isZero();
        }
    }

    @Property(tries = 500, seed = "1")
    void aLosslessChainCreatesNoEnergy(@ForAll long seed) {
        assertPassive(seed, false, false);
    }

    @Property(tries = 500, seed = "2")
    void frictionAndDampingOnlyDissipateEnergy(@ForAll long seed) {
        assertPassive(seed, true, false);
    }

    @Property(tries = 500, seed = "3")
    void hysteresisReturnsNoMoreEnergyThanItAbsorbed(@ForAll long seed) {
        assertPassive(seed, true, true);
    }

    @Property(tries = 200, seed = "4")
    void everySignalStaysFiniteAndARerunIsBitIdentical(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        double step = List.of(5e-6, 50e-6, 1e-3, 1e-2).get(Math.floorMod(seed, 4));
        Drive drive = Drives.withStep(random.wild(true, true), step)
                .with(Drive.SENSORS, Sensors.ENCODER_NOISE, 1e-4)
                .with(Drive.SENSORS, Sensors.CURRENT_NOISE, 1e-3);
        Scenario scenario = Scenario.lasting(3000 * step)
                .at(0, Command.LOAD, Waveform.sine(random.between(1e-4, 1) / drive.meanSlope(), 0.002 / step, 0, 0))
                .at(0, Command.VOLTAGE, random.signed(1, 100))
                .at(1000 * step, Command.MOVE_BY, random.signed(0.1, 100) * drive.meanSlope())
                .at(2500 * step, Command.MOTOR_SPEED, random.signed(1, 1000));
        Outcome outcome = new Run(drive, scenario).run();
        assertThat(outcome.finalValues().values()).as("%s", drive).allMatch(Double::isFinite);
        assertThat(new Run(drive, scenario).run().finalValues()).isEqualTo(outcome.finalValues());
    }
}
