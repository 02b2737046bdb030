package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.Steppers.FULL_STEP;
import static org.wavedrive.core.Steppers.HOLDING_TORQUE;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.Steppers;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Initial;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Stepper;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

/** The controller with a stepper motor. */
class OpenLoopSteppingTest {
    /** One full step on the screw's lead of 8 mm, in m. */
    private static final double STEP_LENGTH = 40e-6;

    private static final Drive ROTOR = Steppers.drive(inertia(5e-5)).with(Drive.MOTOR, Motor.VISCOUS_FRICTION, 5e-4);
    private static final Drive AXIS = Steppers.drive(mass(10).with(Load.TRAVEL, List.of(-0.02, 0.1)), screw(0.008))
            .with(Drive.MOTOR, Motor.VISCOUS_FRICTION, 5e-4);
    private static final Drive WITH_ENCODER = AXIS.with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 4000L);

    private static List<String> remarks(Outcome outcome) {
        return outcome.events().stream()
                .filter(event -> event.kind() != Event.Kind.STATE)
                .map(Event::code)
                .toList();
    }

    private static Action inject(Defect defect, double duration) {
        return new Action.Inject(defect.schema().empty().with(Defect.Keys.DURATION, duration));
    }

    @ParameterizedTest
    @ValueSource(longs = {4, 16, 256})
    void aMoveEndsOnTheNearestMicrostep(long microsteps) {
        double microstep = FULL_STEP / microsteps;
        Recording run = record(
                ROTOR.with(Drive.AMPLIFIER, Amplifier.MICROSTEPS, microsteps),
                Scenario.lasting(1).at(0, Command.MOVE_TO, 5));

        assertThat(run.last("motor.angle")).isCloseTo(Math.rint(5 / microstep) * microstep, within(1e-5));
        assertThat(run.last("drive.target_reached")).isEqualTo(1);
        assertThat(remarks(run.outcome)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, -3})
    void aStepperThatIsAcceleratedTooHardReportsTheStepsThatItsTruePositionLacks(double target) {
        // The holding torque gives this inertia only 8100 rad/s^2.
        Drive drive =
                ROTOR.with(Drive.CONTROL, Control.MAX_ACCELERATION, 2e4).with(Drive.CONTROL, Control.MAX_JERK, 1e8);
        Recording run = record(drive, Scenario.lasting(1.2).at(0, Command.MOVE_TO, target));

        assertThat(run.last("motor.lost_steps") * target).isPositive();
        assertThat(run.last("motor.lost_steps") % 4).isCloseTo(0, within(0.0));
        assertThat(run.last("motor.lost_steps"))
                .isCloseTo((target - run.last("motor.angle")) / FULL_STEP, within(0.05));
        assertThat(run.last("control.position")).isCloseTo(target, within(1e-9));
        assertThat(remarks(run.outcome)).containsExactly("lost_steps");
        assertThat(LimitWarnings.about(drive, ControllerConfig.of(drive)))
                .anyMatch(text -> text.contains("can lose steps"));
    }

    static LongStream seeds() {
        return LongStream.range(0, 12);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withItsDefaultLimitsARandomStepperLosesNoStepAndTripsNothing(long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = Steppers.decorate(random.plausible(), random);
        Section control = ControllerConfig.of(drive).get(Drive.CONTROL);
        double speed = control.get(Control.MAX_VELOCITY);
        double acceleration = control.get(Control.MAX_ACCELERATION);
        double ramp = speed / acceleration + acceleration / control.get(Control.MAX_JERK);
        Scenario scenario = Scenario.lasting(5.5 * ramp + 0.6)
                .at(0, Command.VELOCITY, speed)
                .at(ramp + 0.3, Command.VELOCITY, -speed)
                .at(3 * ramp + 0.4, Command.QUICK_STOP, 0)
                .at(4 * ramp + 0.5, Command.ENABLE, 1)
                .at(4 * ramp + 0.5, Command.VELOCITY, speed)
                .at(4.7 * ramp + 0.5, Command.QUICK_STOP, 0);

        assertThat(remarks(new Run(drive, scenario).run())).as("%s", drive).isEmpty();
    }

    @Test
    void theMidRangeResonanceStallsAPlainChopperButNotADampedDrive() {
        Drive damped = Steppers.drive(inertia(1e-5)).with(Drive.CONTROL, Control.MAX_VELOCITY, 80.0);
        Drive plain = damped.with(Drive.AMPLIFIER, Amplifier.ANTI_RESONANCE, false);
        Drive slow = Drives.without(plain, Drive.CONTROL, Control.MAX_VELOCITY);
        Scenario fast = Scenario.lasting(1).at(0, Command.VELOCITY, 80);

        assertThat(remarks(new Run(damped, fast).run())).isEmpty();
        assertThat(remarks(new Run(plain, fast).run())).containsExactly("lost_steps");
        assertThat(LimitWarnings.about(plain, ControllerConfig.of(plain))).anyMatch(text -> text.contains("mid-range"));
        assertThat(remarks(new Run(slow, Scenario.lasting(1).at(0, Command.MOVE_TO, 25)).run()))
                .isEmpty();
    }

    @Test
    void aHeavyLoadOnAnElasticSelfLockingScrewGetsAWarning() {
        Section thread = Drives.elastic(Drives.thread(0.15), 1e7, 100);
        Drive heavy = Steppers.drive(mass(30), thread);
        Drive light = Steppers.drive(mass(1), thread);

        assertThat(LimitWarnings.about(heavy, ControllerConfig.of(heavy))).anyMatch(text -> text.contains("chatter"));
        assertThat(LimitWarnings.about(light, ControllerConfig.of(light))).isEmpty();
    }

    @Test
    void withoutAnEncoderTheControllerIgnoresTheAngleReading() {
        Scenario move = Scenario.lasting(0.5).at(0.01, Command.MOVE_TO, 0.02);
        Outcome frozen = new Run(AXIS, move.at(0, inject(Defect.ENCODER_FROZEN, 1))).run();

        assertThat(frozen.finalValues().get("output.position"))
                .isEqualTo(new Run(AXIS, move).run().finalValues().get("output.position"));
    }

    @Test
    void anEncoderTripsOnAStallAndRecoversThePosition() {
        Recording run = record(
                WITH_ENCODER,
                Scenario.lasting(1.2)
                        .at(0, Command.MOVE_TO, 0.05)
                        .at(0.1, inject(Defect.JAM, 0.2))
                        .at(0.4, Command.RESET, 0)
                        .at(0.4, Command.MOVE_TO, 0.05));

        assertThat(run.timeOf("following_error")).isBetween(0.11, 0.115);
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("following_error");
        assertThat(run.last("motor.lost_steps")).isPositive().isEqualTo(run.at(0.4, "motor.lost_steps"));
        assertThat(run.last("output.position")).isCloseTo(0.05, within(0.05 * STEP_LENGTH));
    }

    @Test
    void anEncoderShowsTheLoadAngleAndDoesNotTripOnIt() {
        double force = 0.5 * HOLDING_TORQUE * 2 * Math.PI / 0.008;
        Recording run = record(
                WITH_ENCODER,
                Scenario.lasting(0.6).at(0, Command.ENABLE, 1).at(0.01, Command.LOAD, Waveform.ramp(0, -force, 0.2)));

        // Half the holding torque takes 30 of the 90 electrical degrees of a full step.
        assertThat(run.last("control.error")).isCloseTo(STEP_LENGTH / 3, within(2e-6));
        assertThat(run.last("control.position")).isEqualTo(-run.last("control.error"));
        assertThat(run.last("drive.target_reached")).isEqualTo(1);
    }

    @Test
    void stepsThatALoadPullsThroughWhileTheDriveIsOffAreLost() {
        Recording run = record(
                ROTOR,
                Scenario.lasting(1.5)
                        .at(0, Command.MOTOR_SPEED, 8 * FULL_STEP / 0.1)
                        .at(0.1, Command.MOTOR_SPEED, 0)
                        .at(0.2, Command.ENABLE, 1));

        assertThat(run.last("motor.lost_steps")).isEqualTo(-8);
    }

    @Test
    void itHomesOnASwitchAndFollowsAStream() {
        Recording run = record(
                AXIS,
                Scenario.lasting(3)
                        .at(0, Command.HOME, 17)
                        .at(1.5, Command.MOVE_TO, 0)
                        .at(2, Command.FOLLOW, Waveform.sine(0.002, 2, -Math.PI / 2, 0.002)));

        assertThat(remarks(run.outcome)).isEmpty();
        assertThat(run.at(2, "output.position")).isCloseTo(0, within(STEP_LENGTH / 2));
        assertThat(run.at(2.75, "output.position") - run.at(2, "output.position"))
                .isCloseTo(0.004, within(STEP_LENGTH / 4));
    }

    @Test
    void aQuickStopAndAFaultReactionRampDownInStep() {
        Drive drive = AXIS.with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 2.0)
                .with(Drive.PROTECTION, Protection.WATCHDOG, 0.01);
        Scenario running = Scenario.lasting(0.4).at(0, Command.VELOCITY, 0.08);
        Recording stop = record(drive, running.at(0.2, Command.QUICK_STOP, 0));
        Recording fault = record(drive, running.at(0.2, inject(Defect.LINK_LOSS, 1)));
        double tripped = fault.timeOf("watchdog");

        assertThat(stop.last("output.position") - stop.at(0.2, "output.position"))
                .isCloseTo(0.08 * 0.08 / (2 * 2), withinPercentage(2));
        assertThat(stop.last("motor.lost_steps")).isZero();
        assertThat(fault.timeOf("fault") - tripped).isCloseTo(0.08 / 2, within(1e-3));
        assertThat(fault.last("motor.lost_steps")).isZero();
    }

    @Test
    void aMasterMovesItThroughTheControlwordButCannotSelectATorqueMode() {
        Simulation simulation = new Simulation(AXIS);
        simulation.step();
        simulation.command(Command.CONTROLWORD, 6);
        simulation.command(Command.CONTROLWORD, 15);

        assertThat(simulation.command(Command.MODE, 4)).isEqualTo(Reply.NO_TORQUE_MODE);
        assertThat(simulation.command(Command.MODE, 10)).isEqualTo(Reply.NO_TORQUE_MODE);
        assertThat(simulation.command(Command.TORQUE, 0.1)).isEqualTo(Reply.NO_TORQUE_MODE);
        assertThat(simulation.controller().set(Control.VELOCITY_KP, 1)).isEqualTo(Reply.NOT_FOR_STEPPER);
        assertThat(simulation.controller().mode()).isEqualTo(Mode.PROFILE_POSITION);

        simulation.command(Command.TARGET_POSITION, 0.01);
        simulation.command(Command.CONTROLWORD, 31);
        simulation.advance(0.5);
        assertThat(simulation.plant().outputPosition()).isCloseTo(0.01, within(0.05 * STEP_LENGTH));
    }

    @Test
    void backlashCompensationMovesTheMotorFurther() {
        Drive drive = Steppers.drive(
                        mass(2).with(Load.COULOMB_FRICTION, 20.0),
                        Drives.elastic(screw(0.008), 1e8, 1e4).with(Stage.BACKLASH, 80e-6))
                .with(Drive.COMPENSATION, Compensation.BACKLASH, 80e-6);
        Recording run = record(drive, Scenario.lasting(0.5).at(0, Command.MOVE_TO, 0.01));

        assertThat(run.last("motor.angle"))
                .isCloseTo((0.01 + 40e-6) / STEP_LENGTH * FULL_STEP, within(0.1 * FULL_STEP));
    }

    @Test
    void aVerticalAxisWithABrakeKeepsItsStepsFromAStartPosition() {
        Section brake = Brake.SCHEMA
                .empty()
                .with(Brake.TORQUE, 0.5)
                .with(Brake.ENGAGE_TIME, 0.02)
                .with(Brake.RELEASE_TIME, 0.03);
        Drive drive = Drive.of(AXIS.values().with(Drive.BRAKE, brake))
                .with(Drive.LOAD, Load.BIAS, -98.0)
                .with(Drive.INITIAL, Initial.POSITION, 0.03305);
        Recording run = record(
                drive,
                Scenario.lasting(1.4)
                        .at(0, Command.MOVE_TO, 0.08)
                        .at(0.2, Command.ENABLE, 0)
                        .at(0.5, Command.MOVE_TO, 0.01));

        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.peak(0, 1.4, "motor.lost_steps")).isZero();
        assertThat(run.last("output.position")).isCloseTo(0.01, within(STEP_LENGTH / 4));
    }

    @Test
    void aControlLawRunsAStepperWithAnEncoderAsAServo() {
        ControlLaw law = (in, out) -> out.setCurrent(
                5000 * (in.referencePosition() - in.position()) + 20 * (in.referenceVelocity() - in.velocity()));
        Drive drive = AXIS.with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 1L << 17)
                .with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 1e-3)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 0.05);
        Recording run = record(
                drive,
                Scenario.lasting(0.8)
                        .at(0, Command.MOVE_TO, 0.01)
                        .at(0.4, Command.VELOCITY, 0.03)
                        .at(0.6, Command.QUICK_STOP, 0),
                law);

        assertThat(run.at(0.4, "output.position")).isCloseTo(0.01, within(1e-6));
        assertThat(run.peak(0.35, 0.4, "motor.current_d")).isLessThan(0.01);
        assertThat(run.last("output.velocity")).isCloseTo(0, within(1e-3));
        assertThat(remarks(run.outcome)).isEmpty();
        assertThatThrownBy(() -> new Simulation(AXIS, law)).hasMessageContaining("sensors.encoder_counts");
    }

    @Test
    void keysThatCannotApplyAreRefusedWithTheReason() {
        assertThatThrownBy(() -> AXIS.with(Drive.CONTROL, Control.VELOCITY_KP, 1.0))
                .hasMessageContaining("runs open loop");
        assertThatThrownBy(() -> AXIS.with(Drive.CONTROL, Control.FEEDBACK, "output"))
                .hasMessageContaining("runs open loop");
        assertThatThrownBy(() -> AXIS.with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 1e-3))
                .hasMessageContaining("without an encoder");
        assertThatThrownBy(() -> AXIS.with(Drive.MOTOR, Stepper.STEP_ANGLE, FULL_STEP / 16))
                .hasMessageContaining("give the full step");
        assertThatThrownBy(() -> Drives.without(AXIS, Drive.MOTOR, Motor.RATED_CURRENT))
                .hasMessageContaining("'rated_current' is missing");
        assertThatThrownBy(() -> Drives.axis().with(Drive.AMPLIFIER, Amplifier.MICROSTEPS, 8L))
                .hasMessageContaining("only to a stepper");
    }

    @Test
    void theResolvedSettingsAreValidInADriveAndRestore() {
        ControllerConfig config = ControllerConfig.of(AXIS);
        Drive explicit = Drive.of(AXIS.values()
                .with(Drive.CONTROL, config.get(Drive.CONTROL))
                .with(Drive.PROTECTION, config.get(Drive.PROTECTION)));

        assertThat(ControllerConfig.of(explicit).get(Drive.CONTROL)).isEqualTo(config.get(Drive.CONTROL));
        assertThat(ControllerConfig.restore(config.values()).values()).isEqualTo(config.values());
    }
}
