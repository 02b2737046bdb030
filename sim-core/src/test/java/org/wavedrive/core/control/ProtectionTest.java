package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Actions.order;
import static org.wavedrive.core.Actions.set;
import static org.wavedrive.core.Drives.STEP;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;
import org.wavedrive.core.text.Words;

/** Triggers each protection through a scenario, and checks its reaction time in simulated time. */
class ProtectionTest {
    /** The period of the slowest checks, which is the position loop's, plus one step until the fault is visible. */
    private static final double MAX_DELAY = 500e-6 + STEP + 1e-9;

    /** Checks that exactly one fault trips within an interval, stays latched, and switches the amplifier off. */
    private static void assertTrips(Recording run, String fault, double earliest, double latest) {
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly(fault);
        assertThat(run.timeOf(fault)).isBetween(earliest - 1e-9, latest);
        assertThat(run.last("drive.fault"))
                .isEqualTo((double) Words.all(Fault.values()).indexOf(fault));
        assertThat(run.last("motor.current")).isZero();
    }

    private static void assertBrakesFrom(Recording run, String fault, double speed) {
        assertThat(run.timeOf("fault") - run.timeOf(fault)).isCloseTo(speed / 10, within(0.003));
        assertThat(run.at(run.timeOf("fault"), "output.velocity")).isCloseTo(0, within(0.01));
    }

    private static void assertSwitchesOffAtOnce(Recording run, String fault) {
        assertThat(run.timeOf("fault")).isEqualTo(run.timeOf(fault));
        assertThat(run.at(run.timeOf(fault) + STEP, "motor.current")).isZero();
    }

    @Test
    void aJamTripsTheFollowingErrorAndTheReasonIsGiven() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.002),
                lasting(0.3).at(0, Command.VELOCITY, 0.2).at(0.1, inject(Defect.JAM)));
        assertTrips(run, "following_error", 0.1 + 0.002 / 0.2 + 0.01, 0.12 + MAX_DELAY);
        assertThat(run.codes(Event.Kind.STANDSTILL)).containsExactly("jammed");
    }

    @Test
    void anOpenWindingIsNotMistakenForEncoderLoss() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.002),
                lasting(0.3).at(0, inject(Defect.OPEN_WINDING)).at(0, Command.VELOCITY, 0.2));
        double lagged = run.first("control.reference", reference -> reference > 0.002);
        assertTrips(run, "following_error", lagged + 0.01, lagged + 0.01 + MAX_DELAY);
        assertThat(run.codes(Event.Kind.STANDSTILL)).containsExactly("open_winding");
    }

    @Test
    void overcurrentSwitchesOffWithinTwoSamples() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.OVERCURRENT, 3.0),
                lasting(0.2).at(0, Command.VELOCITY, 0.2).at(0.1, inject(Defect.JAM)));
        double passed = run.first("motor.current", current -> current > 3);
        assertTrips(run, "overcurrent", passed, passed + STEP + 1e-9);
        assertSwitchesOffAtOnce(run, "overcurrent");
    }

    /** The budget is {@code (4^2 - 1^2) 0.2} A^2 s, and 2 A uses {@code 2^2 - 1^2} of it each second. */
    @Test
    void i2tTripsWhenItsBudgetIsUsedAndResetsOnlyAfterCooling() {
        Drive drive = servoAxis()
                .with(Drive.CONTROL, Control.CURRENT_LIMIT, 4.0)
                .with(Drive.PROTECTION, Protection.CONTINUOUS_CURRENT, 1.0)
                .with(Drive.PROTECTION, Protection.PEAK_TIME, 0.2);
        DoubleFunction<Scenario> stall =
                duration -> lasting(duration).at(0, inject(Defect.JAM)).at(0, Command.TORQUE, 0.1);
        assertTrips(record(drive, stall.apply(1.1)), "i2t", 1, 1.001);
        Recording run =
                record(drive, stall.apply(1.5).at(1.25, Command.RESET, 0).at(1.35, Command.RESET, 0));
        assertThat(run.timeOf("fault_persists")).isEqualTo(1.25);
        assertThat(run.label(1.36, "drive.state")).isEqualTo("switch_on_disabled");
    }

    @Test
    void overspeedBrakes() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.OVERSPEED, 200.0),
                lasting(0.2).at(0, Command.TORQUE, 0.1));
        double passed = run.first("motor.speed", speed -> speed > 200);
        assertTrips(run, "overspeed", passed, passed + MAX_DELAY);
        assertBrakesFrom(run, "overspeed", 200 * 0.01 / (2 * Math.PI));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aLimitSwitchBrakesAndThenAllowsOnlyMotionAwayFromIt(int direction) {
        double velocity = direction * 0.2;
        Recording run = record(servoAxis(), lasting(0.6).at(0, Command.VELOCITY, velocity));
        double pressed = run.first("output.position", position -> direction * position >= 0.095);
        assertTrips(run, "limit_switch", pressed, pressed + MAX_DELAY);
        assertBrakesFrom(run, "limit_switch", 0.2);
        assertThat((int) run.last("drive.statusword") & 0x800).isNotZero();

        Recording after = record(
                servoAxis(),
                lasting(1.2)
                        .at(0, Command.VELOCITY, velocity)
                        .at(0.6, Command.RESET, 0)
                        .at(0.61, Command.VELOCITY, velocity)
                        .at(0.7, Command.MOVE_TO, 0));
        assertThat(after.codes(Event.Kind.REFUSED)).containsExactly("into_limit");
        assertThat(after.last("output.position")).isCloseTo(0, within(2e-6));
    }

    @Test
    void aSoftLimitBrakes() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.SOFT_LIMITS, List.of(-0.01, 0.03)),
                lasting(0.3).at(0, Command.VELOCITY, 0.2));
        double passed = run.first("output.position", position -> position > 0.03);
        assertTrips(run, "soft_limit", passed, passed + MAX_DELAY + STEP);
        assertBrakesFrom(run, "soft_limit", 0.2);
    }

    static Stream<Arguments> uncommandedApproaches() {
        Drive limited = servoAxis().with(Drive.PROTECTION, Protection.SOFT_LIMITS, List.of(-0.03, 0.03));
        return Stream.of(
                arguments(limited, lasting(0.6).at(0, Command.TORQUE, 0.05).at(0.06, Command.TORQUE, 0), "soft_limit"),
                arguments(
                        limited, lasting(0.6).at(0, Command.MOVE_TO, -0.029).at(0.3, Command.LOAD, -170), "soft_limit"),
                arguments(
                        servoAxis(),
                        lasting(0.6).at(0, Command.TORQUE, 0.02).at(0, Command.LOAD, -40),
                        "limit_switch"));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("uncommandedApproaches")
    void aLimitTripsWhenTheAxisCoastsOrIsPushedIntoIt(Drive drive, Scenario scenario, String fault) {
        assertThat(record(drive, scenario).codes(Event.Kind.FAULT)).containsExactly(fault);
    }

    @Test
    void aClippingAmplifierOrANoisyCurrentSensorDoesNotTripEncoderLoss() {
        assertThat(record(
                                servoAxis().with(Drive.CONTROL, Control.CURRENT_LIMIT, 6.5),
                                lasting(2).at(0, Command.VELOCITY, 0.05).at(0.3, inject(Defect.JAM)))
                        .codes(Event.Kind.FAULT))
                .containsExactly("following_error");
        assertThat(record(
                                servoAxis()
                                        .with(Drive.SENSORS, Sensors.CURRENT_NOISE, 0.1)
                                        .with(Drive.MOTOR, Motor.INDUCTANCE, 0.005)
                                        .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 4096L),
                                lasting(2).at(0, Command.LOAD, -20).at(0, Command.MOVE_TO, 0))
                        .codes(Event.Kind.FAULT))
                .isEmpty();
    }

    @Test
    void aCurrentLimitThatIsRaisedDoesNotTripTheDefaultOvercurrent() {
        assertThat(record(
                                servoAxis().with(Drive.CONTROL, Control.CURRENT_LIMIT, 2.0),
                                lasting(0.5)
                                        .at(0, set(Control.CURRENT_LIMIT, 4.5))
                                        .at(0, Command.MOVE_TO, 0)
                                        .at(0.1, Command.LOAD, -110))
                        .codes(Event.Kind.FAULT))
                .isEmpty();
    }

    @Test
    void aMoveOntoTheSoftLimitItselfIsNoFault() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.SOFT_LIMITS, List.of(-0.01, 0.03)),
                lasting(0.4).at(0, Command.MOVE_TO, 0.03));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.last("drive.target_reached")).isOne();
    }

    @Test
    void aFrozenEncoderIsDetectedFromTheBackEmf() {
        Recording run =
                record(servoAxis(), lasting(0.2).at(0, Command.VELOCITY, 0.2).at(0.1, inject(Defect.ENCODER_FROZEN)));
        assertTrips(run, "encoder_loss", 0.11, 0.11 + 2 * MAX_DELAY);
        assertSwitchesOffAtOnce(run, "encoder_loss");
    }

    @Test
    void aFrozenEncoderIsDetectedOnAPmsm() {
        Recording run =
                record(robotJoint(), lasting(0.4).at(0, Command.VELOCITY, 2).at(0.3, inject(Defect.ENCODER_FROZEN)));
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("encoder_loss");
        assertThat(run.timeOf("encoder_loss")).isBetween(0.31, 0.315);
    }

    static Stream<Action> continuousCommands() {
        return Stream.of(
                order(Command.VELOCITY, 0.2),
                order(Command.TORQUE, 0.01),
                order(Command.FOLLOW, Waveform.ramp(0, 0.02, 1)));
    }

    @ParameterizedTest
    @MethodSource("continuousCommands")
    void theWatchdogStopsAContinuousCommand(Action command) {
        double lastRepeat = 0.1 - 500e-6;
        assertTrips(
                record(
                        servoAxis().with(Drive.PROTECTION, Protection.WATCHDOG, 0.05),
                        lasting(0.3).at(0, command).at(0.1, inject(Defect.LINK_LOSS))),
                "watchdog",
                lastRepeat + 0.05,
                lastRepeat + 0.05 + MAX_DELAY);
    }

    @Test
    void theWatchdogLetsAFiniteMoveRunToItsEnd() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.WATCHDOG, 0.05),
                lasting(0.5).at(0, inject(Defect.LINK_LOSS)).at(0, Command.MOVE_TO, 0.08));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.last("output.position")).isCloseTo(0.08, within(2e-6));
    }

    @Test
    void undervoltageSwitchesOff() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.UNDERVOLTAGE, 20.0),
                lasting(0.2)
                        .at(0, Command.VELOCITY, 0.2)
                        .at(0.1, inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, 18.0))
                        .at(0.15, Command.RESET, 0));
        assertTrips(run, "undervoltage", 0.1, 0.1 + MAX_DELAY);
        assertSwitchesOffAtOnce(run, "undervoltage");
        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly("fault_persists");
    }

    @Test
    void aResetDoesNotBringTheOldCommandBack() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.001),
                lasting(0.5)
                        .at(0, Command.VELOCITY, Waveform.ramp(0, 0.2, 0.1))
                        .at(0.1, inject(Defect.JAM, Keys.DURATION, 0.1))
                        .at(0.25, Command.MOVE_TO, 0)
                        .at(0.3, Command.RESET, 0));
        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly("faulted");
        assertThat(run.label(0.5, "drive.state")).isEqualTo("switch_on_disabled");
        assertThat(run.peak(0.11, 0.5, "output.velocity")).isZero();
    }

    static Stream<Arguments> refusedCommands() {
        return Stream.of(
                arguments(order(Command.MOVE_TO, 0.096), "beyond_limits"),
                arguments(order(Command.MOVE_BY, -0.2), "beyond_limits"),
                arguments(order(Command.FOLLOW, 1), "beyond_limits"),
                arguments(order(Command.MOVE_TO, 0.001, 0.6), "too_fast"),
                arguments(order(Command.VELOCITY, -0.6), "too_fast"),
                arguments(order(Command.TORQUE, 1), "too_much_torque"),
                arguments(set(Control.NOTCH_FREQUENCY, 2000), "out_of_range"));
    }

    @ParameterizedTest
    @MethodSource("refusedCommands")
    void aRefusedCommandChangesNothing(Action command, String reason) {
        Scenario before = lasting(0.2).at(0, Command.VELOCITY, Waveform.sine(0.1, 3, 0, 0));
        Recording run = record(servoAxis(), before.at(0.1, command));

        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly(reason);
        assertThat(run.outcome.finalValues())
                .isEqualTo(record(servoAxis(), before).outcome.finalValues());
    }
}
