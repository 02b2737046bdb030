package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.HeldAxes.ENGAGE_TIME;
import static org.wavedrive.core.HeldAxes.RELEASE_TIME;
import static org.wavedrive.core.HeldAxes.SLOPE;
import static org.wavedrive.core.HeldAxes.TORQUE_CONSTANT;
import static org.wavedrive.core.HeldAxes.WEIGHT;
import static org.wavedrive.core.HeldAxes.vertical;
import static org.wavedrive.core.Recording.record;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.HeldAxes;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.plant.Plant;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Simulation;

/** The hand-over of a weight between the brake and the motor, and the gravity feed-forward. */
class BrakeSequenceTest {
    private static final double MAX_DROP = 0.1e-3;
    private static final double HOLDING_CURRENT = WEIGHT * SLOPE / TORQUE_CONSTANT;

    /** Returns how far the load falls below the highest position that it has had since a time. */
    private static double drop(Recording run, double from, double to) {
        double highest = Double.NEGATIVE_INFINITY;
        double drop = 0;
        for (double time = from; time <= to; time += 0.5e-3) {
            highest = Math.max(highest, run.at(time, "output.position"));
            drop = Math.max(drop, highest - run.at(time, "output.position"));
        }
        return drop;
    }

    private static void assertParked(Recording run) {
        assertThat(run.last("brake.engaged")).isOne();
        assertThat(run.last("motor.current")).isZero();
        assertThat(run.last("motor.speed")).isZero();
    }

    @Test
    void theLoadStaysUpThroughAnEnableADisableAndAFault() {
        Recording run = record(
                vertical().with(Drive.PROTECTION, Protection.WATCHDOG, 0.02),
                Scenario.lasting(0.6)
                        .at(0.01, Command.ENABLE, 1)
                        .at(0.15, Command.ENABLE, 0)
                        .at(0.25, Command.FOLLOW, 0)
                        .at(0.4, inject(Defect.LINK_LOSS)));
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("watchdog");
        assertThat(run.codes(Event.Kind.WARNING)).isEmpty();
        assertThat(drop(run, 0, 0.6)).isLessThan(MAX_DROP);
        assertThat(run.at(run.first("brake.powered", on -> on == 1), "motor.current"))
                .isGreaterThan(0.8 * HOLDING_CURRENT);
        assertThat(run.timeOf("brake_engaged")).isCloseTo(0.15 + ENGAGE_TIME, within(2e-4));
        assertThat(run.label(0.151, "drive.state")).isEqualTo("switch_on_disabled");
        assertThat(run.at(0.15 + ENGAGE_TIME, "motor.current")).isGreaterThan(0.8 * HOLDING_CURRENT);
        assertThat(run.at(0.155 + ENGAGE_TIME, "motor.current")).isZero();
        assertParked(run);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x00, 0x06, 0x07})
    void everyControlwordThatSwitchesOffWaitsForTheBrake(int word) {
        Recording run = record(
                vertical(),
                Scenario.lasting(0.2)
                        .at(0.01, Command.CONTROLWORD, 0x06)
                        .at(0.01, Command.CONTROLWORD, 0x0F)
                        .at(0.1, Command.CONTROLWORD, word)
                        .at(0.11, Command.CONTROLWORD, 0));
        assertThat(run.at(0.05, "drive.target_reached")).isZero();
        assertThat(run.at(0.09, "drive.target_reached")).isOne();
        assertThat(drop(run, 0, 0.2)).isLessThan(MAX_DROP);
        assertParked(run);
    }

    @ParameterizedTest
    @CsvSource({
        "MOVE_TO, 0.01",
        "MOVE_BY, 0.01",
        "JUMP_BY, 0.0002",
        "VELOCITY, 0.05",
        "FOLLOW, 0.01",
        "TORQUE, 3.5",
        "HOME, 18"
    })
    void aMotionCommandWaitsForTheRelease(Command command, double value) {
        Recording run = record(vertical(), Scenario.lasting(0.2).at(0, command, value));
        double released = run.timeOf("brake_released");
        assertThat(released).isBetween(RELEASE_TIME, RELEASE_TIME + 0.003);
        assertThat(run.peak(0, released, "control.reference")).isZero();
        assertThat(run.at(released, "motor.current")).isCloseTo(HOLDING_CURRENT, withinPercentage(1));
        assertThat(run.last("output.position")).isGreaterThan(0.15e-3);
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "STOP, 0.0001",
        "STOP, 0.02",
        "QUICK_STOP, 0.0001",
        "QUICK_STOP, 0.02",
        "ENABLE, 0.0001",
        "ENABLE, 0.02",
        "ENABLE, 0.0515"
    })
    void aStopCancelsAMoveThatIsWaiting(Command stop, double time) {
        Recording run = record(
                vertical(), Scenario.lasting(0.2).at(0, Command.MOVE_TO, 0.1).at(time, stop, 0));
        assertThat(run.peak(0, 0.2, "output.position")).isLessThan(MAX_DROP);
        assertThat(run.last("brake.engaged")).isEqualTo(stop == Command.ENABLE ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.029, 0.031, 0.033})
    void theDriveCanBeEnabledAgainWhileTheBrakeEngages(double delay) {
        Recording run = record(
                vertical(),
                Scenario.lasting(0.5)
                        .at(0, Command.ENABLE, 1)
                        .at(0.1, Command.ENABLE, 0)
                        .at(0.1 + delay, Command.MOVE_TO, 0.005));
        assertThat(drop(run, 0, 0.5)).isLessThan(MAX_DROP);
        assertThat(run.last("output.position")).isCloseTo(0.005, within(MAX_DROP));
        assertThat(run.codes(Event.Kind.WARNING)).isEmpty();
    }

    /** The payload is half the weight again, and the feed-forward does not know of it. */
    @ParameterizedTest
    @CsvSource({"0.2, 0", "-0.2, 0", "0.2, -700", "-0.2, -700"})
    void aFaultAtSpeedStopsOnTheRampBeforeTheBrakeEngages(double velocity, double payload) {
        Drive drive = vertical()
                .with(Drive.PROTECTION, Protection.WATCHDOG, 0.02)
                .with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 2.0);
        Recording run = record(
                drive,
                Scenario.lasting(1.1)
                        .at(0, Command.ENABLE, 1)
                        .at(0.06, Command.LOAD, payload)
                        .at(0.4, Command.VELOCITY, velocity)
                        .at(0.75, inject(Defect.LINK_LOSS)));
        double fault = run.timeOf("watchdog");
        double distance = run.last("output.position") - run.at(fault, "output.position");
        assertThat(Math.abs(distance)).isLessThan(1.05 * velocity * velocity / (2 * 2.0));
        assertThat(drop(run, run.timeOf("fault"), 1.1)).isLessThan(MAX_DROP);
        assertThat(run.codes(Event.Kind.WARNING)).isEmpty();
        assertParked(run);
    }

    @Test
    void aDisableAtSpeedEndsWithinTheEngageTimeAndAResetDoesNotCutItShort() {
        Recording run = record(
                vertical().with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 3.0),
                Scenario.lasting(0.5)
                        .at(0, Command.VELOCITY, -0.3)
                        .at(0.35, Command.ENABLE, 0)
                        .at(0.36, Command.RESET, 0));
        assertThat(run.over(0.35, 0.5, "output.velocity").getMin()).isGreaterThan(-0.31);
        assertThat(run.peak(0.355 + ENGAGE_TIME, 0.5, "motor.current")).isZero();
        assertThat(run.codes(Event.Kind.WARNING)).containsExactly("brake_slips");
        assertParked(run);
    }

    @Test
    void aPayloadIsRememberedForTheNextEnable() {
        Recording run = record(
                vertical().with(Drive.CONTROL, Control.GRAVITY_FEEDFORWARD, 0.0),
                Scenario.lasting(0.9)
                        .at(0, Command.ENABLE, 1)
                        .at(0.5, Command.ENABLE, 0)
                        .at(0.6, Command.ENABLE, 1));
        assertThat(drop(run, 0.5, 0.9)).isLessThan(0.1 * drop(run, 0, 0.5));
    }

    @Test
    void aJamDoesNotLeaveTheMotorPushingWhileTheBrakeEngages() {
        Recording run = record(
                vertical().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 1e-3),
                Scenario.lasting(0.5)
                        .at(0, Command.ENABLE, 1)
                        .at(0.1, inject(Defect.JAM))
                        .at(0.1, Command.MOVE_TO, 0.01));
        assertThat(run.at(run.timeOf("fault") + 0.8 * ENGAGE_TIME, "motor.current"))
                .isLessThan(1.5 * HOLDING_CURRENT);
        assertParked(run);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.05})
    void aMotorThatLosesItsTorqueLeavesTheFallingLoadToTheBrake(double velocity) {
        Drive drive = vertical().with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.5e-3);
        Recording run = record(
                drive, Scenario.lasting(0.8).at(0, Command.VELOCITY, velocity).at(0.2, inject(Defect.OPEN_WINDING)));
        double tripped = run.timeOf("following_error");
        double acceleration = (run.at(0.2, "output.velocity") - run.at(tripped, "output.velocity")) / (tripped - 0.2);
        double gaining = 0.05 * ControllerConfig.of(drive).get(Drive.CONTROL).get(Control.MAX_VELOCITY) / acceleration;

        assertThat(run.timeOf("brake_engaged") - tripped).isCloseTo(gaining + ENGAGE_TIME, within(3e-3));
        assertParked(run);
    }

    @Test
    void theBrakeEngagesWhenTheMainsAreLost() {
        Recording run = record(
                vertical(),
                Scenario.lasting(0.5)
                        .at(0, Command.ENABLE, 1)
                        .at(0.2, inject(Defect.SUPPLY_SAG, Defect.Keys.VOLTAGE, 0.0)));

        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("undervoltage");
        assertThat(run.timeOf("brake_engaged")).isCloseTo(0.2 + ENGAGE_TIME, within(1e-3));
        assertThat(run.last("motor.speed")).isZero();
    }

    /** The encoder is reversed, so the braking current drives the motor. Holding on would only drive it further. */
    @Test
    void aRunawayDuringTheRampSwitchesOffWithoutWaitingForTheBrake() {
        Drive drive =
                HeldAxes.braked(Drives.axis(), 1, 0.05, 0).with(Drive.PROTECTION, Protection.ENCODER_TIMEOUT, 0.0);
        Plant plant = new Plant(drive);
        Feedback feedback = new Feedback();
        feedback.supply = 27;
        Controller controller = new Controller(ControllerConfig.of(drive), feedback);
        plant.setBrakePowered(true);
        plant.applyVoltage(5);
        for (int step = 0; step < 4000 && controller.state() != State.FAULT; step++) {
            if (step == 1000) {
                controller.enable();
                controller.trip(Fault.WATCHDOG);
            }
            if (controller.isPowered()) {
                plant.applyVoltage(controller.voltage());
            }
            plant.step();
            feedback.motorAngle = -plant.position(0);
            feedback.current = plant.current();
            controller.update();
        }
        assertThat(controller.fault()).isEqualTo(Fault.WATCHDOG);
        assertThat(controller.state()).isEqualTo(State.FAULT);
        assertThat(controller.isPowered()).isFalse();
        assertThat(controller.releasesBrake()).isFalse();
    }

    /** The hoist is rigid and lossless. Its weight puts 0.5 N m on 3e-4 kg m^2, and its brake holds 1.5 N m. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01})
    void aFaultThatCutsThePowerDropsTheLoadAsTheClosedFormSays(double timeSinceDisable) {
        Drive hoist = Drives.drive(
                Drives.motor(1, 1e-4, 0.1, 1e-4), Drives.inertia(0.02).with(Load.BIAS, -5.0), Drives.spur(10, 100));
        Scenario scenario = Scenario.lasting(0.3)
                .at(0, Command.ENABLE, 1)
                .at(0.1, inject(Defect.SUPPLY_SAG, Defect.Keys.VOLTAGE, 15.0));
        Recording run = record(
                HeldAxes.braked(hoist, 1.5, 0.05, 0.02).with(Drive.PROTECTION, Protection.UNDERVOLTAGE, 20.0),
                timeSinceDisable == 0 ? scenario : scenario.at(0.1 - timeSinceDisable, Command.ENABLE, 0));
        double time = run.timeOf("brake_engaged") - run.timeOf("undervoltage");
        assertThat(time).isCloseTo(0.05 - timeSinceDisable, within(0.5e-3));
        assertThat(run.last("motor.angle"))
                .isCloseTo(-0.5 / 3e-4 * time * time / 2 * 1.5 / (1.5 - 0.5), withinPercentage(1));
        assertParked(run);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theBrakeStaysEngagedIfTheMotorCannotTakeTheLoad(boolean openWinding) {
        Scenario scenario = Scenario.lasting(0.3).at(0.001, Command.MOVE_TO, 0.1);
        Recording run = openWinding
                ? record(vertical(), scenario.at(0, inject(Defect.OPEN_WINDING)))
                : record(vertical().with(Drive.CONTROL, Control.CURRENT_LIMIT, 0.9 * HOLDING_CURRENT), scenario);
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("holding_torque");
        assertThat(run.peak(0, 0.3, "brake.powered")).isZero();
        assertParked(run);
    }

    @Test
    void anOpenLoopCommandNeedsTheBrakeReleasedAndAStopEngagesItAgain() {
        Recording run = record(
                vertical(),
                Scenario.lasting(0.3)
                        .at(0, Command.CURRENT, 9)
                        .at(0.05, Command.RELEASE_BRAKE, 1)
                        .at(0.15, Command.STOP, 0));
        assertThat(run.timeOf("braked")).isEqualTo(0.05);
        assertThat(run.first("motor.speed", speed -> speed > 0)).isCloseTo(0.05 + RELEASE_TIME, within(2e-4));
        assertThat(run.timeOf("brake_engaged")).isCloseTo(0.15 + ENGAGE_TIME, within(2e-4));
        assertParked(run);
    }

    @Test
    void anEnabledControllerTakesTheBrakeOver() {
        Simulation simulation = new Simulation(vertical());
        assertThat(simulation.command(Command.RELEASE_BRAKE, 1)).isEqualTo(Reply.OK);
        simulation.command(Command.ENABLE, 1);
        assertThat(simulation.command(Command.RELEASE_BRAKE, 1)).isEqualTo(Reply.BRAKE_IN_USE);
        simulation.advance(0.1);
        simulation.controller().trip(Fault.OVERCURRENT);
        simulation.advance(0.04);
        assertThat(simulation.plant().isBrakeEngaged()).isTrue();
        assertThat(new Simulation(Drives.axis()).command(Command.RELEASE_BRAKE, 1))
                .isEqualTo(Reply.NO_BRAKE);
    }

    @Test
    void aUsersLawCarriesTheLoadBetweenTheTwoHandOvers() {
        ControlLaw law = (in, out) -> out.setCurrent(in.gravityCurrent()
                + 1e4 * (in.referencePosition() - in.position())
                + 100 * (in.referenceVelocity() - in.velocity()));
        Recording run = record(
                vertical(), Scenario.lasting(0.2).at(0, Command.ENABLE, 1).at(0.1, Command.ENABLE, 0), law);
        assertThat(run.at(0.09, "brake.engaged")).isZero();
        assertThat(drop(run, 0, 0.2)).isLessThan(MAX_DROP);
        assertParked(run);
    }

    /** With a proportional velocity loop, only the feed-forward can carry the weight without an error. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 2.5})
    void theFeedForwardCarriesAnArmAtEveryAngle(double angle) {
        Drive arm = Drives.drive(
                        Drives.motor(1, 1e-3, 0.1, 1e-4),
                        Drives.inertia(0.02).with(Load.GRAVITY_TORQUE, 5.0).with(Load.BIAS, 1.0),
                        Drives.spur(10, 100))
                .with(Drive.CONTROL, Control.VELOCITY_KI, 0.0)
                .with(Drive.CONTROL, Control.VELOCITY_KP, 0.5)
                .with(Drive.CONTROL, Control.POSITION_KP, 40.0)
                .with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
        Scenario hold = Scenario.lasting(0.4).withAxisAt(angle).at(0, Command.ENABLE, 1);
        Recording with = record(arm, hold);
        assertThat(with.last("motor.current")).isCloseTo(5 * Math.cos(angle) - 1, within(1e-3));
        assertThat(with.last("control.error")).isCloseTo(0, within(1e-6));
        Recording without = record(arm.with(Drive.CONTROL, Control.GRAVITY_FEEDFORWARD, 0.0), hold);
        assertThat(without.last("control.error"))
                .isCloseTo((5 * Math.cos(without.last("output.position")) - 1) / (0.5 * 40 * 10), withinPercentage(1));
    }

    @Test
    void aPlainBiasIsFedForwardByDefaultOnlyFromFormatTwo() {
        for (long format : List.of(1L, 2L)) {
            ControllerConfig config = ControllerConfig.of(HeldAxes.unbraked().withFormat(format));
            assertThat(config.get(Drive.CONTROL).has(Control.GRAVITY_FEEDFORWARD))
                    .isEqualTo(format == 2);
            assertThat(config.get(ControllerConfig.MACHINE)
                            .find(Machine.BIAS_CURRENT)
                            .orElse(0.0))
                    .isCloseTo(format == 2 ? HOLDING_CURRENT : 0, within(1e-9));
        }
    }
}
