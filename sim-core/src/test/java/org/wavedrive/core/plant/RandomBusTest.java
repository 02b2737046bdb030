package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;

/** Properties of any valid chain on a DC bus with a chopper, for each rotary motor, with a fixed seed. */
class RandomBusTest {
    private static Drive withBus(RandomDrives random) {
        Drive chain = random.wild(random.chance(0.5), false);
        Section type = random.chance(0.3) ? Drives.motor() : random.chance(0.6) ? Drives.pmsm() : RectifierTest.STEPPER;
        Section motor = type.with(Motor.INERTIA, chain.motor().inertia())
                .with(Motor.RESISTANCE, random.between(0.01, 10))
                .with(Motor.THERMAL_RESISTANCE, random.between(0.1, 10))
                .with(Motor.THERMAL_TIME_CONSTANT, random.between(1e-3, 10))
                .with(Motor.HOUSING_THERMAL_RESISTANCE, random.between(0.1, 100))
                .with(Motor.HOUSING_THERMAL_TIME_CONSTANT, random.between(1e-4, 1000));
        Section amplifier = Amplifier.SCHEMA
                .empty()
                .with(Amplifier.SUPPLY, random.between(3, 50))
                .with(Amplifier.BUS_CAPACITANCE, random.between(1e-6, 1e-2))
                .with(Amplifier.BRAKE_RESISTOR, random.between(0.1, 1000));
        Section control = chain.get(Drive.CONTROL).with(Control.FIELD_WEAKENING, motor.is(Motor.PMSM));
        Section values = chain.values().with(Drive.AMPLIFIER, amplifier).with(Drive.CONTROL, control);
        // A stepper does not suit every chain.
        return Drive.problems(values.with(Drive.MOTOR, motor)).isEmpty()
                ? Drive.of(values.with(Drive.MOTOR, motor))
                : Drive.of(values);
    }

    /** The supply is cut, so the capacitor's charge and the load's work are the only sources until the bus is empty. */
    @Property(tries = 60, seed = "5")
    void theBridgeAndItsDiodesCreateNoEnergy(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = withBus(random);
        double capacitance = drive.get(Drive.AMPLIFIER).get(Amplifier.BUS_CAPACITANCE);
        Plant plant = new Plant(drive);
        plant.setSupply(1e-9);
        double given = capacitance * Math.pow(plant.busVoltage(), 2) / 2;
        double turnover = given;
        for (int phase = 0; phase < 6; phase++) {
            if (phase % 2 == 0) {
                plant.disable();
            } else if (random.chance(0.5)) {
                plant.applyCurrent(random.signed(0.01, 3));
            } else {
                plant.applyVoltage(random.signed(0.1, 30));
            }
            double load = random.signed(1e-2, 3) / drive.slope(drive.links().size());
            plant.setLoad(load);
            for (int step = 0; step < 200; step++) {
                double position = plant.outputPosition();
                plant.step();
                if (plant.busVoltage() <= 1e-9) {
                    return;
                }
                double work = load * (plant.outputPosition() - position);
                given += work;
                turnover += Math.abs(work);
            }
            double held = Energy.stored(plant) + capacitance * Math.pow(plant.busVoltage(), 2) / 2;
            assertThat(held + plant.chopperEnergy() - given).as("%s", drive).isLessThanOrEqualTo(1e-6 * turnover);
        }
    }

    @Property(tries = 16, seed = "6")
    void everySignalStaysFiniteAndARerunIsBitIdentical(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        double step = List.of(5e-6, 50e-6, 1e-3, 1e-2).get(Math.floorMod(seed, 4));
        Drive drive = Drives.withStep(withBus(random), step);
        Scenario scenario = Scenario.lasting(2000 * step)
                .at(0, Command.LOAD, Waveform.sine(random.between(1e-4, 1) / drive.meanSlope(), 0.002 / step, 0, 0))
                .at(0, Command.VOLTAGE, random.signed(1, 100))
                .at(500 * step, Command.MOVE_BY, random.signed(0.1, 100) * drive.meanSlope())
                .at(1400 * step, Command.MOTOR_SPEED, random.signed(1, 3000))
                .at(1500 * step, Command.ENABLE, 0);
        Outcome outcome = new Run(drive, scenario).run();
        assertThat(outcome.finalValues().values()).as("%s", drive).allMatch(Double::isFinite);
        assertThat(new Run(drive, scenario).run().finalValues()).isEqualTo(outcome.finalValues());
    }
}
