package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.config.Trial.STEP;
import static org.wavedrive.config.Trial.axis;
import static org.wavedrive.config.Trial.play;
import static org.wavedrive.config.Trial.preset;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.text.Words;

/** Every fault, through a scenario, with its reaction time in simulated time. */
class ProtectionTest {
    /** The position loop's period, at which the slowest checks run, and one step to see it. */
    private static final double LATEST = 500e-6 + STEP + 1e-9;

    private static final String CRUISE = "0: velocity = '0.2 m/s'";

    /** Checks that one fault trips at a time, stays latched, and ends with the amplifier off. */
    private static void assertTrips(Trial trial, String fault, double earliest, double latest) {
        assertThat(trial.codes(Event.Kind.FAULT)).containsExactly(fault);
        assertThat(trial.timeOf(fault)).isBetween(earliest - 1e-9, latest);
        assertThat(trial.last("drive.fault"))
                .isEqualTo((double) Words.all(Fault.values()).indexOf(fault));
        assertThat(trial.last("motor.current")).isZero();
    }

    private static void assertBrakesFrom(Trial trial, String fault, double speed) {
        assertThat(trial.timeOf("fault") - trial.timeOf(fault)).isCloseTo(speed / 10, within(0.003));
        assertThat(trial.at(trial.timeOf("fault"), "output.velocity")).isCloseTo(0, within(0.01));
    }

    private static void assertSwitchesOffAtOnce(Trial trial, String fault) {
        assertThat(trial.timeOf("fault")).isEqualTo(trial.timeOf(fault));
        assertThat(trial.at(trial.timeOf(fault) + STEP, "motor.current")).isZero();
    }

    @Test
    void aJamTripsTheFollowingErrorAndTheReasonIsGiven() throws BadInputException {
        Trial trial = play(axis("protection.following_error=2 mm"), 0.3, CRUISE, "0.1: fault = 'jam'");
        assertTrips(trial, "following_error", 0.1 + 0.002 / 0.2 + 0.01, 0.12 + LATEST);
        assertThat(trial.codes(Event.Kind.STANDSTILL)).containsExactly("jammed");
    }

    @Test
    void anOpenWindingIsNotTakenForALostEncoder() throws BadInputException {
        Trial trial =
                play(axis("protection.following_error=2 mm"), 0.3, "0: fault = 'open_winding', velocity = '0.2 m/s'");
        double lagged = trial.first("control.reference", reference -> reference > 0.002);
        assertTrips(trial, "following_error", lagged + 0.01, lagged + 0.01 + LATEST);
        assertThat(trial.codes(Event.Kind.STANDSTILL)).containsExactly("open_winding");
    }

    @Test
    void overcurrentSwitchesOffWithinTwoSamples() throws BadInputException {
        Trial trial = play(axis("protection.overcurrent=3 A"), 0.2, CRUISE, "0.1: fault = 'jam'");
        double passed = trial.first("motor.current", current -> current > 3);
        assertTrips(trial, "overcurrent", passed, passed + STEP + 1e-9);
        assertSwitchesOffAtOnce(trial, "overcurrent");
    }

    /** The budget is {@code (4^2 - 1^2) 0.2} A^2 s, and 2 A uses {@code 2^2 - 1^2} of it each second. */
    @Test
    void i2tTripsWhenItsBudgetIsUsedAndResetsOnlyAfterCooling() throws BadInputException {
        Drive drive =
                axis("control.current_limit=4 A", "protection.continuous_current=1 A", "protection.peak_time=0.2 s");
        String stall = "0: fault = 'jam', torque = '100 mNm'";
        assertTrips(play(drive, 1.1, stall), "i2t", 1, 1.001);
        Trial trial = play(drive, 1.5, stall, "1.25: reset = true", "1.35: reset = true");
        assertThat(trial.timeOf("fault_persists")).isEqualTo(1.25);
        assertThat(trial.label(1.36, "drive.state")).isEqualTo("switch_on_disabled");
    }

    @Test
    void overspeedBrakes() throws BadInputException {
        Trial trial = play(axis("protection.overspeed=200 rad/s"), 0.2, "0: torque = '100 mNm'");
        double passed = trial.first("motor.speed", speed -> speed > 200);
        assertTrips(trial, "overspeed", passed, passed + LATEST);
        assertBrakesFrom(trial, "overspeed", 200 * 0.01 / (2 * Math.PI));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aLimitSwitchBrakesAndThenAllowsOnlyTheWayBack(int way) throws BadInputException {
        String run = "0: velocity = '" + way * 0.2 + " m/s'";
        Trial trial = play(axis(), 0.6, run);
        double pressed = trial.first("output.position", position -> way * position >= 0.095);
        assertTrips(trial, "limit_switch", pressed, pressed + LATEST);
        assertBrakesFrom(trial, "limit_switch", 0.2);
        assertThat((int) trial.last("drive.statusword") & 0x800).isNotZero();

        Trial after =
                play(axis(), 1.2, run, "0.6: reset = true", run.replace("0: ", "0.61: "), "0.7: move_to = '0 mm'");
        assertThat(after.codes(Event.Kind.REFUSED)).containsExactly("into_limit");
        assertThat(after.last("output.position")).isCloseTo(0, within(2e-6));
    }

    @Test
    void aSoftLimitBrakes() throws BadInputException {
        Trial trial = play(axis("protection.soft_limits=['-10 mm', '30 mm']"), 0.3, CRUISE);
        double passed = trial.first("output.position", position -> position > 0.03);
        assertTrips(trial, "soft_limit", passed, passed + LATEST + STEP);
        assertBrakesFrom(trial, "soft_limit", 0.2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "torque = '50 mNm' | 0.06: torque = '0 Nm' | soft_limits=['-30 mm', '30 mm'] | soft_limit",
                "move_to = '-29 mm' | 0.3: load = '-170 N' | soft_limits=['-30 mm', '30 mm'] | soft_limit",
                "torque = '20 mNm' | 0: load = '-40 N' | undervoltage=0 V | limit_switch"
            })
    void aLimitTripsWhenTheAxisCoastsOrIsPushedIntoIt(String first, String then, String override, String fault)
            throws BadInputException {
        assertThat(play(axis("protection." + override), 0.6, "0: " + first, then)
                        .codes(Event.Kind.FAULT))
                .containsExactly(fault);
    }

    @Test
    void aHealthyEncoderIsNotDoubtedForAClippingAmplifierOrANoisyCurrentSensor() throws BadInputException {
        assertThat(play(axis("control.current_limit=6.5 A"), 2, "0: velocity = '50 mm/s'", "0.3: fault = 'jam'")
                        .codes(Event.Kind.FAULT))
                .containsExactly("following_error");
        assertThat(play(
                                axis(
                                        "sensors.current_noise=100 mA",
                                        "motor.inductance=5 mH",
                                        "sensors.encoder_counts=4096"),
                                2,
                                "0: move_to = '0 mm', load = '-20 N'")
                        .codes(Event.Kind.FAULT))
                .isEmpty();
    }

    @Test
    void aCurrentLimitThatIsRaisedDoesNotTripTheDefaultOvercurrent() throws BadInputException {
        assertThat(play(
                                axis("control.current_limit=2 A"),
                                0.5,
                                "0: set = { control.current_limit = '4.5 A' }, move_to = '0 mm'",
                                "0.1: load = '-110 N'")
                        .codes(Event.Kind.FAULT))
                .isEmpty();
    }

    @Test
    void aMoveOntoTheSoftLimitItselfIsNoFault() throws BadInputException {
        Trial trial = play(axis("protection.soft_limits=['-10 mm', '30 mm']"), 0.4, "0: move_to = '30 mm'");
        assertThat(trial.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(trial.last("drive.target_reached")).isOne();
    }

    @Test
    void aFrozenEncoderIsFoundByTheBackEmf() throws BadInputException {
        Trial trial = play(axis(), 0.2, CRUISE, "0.1: fault = 'encoder_frozen'");
        assertTrips(trial, "encoder_loss", 0.11, 0.11 + 2 * LATEST);
        assertSwitchesOffAtOnce(trial, "encoder_loss");
    }

    @Test
    void aFrozenEncoderOnAPmsmIsFoundToo() throws BadInputException {
        Trial trial = play(preset("robot-joint"), 0.4, "0: velocity = '2 rad/s'", "0.3: fault = 'encoder_frozen'");
        assertThat(trial.codes(Event.Kind.FAULT)).containsExactly("encoder_loss");
        assertThat(trial.timeOf("encoder_loss")).isBetween(0.31, 0.315);
    }

    @ParameterizedTest
    @ValueSource(strings = {"velocity = '0.2 m/s'", "torque = '10 mNm'", "follow = { to = '20 mm', duration = '1 s' }"})
    void theWatchdogStopsACommandWithNoEndOfItsOwn(String command) throws BadInputException {
        double lastRepeat = 0.1 - 500e-6;
        assertTrips(
                play(axis("protection.watchdog=50 ms"), 0.3, "0: " + command, "0.1: fault = 'link_loss'"),
                "watchdog",
                lastRepeat + 0.05,
                lastRepeat + 0.05 + LATEST);
    }

    @Test
    void theWatchdogLetsAFiniteMoveRunToItsEnd() throws BadInputException {
        Trial trial = play(axis("protection.watchdog=50 ms"), 0.5, "0: move_to = '80 mm', fault = 'link_loss'");
        assertThat(trial.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(trial.last("output.position")).isCloseTo(0.08, within(2e-6));
    }

    @Test
    void undervoltageSwitchesOff() throws BadInputException {
        Trial trial = play(
                axis("protection.undervoltage=20 V"),
                0.2,
                CRUISE,
                "0.1: fault = { type = 'supply_sag', voltage = '18 V' }",
                "0.15: reset = true");
        assertTrips(trial, "undervoltage", 0.1, 0.1 + LATEST);
        assertSwitchesOffAtOnce(trial, "undervoltage");
        assertThat(trial.codes(Event.Kind.REFUSED)).containsExactly("fault_persists");
    }

    @Test
    void aResetDoesNotBringTheOldCommandBack() throws BadInputException {
        Trial trial = play(
                axis("protection.following_error=1 mm"),
                0.5,
                "0: velocity = { to = '0.2 m/s', duration = '0.1 s' }",
                "0.1: fault = { type = 'jam', duration = '0.1 s' }",
                "0.25: move_to = '0 mm'",
                "0.3: reset = true");
        assertThat(trial.codes(Event.Kind.REFUSED)).containsExactly("faulted");
        assertThat(trial.label(0.5, "drive.state")).isEqualTo("switch_on_disabled");
        assertThat(trial.peak(0.11, 0.5, "output.velocity")).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "move_to = '96 mm' | beyond_limits",
                "move_by = '-200 mm' | beyond_limits",
                "follow = '1 m' | beyond_limits",
                "move_to = '1 mm', speed = '0.6 m/s' | too_fast",
                "velocity = '-0.6 m/s' | too_fast",
                "torque = '1 Nm' | too_much_torque",
                "set = { control.notch_frequency = '2 kHz' } | out_of_range"
            })
    void aRefusedCommandChangesNothing(String command, String reason) throws BadInputException {
        String before = "0: velocity = { amplitude = '0.1 m/s', frequency = '3 Hz' }";
        Trial trial = play(axis(), 0.2, before, "0.1: " + command);
        assertThat(trial.codes(Event.Kind.REFUSED)).containsExactly(reason);
        assertThat(trial.outcome.finalValues())
                .isEqualTo(play(axis(), 0.2, before).outcome.finalValues());
    }
}
