package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;

/** The DC bus, its chopper and its fault, against energy balances. Both motors have 0.3 ohm and 0.1 Nm/A. */
class BusTest {
    private static final double SUPPLY = 27;
    private static final double CAPACITANCE = 2e-3;
    private static final double INERTIA = 5e-4;
    private static final Section DC = Drives.motor(0.3, 0.4e-3, 0.1, 5e-5);

    private static Drive drive(Section motor) {
        return Drives.drive(motor, Drives.inertia(INERTIA - 5e-5))
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 10.0)
                .with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, CAPACITANCE);
    }

    private static Drive withChopper(Drive drive, double resistance) {
        return drive.with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, resistance)
                .with(Drive.AMPLIFIER, Amplifier.CHOPPER_VOLTAGE, 32.0);
    }

    /** Brakes with 4 A from 200 to 50 rad/s, which takes {@code J 150/0.4} seconds. */
    private static Plant braked(Drive drive) {
        Plant plant = new Plant(drive);
        plant.imposeSpeed(200, 200);
        plant.step();
        plant.applyCurrent(-4);
        while (plant.velocity(0) > 50) {
            plant.step();
        }
        return plant;
    }

    /** Returns the kinetic energy that {@link #braked} releases, minus the copper loss and the magnetic energy. */
    private static double regenerated(Drive drive) {
        double phases = drive.motor().hasPhases() ? 1.5 : 1;
        return INERTIA * (200 * 200 - 50 * 50) / 2 - phases * 4 * 4 * (0.3 * INERTIA * 150 / 0.4 + 0.4e-3 / 2);
    }

    @Test
    void brakingChargesTheBusByTheEnergyBalance() {
        for (Section motor : List.of(DC, Drives.pmsm())) {
            Drive drive = drive(motor);
            assertThat(braked(drive).busVoltage())
                    .isCloseTo(
                            Math.sqrt(SUPPLY * SUPPLY + 2 * regenerated(drive) / CAPACITANCE), withinPercentage(0.1));
        }
    }

    @Test
    void theChopperHoldsItsVoltageAndDissipatesTheRest() {
        for (Section motor : List.of(DC, Drives.pmsm())) {
            Drive drive = withChopper(drive(motor), 5);
            Plant plant = braked(drive);
            assertThat(plant.busVoltage()).isCloseTo(32, within(1e-9));
            assertThat(plant.chopperEnergy())
                    .isCloseTo(
                            regenerated(drive) - CAPACITANCE * (32 * 32 - SUPPLY * SUPPLY) / 2, withinPercentage(0.1));
        }
    }

    @Test
    void aResistorThatIsTooLargeLetsTheBusRiseUntilItTakesThePower() {
        Plant plant = new Plant(withChopper(drive(DC), 50));
        plant.imposeSpeed(200, 200);
        plant.step();
        plant.setLoad(0.4);
        plant.applyCurrent(-4);
        Drives.advance(plant, 0.6);

        double power = 0.4 * 200 - 0.3 * 4 * 4;
        assertThat(plant.busVoltage()).isCloseTo(Math.sqrt(power * 50), withinPercentage(0.1));
        assertThat(plant.chopperPower()).isCloseTo(power, withinPercentage(0.1));
    }

    @Test
    void theCapacitorBridgesASupplyFailureUntilTheUndervoltageFault() {
        Drive drive = drive(DC).with(Drive.PROTECTION, Protection.UNDERVOLTAGE, 18.0);
        Scenario scenario = Scenario.lasting(0.3)
                .at(0, new Action.Inject(Defect.JAM.schema().empty()))
                .at(0, Command.TORQUE, 0.4)
                .at(0.05, new Action.Inject(Defect.SUPPLY_SAG.schema().empty().with(Defect.Keys.VOLTAGE, 0.001)));
        Recording run = Recording.record(drive, scenario);

        double holdUp = CAPACITANCE * (SUPPLY * SUPPLY - 18 * 18) / 2 / (0.3 * 4 * 4);
        assertThat(run.timeOf("undervoltage") - 0.05).isCloseTo(holdUp, withinPercentage(1));
    }

    @Test
    void aSurgeChargesTheBusAndTheBleedResistorDischargesIt() {
        Plant plant = new Plant(drive(DC).with(Drive.AMPLIFIER, Amplifier.BLEED_RESISTOR, 100.0));
        plant.setSupply(60);
        plant.clearDefects();
        Drives.advance(plant, 0.1);
        assertThat(plant.busVoltage()).isCloseTo(60 * Math.exp(-0.1 / (100 * CAPACITANCE)), withinPercentage(0.1));
        Drives.advance(plant, 0.1);
        assertThat(plant.busVoltage()).isEqualTo(SUPPLY);
    }

    @Test
    void overvoltageSwitchesOffAtOnceAndCanBeResetOnceTheBusHasFallen() {
        Simulation simulation =
                new Simulation(drive(Drives.pmsm()).with(Drive.AMPLIFIER, Amplifier.BLEED_RESISTOR, 1000.0));
        simulation.command(Command.VELOCITY, 150);
        simulation.advance(0.3);
        simulation.command(Command.QUICK_STOP, 0);
        while (simulation.controller().isPowered() && simulation.time() < 1) {
            simulation.step();
        }
        simulation.advance(0.002);

        assertThat(simulation.controller().fault()).isEqualTo(Fault.OVERVOLTAGE);
        assertThat(simulation.controller().fault().errorCode()).isEqualTo(0x3210);
        assertThat(simulation.plant().busVoltage()).isBetween(1.3 * SUPPLY, 1.35 * SUPPLY);
        assertThat(simulation.plant().current()).isZero();
        assertThat(simulation.plant().velocity(0)).isGreaterThan(100);
        assertThat(simulation.controller().reset()).isEqualTo(Reply.FAULT_PERSISTS);
        simulation.advance(0.1);
        assertThat(simulation.controller().reset()).isEqualTo(Reply.OK);
    }

    @Test
    void theChopperPreventsTheFaultUnlessItsResistorIsBroken() {
        Drive drive = withChopper(drive(Drives.pmsm()), 5);
        Scenario stop = Scenario.lasting(0.6).at(0, Command.VELOCITY, 150).at(0.3, Command.QUICK_STOP, 0);
        Recording healthy = Recording.record(drive, stop);
        assertThat(healthy.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(healthy.peak(0, 0.6, "sensor.supply")).isCloseTo(32, within(1e-9));

        Action broken = new Action.Inject(Defect.OPEN_BRAKE_RESISTOR.schema().empty());
        assertThat(Recording.record(drive, stop.at(0.1, broken)).codes(Event.Kind.FAULT))
                .containsExactly("overvoltage");
        assertThat(Defect.misfit(Defect.OPEN_BRAKE_RESISTOR.schema().empty(), drive(DC)))
                .isPresent();
    }

    @Test
    void onlyADriveWithABusHasItsSignalsAndItsConfiguration() {
        ControllerConfig plain = ControllerConfig.of(Drives.axis());
        assertThat(plain.get(Drive.PROTECTION).find(Protection.OVERVOLTAGE)).isEmpty();
        assertThat(new Signals(Drives.axis()).find("bus.voltage")).isEmpty();

        Drive drive = drive(DC).with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, 5.0);
        ControllerConfig config = ControllerConfig.of(drive);
        Section machine = config.get(ControllerConfig.MACHINE);
        assertThat(machine.get(Amplifier.CHOPPER_VOLTAGE)).isCloseTo(32.4, within(1e-9));
        assertThat(config.get(Drive.PROTECTION).get(Protection.OVERVOLTAGE)).isCloseTo(35.64, within(1e-9));
        assertThat(ControllerConfig.of(drive.with(Drive.PROTECTION, Protection.OVERVOLTAGE, 30.0))
                        .get(ControllerConfig.MACHINE)
                        .get(Amplifier.CHOPPER_VOLTAGE))
                .isCloseTo(29, within(1e-9));
    }

    @Test
    void keysThatContradictEachOtherAreRefused() {
        Drive chopper = withChopper(drive(DC), 5);
        assertThatThrownBy(() -> Drives.without(chopper, Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE))
                .hasMessageContaining("needs a bus_capacitance");
        assertThatThrownBy(() -> Drives.without(chopper, Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR))
                .hasMessageContaining("needs a brake_resistor");
        assertThatThrownBy(() -> chopper.with(Drive.AMPLIFIER, Amplifier.CHOPPER_VOLTAGE, 24.0))
                .hasMessageContaining("must be above the supply of 27 V");
        assertThatThrownBy(() -> chopper.with(Drive.PROTECTION, Protection.OVERVOLTAGE, 30.0))
                .hasMessageContaining("before the chopper conducts");
        assertThatThrownBy(() -> Drives.axis().with(Drive.PROTECTION, Protection.OVERVOLTAGE, 24.0))
                .hasMessageContaining("as soon as it is enabled");
    }
}
