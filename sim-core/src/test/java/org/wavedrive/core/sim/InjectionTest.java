package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Drives.steppingPositioner;
import static org.wavedrive.core.Drives.withStage;
import static org.wavedrive.core.Drives.without;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.sim.Defect.Keys;

/** The effects of injected faults, apart from the trips that {@code ProtectionTest} covers. */
class InjectionTest {
    private static final Scenario TEN_STEPS =
            lasting(1).at(0, Command.LOAD, Waveform.ramp(0, -300, 0.02)).at(0, Command.STEPS, 10);

    @Test
    void aSaggingSupplyCapsTheSpeedUntilItEnds() {
        Recording run = record(
                without(servoAxis(), Drive.LOAD, Load.TRAVEL),
                lasting(0.8)
                        .at(0, Command.VELOCITY, 0.3)
                        .at(0.1, inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, 8.0, Keys.DURATION, 0.2)));
        double perRadian = 0.01 / (2 * Math.PI);
        assertThat(run.at(0.3, "motor.speed")).isCloseTo((8 - 2 * 3 * perRadian / 0.05) / 0.05, withinPercentage(0.01));
        assertThat(run.last("control.error")).isCloseTo(0, within(2e-6));
    }

    @Test
    void addedFrictionRaisesTheCurrentUntilItIsCleared() {
        Recording run = record(
                servoAxis(),
                lasting(0.6)
                        .at(0, inject(Defect.ADDED_FRICTION, Keys.FRICTION, 30.0))
                        .at(0, Command.VELOCITY, 0.1)
                        .at(0.3, inject(Defect.CLEAR)));
        double perNewton = 0.01 / (2 * Math.PI) / 0.05;
        assertThat(run.over(0.2, 0.3, "motor.current").getAverage()).isCloseTo(33 * perNewton, withinPercentage(0.5));
        assertThat(run.over(0.5, 0.6, "motor.current").getAverage()).isCloseTo(3 * perNewton, withinPercentage(2));
    }

    @Test
    void addedBacklashLetsTheLoadFallBackByHalfOfIt() {
        Recording run = record(
                steppingPositioner(),
                lasting(0.3)
                        .at(0, Command.LOAD, -300)
                        .at(0.1, inject(Defect.ADDED_PLAY, Keys.STAGE, "screw", Keys.PLAY, 6e-6)));
        assertThat(run.last("screw.twist")).isCloseTo(8e-6 + 300 / 80e6, within(2 / 80e6));
    }

    @Test
    void aLongFaultStaysActiveWhenAShorterOneEnds() {
        Recording run = record(
                servoAxis(),
                lasting(0.5)
                        .at(0, inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, 20.0, Keys.DURATION, 0.4))
                        .at(0.1, inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, 10.0, Keys.DURATION, 0.1)));
        assertThat(Stream.of(0.05, 0.15, 0.3, 0.5).map(time -> run.at(time, "sensor.supply")))
                .containsExactly(20.0, 10.0, 20.0, 27.0);
    }

    @Test
    void aNoisyEncoderReadsItsNoise() {
        Recording run = record(servoAxis(), lasting(0.2).at(0.1, inject(Defect.ENCODER_NOISE, Keys.NOISE, 0.01)));
        assertThat(run.peak(0, 0.1, "sensor.angle")).isZero();
        assertThat(run.peak(0.1, 0.2, "sensor.angle")).isBetween(0.025, 0.05);
    }

    @Test
    void aMissedPulseCostsOneStep() {
        Drive drive = withStage(steppingPositioner(), "wave", Stage.ERROR, List.of());
        Recording run = record(drive, TEN_STEPS.at(0.25, inject(Defect.MISSED_PULSE)));
        assertThat(run.last("sensor.steps")).isEqualTo(10);
        assertThat(run.last("output.position") - record(drive, TEN_STEPS).last("output.position"))
                .isCloseTo(16e-6, within(0.05e-6));
        assertThat(run.codes(Event.Kind.NOTICE)).containsExactly("step_counter");
    }

    /** Alone, an encoder that drops 5 % would end half a step out. */
    @Test
    void theStepCounterCorrectsAnEncoderThatDropsCounts() {
        Drive drive = steppingPositioner();
        Recording run = record(drive, TEN_STEPS.at(0, inject(Defect.ENCODER_DROP, Keys.SHARE, 0.05)));
        assertThat(run.last("output.position"))
                .isCloseTo(record(drive, TEN_STEPS).last("output.position"), within(0.1e-6));
    }

    @Test
    void aSwitchStuckPressedBlocksItsSide() {
        Recording run = record(
                servoAxis(),
                lasting(0.2)
                        .at(0, inject(Defect.STUCK_SWITCH, Keys.SIDE, "high"))
                        .at(0, Command.VELOCITY, -0.1)
                        .at(0.1, inject(Defect.STUCK_SWITCH, Keys.SIDE, "low")));
        assertThat(run.timeOf("limit_switch")).isBetween(0.1, 0.1006);
    }

    @Test
    void aSwitchStuckReleasedLetsHomingHitTheEndStop() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.002),
                lasting(1.5)
                        .at(0, inject(Defect.STUCK_SWITCH, Keys.SIDE, "low", Keys.PRESSED, false))
                        .at(0, Command.HOME, 0));
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("following_error");
        assertThat(run.codes(Event.Kind.STANDSTILL)).startsWith("end_stop");
    }

    @Test
    void coggingAloneIsNotReportedAsAStandstill() {
        assertThat(record(
                                robotJoint(),
                                lasting(0.6)
                                        .at(0, Command.MOVE_TO, Math.toRadians(1))
                                        .at(0.3, Command.ENABLE, 0))
                        .codes(Event.Kind.STANDSTILL))
                .isEmpty();
    }

    static Stream<Arguments> standstills() {
        Drive free = servoAxis();
        Drive selfLocking = withStage(free, "screw", Stage.EFFICIENCY, 0.4);
        Drive highFriction = free.with(Drive.LOAD, Load.COULOMB_FRICTION, 200.0);
        Scenario empty = lasting(0.6);
        Scenario sagging = empty.at(0, inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, 0.1));
        return Stream.of(
                arguments(free, empty.at(0, Command.VOLTAGE, 0.1), "stuck"),
                arguments(free, empty.at(0, Command.LOAD, -2), "stuck"),
                arguments(selfLocking, empty.at(0, Command.LOAD, -500), "self_locked"),
                arguments(highFriction, empty.at(0, Command.VOLTAGE, 27), "current_limit"),
                arguments(highFriction, empty.at(0, Command.MOVE_TO, 0.001), "current_limit"),
                arguments(selfLocking, empty.at(0, Command.LOAD, -500).at(0, Command.VELOCITY, 0.001), "current_limit"),
                arguments(free, sagging.at(0, Command.MOVE_TO, 0.001), "voltage_limit"),
                arguments(free, empty.at(0, Command.VOLTAGE, 27), "end_stop"),
                arguments(free, empty.at(0, Command.MOVE_TO, 0.001), ""),
                arguments(free, empty.at(0, Command.VOLTAGE, 1), ""));
    }

    @ParameterizedTest(name = "{index}: {2}")
    @MethodSource("standstills")
    void theReasonForAStandstillIsReported(Drive drive, Scenario scenario, String reason) {
        assertThat(String.join(",", record(drive, scenario).codes(Event.Kind.STANDSTILL)))
                .isEqualTo(reason);
    }
}
