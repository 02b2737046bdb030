package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Drives.axis;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.State;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;

/** A fault reaction only brakes, and impossible readings switch the drive off. The axis has 1.5e-5 kg m^2 at its motor. */
class FaultReactionTest {
    private static final double PER_RADIAN = 0.01 / (2 * Math.PI);

    private static Action.Inject noise(double size) {
        return new Action.Inject(Defect.ENCODER_NOISE
                .schema()
                .empty()
                .with(Defect.Keys.NOISE, size)
                .with(Defect.Keys.DURATION, 1e-3));
    }

    private static void assertPasses(Drive drive, Scenario scenario, String... faults) {
        Outcome outcome = new Run(drive, scenario).run();
        assertThat(outcome.verdicts()).allMatch(Verdict::passed);
        assertThat(outcome.events().stream()
                        .filter(event -> event.kind() == Event.Kind.FAULT)
                        .map(Event::code))
                .containsExactly(faults);
    }

    /** With the check for jumps off, the false speed trips overspeed, and the reaction must not chase it either. */
    @ParameterizedTest
    @CsvSource({"true, invalid_feedback", "false, overspeed"})
    void anEncoderGlitchLeavesARestingAxisWhereItIs(boolean checked, String fault) {
        assertPasses(
                checked ? axis() : axis().with(Drive.PROTECTION, Protection.ENCODER_JUMP, 0.0),
                Scenario.lasting(1)
                        .at(0, Command.MOVE_TO, 0)
                        .at(0.2, noise(10))
                        .expecting(Expectation.between(0, 1, "output.position", -1e-3, 1e-3)),
                fault);
    }

    @Test
    void aDynamometerMayStartAtAnySpeed() {
        assertPasses(
                Drives.drive(Drives.motor(), Drives.inertia(0)),
                Scenario.lasting(0.1)
                        .at(0, Command.MOTOR_SPEED, 5000)
                        .expecting(Expectation.at(0.1, "control.speed", 5000, 1e-6)));
    }

    /** From 0.4 m/s the ramp of 1 m/s^2 would take 80 mm. Full current gives 25 m/s^2, and takes 3.2 mm of the 5 that are left. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLimitSwitchOnTheRampBrakesWithAllTheCurrent(boolean afterFault) {
        Simulation simulation = new Simulation(axis().with(Drive.LOAD, Load.SWITCH_MARGIN, 0.005)
                .with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 1.0));
        simulation.command(Command.VELOCITY, 0.4);
        simulation.advance(0.12);
        if (afterFault) {
            simulation.controller().trip(Fault.WATCHDOG);
        } else {
            simulation.command(Command.QUICK_STOP, 0);
        }
        double farthest = DoubleStream.generate(() -> {
                    simulation.step();
                    return simulation.plant().outputPosition();
                })
                .limit(10_000)
                .max()
                .orElseThrow();
        assertThat(farthest).isBetween(0.045, 0.049);
    }

    /** The motor stops for a moment while the load runs on. The ramp's own distance is v^2 / 2a, 2.5 mm. */
    @ParameterizedTest
    @CsvSource({"1e5, 200, 0", "5e7, 2000, 5e-4"})
    void aLoadBehindABeltOrBacklashIsBrakedToRest(double stiffness, double damping, double backlash) {
        Drive drive = Drives.drive(
                        Drives.motor(2, 1e-3, 0.05, 1e-5),
                        Drives.mass(40).with(Load.COULOMB_FRICTION, 3.0),
                        Drives.elastic(Drives.screw(0.01), stiffness, damping).with(Stage.BACKLASH, backlash))
                .with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 2.0);
        Simulation simulation = new Simulation(drive);
        simulation.command(Command.VELOCITY, 0.1);
        simulation.advance(1);
        double start = simulation.plant().outputPosition();
        simulation.controller().trip(Fault.WATCHDOG);
        simulation.advance(2);
        assertThat(simulation.plant().outputPosition() - start).isBetween(0.0, 2 * 0.0025);
    }

    /**
     * Inside the backlash the motor has only 1/26 of the total inertia, and a delayed encoder reports an outdated
     * speed. A proportional brake with a delay T and a gain of 1/(2T) overshoots by 4 %. The current loop and the
     * encoder's resolution add a little.
     */
    @ParameterizedTest
    @CsvSource({"100, 2e7, 2e-4, 0, 0.02", "100, 5e6, 2e-3, 0, 0.09", "30, 1e5, 0, 0, 0.05", "2, 5e7, 0, 0.01, 0.37"})
    void aReactionNeverDrivesTheMotorBackAndEndsWithTheLoadAtRest(
            double mass, double stiffness, double backlash, double delay, double velocity) {
        Simulation simulation = new Simulation(Drives.drive(
                        Drives.motor(2, 1e-3, 0.05, 1e-5),
                        Drives.mass(mass).with(Load.COULOMB_FRICTION, 2.0),
                        Drives.elastic(Drives.screw(0.01), stiffness, 0.1 * Math.sqrt(stiffness * mass))
                                .with(Stage.BACKLASH, backlash))
                .with(Drive.SENSORS, Sensors.ENCODER_DELAY, delay));
        simulation.command(Command.VELOCITY, velocity);
        simulation.advance(8);
        simulation.controller().trip(Fault.WATCHDOG);
        double lowest = 0;
        while (simulation.controller().isPowered()) {
            simulation.step();
            lowest = Math.min(lowest, simulation.plant().velocity(0) * PER_RADIAN);
        }
        assertThat(lowest).isGreaterThan(-0.1 * velocity);
        assertThat(simulation.plant().outputVelocity()).isCloseTo(0, within(0.1 * velocity));
    }

    /** Lost encoder counts shift a PMSM's commutation angle, until the braking current accelerates the motor. */
    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.3, 0.6})
    void aPmsmThatLosesItsCommutationAngleIsSwitchedOffBeforeItSpeedsUp(double fraction) {
        Simulation simulation = new Simulation(
                Drives.drive(Drives.pmsm(), Drives.inertia(1e-3)).with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 10.0));
        simulation.command(Command.VELOCITY, 120);
        simulation.advance(1);
        simulation.sensors().setEncoderDrop(fraction);
        simulation.controller().trip(Fault.WATCHDOG);
        double lowest = 120;
        while (simulation.controller().isPowered()) {
            simulation.step();
            lowest = Math.min(lowest, simulation.plant().velocity(0));
            assertThat(simulation.plant().velocity(0)).isLessThan(lowest + 0.05 * 120);
        }
    }

    /** The load of 200 N exceeds the motor's 149 N, so the axis speeds up. Braking is still better than coasting. */
    @Test
    void aReactionKeepsBrakingAnOverhaulingLoad() {
        Simulation simulation = new Simulation(Drive.of(axis().values().with(Drive.LOAD, Drives.mass(20))));
        simulation.command(Command.VELOCITY, 0.4);
        simulation.advance(0.3);
        simulation.command(Command.LOAD, 200);
        simulation.controller().trip(Fault.OVERSPEED);
        simulation.advance(0.1);
        assertThat(simulation.plant().outputVelocity()).isGreaterThan(0.5);
        assertThat(simulation.plant().current()).isLessThan(-4.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e12})
    void oneInvalidCurrentReadingSwitchesOffAndLeavesI2tWorking(double current) {
        Simulation simulation = new Simulation(axis().with(Drive.PROTECTION, Protection.CONTINUOUS_CURRENT, 1.0)
                .with(Drive.PROTECTION, Protection.PEAK_TIME, 0.1));
        simulation.command(Command.ENABLE, 1);
        simulation.advance(0.01);
        simulation.feedback().current = current;
        simulation.step();
        assertThat(simulation.controller().state()).isEqualTo(State.FAULT);
        simulation.advance(0.01);
        simulation.plant().setJammed(true);
        assertThat(List.of(simulation.command(Command.RESET, 0), simulation.command(Command.TORQUE, 0.2)))
                .containsOnly(Reply.OK);
        // The budget is (4.75^2 - 1) 0.1 A^2 s, and 4 A uses 15 of it each second.
        simulation.advance(0.14);
        assertThat(simulation.controller().fault()).isEqualTo(Fault.NONE);
        simulation.advance(0.01);
        assertThat(simulation.controller().fault()).isEqualTo(Fault.I2T);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0", "-0.2, 0", "0.02, 0", "0.02, 60"})
    void torqueModeObeysTheSpeedLimitEvenWithAnOverhaulingLoad(double torque, double load) {
        double limit = Math.copySign(0.05, torque);
        assertPasses(
                axis().with(Drive.CONTROL, Control.MAX_VELOCITY, 0.05),
                Scenario.lasting(0.5)
                        .at(0, Command.TORQUE, torque)
                        .at(0, Command.LOAD, Waveform.ramp(0, load, 0.2))
                        .expecting(Expectation.between(0, 0.5, "output.velocity", -0.055, 0.055))
                        .expecting(Expectation.at(0.5, "output.velocity", limit, 1e-4)));
    }

    @Test
    void aSpeedLimitDoesNotReduceTheStallTorqueAndADerivedLimitDoesNotApply() {
        assertPasses(
                axis().with(Drive.CONTROL, Control.MAX_VELOCITY, 0.005),
                Scenario.lasting(0.5)
                        .at(0, new Action.Inject(Defect.JAM.schema().empty()))
                        .at(0, Command.TORQUE, 0.2)
                        .expecting(Expectation.at(0.5, "motor.torque", 0.2, 1e-6)));
        assertPasses(
                Drives.drive(Drives.motor(2, 1e-3, 0.05, 1e-5), Drives.mass(2), Drives.screw(0.01)),
                Scenario.lasting(1)
                        .at(0, Command.TORQUE, 0.1)
                        .expecting(Expectation.at(1, "output.velocity", 27 / 0.05 * PER_RADIAN, 1e-6)));
    }
}
