package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Recording.record;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Actions;
import org.wavedrive.core.Drives;
import org.wavedrive.core.LinearDrives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;

class InputShaperTest {
    private static final double HERTZ = 8;
    private static final double OMEGA = 2 * Math.PI * HERTZ;

    /** A load of 1 g that rings at 8 Hz. It is too light to disturb the motor, so the closed forms apply. */
    private static Drive ringing(double damping) {
        return Drives.drive(
                        LinearDrives.motor(),
                        Drives.mass(1e-3),
                        Drives.elastic(Drives.coupling(), 1e-3 * OMEGA * OMEGA, 2e-3 * damping * OMEGA))
                .with(Drive.AMPLIFIER, Amplifier.SUPPLY, 150.0)
                .with(Drive.CONTROL, Control.BANDWIDTH, 60.0)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 0.5)
                .with(Drive.CONTROL, Control.MAX_ACCELERATION, 10.0)
                .with(Drive.CONTROL, Control.MAX_JERK, 1000.0)
                .with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 20.0);
    }

    private static Drive shaped(String type) {
        return ringing(0).with(Drive.CONTROL, Control.SHAPER, type);
    }

    /** Returns the vibration that a command leaves, as a fraction of that without the shaper. */
    private static double residual(Drive drive, Command command, double value) {
        Scenario scenario = Scenario.lasting(0.7).at(0, command, value);
        return record(drive, scenario).peak(0.45, 0.7, "coupling.twist")
                / record(drive.with(Drive.CONTROL, Control.SHAPER, "none"), scenario)
                        .peak(0.45, 0.7, "coupling.twist");
    }

    /** Two equal impulses leave {@code |cos(pi/2 f/f_shaper)|} of an undamped vibration, and ZVD leaves its square. */
    @ParameterizedTest
    @CsvSource({"zv, 8, 1", "zv, 10, 1", "zv, 6.5, 1", "zvd, 8, 2", "zvd, 10, 2", "zvd, 6.5, 2"})
    void leavesTheResidualVibrationOfTheClosedForm(String type, double frequency, int power) {
        Drive drive = shaped(type).with(Drive.CONTROL, Control.SHAPER_FREQUENCY, frequency);
        double expected = Math.pow(Math.abs(Math.cos(Math.PI / 2 * HERTZ / frequency)), power);
        assertThat(residual(drive, Command.MOVE_TO, 0.03)).isCloseTo(expected, within(0.001));
    }

    @Test
    void shapesAVelocityCommand() {
        assertThat(residual(shaped("zv"), Command.VELOCITY, 0.4)).isLessThan(0.001);
    }

    @Test
    void takesItsFrequencyAndDampingFromTheModel() {
        Drive drive = ringing(0.1).with(Drive.CONTROL, Control.SHAPER, "zv");
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        assertThat(control.get(Control.SHAPER_FREQUENCY)).isCloseTo(HERTZ, within(1e-9));
        assertThat(control.get(Control.SHAPER_DAMPING)).isCloseTo(0.1, within(1e-9));
        assertThat(residual(drive, Command.MOVE_TO, 0.03)).isLessThan(0.001);
        // Equal impulses, half a damped period apart, leave (1/K - 1)/2 of what the first one alone would.
        double root = Math.sqrt(1 - 0.01);
        Drive undamped = drive.with(Drive.CONTROL, Control.SHAPER_DAMPING, 0.0)
                .with(Drive.CONTROL, Control.SHAPER_FREQUENCY, HERTZ * root);
        assertThat(residual(undamped, Command.MOVE_TO, 0.03))
                .isCloseTo((Math.exp(Math.PI * 0.1 / root) - 1) / 2, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"zv, 0.0625", "zvd, 0.125"})
    void aMoveEndsExactlyOnItsTargetAndLastsLongerByTheShaper(String type, double delay) {
        Scenario move = Scenario.lasting(0.5).at(0, Command.MOVE_TO, 0.0731);
        Recording run = record(shaped(type), move);
        assertThat(run.last("control.reference")).isEqualTo(0.0731);
        assertThat(run.last("drive.target_reached")).isEqualTo(1);
        double end = run.first("control.reference", position -> position == 0.0731);
        assertThat(end - record(ringing(0), move).first("control.reference", position -> position == 0.0731))
                .isCloseTo(delay, within(0.6e-3));
        assertThat(run.over(0.001, end - 0.001, "drive.target_reached").getMax())
                .isZero();
    }

    @Test
    void theReferenceStaysSmoothAndWithinItsLimitsThroughNewCommands() {
        Recording run = record(
                shaped("zvd"),
                Scenario.lasting(1.5)
                        .at(0, Command.MOVE_TO, 0.2)
                        .at(0.1, Command.MOVE_TO, -0.05)
                        .at(0.2, Command.VELOCITY, 0.5)
                        .at(0.4, Command.TORQUE, 0)
                        .at(0.42, Command.VELOCITY, -0.3)
                        .at(0.6, Actions.set(Control.MAX_VELOCITY, 0.2))
                        .at(0.7, Command.STOP, 0)
                        .at(0.75, Command.MOVE_TO, 0.01));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.peak(0, 1.5, "control.reference_velocity")).isLessThan(0.501);
        assertThat(run.peak(0, 1.5, "control.reference_acceleration")).isLessThanOrEqualTo(10);
        assertThat(run.largestChange(0.41, 1.49, "control.reference", 10)).isLessThan(0.501 * 500e-6);
        assertThat(run.largestChange(0.41, 1.49, "control.reference_acceleration", 10))
                .isLessThan(1000.001 * 500e-6);
        assertThat(run.last("control.reference")).isEqualTo(0.01);
    }

    @Test
    void aMoveToASoftLimitNeverPassesIt() {
        Drive drive = shaped("zvd").with(Drive.PROTECTION, Protection.SOFT_LIMITS, List.of(-0.1, 0.1));
        Recording run =
                record(drive, Scenario.lasting(1.2).at(0, Command.MOVE_TO, 0.1).at(0.45, Command.MOVE_TO, -0.1));
        assertThat(run.peak(0, 1.2, "control.reference")).isEqualTo(0.1);
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @Test
    void aStopThatOnlyFitsIntoTheTravelWithoutShapingIsNotShaped() {
        // At 0.3 s the axis is at 0.5 (0.3 - 0.03 - 0.0625) m. It stops in 15 mm, or shaped in 31.25 mm more.
        Scenario scenario = Scenario.lasting(0.6).at(0, Command.VELOCITY, 0.5).at(0.3, Command.STOP, 0);
        assertThat(record(shaped("zvd"), scenario).last("control.reference")).isCloseTo(0.15, within(3e-4));
        Recording run =
                record(shaped("zvd").with(Drive.PROTECTION, Protection.SOFT_LIMITS, List.of(-0.13, 0.13)), scenario);
        assertThat(run.last("control.reference")).isCloseTo(0.11875, within(3e-4));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void neverDelaysAQuickStopOrAFaultReaction(boolean fault) {
        Scenario moving = Scenario.lasting(0.6).at(0, Command.MOVE_TO, 1);
        Recording run = record(
                shaped("zvd"),
                fault ? moving.at(0.3, Actions.set(Protection.OVERSPEED, 0.4)) : moving.at(0.3, Command.QUICK_STOP, 0));
        assertThat(run.at(0.32, "control.reference_velocity")).isCloseTo(0.5 - 20 * 0.02, within(0.011));
        assertThat(run.peak(0.326, 0.6, "control.reference_velocity")).isLessThan(0.01);
        assertThat(run.at(0.35, "motor.angle") - run.at(0.3, "motor.angle"))
                .isCloseTo(0.5 * 0.5 / (2 * 20), within(0.7e-3));
    }

    @Test
    void leavesHomingStreamsAndJumpsAlone() {
        Scenario scenario = Scenario.lasting(0.3)
                .at(0, Command.JUMP_BY, 1e-5)
                .at(0.05, Command.FOLLOW, Waveform.sine(1e-3, 5, 0, 0))
                .at(0.2, Command.HOME, 17);
        Drive drive = shaped("zvd").with(Drive.LOAD, Load.TRAVEL, List.of(-0.5, 0.5));
        assertThat(record(drive, scenario).outcome.finalValues())
                .isEqualTo(record(drive.with(Drive.CONTROL, Control.SHAPER, "none"), scenario)
                        .outcome
                        .finalValues());
    }

    @Test
    void explainsWhyADriveCannotBeShaped() {
        assertThatThrownBy(() -> ControllerConfig.of(Drives.axis().with(Drive.CONTROL, Control.SHAPER, "zv")))
                .hasMessageContaining("no load resonance");
        assertThatThrownBy(() -> ControllerConfig.of(shaped("zv").with(Drive.CONTROL, Control.SHAPER_FREQUENCY, 1e-3)))
                .hasMessageContaining("would last 500 s");
        assertThatThrownBy(() -> Drives.positioner().with(Drive.CONTROL, Control.SHAPER, "zv"))
                .hasMessageContaining("stepping gear");
        assertThatThrownBy(() -> ringing(0).with(Drive.CONTROL, Control.SHAPER_FREQUENCY, 8.0))
                .hasMessageContaining("without a shaper");
    }
}
