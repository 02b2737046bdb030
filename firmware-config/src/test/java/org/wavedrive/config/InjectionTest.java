package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.config.Trial.axis;
import static org.wavedrive.config.Trial.play;
import static org.wavedrive.config.Trial.preset;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;

/** What injected faults do, where they trip no protection or another than {@link ProtectionTest} shows. */
class InjectionTest {
    private static final String TEN_STEPS = "0: load = { to = '-300 N', duration = '20 ms' }, steps = 10";

    @Test
    void aSaggingSupplyCapsTheSpeedUntilItEnds() throws BadInputException {
        Trial trial = play(
                axis("load.travel="),
                0.8,
                "0: velocity = '0.3 m/s'",
                "0.1: fault = { type = 'supply_sag', voltage = '8 V', duration = '0.2 s' }");
        double perRadian = 0.01 / (2 * Math.PI);
        assertThat(trial.at(0.3, "motor.speed"))
                .isCloseTo((8 - 2 * 3 * perRadian / 0.05) / 0.05, withinPercentage(0.01));
        assertThat(trial.last("control.error")).isCloseTo(0, within(2e-6));
    }

    @Test
    void addedFrictionTakesItsCurrentUntilItIsCleared() throws BadInputException {
        Trial trial = play(
                axis(),
                0.6,
                "0: velocity = '0.1 m/s', fault = { type = 'added_friction', friction = '30 N' }",
                "0.3: fault = 'clear'");
        double perNewton = 0.01 / (2 * Math.PI) / 0.05;
        assertThat(trial.over(0.2, 0.3, "motor.current").getAverage()).isCloseTo(33 * perNewton, withinPercentage(0.5));
        assertThat(trial.over(0.5, 0.6, "motor.current").getAverage()).isCloseTo(3 * perNewton, withinPercentage(2));
    }

    @Test
    void addedBacklashLetsTheLoadFallBackByHalfOfIt() throws BadInputException {
        Trial trial = play(
                preset("stepping-positioner"),
                0.3,
                "0: load = '-300 N'",
                "0.1: fault = { type = 'added_play', stage = 'screw', play = '6 um' }");
        assertThat(trial.last("screw.twist")).isCloseTo(8e-6 + 300 / 80e6, within(2 / 80e6));
    }

    @Test
    void aFaultThatEndsWithinALongerOneLeavesThatInForce() throws BadInputException {
        Trial trial = play(
                axis(),
                0.5,
                "0: fault = { type = 'supply_sag', voltage = '20 V', duration = '0.4 s' }",
                "0.1: fault = { type = 'supply_sag', voltage = '10 V', duration = '0.1 s' }");
        assertThat(Stream.of(0.05, 0.15, 0.3, 0.5).map(time -> trial.at(time, "sensor.supply")))
                .containsExactly(20.0, 10.0, 20.0, 27.0);
    }

    @Test
    void aNoisyEncoderReadsItsNoise() throws BadInputException {
        Trial trial = play(axis(), 0.2, "0.1: fault = { type = 'encoder_noise', noise = '10 mrad' }");
        assertThat(trial.peak(0, 0.1, "sensor.angle")).isZero();
        assertThat(trial.peak(0.1, 0.2, "sensor.angle")).isBetween(0.025, 0.05);
    }

    @Test
    void aMissedPulseCostsOneStep() throws BadInputException {
        Drive drive = preset("stepping-positioner", "wave.error=");
        Trial trial = play(drive, 1, TEN_STEPS, "0.25: fault = 'missed_pulse'");
        assertThat(trial.last("sensor.steps")).isEqualTo(10);
        assertThat(trial.last("output.position") - play(drive, 1, TEN_STEPS).last("output.position"))
                .isCloseTo(16e-6, within(0.05e-6));
        assertThat(trial.codes(Event.Kind.NOTICE)).containsExactly("step_counter");
    }

    /** Alone, an encoder that drops 5 % would end half a step out. */
    @Test
    void theStepCounterMakesUpForAnEncoderThatDropsCounts() throws BadInputException {
        Drive drive = preset("stepping-positioner");
        Trial trial = play(drive, 1, TEN_STEPS + ", fault = { type = 'encoder_drop', share = 0.05 }");
        assertThat(trial.last("output.position"))
                .isCloseTo(play(drive, 1, TEN_STEPS).last("output.position"), within(0.1e-6));
    }

    @Test
    void aSwitchStuckPressedBlocksItsSide() throws BadInputException {
        Trial trial = play(
                axis(),
                0.2,
                "0: velocity = '-0.1 m/s', fault = { type = 'stuck_switch', side = 'high' }",
                "0.1: fault = { type = 'stuck_switch', side = 'low' }");
        assertThat(trial.timeOf("limit_switch")).isBetween(0.1, 0.1006);
    }

    @Test
    void aSwitchStuckReleasedLetsHomingHitTheEndStop() throws BadInputException {
        Trial trial = play(
                axis("protection.following_error=2 mm"),
                1.5,
                "0: home = true, fault = { type = 'stuck_switch', side = 'low', pressed = false }");
        assertThat(trial.codes(Event.Kind.FAULT)).containsExactly("following_error");
        assertThat(trial.codes(Event.Kind.STANDSTILL)).startsWith("end_stop");
    }

    @Test
    void coggingAloneIsNotTakenForAPush() throws BadInputException {
        assertThat(play(preset("robot-joint"), 0.6, "0: move_to = '1 deg'", "0.3: enable = false")
                        .codes(Event.Kind.STANDSTILL))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "voltage = '0.1 V' | screw.efficiency=1 | stuck",
                "load = '-2 N' | screw.efficiency=1 | stuck",
                "load = '-500 N' | screw.efficiency=0.4 | self_locked",
                "voltage = '27 V' | load.coulomb_friction=200 N | current_limit",
                "move_to = '1 mm' | load.coulomb_friction=200 N | current_limit",
                "velocity = '1 mm/s', load = '-500 N' | screw.efficiency=0.4 | current_limit",
                "move_to = '1 mm', fault = { type = 'supply_sag', voltage = '0.1 V' } | screw.efficiency=1 | voltage_limit",
                "voltage = '27 V' | screw.efficiency=1 | end_stop",
                "move_to = '1 mm' | screw.efficiency=1 | ``",
                "voltage = '1 V' | screw.efficiency=1 | ``"
            })
    void anAxisThatDoesNotMoveSaysWhy(String command, String override, String reason) throws BadInputException {
        assertThat(String.join(",", play(axis(override), 0.6, "0: " + command).codes(Event.Kind.STANDSTILL)))
                .isEqualTo(reason);
    }
}
