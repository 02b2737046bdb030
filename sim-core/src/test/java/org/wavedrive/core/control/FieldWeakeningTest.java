package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.Recording;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Simulation;

/** Field weakening of a PMSM with 0.3 ohm, 0.4 mH, 0.1 Nm/A and 5 pole pairs on 27 V. Its base speed is 234 rad/s. */
class FieldWeakeningTest {
    private static final double VOLTAGE = 27 / Math.sqrt(3);
    private static final double EMF_CONSTANT = 0.1 / 1.5;
    private static final double BASE_SPEED = VOLTAGE / EMF_CONSTANT;

    private static Drive drive(Section motor, double currentLimit) {
        return Drives.drive(motor, Drives.inertia(1e-4))
                .with(Drive.CONTROL, Control.CURRENT_LIMIT, currentLimit)
                .with(Drive.CONTROL, Control.FIELD_WEAKENING, true);
    }

    private static double maxVelocity(Drive drive) {
        return ControllerConfig.of(drive).get(Drive.CONTROL).get(Control.MAX_VELOCITY);
    }

    /** Without a load, {@code id = -I} and {@code (R I)^2 + w^2 (ke - p Ld I)^2 = u^2}. */
    @ParameterizedTest
    @ValueSource(doubles = {0.4e-3, -0.3e-3})
    void theTopSpeedMatchesTheClosedForm(double signedInductanceD) {
        double inductanceD = Math.abs(signedInductanceD);
        double direction = Math.signum(signedInductanceD);
        Drive drive = drive(Drives.pmsm().with(Motor.D_INDUCTANCE, inductanceD), 15);
        double expected = Math.sqrt(VOLTAGE * VOLTAGE - 0.3 * 15 * 0.3 * 15) / (EMF_CONSTANT - 5 * inductanceD * 15);
        Recording run = Recording.record(drive, Scenario.lasting(0.8).at(0, Command.TORQUE, direction));

        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.last("motor.speed")).isCloseTo(direction * expected, withinPercentage(0.2));
        assertThat(run.last("motor.current_d")).isCloseTo(-15, withinPercentage(0.2));
        assertThat(new Figures(drive).topMotorSpeed()).isCloseTo(expected, withinPercentage(1e-6));
    }

    @Test
    void theEnvelopeMatchesASearchOverAllCurrents() {
        for (double limit : new double[] {15, 40}) {
            Figures figures = new Figures(drive(Drives.pmsm(), limit));
            for (double speed : new double[] {0, 100, 200, 300, 380}) {
                assertThat(figures.motorTorque(speed, limit, true))
                        .isCloseTo(0.1 * largestCurrentQ(speed, limit, -limit), within(0.005));
                assertThat(Math.max(0, figures.motorTorque(speed, limit, false)))
                        .isCloseTo(0.1 * largestCurrentQ(speed, limit, 0), within(0.005));
            }
        }
    }

    private static double largestCurrentQ(double speed, double limit, double lowestD) {
        double reactance = 5 * speed * 0.4e-3;
        double largest = 0;
        for (double d = 0; d >= lowestD; d -= 0.02) {
            for (double q = largest; q * q + d * d <= limit * limit; q += 0.02) {
                double voltageD = 0.3 * d - reactance * q;
                double voltageQ = 0.3 * q + reactance * d + EMF_CONSTANT * speed;
                largest = voltageD * voltageD + voltageQ * voltageQ <= VOLTAGE * VOLTAGE ? q : largest;
            }
        }
        return largest;
    }

    /** The higher limit can cancel the magnets' flux, which takes 33 A. */
    @ParameterizedTest
    @ValueSource(doubles = {15, 40})
    void theDefaultLimitsGiveMovesAndStopsThatTripNothing(double limit) {
        Drive drive = drive(Drives.pmsm().with(Motor.COULOMB_FRICTION, 0.01), limit)
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 10_000L)
                .with(Drive.SENSORS, Sensors.CURRENT_NOISE, 0.02);
        double speed = maxVelocity(drive);
        Recording run = Recording.record(
                drive,
                Scenario.lasting(2)
                        .at(0, Command.VELOCITY, speed)
                        .at(0.5, Command.VELOCITY, -speed)
                        .at(1.4, Command.QUICK_STOP, 0));

        assertThat(speed).isGreaterThan(1.3 * BASE_SPEED);
        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.at(0.5, "motor.speed")).isCloseTo(speed, withinPercentage(1));
        assertThat(run.at(1.4, "motor.speed")).isCloseTo(-speed, withinPercentage(1));
        assertThat(run.last("motor.speed")).isCloseTo(0, within(1.0));
        assertThat(run.peak(0, 2, "sensor.current")).isLessThan(limit);
    }

    @ParameterizedTest
    @ValueSource(doubles = {15, 40})
    void fullBrakingTorqueAtTheTopSpeedStaysNearTheCurrentLimit(double limit) {
        Drive drive = drive(Drives.pmsm().with(Motor.VISCOUS_FRICTION, 5e-4), limit);
        Recording run = Recording.record(
                drive,
                Scenario.lasting(0.6).at(0, Command.TORQUE, 0.0999 * limit).at(0.4, Command.TORQUE, -0.0999 * limit));

        assertThat(run.codes(Event.Kind.FAULT)).isEmpty();
        assertThat(run.at(0.4, "motor.speed")).isGreaterThan(1.5 * BASE_SPEED);
        assertThat(run.last("motor.speed")).isNegative();
        assertThat(run.peak(0, 0.6, "sensor.current")).isLessThan(1.1 * limit);
    }

    @Test
    void aFaultReactionBrakesToRestAndAFrozenEncoderIsStillFound() {
        Drive drive =
                drive(Drives.pmsm().with(Motor.RESISTANCE, 0.1), 40).with(Drive.PROTECTION, Protection.WATCHDOG, 0.01);
        Scenario cruise = Scenario.lasting(1).at(0, Command.VELOCITY, maxVelocity(drive));

        Recording lost = Recording.record(
                drive,
                cruise.at(0.4, new Action.Inject(Defect.LINK_LOSS.schema().empty())));
        assertThat(lost.at(0.4, "motor.speed")).isGreaterThan(2 * BASE_SPEED);
        assertThat(lost.codes(Event.Kind.FAULT)).containsExactly("watchdog");
        assertThat(Math.abs(lost.last("motor.speed"))).isLessThan(0.02 * maxVelocity(drive));

        Recording frozen = Recording.record(
                drive,
                cruise.at(0.4, new Action.Inject(Defect.ENCODER_FROZEN.schema().empty())));
        assertThat(frozen.label(0.42, "drive.state")).isEqualTo("fault");
    }

    @Test
    void aHotMotorWithLessInductanceThanConfiguredStillReachesTheDefaultSpeed() {
        Drive assumed = drive(Drives.pmsm(), 15);
        Drive actual = drive(Drives.pmsm().with(Motor.RESISTANCE, 0.4).with(Motor.INDUCTANCE, 0.36e-3), 15);
        Simulation simulation = new Simulation(actual, ControllerConfig.of(assumed), OptionalDouble.empty());
        simulation.command(Command.VELOCITY, maxVelocity(assumed));
        simulation.advance(0.6);

        assertThat(simulation.controller().fault()).isEqualTo(Fault.NONE);
        assertThat(simulation.plant().velocity(0)).isCloseTo(maxVelocity(assumed), withinPercentage(1));
    }

    /** One count changes the measured speed by 5 %, which asks for a step of over 2 A in the d current. */
    @Test
    void aCoarseEncoderDoesNotKeepASlowMotorBelowItsBaseSpeed() {
        Section motor = Drives.pmsm()
                .with(Motor.POLE_PAIRS, 2L)
                .with(Motor.TORQUE_CONSTANT, 0.45)
                .with(Motor.INDUCTANCE, 6e-3)
                .with(Motor.D_INDUCTANCE, 3e-3);
        Drive drive = drive(motor, 17).with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 10_000L);
        Recording run = Recording.record(drive, Scenario.lasting(0.3).at(0, Command.VELOCITY, 58));
        assertThat(run.over(0.2, 0.3, "motor.speed").getAverage()).isCloseTo(58, withinPercentage(1));
    }

    @Test
    void theDefaultSpeedKeepsTheFieldCurrentWithinTheContinuousCurrent() {
        Drive drive = drive(Drives.pmsm().with(Motor.RATED_CURRENT, 8.0), 24);
        Recording run = Recording.record(drive, Scenario.lasting(0.5).at(0, Command.VELOCITY, maxVelocity(drive)));
        double continuous = ControllerConfig.of(drive).get(Drive.PROTECTION).get(Protection.CONTINUOUS_CURRENT);

        assertThat(run.last("motor.speed")).isGreaterThan(BASE_SPEED);
        assertThat(run.last("motor.current_d")).isBetween(-continuous, -1.0);
    }

    @Test
    void aControlLawThatCommandsCurrentGetsFieldWeakening() {
        Drive drive = drive(Drives.pmsm(), 15).with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
        Recording run = Recording.record(
                drive, Scenario.lasting(0.3).at(0, Command.ENABLE, 1), (in, out) -> out.setCurrent(10));
        assertThat(run.last("motor.speed")).isGreaterThan(1.6 * BASE_SPEED);
    }

    @Test
    void aBusThatCannotTakeTheEnergyGetsAWarning() {
        Drive drive = drive(Drives.pmsm(), 15)
                .with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 1e-3)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 360.0);
        assertThat(busWarnings(drive))
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("Add an amplifier.brake_resistor of"),
                        warning -> assertThat(warning).contains("field weakening ends"));
        assertThat(busWarnings(drive.with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, 100.0)))
                .hasSize(2)
                .allMatch(warning -> warning.contains("Lower amplifier.brake_resistor"));
        assertThat(busWarnings(drive.with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, 2.0)))
                .isEmpty();
    }

    private static List<String> busWarnings(Drive drive) {
        return BusWarnings.about(drive, ControllerConfig.of(drive).get(Drive.CONTROL));
    }

    @Test
    void aBrushedMotorIsRefused() {
        assertThatThrownBy(() -> drive(Drives.motor(), 1)).hasMessageContaining("needs a three-phase motor");
    }
}
