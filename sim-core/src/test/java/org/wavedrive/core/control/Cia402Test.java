package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Drives.STEP;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;

/** The CiA 402 state machine and modes. The masks and values come from the standard. */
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

    private static void assertState(Recording run, double time, String state) {
        assertThat(run.label(time, "drive.state")).isEqualTo(state);
        assertThat((int) run.at(time, "drive.statusword") & STATUS.get(state)[0])
                .isEqualTo(STATUS.get(state)[1]);
    }

    private static boolean bit(Recording run, double time, int bit) {
        return ((int) run.at(time, "drive.statusword") >> bit & 1) == 1;
    }

    /** Writes controlwords 1 ms apart, with the last at 10 ms. */
    private static Recording write(String words) {
        List<String> list = List.of(words.split(" "));
        Scenario scenario = lasting(0.02);
        for (int i = 0; i < list.size(); i++) {
            scenario = scenario.at(
                    (11 - list.size() + i) / 1000.0, Command.CONTROLWORD, Integer.parseInt(list.get(i), 16));
        }
        return record(servoAxis(), scenario);
    }

    @Test
    void transitionsZeroAndOneTakeOneSample() {
        Recording run = record(servoAxis(), lasting(0.001));
        assertState(run, 0, "not_ready");
        assertState(run, STEP, "switch_on_disabled");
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
    void aControlwordTakesEffectWithinOneSample(String transition, String words, String before, String after) {
        Recording run = write(words);
        assertState(run, 0.01, before);
        assertState(run, 0.01 + STEP, after);
        assertState(run, 0.02, after);
        assertThat(run.codes(Event.Kind.REFUSED)).as(transition).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0F, switch_on_disabled", "07, switch_on_disabled", "06 0F 02 06, quick_stop", "06 0F 02 07, quick_stop"
    })
    void aControlwordWithoutATransitionIsAcceptedAndChangesNothing(String words, String state) {
        Recording run = write(words);
        assertState(run, 0.02, state);
        assertThat(run.codes(Event.Kind.NOTICE)).containsExactly("no_transition");
    }

    @Test
    void transitionsThirteenToFifteenBrakeLatchAndResetOnARisingEdge() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.WATCHDOG, 0.02),
                lasting(0.4)
                        .at(0, Command.VELOCITY, 0.2)
                        .at(0.05, Command.CONTROLWORD, 0x8F)
                        .at(0.1, inject(Defect.LINK_LOSS))
                        .at(0.13, Command.CONTROLWORD, 0x0F)
                        .at(0.135, Command.CONTROLWORD, 0x80)
                        .at(0.2, Command.CONTROLWORD, 0x80)
                        .at(0.25, Command.CONTROLWORD, 0x00)
                        .at(0.3, Command.CONTROLWORD, 0x80));
        assertState(run, 0.119, "enabled");
        assertState(run, 0.121, "fault_reaction");
        assertThat(run.timeOf("fault") - run.timeOf("fault_reaction")).isCloseTo(0.2 / 10, within(0.002));
        assertState(run, 0.3, "fault");
        assertState(run, 0.3 + STEP, "switch_on_disabled");
        assertThat(run.label(0.4, "drive.fault")).isEqualTo("none");
        assertThat(run.codes(Event.Kind.NOTICE)).containsExactly("no_transition", "reset_ignored");
    }

    @Test
    void disablingOpensTheWindingAfterOneSampleOfDelay() {
        Recording run =
                record(servoAxis(), lasting(0.11).at(0, Command.VELOCITY, 0.2).at(0.1, Command.CONTROLWORD, 0x07));
        assertThat(run.at(0.1 + STEP, "motor.current")).isPositive();
        assertThat(run.peak(0.1 + 2 * STEP, 0.11, "motor.current")).isZero();
    }

    @Test
    void aQuickStopBrakesOnItsRampThenHoldsAndRefusesToMove() {
        Recording run = record(
                servoAxis(),
                lasting(0.5)
                        .at(0, Command.VELOCITY, 0.4)
                        .at(0.15, Command.QUICK_STOP, 0)
                        .at(0.25, Command.LOAD, 20)
                        .at(0.25, Command.MOVE_TO, 0));
        assertThat(run.at(0.17, "output.velocity")).isCloseTo(0.2, within(0.01));
        assertThat(run.last("output.position") - run.at(0.15, "output.position"))
                .isCloseTo(0.4 * 0.4 / 20, within(3e-4));
        assertState(run, 0.5, "quick_stop");
        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly("quick_stopped");
    }

    @Test
    void profilePositionStartsOnARisingEdgeAndReportsTargetReached() {
        Recording run = record(
                servoAxis(),
                lasting(0.8)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0.001, Command.MODE, 1)
                        .at(0.001, Command.TARGET_POSITION, 0.01)
                        .at(0.001, Command.CONTROLWORD, 0x0F)
                        .at(0.05, Command.CONTROLWORD, 0x1F)
                        .at(0.4, Command.TARGET_POSITION, -0.004)
                        .at(0.4, Command.CONTROLWORD, 0x0F)
                        .at(0.41, Command.CONTROLWORD, 0x5F));
        assertThat(run.at(0.05, "output.position")).isZero();
        assertThat(List.of(bit(run, 0.1, 10), bit(run, 0.1, 12), bit(run, 0.39, 10), bit(run, 0.405, 12)))
                .containsExactly(false, true, true, false);
        assertThat(run.at(0.39, "output.position")).isCloseTo(0.01, within(2e-6));
        assertThat(run.last("output.position")).isCloseTo(0.006, within(2e-6));
    }

    @Test
    void profileVelocityRunsAndTheHaltBitStopsItForAsLongAsItIsSet() {
        Recording run = record(
                servoAxis(),
                lasting(0.5)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0.001, Command.MODE, 3)
                        .at(0.001, Command.CONTROLWORD, 0x0F)
                        .at(0.001, Command.TARGET_VELOCITY, -0.1)
                        .at(0.2, Command.CONTROLWORD, 0x10F)
                        .at(0.3, Command.TARGET_VELOCITY, 0.1)
                        .at(0.35, Command.MOVE_TO, 0)
                        .at(0.4, Command.CONTROLWORD, 0x0F));
        assertThat(run.at(0.2, "output.velocity")).isCloseTo(-0.1, within(1e-3));
        assertThat(bit(run, 0.2, 10)).isTrue();
        assertThat(run.at(0.4, "output.velocity")).isZero();
        assertThat(run.last("output.velocity")).isCloseTo(0.1, within(1e-3));
        assertThat(bit(run, 0.4, 12)).isTrue();
        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly("halted");
    }

    @Test
    void theTorqueModeAcceleratesByNewtonsLaw() {
        Recording run = record(
                servoAxis(),
                lasting(0.06)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0.001, Command.MODE, 4)
                        .at(0.001, Command.CONTROLWORD, 0x0F)
                        .at(0.001, Command.TARGET_TORQUE, 0.03));
        double perRadian = 0.01 / (2 * Math.PI);
        double acceleration = (0.03 / perRadian - 3) / (2 + 1e-5 / (perRadian * perRadian));
        assertThat(run.at(0.06, "output.velocity") - run.at(0.01, "output.velocity"))
                .isCloseTo(acceleration * 0.05, withinPercentage(0.2));
    }

    @Test
    void theCyclicModeFollowsAStreamAndATargetOfAnotherModeIsOnlyStored() {
        Recording run = record(
                servoAxis(),
                lasting(0.5)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0, Command.MODE, 8)
                        .at(0, Command.CONTROLWORD, 0x0F)
                        .at(0.01, Command.TARGET_POSITION, Waveform.ramp(0, 0.02, 0.2))
                        .at(0.1, Command.TARGET_VELOCITY, 0.1));
        assertThat(run.at(0.16, "output.position")).isCloseTo(0.015, within(1e-5));
        assertThat(run.last("output.position")).isCloseTo(0.02, within(2e-6));
        assertThat(run.last("drive.mode")).isEqualTo(8);
        assertThat(run.codes(Event.Kind.REFUSED)).isEmpty();
    }

    @Test
    void aTargetDoesNotEnableTheDriveButWaitsForIt() {
        Recording run = record(
                servoAxis(),
                lasting(0.2)
                        .at(0, Command.MODE, 3)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0, Command.TARGET_VELOCITY, 0.1)
                        .at(0.1, Command.CONTROLWORD, 0x0F));
        assertThat(run.at(0.1, "output.position")).isZero();
        assertThat(run.last("output.velocity")).isCloseTo(0.1, within(1e-3));
    }

    @Test
    void aHaltedMoveResumesWhenTheHaltBitIsCleared() {
        Recording run = record(
                servoAxis(),
                lasting(0.9)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0, Command.TARGET_POSITION, 0.08)
                        .at(0, Command.CONTROLWORD, 0x1F)
                        .at(0.05, Command.CONTROLWORD, 0x10F)
                        .at(0.4, Command.CONTROLWORD, 0x0F));
        assertThat(run.at(0.4, "output.position")).isLessThan(0.02);
        assertThat(bit(run, 0.45, 10)).isFalse();
        assertThat(run.last("output.position")).isCloseTo(0.08, within(2e-6));
    }

    @Test
    void homingIsInterruptedWhenTheStartBitIsCleared() {
        Recording run = record(
                servoAxis(),
                lasting(0.4)
                        .at(0, Command.CONTROLWORD, 0x06)
                        .at(0, Command.MODE, 6)
                        .at(0, Command.CONTROLWORD, 0x1F)
                        .at(0.1, Command.CONTROLWORD, 0x0F));
        assertThat(run.last("output.velocity")).isZero();
        assertThat(bit(run, 0.4, 12)).isFalse();
    }

    /** The encoder drops a tenth of its counts on the way, so only the switch can tell where the axis is. */
    @ParameterizedTest
    @CsvSource({"17, -1", "18, 1"})
    void homingOnASwitchRestoresALostPosition(long method, int direction) {
        Recording run = record(
                servoAxis().with(Drive.HOMING, Homing.METHOD, method),
                lasting(2.5)
                        .at(0, inject(Defect.ENCODER_DROP, Keys.SHARE, 0.1, Keys.DURATION, 0.3))
                        .at(0, Command.MOVE_TO, 0.036)
                        .at(0.3, Command.MODE, 6)
                        .at(0.3, Command.CONTROLWORD, 0x1F)
                        .at(2, Command.MOVE_TO, 0.01));
        assertThat(run.at(0.3, "output.position")).isCloseTo(0.04, within(1e-5));
        assertThat(List.of(bit(run, 0.4, 12), bit(run, 2, 12), bit(run, 2, 10))).containsExactly(false, true, true);
        assertThat(direction * run.at(2, "output.position")).isBetween(0.094, 0.095);
        assertThat(run.peak(0, 2.5, "output.position")).isLessThan(0.1);
        assertThat(run.last("output.position")).isCloseTo(0.01, within(1e-5));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @Test
    void homingOnThePresentPositionMakesItZero() {
        Recording run = record(
                servoAxis(),
                lasting(0.8)
                        .at(0, Command.MOVE_TO, 0.007)
                        .at(0.3, Command.HOME, 37)
                        .at(0.4, Command.MOVE_TO, 0.001));
        assertThat(run.at(0.35, "control.position")).isCloseTo(0, within(2e-6));
        assertThat(run.last("output.position")).isCloseTo(0.008, within(4e-6));
    }
}
