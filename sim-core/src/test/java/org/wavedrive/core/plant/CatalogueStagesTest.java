package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Belt;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Gearbox;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;

/** Random chains of gearboxes, belts and racks, whose backlash has only an assumed stiffness. */
class CatalogueStagesTest {
    private static Drive drive(RandomDrives random) {
        double rotor = random.between(1e-7, 1e-3);
        double slope = 1;
        List<Section> stages = new ArrayList<>();
        while (stages.size() < 3 && random.chance(0.7)) {
            boolean wave = random.chance(0.3);
            double ratio = wave ? random.between(30, 160) : random.between(0.3, 100);
            slope /= ratio;
            Section gear = wave
                    ? Wave.SCHEMA.empty().with(Wave.RATIO, ratio)
                    : Gearbox.SCHEMA.empty().with(Gearbox.RATIO, ratio);
            stages.add(withLosses(gear, slope, random));
        }
        boolean linear = random.chance(0.6);
        if (linear) {
            double diameter = random.between(0.01, 0.2);
            slope *= diameter / 2;
            Section pulley = (random.chance(0.5) ? Belt.SCHEMA : Belt.RACK).empty();
            stages.add(withLosses(pulley.with(Belt.PITCH_DIAMETER, diameter), slope, random));
        }
        double load = random.chance(0.85) ? rotor * random.between(1e-3, 100) / (slope * slope) : 0;
        return Drives.drive(
                Drives.motor(random.between(0.1, 50), random.between(1e-5, 1e-2), random.between(0.01, 0.5), rotor),
                linear ? Drives.mass(load) : Drives.inertia(load),
                stages.toArray(Section[]::new));
    }

    private static Section withLosses(Section stage, double slope, RandomDrives random) {
        return stage.with(Stage.EFFICIENCY, random.chance(0.6) ? random.between(0.3, 1) : 1)
                .with(Stage.BACKLASH, random.chance(0.8) ? slope * random.between(1e-4, 0.3) : 0);
    }

    @Property(tries = 150, seed = "1")
    void theChainCreatesNoEnergy(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = drive(random);
        Plant plant = new Plant(drive);
        double work = 0;
        double turnover = 0;
        for (int phase = 0; phase < 10; phase++) {
            double torque = random.signed(1e-4, 0.1);
            double angle = plant.position(0);
            plant.applyTorque(torque);
            Drives.advance(plant, 5e-3);
            work += torque * (plant.position(0) - angle);
            turnover += Math.abs(torque * (plant.position(0) - angle));
            assertThat(Energy.stored(plant)).as("%s", drive).isLessThanOrEqualTo(work + 1e-6 * turnover + 1e-15);
        }
    }

    @Property(tries = 50, seed = "2")
    void everySignalStaysFiniteAndARerunIsBitIdentical(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = drive(random);
        Scenario scenario = Scenario.lasting(0.1)
                .at(0, Command.VOLTAGE, random.signed(1, 100))
                .at(0.03, Command.MOVE_BY, random.signed(0.1, 100) * drive.meanSlope());
        Outcome outcome = new Run(drive, scenario).run();
        assertThat(outcome.finalValues().values()).as("%s", drive).allMatch(Double::isFinite);
        assertThat(new Run(drive, scenario).run().finalValues()).isEqualTo(outcome.finalValues());
    }
}
