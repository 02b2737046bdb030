package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.config.Trial.STEP;
import static org.wavedrive.config.Trial.axis;
import static org.wavedrive.config.Trial.play;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.sim.Event;

/** The state machine and the modes, through scenarios. The masks and values are those of CiA 402. */
class Cia402Test {
    private static final Map<String, int[]> STATUS = Map.of(
            "not_ready",
            new int[] {0x4F, 0x00},
            "switch_on_disabled",
            new int[] {0x4F, 0x40},
            "ready",
            new int[] {0x6F, 0x21},
            "switched_on",
            new int[] {0x6F, 0x23},
            "enabled",
            new int[] {0x6F, 0x27},
            "quick_stop",
            new int[] {0x6F, 0x07},
            "fault_reaction",
            new int[] {0x4F, 0x0F},
            "fault",
            new int[] {0x4F, 0x08});

    private static void assertState(Trial trial, double time, String state) {
        assertThat(trial.label(time, "drive.state")).isEqualTo(state);
        assertThat((int) trial.at(time, "drive.statusword") & STATUS.get(state)[0])
                .isEqualTo(STATUS.get(state)[1]);
    }

    private static boolean bit(Trial trial, double time, int bit) {
        return ((int) trial.at(time, "drive.statusword") >> bit & 1) == 1;
    }

    /** Writes controlwords 1 ms apart, with the last at 10 ms. */
    private static Trial write(String words) throws BadInputException {
        List<String> list = List.of(words.split(" "));
        return play(
                axis(),
                0.02,
                IntStream.range(0, list.size())
                        .mapToObj(i -> (11 - list.size() + i) / 1000.0 + ": controlword = 0x" + list.get(i))
                        .toArray(String[]::new));
    }

    @Test
    void transitionsZeroAndOneTakeOneSample() throws BadInputException {
        Trial trial = play(axis(), 0.001);
        assertState(trial, 0, "not_ready");
        assertState(trial, STEP, "switch_on_disabled");
    }

    @ParameterizedTest(name = "transition {0}")
    @CsvSource({
        "2, 06, switch_on_disabled, ready",
        "3, 06 07, ready, switched_on",
        "4, 06 07 0F, switched_on, enabled",
        "3 and 4, 06 0F, ready, enabled",
        "5, 06 0F 07, enabled, switched_on",
        "6, 06 07 06, switched_on, ready",
        "7, 06 00, ready, switch_on_disabled",
        "7, 06 02, ready, switch_on_disabled",
        "8, 06 0F 06, enabled, ready",
        "9, 06 0F 0D, enabled, switch_on_disabled",
        "10, 06 07 00, switched_on, switch_on_disabled",
        "10, 06 07 03, switched_on, switch_on_disabled",
        "11, 06 0F 0B, enabled, quick_stop",
        "12, 06 0F 02 00, quick_stop, switch_on_disabled",
        "16, 06 0F 02 0F, quick_stop, enabled"
    })
    void aControlwordTakesEffectWithinOneSample(String transition, String words, String before, String after)
            throws BadInputException {
        Trial trial = write(words);
        assertState(trial, 0.01, before);
        assertState(trial, 0.01 + STEP, after);
        assertState(trial, 0.02, after);
        assertThat(trial.codes(Event.Kind.REFUSED)).as(transition).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0F, switch_on_disabled", "07, switch_on_disabled", "06 0F 02 06, quick_stop", "06 0F 02 07, quick_stop"
    })
    void aControlwordWithoutATransitionIsAcceptedAndChangesNothing(String words, String state)
            throws BadInputException {
        Trial trial = write(words);
        assertState(trial, 0.02, state);
        assertThat(trial.codes(Event.Kind.NOTICE)).containsExactly("no_transition");
    }

    @Test
    void transitionsThirteenToFifteenBrakeLatchAndResetOnARisingBit() throws BadInputException {
        Trial trial = play(
                axis("protection.watchdog=20 ms"),
                0.4,
                "0: velocity = '0.2 m/s'",
                "0.05: controlword = 0x8F",
                "0.1: fault = 'link_loss'",
                "0.13: controlword = 0x0F",
                "0.135: controlword = 0x80",
                "0.2: controlword = 0x80",
                "0.25: controlword = 0x00",
                "0.3: controlword = 0x80");
        assertState(trial, 0.119, "enabled");
        assertState(trial, 0.121, "fault_reaction");
        assertThat(trial.timeOf("fault") - trial.timeOf("fault_reaction")).isCloseTo(0.2 / 10, within(0.002));
        assertState(trial, 0.3, "fault");
        assertState(trial, 0.3 + STEP, "switch_on_disabled");
        assertThat(trial.label(0.4, "drive.fault")).isEqualTo("none");
        assertThat(trial.codes(Event.Kind.NOTICE)).containsExactly("no_transition", "reset_ignored");
    }

    @Test
    void disablingOpensTheWindingAfterOneSampleOfDelay() throws BadInputException {
        Trial trial = play(axis(), 0.11, "0: velocity = '0.2 m/s'", "0.1: controlword = 0x07");
        assertThat(trial.at(0.1 + STEP, "motor.current")).isPositive();
        assertThat(trial.peak(0.1 + 2 * STEP, 0.11, "motor.current")).isZero();
    }

    @Test
    void aQuickStopBrakesOnItsRampThenHoldsAndRefusesToMove() throws BadInputException {
        Trial trial = play(
                axis(),
                0.5,
                "0: velocity = '0.4 m/s'",
                "0.15: quick_stop = true",
                "0.25: move_to = '0 mm', load = '20 N'");
        assertThat(trial.at(0.17, "output.velocity")).isCloseTo(0.2, within(0.01));
        assertThat(trial.last("output.position") - trial.at(0.15, "output.position"))
                .isCloseTo(0.4 * 0.4 / 20, within(3e-4));
        assertState(trial, 0.5, "quick_stop");
        assertThat(trial.codes(Event.Kind.REFUSED)).containsExactly("quick_stopped");
    }

    @Test
    void profilePositionStartsOnARisingBitAndTellsWhenItHasArrived() throws BadInputException {
        Trial trial = play(
                axis(),
                0.8,
                "0: controlword = 6",
                "0.001: mode = 1, target_position = '10 mm', controlword = 0x0F",
                "0.05: controlword = 0x1F",
                "0.4: controlword = 0x0F, target_position = '-4 mm'",
                "0.41: controlword = 0x5F");
        assertThat(trial.at(0.05, "output.position")).isZero();
        assertThat(List.of(bit(trial, 0.1, 10), bit(trial, 0.1, 12), bit(trial, 0.39, 10), bit(trial, 0.405, 12)))
                .containsExactly(false, true, true, false);
        assertThat(trial.at(0.39, "output.position")).isCloseTo(0.01, within(2e-6));
        assertThat(trial.last("output.position")).isCloseTo(0.006, within(2e-6));
    }

    @Test
    void profileVelocityRunsAndTheHaltBitStopsItForAsLongAsItIsSet() throws BadInputException {
        Trial trial = play(
                axis(),
                0.5,
                "0: controlword = 6",
                "0.001: mode = 3, controlword = 0x0F, target_velocity = '-0.1 m/s'",
                "0.2: controlword = 0x10F",
                "0.3: target_velocity = '0.1 m/s'",
                "0.35: move_to = '0 mm'",
                "0.4: controlword = 0x0F");
        assertThat(trial.at(0.2, "output.velocity")).isCloseTo(-0.1, within(1e-3));
        assertThat(bit(trial, 0.2, 10)).isTrue();
        assertThat(trial.at(0.4, "output.velocity")).isZero();
        assertThat(trial.last("output.velocity")).isCloseTo(0.1, within(1e-3));
        assertThat(bit(trial, 0.4, 12)).isTrue();
        assertThat(trial.codes(Event.Kind.REFUSED)).containsExactly("halted");
    }

    @Test
    void theTorqueModeGivesNewtonsAcceleration() throws BadInputException {
        Trial trial = play(
                axis(), 0.06, "0: controlword = 6", "0.001: mode = 4, controlword = 0x0F, target_torque = '30 mNm'");
        double perRadian = 0.01 / (2 * Math.PI);
        double acceleration = (0.03 / perRadian - 3) / (2 + 1e-5 / (perRadian * perRadian));
        assertThat(trial.at(0.06, "output.velocity") - trial.at(0.01, "output.velocity"))
                .isCloseTo(acceleration * 0.05, withinPercentage(0.2));
    }

    @Test
    void theCyclicModeFollowsAStreamAndATargetOfAnotherModeIsOnlyStored() throws BadInputException {
        Trial trial = play(
                axis(),
                0.5,
                "0: controlword = 6",
                "0: mode = 8, controlword = 0x0F",
                "0.01: target_position = { to = '20 mm', duration = '0.2 s' }",
                "0.1: target_velocity = '0.1 m/s'");
        assertThat(trial.at(0.16, "output.position")).isCloseTo(0.015, within(1e-5));
        assertThat(trial.last("output.position")).isCloseTo(0.02, within(2e-6));
        assertThat(trial.last("drive.mode")).isEqualTo(8);
        assertThat(trial.codes(Event.Kind.REFUSED)).isEmpty();
    }

    @Test
    void aTargetDoesNotEnableTheDriveButWaitsForIt() throws BadInputException {
        Trial trial = play(
                axis(), 0.2, "0: mode = 3, controlword = 6, target_velocity = '0.1 m/s'", "0.1: controlword = 0x0F");
        assertThat(trial.at(0.1, "output.position")).isZero();
        assertThat(trial.last("output.velocity")).isCloseTo(0.1, within(1e-3));
    }

    @Test
    void aHaltedMoveGoesOnWhenTheBitIsCleared() throws BadInputException {
        Trial trial = play(
                axis(),
                0.9,
                "0: controlword = 6",
                "0: target_position = '80 mm', controlword = 0x1F",
                "0.05: controlword = 0x10F",
                "0.4: controlword = 0x0F");
        assertThat(trial.at(0.4, "output.position")).isLessThan(0.02);
        assertThat(bit(trial, 0.45, 10)).isFalse();
        assertThat(trial.last("output.position")).isCloseTo(0.08, within(2e-6));
    }

    @Test
    void aStopBeatsTheRestOfItsEntryAndNotTheNextEntry() throws BadInputException {
        Trial trial = play(
                axis(),
                0.4,
                "0: enable = false, velocity = '0.1 m/s'",
                "0.1: enable = false",
                "0.1: velocity = '0.1 m/s'",
                "0.2: enable = true, move_to = '50 mm', quick_stop = true");
        assertThat(trial.at(0.1, "output.position")).isZero();
        assertThat(trial.at(0.2, "output.velocity")).isCloseTo(0.1, within(1e-3));
        assertState(trial, 0.4, "quick_stop");
    }

    @Test
    void homingIsInterruptedWhenItsBitFalls() throws BadInputException {
        Trial trial =
                play(axis(), 0.4, "0: controlword = 6", "0: mode = 6, controlword = 0x1F", "0.1: controlword = 0x0F");
        assertThat(trial.last("output.velocity")).isZero();
        assertThat(bit(trial, 0.4, 12)).isFalse();
    }

    /** The encoder drops a tenth of its counts on the way, so only the switch can tell where the axis is. */
    @ParameterizedTest
    @CsvSource({"17, -1", "18, 1"})
    void homingOnASwitchRestoresALostPosition(int method, int way) throws BadInputException {
        Trial trial = play(
                axis("homing.method=" + method),
                2.5,
                "0: move_to = '36 mm', fault = { type = 'encoder_drop', share = 0.1, duration = '0.3 s' }",
                "0.3: mode = 6, controlword = 0x1F",
                "2: move_to = '10 mm'");
        assertThat(trial.at(0.3, "output.position")).isCloseTo(0.04, within(1e-5));
        assertThat(List.of(bit(trial, 0.4, 12), bit(trial, 2, 12), bit(trial, 2, 10)))
                .containsExactly(false, true, true);
        assertThat(way * trial.at(2, "output.position")).isBetween(0.094, 0.095);
        assertThat(trial.peak(0, 2.5, "output.position")).isLessThan(0.1);
        assertThat(trial.last("output.position")).isCloseTo(0.01, within(1e-5));
        assertThat(trial.codes(Event.Kind.FAULT)).isEmpty();
    }

    @Test
    void homingOnThePresentPositionMakesItZero() throws BadInputException {
        Trial trial = play(axis(), 0.8, "0: move_to = '7 mm'", "0.3: home = 37", "0.4: move_to = '1 mm'");
        assertThat(trial.at(0.35, "control.position")).isCloseTo(0, within(2e-6));
        assertThat(trial.last("output.position")).isCloseTo(0.008, within(4e-6));
    }
}
