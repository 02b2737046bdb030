package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Actions.inject;
import static org.wavedrive.core.Drives.STEP;
import static org.wavedrive.core.Drives.robotJoint;
import static org.wavedrive.core.Drives.servoAxis;
import static org.wavedrive.core.Recording.record;
import static org.wavedrive.core.sim.Scenario.lasting;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Defect.Keys;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Simulation;

/** A user's control law in place of the built-in loops. */
class ControlLawTest {
    /** The total inertia of {@link #flywheel}, in kg m^2. */
    private static final double INERTIA = 1e-3;

    /** A frictionless motor of 0.3 ohm, 0.4 mH and 0.1 Nm/A with ideal sensors, directly coupled to its load. */
    private static Drive flywheel(boolean pmsm, double inertia) {
        return Drives.drive(pmsm ? Drives.pmsm() : Drives.motor(0.3, 0.4e-3, 0.1, 5e-5), Drives.inertia(inertia - 5e-5))
                .with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
    }

    private static Drive lockedRotor(boolean pmsm) {
        return flywheel(pmsm, 1e6);
    }

    /** Places both poles of the {@link #flywheel} at -20 rad/s. Its stiffness is 0.4 Nm/rad. */
    private static void criticallyDampedPd(ControlLaw.Inputs in, ControlLaw.Outputs out) {
        out.setTorque(INERTIA
                * (400 * (in.referencePosition() - in.position())
                        + 40 * (in.referenceVelocity() - in.velocity())
                        + in.referenceAcceleration()));
    }

    private static Scenario enabledFor(double duration) {
        return lasting(duration).at(0, Command.ENABLE, 1);
    }

    /** The delays of the current loop and the speed estimate, about 0.5 ms, cause the deviation of up to 1 %. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPdLawHasTheStepResponseAndTheStiffnessOfItsGains(boolean pmsm) {
        Recording run = record(
                flywheel(pmsm, INERTIA),
                lasting(2).at(0, Command.JUMP_BY, 1).at(1, Command.LOAD, -0.1),
                ControlLawTest::criticallyDampedPd);

        for (double time = 0.025; time < 0.5; time += 0.025) {
            assertThat(run.at(time, "output.position"))
                    .isCloseTo(1 - (1 + 20 * time) * Math.exp(-20 * time), within(0.01));
        }
        assertThat(run.last("control.error")).isCloseTo(0.1 / 0.4, within(1e-6));
        assertThat(run.last("control.current_command")).isCloseTo(1, within(1e-6));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @Test
    void aLawFollowsAMoveAndAStopAndCountsFromHome() {
        Drive drive = flywheel(false, INERTIA)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 10.0)
                .with(Drive.CONTROL, Control.MAX_ACCELERATION, 100.0)
                .with(Drive.CONTROL, Control.MAX_JERK, 1e4);
        Scenario scenario = lasting(3)
                .at(0, Command.MOVE_TO, 2)
                .at(1, Command.HOME, 37)
                .at(1.1, Command.MOVE_TO, 100)
                .at(2, Command.STOP, 0);
        Recording run = record(drive, scenario, ControlLawTest::criticallyDampedPd);

        assertThat(run.at(1, "output.position")).isCloseTo(2, within(1e-5));
        // At constant speed there is no following error, if the reference and the position are of the same instant.
        assertThat(run.peak(1.9, 2, "output.deviation")).isCloseTo(2, within(1e-5));
        // The ramps up and down are symmetric, so the distance is the speed times the 0.9 s until the stop.
        assertThat(run.last("output.position")).isCloseTo(2 + 9, within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aVoltageReachesTheWindingOneCurrentPeriodLater(boolean pmsm) {
        Drive drive = lockedRotor(pmsm).with(Drive.CONTROL, Control.CURRENT_PERIOD, 2 * STEP);
        Recording run = record(drive, enabledFor(0.005), (in, out) -> out.setVoltage(3));

        for (int step = 0; step <= 100; step++) {
            double time = Math.max(0, step - 2) * STEP;
            assertThat(run.at(step * STEP, "motor.current"))
                    .isCloseTo(10 * (1 - Math.exp(-time * 0.3 / 0.4e-3)), within(1e-6));
        }
        assertThat(run.last("control.voltage")).isCloseTo(pmsm ? 0 : 3, within(1e-6));
        assertThat(run.last("control.current_command")).isZero();
    }

    /** A PI controller that cancels the winding's pole, which leaves the closed loop {@code 0.25/(z - 0.5)^2}. */
    private static final class PiCurrentLoop implements ControlLaw {
        private double integralD;
        private double integralQ;

        @Override
        public void update(Inputs in, Outputs out) {
            double pole = Math.exp(-in.period() * 0.3 / 0.4e-3);
            double ki = 0.25 * 0.3;
            double kp = ki * pole / (1 - pole);
            double errorQ = in.currentReference() - in.current();
            integralD -= ki * in.currentD();
            integralQ += ki * errorQ;
            out.setRotorVoltage(integralD - kp * in.currentD(), integralQ + kp * errorQ);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurrentLoopFollowsATorqueCommandWithItsDesignedResponse(boolean pmsm) {
        Simulation simulation = new Simulation(lockedRotor(pmsm), new PiCurrentLoop());
        simulation.command(Command.TORQUE, 0.2);
        for (int k = 1; k < 30; k++) {
            simulation.step();
            assertThat(simulation.plant().current()).isCloseTo(2 * (1 - (k + 1) * Math.pow(0.5, k)), within(1e-8));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurrentLoopWorksUnderTheBuiltInOuterLoops(boolean pmsm) {
        Scenario scenario =
                lasting(1).at(0, Command.VELOCITY, 50).at(0, Command.LOAD, -0.3).at(0.8, Command.QUICK_STOP, 0);
        Recording run = record(flywheel(pmsm, INERTIA), scenario, new PiCurrentLoop());

        assertThat(run.at(0.8, "motor.speed")).isCloseTo(50, within(1e-6));
        assertThat(run.at(0.8, "control.current_command")).isCloseTo(3, within(1e-3));
        assertThat(run.last("motor.speed")).isCloseTo(0, within(1e-3));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    /** Without a load no current flows, so the back-EMF of {@code k/1.5} times the speed equals the q-axis voltage. */
    @Test
    void aLawCanCommutateAPmsmItself() {
        Recording run = record(flywheel(true, 1e-4), enabledFor(0.3), (in, out) -> {
            double angle = in.electricalAngle() + 5 * in.motorSpeed() * 1.5 * in.period();
            out.setStatorVoltage(-6 * Math.sin(angle), 6 * Math.cos(angle));
        });

        assertThat(run.last("motor.speed")).isCloseTo(6 / (0.1 / 1.5), withinPercentage(0.01));
        assertThat(run.last("motor.current_d")).isCloseTo(0, within(0.01));
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
    }

    @Test
    void aDcMotorIgnoresTheSecondVoltageComponent() {
        List<ControlLaw> laws =
                List.of((in, out) -> out.setStatorVoltage(3, 100), (in, out) -> out.setRotorVoltage(100, 3));
        for (ControlLaw law : laws) {
            assertThat(record(lockedRotor(false), enabledFor(0.03), law).last("motor.current"))
                    .isCloseTo(10, within(1e-6));
        }
    }

    @Test
    void aLawThatPassesTheCurrentReferenceOnChangesNothing() {
        Scenario scenario = lasting(0.5)
                .at(0, Command.MOVE_TO, 0.5)
                .at(0.1, Command.QUICK_STOP, 0)
                .at(0.3, Command.ENABLE, 1)
                .at(0.3, Command.TORQUE, 0.2);

        assertThat(record(robotJoint(), scenario, (in, out) -> out.setCurrent(in.currentReference()))
                        .outcome
                        .finalValues())
                .isEqualTo(record(robotJoint(), scenario).outcome.finalValues());
    }

    @Test
    void anExcessiveCurrentIsClippedAndReported() {
        Drive drive = lockedRotor(false).with(Drive.CONTROL, Control.CURRENT_LIMIT, 4.0);
        Recording run = record(drive, enabledFor(0.02), (in, out) -> out.setCurrent(-10 * in.maxCurrent()));

        assertThat(run.last("motor.current")).isCloseTo(-4, within(1e-6));
        assertThat((int) run.last("drive.statusword") & 0x800).isNotZero();
        assertThat(run.codes(Event.Kind.STANDSTILL)).containsExactly("current_limit");
    }

    @Test
    void anExcessiveVoltageVectorIsShortenedToTheSaggingSupply() {
        Scenario scenario = enabledFor(0.03).at(0, inject(Defect.SUPPLY_SAG, Keys.VOLTAGE, 3 * Math.sqrt(3)));
        Recording run = record(
                lockedRotor(true),
                scenario,
                (in, out) -> out.setRotorVoltage(-3 * in.maxVoltage(), 4 * in.maxVoltage()));

        assertThat(run.last("motor.current_d")).isCloseTo(-6, within(1e-6));
        assertThat(run.last("motor.current")).isCloseTo(8, within(1e-6));
        assertThat(run.codes(Event.Kind.STANDSTILL)).containsExactly("voltage_limit");
    }

    /** Logs its calls, and sets a current only in the very first one. */
    private static final class LoggingLaw implements ControlLaw {
        final List<String> calls = new ArrayList<>();
        private final double period;

        LoggingLaw(double period) {
            this.period = period;
        }

        @Override
        public void update(Inputs in, Outputs out) {
            if (in.time() == 0) {
                out.setCurrent(1);
            }
            calls.add(Math.round(in.time() * 1e3) + " ms in mode " + in.mode().number());
        }

        @Override
        public void reset() {
            calls.add("reset");
        }

        @Override
        public double period() {
            return period;
        }
    }

    @Test
    void theLawRunsAtItsPeriodAndOnlyWhileTheDriveIsEnabled() {
        LoggingLaw law = new LoggingLaw(0.01);
        Scenario scenario = enabledFor(0.1)
                .at(0.015, Command.QUICK_STOP, 0)
                .at(0.033, Command.ENABLE, 1)
                .at(0.04, Command.TORQUE, 0)
                .at(0.05, Command.VOLTAGE, 0)
                .at(0.07, Command.ENABLE, 1)
                .at(0.075, Command.ENABLE, 0);
        Recording run = record(lockedRotor(false), scenario, law);

        assertThat(law.calls)
                .containsExactly(
                        "reset",
                        "0 ms in mode 1",
                        "10 ms in mode 1",
                        "reset",
                        "33 ms in mode 1",
                        "43 ms in mode 4",
                        "reset",
                        "70 ms in mode 4");
        assertThat(run.at(0.014, "motor.current")).isCloseTo(1, within(1e-6));
        assertThat(run.at(0.045, "motor.current")).isCloseTo(0, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {75e-6, 1e-6, -1e-3, Double.NaN, Double.POSITIVE_INFINITY})
    void aPeriodMustBeAMultipleOfTheCurrentPeriod(double period) {
        assertThatThrownBy(() -> new Simulation(servoAxis(), new LoggingLaw(period)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("control.current_period");
    }

    /** The quick-stop ramp of 10 m/s^2 takes 32 ms from 200 rad/s, which is 0.32 m/s. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theBuiltInLoopsBrakeAnAxisThatTheLawLetsRunAway(boolean byVoltage) {
        Drive drive = servoAxis()
                .with(Drive.PROTECTION, Protection.OVERSPEED, 200.0)
                .with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
        Recording run = record(
                drive, enabledFor(0.2), byVoltage ? (in, out) -> out.setVoltage(14) : (in, out) -> out.setCurrent(2));

        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("overspeed");
        assertThat(run.timeOf("fault") - run.timeOf("overspeed")).isCloseTo(0.032, within(0.003));
        assertThat(run.at(run.timeOf("fault"), "output.velocity")).isCloseTo(0, within(0.01));
    }

    @Test
    void theLawSeesAFrozenEncoderAndTheProtectionDetectsIt() {
        DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
        Recording run =
                record(flywheel(false, INERTIA), enabledFor(0.2).at(0.1, inject(Defect.ENCODER_FROZEN)), (in, out) -> {
                    seen.accept(in.sensors().motorAngle);
                    out.setCurrent(10);
                });

        assertThat(seen.getMax()).isEqualTo(run.at(0.1, "motor.angle"));
        assertThat(run.codes(Event.Kind.FAULT)).containsExactly("encoder_loss");
    }

    static Stream<ControlLaw> lawsWithInvalidOutput() {
        return Stream.of(
                (in, out) -> out.setCurrent(Double.NaN),
                (in, out) -> out.setTorque(Double.POSITIVE_INFINITY),
                (in, out) -> out.setVoltage(Double.NaN),
                (in, out) -> out.setRotorVoltage(Double.NaN, 0),
                (in, out) -> out.setStatorVoltage(0, Double.NEGATIVE_INFINITY));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("lawsWithInvalidOutput")
    void anOutputThatIsNotFiniteEndsTheRunWithItsTime(ControlLaw law) {
        assertThatThrownBy(new Run(servoAxis(), lasting(0.1).at(0.02, Command.ENABLE, 1), law)::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("at 0.02 s");
    }
}
