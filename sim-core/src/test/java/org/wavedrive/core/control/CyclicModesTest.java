package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;

/** The CiA 402 targets at their limits, in the cyclic modes, and around the halt bit. */
class CyclicModesTest {
    private static final int WARNING = 7;
    private static final int TARGET_REACHED = 10;
    private static final int LIMIT_ACTIVE = 11;
    private static final int MODE_BIT = 12;
    private static final int ERROR_BIT = 13;

    private static Scenario enabledIn(int mode, double duration) {
        return lasting(duration)
                .at(0, Command.MODE, mode)
                .at(0, Command.CONTROLWORD, 0x06)
                .at(0, Command.CONTROLWORD, 0x0F);
    }

    /** Returns which of the statusword's bits 7 and 10 to 13 are set. */
    private static List<Integer> bits(Recording run, double time) {
        int word = (int) run.at(time, "drive.statusword");
        return Stream.of(WARNING, TARGET_REACHED, LIMIT_ACTIVE, MODE_BIT, ERROR_BIT)
                .filter(bit -> (word >> bit & 1) == 1)
                .toList();
    }

    @Test
    void aCyclicVelocityStepIsRampedAtTheQuickStopDeceleration() {
        Recording run = record(servoAxis(), enabledIn(9, 0.1).at(0, Command.TARGET_VELOCITY, 0.1));

        assertThat(run.at(0.005, "control.reference_velocity")).isCloseTo(10 * 0.005, within(1e-12));
        assertThat(run.last("output.velocity")).isCloseTo(0.1, within(1e-3));
        assertThat(bits(run, 0.1)).containsExactly(TARGET_REACHED, MODE_BIT);
    }

    @Test
    void aTargetVelocityAboveTheLimitIsClipped() {
        Recording run = record(servoAxis(), enabledIn(9, 0.15).at(0, Command.TARGET_VELOCITY, -3));

        assertThat(run.last("output.velocity")).isCloseTo(-0.5, within(1e-3));
        assertThat(bits(run, 0.15)).contains(LIMIT_ACTIVE);
        assertThat(run.codes(Event.Kind.NOTICE)).containsExactly("target_limited");
    }

    @Test
    void aTargetTorqueAboveTheLimitIsClipped() {
        Drive drive = servoAxis().with(Drive.CONTROL, Control.CURRENT_LIMIT, 2.0);
        Recording run =
                record(drive, enabledIn(10, 0.02).at(0, inject(Defect.JAM)).at(0, Command.TARGET_TORQUE, 1));

        assertThat(run.last("motor.torque")).isCloseTo(2 * 0.05, within(1e-9));
        assertThat(bits(run, 0.02)).contains(LIMIT_ACTIVE, MODE_BIT);
    }

    @Test
    void aCyclicPositionBeyondTheLimitsLeavesTheAxisAtTheLastValidTarget() {
        Recording run = record(
                servoAxis(),
                enabledIn(8, 0.2).at(0, Command.TARGET_POSITION, 1e-4).at(0.1, Command.TARGET_POSITION, 1));

        assertThat(bits(run, 0.1)).containsExactly(TARGET_REACHED, MODE_BIT);
        assertThat(bits(run, 0.2)).contains(LIMIT_ACTIVE).doesNotContain(MODE_BIT);
        assertThat(run.last("output.position")).isCloseTo(1e-4, within(2e-6));
    }

    @Test
    void aJumpOfTheCyclicPositionWarnsOrTripsAsConfigured() {
        Scenario jump = enabledIn(8, 0.4).at(0, Command.TARGET_POSITION, 0.03);
        Recording warned = record(servoAxis(), jump);
        Recording tripped = record(servoAxis().with(Drive.PROTECTION, Protection.TARGET_JUMP, 0.02), jump);

        assertThat(warned.codes(Event.Kind.WARNING)).containsExactly("target_jump");
        assertThat(bits(warned, 0.4)).contains(WARNING);
        assertThat(warned.last("output.position")).isCloseTo(0.03, within(2e-6));
        assertThat(tripped.codes(Event.Kind.FAULT)).containsExactly("target_jump");
        assertThat(tripped.last("output.position")).isZero();
    }

    @Test
    void aTargetVelocityDoesNotComeBackAfterAChangeOfMode() {
        Recording run = record(
                servoAxis(),
                enabledIn(3, 0.3)
                        .at(0, Command.TARGET_VELOCITY, 0.1)
                        .at(0.1, Command.MODE, 0)
                        .at(0.2, Command.MODE, 3));

        assertThat(run.at(0.1, "output.velocity")).isCloseTo(0.1, within(1e-3));
        assertThat(run.peak(0.2, 0.3, "control.reference_velocity")).isZero();
    }

    /** The halted move has the target 40 mm. Bit 6 makes the new set-point relative to that target. */
    @ParameterizedTest
    @CsvSource({"0x00, -0.01, -0.01", "0x40, -0.01, 0.03", "0x00, 1, 0.04"})
    void aValidSetPointDuringAHaltReplacesTheHaltedMove(int relativeBit, double setPoint, double expected) {
        Recording run = record(
                servoAxis(),
                enabledIn(1, 0.6)
                        .at(0, Command.TARGET_POSITION, 0.04)
                        .at(0, Command.CONTROLWORD, 0x1F)
                        .at(0.03, Command.CONTROLWORD, 0x10F)
                        .at(0.15, Command.TARGET_POSITION, setPoint)
                        .at(0.15, Command.CONTROLWORD, 0x11F | relativeBit)
                        .at(0.2, Command.CONTROLWORD, 0x0F));

        assertThat(run.peak(0.1, 0.2, "control.reference_velocity")).isZero();
        assertThat(run.last("output.position")).isCloseTo(expected, within(2e-6));
    }

    @Test
    void aSetPointBeyondTheLimitsIsNotAcknowledged() {
        Recording run = record(
                servoAxis(),
                enabledIn(1, 0.02).at(0, Command.TARGET_POSITION, 1).at(0, Command.CONTROLWORD, 0x1F));

        assertThat(run.codes(Event.Kind.NOTICE)).containsExactly("not_started");
        assertThat(bits(run, 0.02)).contains(LIMIT_ACTIVE).doesNotContain(MODE_BIT);
        assertThat(run.last("output.position")).isZero();
    }

    @Test
    void aFaultDuringHomingIsAHomingError() {
        Drive drive = servoAxis()
                .with(Drive.HOMING, Homing.METHOD, 17L)
                .with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 1e-3);
        Recording run =
                record(drive, enabledIn(6, 0.3).at(0, inject(Defect.JAM)).at(0, Command.CONTROLWORD, 0x1F));

        assertThat(bits(run, 0.3)).containsExactly(TARGET_REACHED, ERROR_BIT);
    }
}
