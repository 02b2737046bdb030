package org.wavedrive.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.config.Trial.STEP;
import static org.wavedrive.config.Trial.axis;
import static org.wavedrive.config.Trial.play;
import static org.wavedrive.config.Trial.preset;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.sim.Event;

/** What the loops, the moves and the compensation achieve on a simulated axis. */
class MotionTest {
    private static final String[] BACKLASH = {
        "screw.stiffness=50 N/um", "screw.damping=5000 N*s/m", "screw.backlash=40 um", "load.coulomb_friction=20 N"
    };

    private static String[] plus(String[] some, String... more) {
        return Stream.concat(Stream.of(some), Stream.of(more)).toArray(String[]::new);
    }

    @Test
    void aMoveRetargetedInMidMotionKeepsItsLimits() throws BadInputException {
        Trial trial = play(
                axis(),
                1,
                "0: move_to = '80 mm'",
                "0.06: move_to = '-40 mm'",
                "0.3: move_by = '15 mm', speed = '0.1 m/s'");
        assertThat(trial.peak(0, 1, "control.reference_velocity")).isCloseTo(0.5, within(1e-12));
        assertThat(trial.peak(0, 1, "control.reference_acceleration")).isCloseTo(5, within(1e-12));
        assertThat(trial.largestChange(0, 0.9, "control.reference_acceleration", 10))
                .isCloseTo(500 * 500e-6, within(1e-9));
        assertThat(trial.last("output.position")).isCloseTo(-0.025, within(2e-6));
    }

    @Test
    void aJumpStepsTheReferenceAndIsRefusedInMotionOrIfItWouldTrip() throws BadInputException {
        Trial trial = play(
                axis(),
                1,
                "0.1: jump_by = '20 um'",
                "0.4: jump_by = '50 mm'",
                "0.5: move_by = '10 mm'",
                "0.51: jump_by = '20 um'");
        assertThat(trial.at(0.101, "control.reference")).isCloseTo(20e-6, within(1e-12));
        assertThat(trial.peak(0, 0.49, "control.reference_velocity")).isZero();
        assertThat(trial.at(0.49, "output.position")).isCloseTo(20e-6, within(1e-6));
        assertThat(trial.codes(Event.Kind.REFUSED)).containsExactly("jump_too_far", "moving");
        assertThat(trial.last("control.target")).isCloseTo(0.01002, within(1e-12));
    }

    @Test
    void eachLoopHoldsItsOutputForItsOwnPeriod() throws BadInputException {
        Trial trial = play(
                axis(
                        "control.current_period=100 us",
                        "control.velocity_period=400 us",
                        "control.position_period=2 ms",
                        "sensors.encoder_counts="),
                0.01,
                "0: move_to = '80 mm'");
        Map.of("motor.voltage", 2, "control.current_command", 8, "control.reference", 40)
                .forEach((signal, steps) -> {
                    for (int step = 1; step < 200; step++) {
                        assertThat(trial.at((step + 1) * STEP, signal) != trial.at(step * STEP, signal))
                                .as("%s after step %d", signal, step)
                                .isEqualTo(step % steps == 0);
                    }
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "control.velocity_feedforward=0",
                "control.acceleration_feedforward=0 A*s^2/rad",
                "control.friction_feedforward=0 A",
                "control.viscous_feedforward=0 A*s/rad"
            })
    void eachFeedForwardCutsTheFollowingError(String without) throws BadInputException {
        String[] sticky = {
            "load.coulomb_friction=20 N",
            "load.viscous_friction=100 N*s/m",
            "control.bandwidth=20 Hz",
            "protection.following_error=0 m"
        };
        double with = play(axis(sticky), 0.5, "0: move_to = '50 mm'").peak(0, 0.5, "control.error");
        assertThat(play(axis(plus(sticky, without)), 0.5, "0: move_to = '50 mm'")
                        .peak(0, 0.5, "control.error"))
                .isGreaterThan(3 * with);
    }

    @Test
    void afterALongJamTheAxisCatchesUpWithoutWindup() throws BadInputException {
        Trial trial = play(
                axis("protection.following_error=0 m"),
                1.5,
                "0: move_to = '50 mm', fault = { type = 'jam', duration = '0.8 s' }");
        assertThat(trial.peak(0, 1.5, "output.position")).isLessThan(0.0505);
        assertThat(trial.peak(0, 1.5, "output.velocity")).isLessThan(0.6);
        assertThat(trial.last("output.position")).isCloseTo(0.05, within(2e-6));
    }

    @Test
    void theSpeedEstimateIsExactlyZeroOneWindowAfterTheLastCount() throws BadInputException {
        Trial trial = play(
                axis("sensors.encoder_counts=1000", "control.speed_window=4 ms"),
                0.2,
                "0: motor_speed = '20 rad/s'",
                "0.1: motor_speed = '0 rad/s'");
        assertThat(trial.over(0.05, 0.1, "control.speed").getAverage()).isCloseTo(20, within(0.1));
        assertThat(trial.peak(0.1043, 0.2, "control.speed")).isZero();
    }

    @Test
    void aStreamPassesThroughUnchangedAndAJumpInItIsCaughtUpWithinTheLimits() throws BadInputException {
        Trial trial =
                play(axis(), 1, "0: follow = { amplitude = '5 mm', frequency = '2 Hz' }", "0.5: follow = '60 mm'");
        assertThat(trial.at(0.2 + STEP, "control.reference"))
                .isCloseTo(0.005 * Math.sin(2 * Math.PI * 2 * 0.2), within(1e-15));
        assertThat(trial.peak(0.1, 0.5, "control.error")).isLessThan(0.001 * 0.005);
        assertThat(trial.peak(0.5, 1, "control.reference_velocity")).isLessThanOrEqualTo(0.5);
        assertThat(trial.peak(0.5, 1, "control.reference_acceleration")).isLessThanOrEqualTo(5 + 1e-9);
        assertThat(trial.peak(0.5, 1, "control.reference")).isCloseTo(0.06, within(1e-6));
        assertThat(trial.last("control.reference")).isEqualTo(0.06);
    }

    @Test
    void aSlowStreamIsInterpolatedOverItsPeriod() throws BadInputException {
        Trial trial = play(
                axis("control.follow_period=10 ms"),
                0.1,
                IntStream.range(0, 10)
                        .mapToObj(i -> i / 100.0 + ": follow = '" + (i + 1) + " mm'")
                        .toArray(String[]::new));
        DoubleSummaryStatistics velocity = trial.over(0.001, 0.099, "control.reference_velocity");
        assertThat(List.of(velocity.getMin(), velocity.getMax()))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.1, within(1e-9)));
    }

    @Test
    void dualLoopControlTakesOutBacklashAndLeadErrorThatTheEncoderCannotSee() throws BadInputException {
        String[] faulty = plus(BACKLASH, "screw.lead_error_slope=0.001");
        assertThat(play(axis(faulty), 1, "0: move_to = '50 mm'").last("output.position"))
                .isCloseTo(0.05 + 50e-6 - 20e-6, within(3e-6));
        assertThat(play(axis(plus(faulty, "sensors.scale_resolution=0.1 um")), 1, "0: move_to = '50 mm'")
                        .last("output.position"))
                .isCloseTo(0.05, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 40", "30, 10", "40, 0"})
    void backlashCompensationTakesOutWhatItBelievesIn(int believed, int left) throws BadInputException {
        Trial trial = play(
                axis(plus(BACKLASH, "compensation.backlash=" + believed + " um", "control.max_acceleration=1 m/s^2")),
                1.5,
                "0: move_to = '5 mm'",
                "0.5: move_to = '10 mm'",
                "1: move_to = '5 mm'");
        assertThat(trial.at(1.5, "output.position") - trial.at(0.5, "output.position"))
                .isCloseTo(left * 1e-6, within(3e-6));
    }

    @Test
    void leadErrorCompensationUsesItsOwnTable() throws BadInputException {
        String table = "lead_error=[{ position = '0 mm', error = '0 um' }, { position = '40 mm', error = 'N um' }]";
        Trial trial = play(
                axis("screw." + table.replace("N", "80"), "compensation." + table.replace("N", "60")),
                0.5,
                "0: move_to = '20 mm'");
        assertThat(trial.last("output.position")).isCloseTo(0.02 + 10e-6, within(2e-6));
    }

    /** Returns the range of the true position about the reference at 2 deg/s, over the last two turns of the motor. */
    private static double ripple(String... overrides) throws BadInputException {
        Trial trial = play(preset("robot-joint", overrides), 4.6, "0: velocity = '2 deg/s'");
        DoubleSummaryStatistics lag = IntStream.range(2000, 9200)
                .mapToDouble(tick ->
                        trial.at(tick * 500e-6, "output.position") - trial.at(tick * 500e-6, "control.reference"))
                .summaryStatistics();
        DoubleSummaryStatistics deviation = trial.over(1, 4.6, "output.deviation");
        assertThat(deviation.getMax() - deviation.getMin()).isCloseTo(lag.getMax() - lag.getMin(), withinPercentage(1));
        return Math.toDegrees(lag.getMax() - lag.getMin()) * 3600;
    }

    @Test
    void harmonicCompensationCutsTheRobotJointsRippleAtLeastFiveTimes() throws BadInputException {
        double plain = ripple("compensation.error=");
        double exact = ripple();
        double wrong =
                ripple("compensation.error.1.amplitude=24.2 arcsec", "compensation.error.2.amplitude=7.7 arcsec");
        System.out.println("Ripple in arcsec: " + plain + " plain, " + exact + " compensated, " + wrong
                + " with a table 10 % too large");
        assertThat(exact).isLessThan(plain / 5);
        assertThat(wrong).isCloseTo(plain / 10, within(exact));
    }

    @Test
    void fieldOrientedControlKeepsTheCurrentOnTheQAxisAtSpeed() throws BadInputException {
        Trial trial = play(
                preset("robot-joint"), 0.8, "0: velocity = '2.5 rad/s', load = { to = '-60 Nm', duration = '0.2 s' }");
        assertThat(trial.over(0.5, 0.8, "motor.current_d").getAverage()).isCloseTo(0, within(0.01));
        assertThat(trial.over(0.5, 0.8, "motor.current").getAverage())
                .isCloseTo((60 / 100.0 / 0.8 + 0.05 + 0.01 + 0.05e-3 * 250) / 0.11, withinPercentage(0.5));
    }

    /** The change comes while the axis gives way to a load, so that the errors which the gains act on are large. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "velocity_kp = '0.1 A*s/rad'",
                "position_kp = '100 1/s'",
                "velocity_ki = '0 A/rad'",
                "friction_feedforward = '1 A'",
                "lowpass_frequency = '500 Hz'",
                "velocity_feedforward = 0.5"
            })
    void gainsChangeWhileRunningWithoutABump(String change) throws BadInputException {
        Drive soft = axis("control.bandwidth=10 Hz", "sensors.encoder_counts=");
        Trial trial = play(
                soft, 0.3, "0: velocity = '0.1 m/s'", "0.1: load = '-40 N'", "0.13: set = { control." + change + " }");
        assertThat(trial.largestChange(0.1295, 0.13, "control.current_command", 5))
                .isLessThan(0.02);
        assertThat(trial.outcome.finalValues())
                .isNotEqualTo(play(soft, 0.3, "0: velocity = '0.1 m/s'", "0.1: load = '-40 N'")
                        .outcome
                        .finalValues());
    }

    @Test
    void newCurrentGainsMakeNoJumpInTheVoltage() throws BadInputException {
        Trial trial = play(
                axis("sensors.encoder_counts="),
                0.2,
                "0: velocity = '0.2 m/s'",
                "0.15: set = { control.emf_feedforward = '0 V*s/rad', control.current_kp = '2 V/A' }");
        assertThat(trial.largestChange(0.14, 0.19, "motor.voltage", 1)).isLessThan(1e-3);
    }

    @Test
    void aLowerSpeedLimitSlowsAMoveUnderWaySmoothly() throws BadInputException {
        Trial trial = play(axis(), 1, "0: move_to = '90 mm'", "0.12: set = { control.max_velocity = '0.1 m/s' }");
        assertThat(trial.at(0.3, "control.reference_velocity")).isCloseTo(0.1, within(1e-12));
        assertThat(trial.largestChange(0, 0.9, "control.reference_acceleration", 10))
                .isLessThanOrEqualTo(500 * 500e-6 + 1e-9);
        assertThat(trial.last("output.position")).isCloseTo(0.09, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "0.02: set = { control.max_jerk = '35 m/s^3' }, 5, 35",
        "0.15: set = { control.max_acceleration = '2 m/s^2' }, 2, 500"
    })
    void aLowerAccelerationOrJerkWaitsForTheMoveUnderWay(String change, double acceleration, double jerk)
            throws BadInputException {
        Trial trial = play(axis(), 1.2, "0: move_to = '90 mm'", change, "0.5: move_to = '0 mm'");
        assertThat(trial.peak(0, 1.2, "control.reference")).isCloseTo(0.09, within(1e-12));
        assertThat(trial.peak(0, 1.2, "control.reference_velocity")).isLessThanOrEqualTo(0.5 + 1e-12);
        assertThat(trial.peak(0.5, 1.2, "control.reference_acceleration")).isLessThanOrEqualTo(acceleration + 1e-12);
        assertThat(trial.largestChange(0.5, 1.1, "control.reference_acceleration", 10))
                .isLessThanOrEqualTo(jerk * 500e-6 + 1e-9);
    }

    @Test
    void takingThePresentPositionAsHomeDoesNotSlideTheLeadTable() throws BadInputException {
        Trial trial = play(
                axis(
                        "screw.lead_error_slope=0.001",
                        "compensation.lead_error=[{ position = '0 mm', error = '0 um' }, { position = '100 mm', error = '100 um' }]"),
                0.8,
                "0: move_to = '50 mm'",
                "0.5: home = 37");
        assertThat(trial.last("output.position")).isCloseTo(0.05, within(2e-6));
    }

    @Test
    void aDualLoopComesToRestAlsoWithAFreeLoadInTheBacklash() throws BadInputException {
        Trial trial = play(
                preset("robot-joint", "wave.backlash=3 arcmin", "sensors.scale_resolution=5 arcsec"),
                4,
                "0: move_to = '10 deg'");
        assertThat(trial.over(3, 4, "drive.target_reached").getMin()).isOne();
        assertThat(trial.peak(3, 4, "motor.current")).isLessThan(1);
    }

    @Test
    void aSteppingGearGoesToTheNearestDwellAndSaysSo() throws BadInputException {
        Trial trial = play(preset("stepping-positioner"), 1.2, "0: move_to = '100 um'", "0.6: move_to = '160 um'");
        assertThat(trial.at(0.6, "spur.position")).isCloseTo(6 * Math.PI, within(0.01));
        assertThat(trial.last("spur.position")).isCloseTo(10 * Math.PI, within(0.01));
        assertThat(trial.codes(Event.Kind.NOTICE)).containsExactly("nearest_dwell");
    }

    @ParameterizedTest
    @CsvSource({"0, '', 0", "-300, '', 0", "0, 0 um, 10"})
    void aReversalOnASteppingGearTakesUpTheBacklashWithOrWithoutALoad(int load, String believed, int left)
            throws BadInputException {
        Drive drive = believed.isEmpty()
                ? preset("stepping-positioner")
                : preset("stepping-positioner", "compensation.backlash=" + believed);
        Trial trial = play(
                drive,
                2,
                "0: load = '" + load + " N', move_to = '48 um'",
                "0.5: move_to = '128 um'",
                "1: move_to = '48 um'");
        assertThat(trial.last("output.position") - trial.at(0.5, "output.position"))
                .isCloseTo(left * 1e-6, within(0.2e-6));
        assertThat(trial.last("sensor.steps")).isEqualTo(3);
    }

    @Test
    void aSteppingGearThatIsStoppedEndsInADwell() throws BadInputException {
        Trial trial = play(preset("stepping-positioner"), 1, "0: velocity = '0.3 mm/s'", "0.333: stop = true");
        assertThat(Math.IEEEremainder(trial.last("spur.position"), Math.PI)).isCloseTo(0, within(0.01));
    }
}
