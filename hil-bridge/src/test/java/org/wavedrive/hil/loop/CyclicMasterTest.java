package org.wavedrive.hil.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.State;

/** The drive under a master that writes its controlword, its mode and every target in each cycle. */
class CyclicMasterTest {
    private static LockstepAxis enabled(int mode, String... overrides) {
        return new LockstepAxis(overrides).repeat("controlword=6", 1).repeat("mode=" + mode + " controlword=15", 1);
    }

    @Test
    void aHaltThatComesWithTheResetBitHalts() {
        LockstepAxis axis =
                enabled(1).repeat("target_position=0.09 controlword=0x1F", 30).repeat("controlword=0x18F", 1);
        assertThat(axis.repeat("controlword=0x10F", 300).read("output.position"))
                .isLessThan(0.03);
        assertThat(axis.bit(10)).isTrue();
    }

    @Test
    void aHaltedMoveGoesOnAtItsOwnSpeed() {
        LockstepAxis axis = enabled(1).repeat("move_to=0.09 speed=0.02", 1).repeat("controlword=0x10F", 50);
        assertThat(axis.repeat("controlword=0x0F", 200).read("output.velocity")).isCloseTo(0.02, within(0.001));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mode=3 target_velocity=0.05; move_to=0; mode=3",
                "mode=3 target_velocity=0.05; stop=1; controlword=0x10F; controlword=15",
                "mode=3 target_velocity=0.05; fault.encoder_noise=10 fault.duration=0.001; reset=1; controlword=6; controlword=15",
                "target_position=0.05 controlword=0x1F; controlword=0x10F; enable=0; enable=1; controlword=15"
            })
    void anOldTargetDoesNotComeBackByItself(String lines) {
        LockstepAxis axis = enabled(1);
        Stream.of(lines.split("; ", -1)).forEach(line -> axis.repeat(line, 1).repeat("", 2));
        assertThat(axis.repeat("", 100).read("output.position")).isLessThan(0.001);
        assertThat(axis.state()).isEqualTo(State.ENABLED);
    }

    @Test
    void aSetPointDuringAHaltIsAcknowledgedAndWaits() {
        LockstepAxis axis =
                enabled(1).repeat("controlword=0x10F", 1).repeat("target_position=0.01 controlword=0x11F", 50);
        assertThat(axis.bit(12)).isTrue();
        assertThat(axis.read("output.position")).isZero();
        assertThat(axis.repeat("controlword=0x0F", 300).read("output.position")).isCloseTo(0.01, within(5e-6));
    }

    @Test
    void timeAdvancesAfterAFaultAndTheStatuswordAndErrorCodeShowIt() {
        LockstepAxis axis = enabled(8, "protection.following_error=1 mm").repeat("fault.jam=1", 1);
        axis.repeat("mode=8 target_position=0.005 controlword=15", 100);
        assertThat(axis.engine.ticks()).isEqualTo(103);
        assertThat(axis.statusword() & 0x304F).isEqualTo(0x2008);
        assertThat(axis.read("drive.error_code")).isEqualTo(0x8611);
        assertThat(axis.repeat("controlword=0x80", 1).read("drive.error_code")).isZero();
    }

    /** Newton gives the torque modes' speed: (20 mNm 0.9 / 1.59 mm - 3 N) 50 ms / (2 kg + 0.9 5.92 kg). */
    @ParameterizedTest
    @CsvSource({"0, 0", "1, 0", "3, 0.03", "4, 0.0567", "6, 0", "8, 0", "9, 0.03", "10, 0.0567"})
    void eachModeFollowsItsOwnTargetAndAcceptsTheOthers(int mode, double velocity) {
        LockstepAxis axis = new LockstepAxis().repeat("controlword=6", 1);
        axis.repeat("mode=" + mode + " controlword=15 target_position=0 target_velocity=0.03 target_torque=0.02", 50);
        assertThat(axis.engine.ticks()).isEqualTo(51);
        assertThat(axis.read("drive.mode")).isEqualTo(mode);
        assertThat(axis.read("output.velocity")).isCloseTo(velocity, within(0.002));
        assertThat(axis.bit(12)).isEqualTo(mode >= 8);
    }

    @Test
    void theCyclicVelocityModeAddsNoProfileOfItsOwn() {
        LockstepAxis axis = enabled(9, "control.max_acceleration=0.1 m/s^2");
        IntStream.rangeClosed(1, 100).forEach(cycle -> axis.line("target_velocity=" + cycle * 0.002));
        assertThat(axis.read("output.velocity")).isCloseTo(0.2, within(0.004));
    }

    @ParameterizedTest
    @CsvSource({
        "3, target_velocity=9, 0.1",
        "9, target_velocity=-9, -0.1",
        "10, target_torque=9, 0.1",
        "8, target_position=9, 0",
        "1, target_position=9 controlword=0x1F, 0"
    })
    void aTargetBeyondALimitIsAcceptedAndShowsInBitEleven(int mode, String target, double velocity) {
        LockstepAxis axis = enabled(mode, "control.max_velocity=0.1 m/s").repeat(target, 300);
        assertThat(axis.read("output.velocity")).isCloseTo(velocity, within(0.002));
        assertThat(axis.engine.ticks()).isEqualTo(302);
        assertThat(axis.bit(11)).isTrue();
        assertThat(axis.bit(12)).isEqualTo(mode > 8);
    }

    @Test
    void aStaleTargetIsAWarningOrWithItsKeyAFault() {
        LockstepAxis warned = enabled(8).repeat("target_position=0.08", 400);
        assertThat(warned.codes).containsOnlyOnce("target_jump");
        assertThat(warned.bit(7)).isTrue();
        assertThat(warned.read("output.position")).isCloseTo(0.08, within(1e-5));
        LockstepAxis guarded = enabled(8, "protection.target_jump=2 mm").repeat("target_position=0.08", 400);
        assertThat(guarded.engine.simulation.controller().fault()).isEqualTo(Fault.TARGET_JUMP);
        assertThat(guarded.read("output.position")).isZero();
    }

    @Test
    void aStreamWithinTheSpeedLimitIsNotAJump() {
        LockstepAxis axis = enabled(8, "protection.target_jump=2 mm");
        IntStream.range(0, 300).forEach(cycle -> axis.line("target_position=" + 0.02 * (1 - Math.cos(cycle * 0.02))));
        assertThat(axis.codes).doesNotContain("target_jump");
    }

    @Test
    void aJammedAxisHasNotReachedItsTargetVelocity() {
        LockstepAxis axis = enabled(3).repeat("target_velocity=0.02", 100);
        assertThat(axis.bit(10)).isTrue();
        assertThat(axis.repeat("target_velocity=0.02 fault.jam=1", 100).bit(10)).isFalse();
    }

    @Test
    void voltageEnabledFollowsTheSupply() {
        LockstepAxis axis = new LockstepAxis().repeat("", 1);
        assertThat(axis.bit(4)).isTrue();
        assertThat(axis.repeat("fault.supply_sag=0.01", 1).bit(4)).isFalse();
    }

    /** CiA 402 gives bits 13, 12 and 10 as 0 1 1 for homing that is complete, and 1 0 1 for an error at standstill. */
    @Test
    void homingReportsMethodThirtyFiveAndAnErrorAtStandstill() {
        LockstepAxis here =
                enabled(6, "homing.method=35", "homing.position=7 mm").repeat("controlword=0x1F", 10);
        assertThat(here.statusword() & 0x3400).isEqualTo(0x1400);
        assertThat(here.read("control.position")).isCloseTo(0.007, within(3e-6));
        LockstepAxis jammed = enabled(6, "protection.following_error=1 mm").repeat("fault.jam=1 controlword=0x1F", 10);
        assertThat(jammed.statusword() & 0x3400).isZero();
        assertThat(jammed.repeat("controlword=0x1F", 500).statusword() & 0x3400).isEqualTo(0x2400);
    }
}
