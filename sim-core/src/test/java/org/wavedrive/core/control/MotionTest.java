package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Actions.order;
import static org.wavedrive.core.Actions.set;
import static org.wavedrive.core.Drives.STEP;
import static org.wavedrive.core.Drives.jointError;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Drives.steppingPositioner;
import static org.wavedrive.core.Drives.withStage;
import static org.wavedrive.core.Drives.without;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Waveform;

/** The performance of the loops, the motion profiles and the compensation on a simulated axis. */
class MotionTest {
    /** The servo axis with an elastic screw that has 40 um of backlash, and with 20 N of friction. */
    private static Drive axisWithBacklash() {
        Section screw = Drives.elastic(Drives.screw(0.01), 5e7, 5000).with(Stage.BACKLASH, 40e-6);
        return Drive.of(servoAxis().values().with(Drive.STAGES, List.of(screw)))
                .with(Drive.LOAD, Load.COULOMB_FRICTION, 20.0);
    }

    /** Returns a lead error that rises linearly from 0 to a value at a position. */
    private static List<Section> leadError(double position, double error) {
        return List.of(ErrorPoint.of(0, 0), ErrorPoint.of(position, error));
    }

    @Test
    void aMoveRetargetedInMidMotionKeepsItsLimits() {
        Recording run = record(
                servoAxis(),
                lasting(1)
                        .at(0, Command.MOVE_TO, 0.08)
                        .at(0.06, Command.MOVE_TO, -0.04)
                        .at(0.3, order(Command.MOVE_BY, 0.015, 0.1)));
        assertThat(run.peak(0, 1, "control.reference_velocity")).isCloseTo(0.5, within(1e-12));
        assertThat(run.peak(0, 1, "control.reference_acceleration")).isCloseTo(5, within(1e-12));
        assertThat(run.largestChange(0, 0.9, "control.reference_acceleration", 10))
                .isCloseTo(500 * 500e-6, within(1e-9));
        assertThat(run.last("output.position")).isCloseTo(-0.025, within(2e-6));
    }

    @Test
    void aJumpStepsTheReferenceAndIsRefusedInMotionOrIfItWouldTrip() {
        Recording run = record(
                servoAxis(),
                lasting(1)
                        .at(0.1, Command.JUMP_BY, 20e-6)
                        .at(0.4, Command.JUMP_BY, 0.05)
                        .at(0.5, Command.MOVE_BY, 0.01)
                        .at(0.51, Command.JUMP_BY, 20e-6));
        assertThat(run.at(0.101, "control.reference")).isCloseTo(20e-6, within(1e-12));
        assertThat(run.peak(0, 0.49, "control.reference_velocity")).isZero();
        assertThat(run.at(0.49, "output.position")).isCloseTo(20e-6, within(1e-6));
        assertThat(run.codes(Event.Kind.REFUSED)).containsExactly("jump_too_far", "moving");
        assertThat(run.last("control.target")).isCloseTo(0.01002, within(1e-12));
    }

    @Test
    void eachLoopHoldsItsOutputForItsOwnPeriod() {
        Recording run = record(
                without(
                        servoAxis()
                                .with(Drive.CONTROL, Control.CURRENT_PERIOD, 100e-6)
                                .with(Drive.CONTROL, Control.VELOCITY_PERIOD, 400e-6)
                                .with(Drive.CONTROL, Control.POSITION_PERIOD, 0.002),
                        Drive.SENSORS,
                        Sensors.ENCODER_COUNTS),
                lasting(0.01).at(0, Command.MOVE_TO, 0.08));
        Map.of("motor.voltage", 2, "control.current_command", 8, "control.reference", 40)
                .forEach((signal, steps) -> {
                    for (int step = 1; step < 200; step++) {
                        assertThat(run.at((step + 1) * STEP, signal) != run.at(step * STEP, signal))
                                .as("%s after step %d", signal, step)
                                .isEqualTo(step % steps == 0);
                    }
                });
    }

    static Stream<Key<Double>> feedForwardGains() {
        return Stream.of(
                Control.VELOCITY_FEEDFORWARD,
                Control.ACCELERATION_FEEDFORWARD,
                Control.FRICTION_FEEDFORWARD,
                Control.VISCOUS_FEEDFORWARD);
    }

    @ParameterizedTest
    @MethodSource("feedForwardGains")
    void eachFeedForwardReducesTheFollowingError(Key<Double> gain) {
        Drive drive = servoAxis()
                .with(Drive.LOAD, Load.COULOMB_FRICTION, 20.0)
                .with(Drive.LOAD, Load.VISCOUS_FRICTION, 100.0)
                .with(Drive.CONTROL, Control.BANDWIDTH, 20.0)
                .with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
        Scenario move = lasting(0.5).at(0, Command.MOVE_TO, 0.05);
        double with = record(drive, move).peak(0, 0.5, "control.error");

        assertThat(record(drive.with(Drive.CONTROL, gain, 0.0), move).peak(0, 0.5, "control.error"))
                .isGreaterThan(3 * with);
    }

    @Test
    void afterALongJamTheAxisCatchesUpWithoutWindup() {
        Recording run = record(
                servoAxis().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0),
                lasting(1.5).at(0, inject(Defect.JAM, Keys.DURATION, 0.8)).at(0, Command.MOVE_TO, 0.05));
        assertThat(run.peak(0, 1.5, "output.position")).isLessThan(0.0505);
        assertThat(run.peak(0, 1.5, "output.velocity")).isLessThan(0.6);
        assertThat(run.last("output.position")).isCloseTo(0.05, within(2e-6));
    }

    @Test
    void theSpeedEstimateIsExactlyZeroOneWindowAfterTheLastCount() {
        Recording run = record(
                servoAxis()
                        .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 1000L)
                        .with(Drive.CONTROL, Control.SPEED_WINDOW, 0.004),
                lasting(0.2).at(0, Command.MOTOR_SPEED, 20).at(0.1, Command.MOTOR_SPEED, 0));
        assertThat(run.over(0.05, 0.1, "control.speed").getAverage()).isCloseTo(20, within(0.1));
        assertThat(run.peak(0.1043, 0.2, "control.speed")).isZero();
    }

    @Test
    void aStreamPassesThroughUnchangedAndAJumpInItIsCaughtUpWithinTheLimits() {
        Recording run = record(
                servoAxis(),
                lasting(1).at(0, Command.FOLLOW, Waveform.sine(0.005, 2, 0, 0)).at(0.5, Command.FOLLOW, 0.06));
        assertThat(run.at(0.2 + STEP, "control.reference"))
                .isCloseTo(0.005 * Math.sin(2 * Math.PI * 2 * 0.2), within(1e-15));
        assertThat(run.peak(0.1, 0.5, "control.error")).isLessThan(0.001 * 0.005);
        assertThat(run.peak(0.5, 1, "control.reference_velocity")).isLessThanOrEqualTo(0.5);
        assertThat(run.peak(0.5, 1, "control.reference_acceleration")).isLessThanOrEqualTo(5 + 1e-9);
        assertThat(run.peak(0.5, 1, "control.reference")).isCloseTo(0.06, within(1e-6));
        assertThat(run.last("control.reference")).isEqualTo(0.06);
    }

    @Test
    void aSlowStreamIsInterpolatedOverItsPeriod() {
        List<Scenario.Cue> points = IntStream.range(0, 10)
                .mapToObj(i -> new Scenario.Cue(i / 100.0, order(Command.FOLLOW, (i + 1) / 1000.0)))
                .toList();
        Recording run = record(
                servoAxis().with(Drive.CONTROL, Control.FOLLOW_PERIOD, 0.01),
                lasting(0.1).with(points));
        DoubleSummaryStatistics velocity = run.over(0.001, 0.099, "control.reference_velocity");
        assertThat(List.of(velocity.getMin(), velocity.getMax()))
                .allSatisfy(value -> assertThat(value).isCloseTo(0.1, within(1e-9)));
    }

    @Test
    void dualLoopControlRemovesBacklashAndLeadErrorThatTheEncoderCannotSee() {
        Drive faulty = withStage(axisWithBacklash(), "screw", Screw.LEAD_ERROR_SLOPE, 0.001);
        assertThat(record(faulty, lasting(1).at(0, Command.MOVE_TO, 0.05)).last("output.position"))
                .isCloseTo(0.05 + 50e-6 - 20e-6, within(3e-6));
        assertThat(record(
                                faulty.with(Drive.SENSORS, Sensors.SCALE_RESOLUTION, 0.1e-6),
                                lasting(1).at(0, Command.MOVE_TO, 0.05))
                        .last("output.position"))
                .isCloseTo(0.05, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, 40", "30, 10", "40, 0"})
    void backlashCompensationRemovesTheConfiguredAmount(int configuredMicrons, int remainingMicrons) {
        Recording run = record(
                axisWithBacklash()
                        .with(Drive.COMPENSATION, Compensation.BACKLASH, configuredMicrons / 1e6)
                        .with(Drive.CONTROL, Control.MAX_ACCELERATION, 1.0),
                lasting(1.5)
                        .at(0, Command.MOVE_TO, 0.005)
                        .at(0.5, Command.MOVE_TO, 0.01)
                        .at(1, Command.MOVE_TO, 0.005));
        assertThat(run.at(1.5, "output.position") - run.at(0.5, "output.position"))
                .isCloseTo(remainingMicrons * 1e-6, within(3e-6));
    }

    @Test
    void leadErrorCompensationUsesItsOwnTable() {
        Recording run = record(
                withStage(servoAxis(), "screw", Screw.LEAD_ERROR, leadError(0.04, 80e-6))
                        .with(Drive.COMPENSATION, Compensation.LEAD_ERROR, leadError(0.04, 60e-6)),
                lasting(0.5).at(0, Command.MOVE_TO, 0.02));
        assertThat(run.last("output.position")).isCloseTo(0.02 + 10e-6, within(2e-6));
    }

    /** Returns the peak-to-peak position ripple in arcsec at 2 deg/s, over the last two turns of the motor. */
    private static double ripple(List<Section> compensation) {
        Recording run = record(
                robotJoint().with(Drive.COMPENSATION, Compensation.ERROR, compensation),
                lasting(4.6).at(0, Command.VELOCITY, Math.toRadians(2)));
        DoubleSummaryStatistics lag = IntStream.range(2000, 9200)
                .mapToDouble(
                        tick -> run.at(tick * 500e-6, "output.position") - run.at(tick * 500e-6, "control.reference"))
                .summaryStatistics();
        DoubleSummaryStatistics deviation = run.over(1, 4.6, "output.deviation");
        assertThat(deviation.getMax() - deviation.getMin()).isCloseTo(lag.getMax() - lag.getMin(), withinPercentage(1));
        return Math.toDegrees(lag.getMax() - lag.getMin()) * 3600;
    }

    @Test
    void harmonicCompensationReducesTheRobotJointsRippleAtLeastFivefold() {
        double plain = ripple(List.of());
        double exact = ripple(jointError(1));
        double wrong = ripple(jointError(1.1));
        System.out.println("Ripple in arcsec: " + plain + " plain, " + exact + " compensated, " + wrong
                + " with a table 10 % too large");
        assertThat(exact).isLessThan(plain / 5);
        assertThat(wrong).isCloseTo(plain / 10, within(exact));
    }

    @Test
    void fieldOrientedControlKeepsTheCurrentOnTheQAxisAtSpeed() {
        Recording run = record(
                robotJoint(),
                lasting(0.8).at(0, Command.LOAD, Waveform.ramp(0, -60, 0.2)).at(0, Command.VELOCITY, 2.5));
        assertThat(run.over(0.5, 0.8, "motor.current_d").getAverage()).isCloseTo(0, within(0.01));
        assertThat(run.over(0.5, 0.8, "motor.current").getAverage())
                .isCloseTo((60 / 100.0 / 0.8 + 0.05 + 0.01 + 0.05e-3 * 250) / 0.11, withinPercentage(0.5));
    }

    static Stream<Action> gainChanges() {
        return Stream.of(
                set(Control.VELOCITY_KP, 0.1),
                set(Control.POSITION_KP, 100),
                set(Control.VELOCITY_KI, 0),
                set(Control.FRICTION_FEEDFORWARD, 1),
                set(Control.LOWPASS_FREQUENCY, 500),
                set(Control.VELOCITY_FEEDFORWARD, 0.5));
    }

    /** The gain changes just after a load step, when the errors that it multiplies are large. */
    @ParameterizedTest
    @MethodSource("gainChanges")
    void gainsChangeWhileRunningWithoutABump(Action change) {
        Drive soft = without(
                servoAxis().with(Drive.CONTROL, Control.BANDWIDTH, 10.0), Drive.SENSORS, Sensors.ENCODER_COUNTS);
        Scenario loadStep = lasting(0.3).at(0, Command.VELOCITY, 0.1).at(0.1, Command.LOAD, -40);
        Recording run = record(soft, loadStep.at(0.13, change));

        assertThat(run.largestChange(0.1295, 0.13, "control.current_command", 5))
                .isLessThan(0.02);
        assertThat(run.outcome.finalValues())
                .isNotEqualTo(record(soft, loadStep).outcome.finalValues());
    }

    @Test
    void newCurrentGainsMakeNoJumpInTheVoltage() {
        Recording run = record(
                without(servoAxis(), Drive.SENSORS, Sensors.ENCODER_COUNTS),
                lasting(0.2)
                        .at(0, Command.VELOCITY, 0.2)
                        .at(0.15, set(Control.EMF_FEEDFORWARD, 0))
                        .at(0.15, set(Control.CURRENT_KP, 2)));
        assertThat(run.largestChange(0.14, 0.19, "motor.voltage", 1)).isLessThan(1e-3);
    }

    @Test
    void aLowerSpeedLimitSlowsARunningMoveSmoothly() {
        Recording run =
                record(servoAxis(), lasting(1).at(0, Command.MOVE_TO, 0.09).at(0.12, set(Control.MAX_VELOCITY, 0.1)));
        assertThat(run.at(0.3, "control.reference_velocity")).isCloseTo(0.1, within(1e-12));
        assertThat(run.largestChange(0, 0.9, "control.reference_acceleration", 10))
                .isLessThanOrEqualTo(500 * 500e-6 + 1e-9);
        assertThat(run.last("output.position")).isCloseTo(0.09, within(2e-6));
    }

    static Stream<Arguments> lowerLimits() {
        return Stream.of(
                arguments(0.02, set(Control.MAX_JERK, 35), 5, 35),
                arguments(0.15, set(Control.MAX_ACCELERATION, 2), 2, 500));
    }

    @ParameterizedTest
    @MethodSource("lowerLimits")
    void aLowerAccelerationOrJerkLimitAppliesOnlyToTheNextMove(
            double time, Action change, double acceleration, double jerk) {
        Recording run = record(
                servoAxis(),
                lasting(1.2).at(0, Command.MOVE_TO, 0.09).at(time, change).at(0.5, Command.MOVE_TO, 0));

        assertThat(run.peak(0, 1.2, "control.reference")).isCloseTo(0.09, within(1e-12));
        assertThat(run.peak(0, 1.2, "control.reference_velocity")).isLessThanOrEqualTo(0.5 + 1e-12);
        assertThat(run.peak(0.5, 1.2, "control.reference_acceleration")).isLessThanOrEqualTo(acceleration + 1e-12);
        assertThat(run.largestChange(0.5, 1.1, "control.reference_acceleration", 10))
                .isLessThanOrEqualTo(jerk * 500e-6 + 1e-9);
    }

    @Test
    void homingOnThePresentPositionDoesNotShiftTheLeadErrorTable() {
        Recording run = record(
                withStage(servoAxis(), "screw", Screw.LEAD_ERROR_SLOPE, 0.001)
                        .with(Drive.COMPENSATION, Compensation.LEAD_ERROR, leadError(0.1, 100e-6)),
                lasting(0.8).at(0, Command.MOVE_TO, 0.05).at(0.5, Command.HOME, 37));
        assertThat(run.last("output.position")).isCloseTo(0.05, within(2e-6));
    }

    @Test
    void aDualLoopComesToRestAlsoWithAFreeLoadInTheBacklash() {
        Recording run = record(
                withStage(robotJoint(), "wave", Stage.BACKLASH, 3 * Drives.ARCMIN)
                        .with(Drive.SENSORS, Sensors.SCALE_RESOLUTION, 5 * Drives.ARCSEC),
                lasting(4).at(0, Command.MOVE_TO, Math.toRadians(10)));
        assertThat(run.over(3, 4, "drive.target_reached").getMin()).isOne();
        assertThat(run.peak(3, 4, "motor.current")).isLessThan(1);
    }

    @Test
    void aSteppingGearMovesToTheNearestDwellAndReportsIt() {
        Recording run = record(
                steppingPositioner(),
                lasting(1.2).at(0, Command.MOVE_TO, 100e-6).at(0.6, Command.MOVE_TO, 160e-6));
        assertThat(run.at(0.6, "spur.position")).isCloseTo(6 * Math.PI, within(0.01));
        assertThat(run.last("spur.position")).isCloseTo(10 * Math.PI, within(0.01));
        assertThat(run.codes(Event.Kind.NOTICE)).containsExactly("nearest_dwell");
    }

    @ParameterizedTest
    @CsvSource({"0, true, 0", "-300, true, 0", "0, false, 10"})
    void aReversalOnASteppingGearTakesUpTheBacklashWithOrWithoutALoad(
            int load, boolean compensated, int remainingMicrons) {
        Drive drive = compensated
                ? steppingPositioner()
                : steppingPositioner().with(Drive.COMPENSATION, Compensation.BACKLASH, 0.0);
        Recording run = record(
                drive,
                lasting(2)
                        .at(0, Command.LOAD, load)
                        .at(0, Command.MOVE_TO, 48e-6)
                        .at(0.5, Command.MOVE_TO, 128e-6)
                        .at(1, Command.MOVE_TO, 48e-6));

        assertThat(run.last("output.position") - run.at(0.5, "output.position"))
                .isCloseTo(remainingMicrons * 1e-6, within(0.2e-6));
        assertThat(run.last("sensor.steps")).isEqualTo(3);
    }

    @Test
    void aSteppingGearThatIsStoppedEndsInADwell() {
        Recording run = record(
                steppingPositioner(), lasting(1).at(0, Command.VELOCITY, 0.0003).at(0.333, Command.STOP, 0));
        assertThat(Math.IEEEremainder(run.last("spur.position"), Math.PI)).isCloseTo(0, within(0.01));
    }
}
