package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.pmsm;
import static org.wavedrive.core.Drives.screw;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;

/** A linear axis whose weight comes from its mass. */
class InclineTest {
    private static final double LEAD = 0.02;

    private static Drive slide(double mass, double degrees) {
        return drive(pmsm(), mass(mass).with(Load.INCLINE, Math.toRadians(degrees)), screw(LEAD));
    }

    private static List<String> busWarnings(Drive drive) {
        return BusWarnings.about(drive, ControllerConfig.of(drive).get(Drive.CONTROL));
    }

    @ParameterizedTest
    @CsvSource({"10, 90, 98.0665", "20, 90, 196.133", "10, 30, 49.03325", "10, -90, -98.0665"})
    void theMotorHoldsTheWeightOfTheMass(double mass, double degrees, double weight) {
        Simulation simulation = new Simulation(slide(mass, degrees));
        simulation.command(Command.MOVE_TO, 0);
        simulation.advance(0.5);

        assertThat(simulation.plant().motorTorque()).isCloseTo(weight * LEAD / (2 * Math.PI), withinPercentage(0.1));
    }

    @Test
    void whatSlidesWithTheLoadHasAWeightToo() {
        Drive drive = drive(
                pmsm(), mass(10).with(Load.INCLINE, Math.PI / 2), screw(LEAD).with(Stage.OUTPUT_INERTIA, 2.0));

        assertThat(new Simulation(drive).plant().load()).isCloseTo(-12 * 9.80665, withinPercentage(1e-9));
    }

    @Test
    void aRotaryOutputHasNoIncline() {
        assertThatThrownBy(() -> drive(pmsm(), inertia(1).with(Load.INCLINE, 1.0)))
                .hasMessageContaining("output is rotary");
    }

    @ParameterizedTest
    @CsvSource({"0.2", "0.4"})
    void loweringWithoutABrakeResistorTripsWhereTheWarningSays(double speed) {
        Drive drive = slide(5, 90)
                .with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 0.02)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, speed);
        String warning = busWarnings(drive).get(0);
        assertThat(warning).contains("Add an amplifier.brake_resistor").doesNotContain("or lower the speed");

        Simulation simulation = new Simulation(drive);
        simulation.command(Command.VELOCITY, -speed);
        while (simulation.controller().fault() == Fault.NONE && simulation.time() < 5) {
            simulation.step();
        }
        assertThat(simulation.controller().fault()).isEqualTo(Fault.OVERVOLTAGE);
        double predicted = Double.parseDouble(warning.replaceAll(".*about (\\S+) mm.*", "$1")) / 1000;
        assertThat(-simulation.plant().outputPosition()).isCloseTo(predicted, withinPercentage(20));
        assertThat(busWarnings(drive.with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, 2.0)))
                .isEmpty();
    }

    @Test
    void aSearchForHomeIsSlowIfTheTravelIsUnknown() {
        Drive drive = slide(5, 0)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 2.0)
                .with(Drive.SENSORS, Sensors.HOME_SWITCH, -0.3);

        assertThat(ControllerConfig.of(drive).get(Drive.HOMING).get(Homing.SEARCH_VELOCITY))
                .isEqualTo(0.1);
    }
}
