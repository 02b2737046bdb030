package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.ARCMIN;
import static org.wavedrive.core.Drives.ARCSEC;
import static org.wavedrive.core.Drives.advance;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.steppingWave;
import static org.wavedrive.core.Drives.wave;
import static org.wavedrive.core.Drives.withStep;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stage;

class EnergyTest {
    @Test
    void aLosslessChainKeepsItsEnergyThroughThousandsOfImpacts() {
        Plant plant = new Plant(drive(
                motor(),
                mass(0.5),
                elastic(spur(20, 118), 200, 0).with(Stage.BACKLASH, 6 * ARCMIN),
                elastic(steppingWave(20), 1e4, 0)
                        .with(Stage.INPUT_INERTIA, 6e-6)
                        .with(Stage.OUTPUT_INERTIA, 3e-5)
                        .with(Stage.ERROR, List.of(Harmonic.of(2.032, 10 * ARCSEC, 0))),
                elastic(screw(0.004), 800e6, 0).with(Stage.BACKLASH, 10e-6)));
        plant.applyTorque(0.02);
        advance(plant, 0.02);
        double work = 0.02 * plant.position(0);
        plant.disable();
        advance(plant, 10);
        assertThat(Energy.stored(plant)).isCloseTo(work, withinPercentage(1e-4));
    }

    @Test
    void aRigidSteppingGearExchangesEnergyBetweenItsSidesAlmostWithoutLoss() {
        Plant plant = new Plant(drive(motor(), inertia(1.7e-6 * 62.5 * 62.5), steppingWave(20)));
        plant.imposeSpeed(50, 50);
        plant.disable();
        double slowest = 50;
        for (int step = 0; step < 20_000; step++) {
            plant.step();
            slowest = Math.min(slowest, plant.velocity(0));
        }
        assertThat(slowest).isCloseTo(50 / Math.sqrt(2), withinPercentage(0.01));
        assertThat(Energy.stored(plant)).isBetween(0.9999 * 1.7e-6 * 1250, 1.7e-6 * 1250);
    }

    @Test
    void suppliedEnergyEqualsStoredEnergyPlusLossesPlusWorkOnTheLoad() {
        Plant plant = new Plant(withStep(
                drive(
                        motor().with(Motor.COULOMB_FRICTION, 1e-3),
                        inertia(0.02),
                        elastic(wave(200, 202), 500, 0.5).with(Stage.EFFICIENCY, 0.7)),
                5e-6));
        plant.applyVoltage(20);
        plant.setLoad(-0.5);
        double supplied = 0;
        double lost = 0;
        for (int step = 0; step < 40_000; step++) {
            plant.step();
            double speed = plant.velocity(0);
            double carried = plant.effort(0) * speed / 100;
            supplied += 20 * plant.current() * 5e-6;
            lost += (24 * Math.pow(plant.current(), 2)
                            + 1e-3 * Math.abs(speed)
                            + Math.abs(carried) * (1 / 0.7 - 1)
                            + 0.5 * Math.pow(speed / 100 - plant.outputVelocity(), 2))
                    * 5e-6;
        }
        double magnetic = 2e-3 * Math.pow(plant.current(), 2) / 2;
        assertThat(Energy.stored(plant) + magnetic + lost + 0.5 * plant.outputPosition())
                .isCloseTo(supplied, withinPercentage(0.01));
    }
}
