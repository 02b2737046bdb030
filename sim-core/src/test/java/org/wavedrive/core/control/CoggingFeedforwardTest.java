package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wavedrive.core.Recording.record;

import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Actions;
import org.wavedrive.core.Drives;
import org.wavedrive.core.LinearDrives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Scenario;

/** A frictionless motor coasts in torque mode, so its speed ripple is the remaining cogging over {@code inertia * w}. */
class CoggingFeedforwardTest {
    private static final double PERIOD = 50e-6;

    /** A motor whose cogging has the given frequency in Hz at the given speed, and the speed ripple that this causes. */
    private record Case(Drive drive, double speed, double hertz, double ripple) {
        static Case of(String motor, double hertz) {
            if (motor.equals("linear")) {
                Drive drive = LinearDrives.stage()
                        .with(Drive.MOTOR, Motor.COGGING, LinearDrives.cogging(0.032 * hertz / 0.5, 8, 0.3));
                return new Case(drive, 0.5, hertz, 8 / (5 * 2 * Math.PI * hertz));
            }
            Section pmsm = Drives.pmsm().with(Motor.COGGING, LinearDrives.cogging(hertz / 5, 0.02, 0.3));
            return new Case(
                    Drives.drive(pmsm, Drives.inertia(95e-5)),
                    2 * Math.PI * 5,
                    hertz,
                    0.02 / (1e-3 * 2 * Math.PI * hertz));
        }

        Drive compensated() {
            return drive.with(
                    Drive.COMPENSATION,
                    Compensation.COGGING,
                    drive.get(Drive.MOTOR).get(Motor.COGGING));
        }

        /** Returns the speed ripple of a variant of the drive, as a fraction of the closed form without compensation. */
        double measure(Drive variant) {
            Recording run = record(
                    variant,
                    Scenario.lasting(0.3).at(0, Command.VELOCITY, speed).at(0.15, Command.TORQUE, 0));
            // The difference over half a cycle is twice the ripple.
            return run.largestChange(0.25, 0.28, "motor.speed", (int) Math.round(0.5 / hertz / PERIOD)) / 2 / ripple;
        }

        /** Returns {@code |1 - T exp(j w lead)|}, where the critically damped current loop is {@code T = 1/(2z - 1)^2}. */
        double remainder(double lead) {
            double omega = 2 * Math.PI * hertz;
            Complex loop =
                    new Complex(0, omega * PERIOD).exp().multiply(2).subtract(1).pow(-2);
            return loop.multiply(new Complex(0, omega * lead).exp()).subtract(1).abs();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "rotary"})
    void leavesOnlyWhatTheCurrentLoopCannotFollow(String motor) {
        Case cogging = Case.of(motor, 250);
        assertThat(cogging.measure(cogging.drive())).isCloseTo(1, within(0.01));
        assertThat(cogging.measure(cogging.compensated().with(Drive.COMPENSATION, Compensation.COGGING_LEAD, 0.0)))
                .isCloseTo(cogging.remainder(0), within(0.005));
        assertThat(cogging.measure(cogging.compensated())).isCloseTo(cogging.remainder(4 * PERIOD), within(0.003));
    }

    @Test
    void aTableOfTheWrongSignDoublesTheRipple() {
        Case cogging = Case.of("linear", 50);
        Drive wrong =
                cogging.drive().with(Drive.COMPENSATION, Compensation.COGGING, LinearDrives.cogging(3.2, -8, 0.3));
        assertThat(cogging.measure(wrong)).isCloseTo(2, within(0.02));
    }

    @Test
    void theDefaultLeadAllowsForADelayedEncoder() {
        Case cogging = Case.of("linear", 100);
        Drive delayed = cogging.compensated().with(Drive.SENSORS, Sensors.SCALE_DELAY, 200e-6);
        assertThat(cogging.measure(delayed)).isCloseTo(cogging.remainder(4 * PERIOD), within(0.01));
    }

    @Test
    void aHarmonicThatTheCurrentLoopCannotFollowIsLeftAlone() {
        Recording run = record(
                Case.of("linear", 2500).compensated(),
                Scenario.lasting(0.2).at(0, Command.VELOCITY, 0.5).at(0.15, Command.TORQUE, 0));
        assertThat(run.peak(0.16, 0.2, "control.current_command")).isZero();
    }

    @Test
    void staysWithinTheCurrentLimit() {
        Drive drive = Case.of("linear", 100).compensated().with(Drive.CONTROL, Control.CURRENT_LIMIT, 1.0);
        Recording run = record(drive, Scenario.lasting(0.1).at(0, Command.TORQUE, 40));
        assertThat(run.over(0.01, 0.1, "control.current_command").getMax()).isEqualTo(1);
        assertThat(run.over(0.01, 0.1, "control.current_command").getMin()).isCloseTo(1 - 8 / 40.0, within(1e-3));
    }

    @Test
    void aFaultReactionOnlyBrakes() {
        Drive drive = Case.of("linear", 100).compensated().with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 0.5);
        Recording run = record(
                drive,
                Scenario.lasting(0.3).at(0, Command.VELOCITY, 0.5).at(0.1, Actions.set(Protection.OVERSPEED, 0.4)));
        assertThat(run.label(0.3, "drive.state")).isEqualTo("fault_reaction");
        assertThat(run.over(0.102, 0.3, "control.current_command").getMax()).isLessThanOrEqualTo(0);
    }

    @Test
    void aControlLawGetsItInTheCurrentReference() {
        Drive drive = Case.of("linear", 100).compensated();
        Scenario scenario = Scenario.lasting(0.1).at(0, Command.VELOCITY, 0.5);
        ControlLaw law = (in, out) -> out.setCurrent(in.currentReference());
        assertThat(record(drive, scenario, law).last("motor.current"))
                .isEqualTo(record(drive, scenario).last("motor.current"));
    }
}
