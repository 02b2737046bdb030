package org.wavedrive.core.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Simulation;

/** How weight and ratings bound the defaults. The motor has 2 ohm and 0.05 Nm/A, and runs on 27 V. */
class RatedLimitsTest {
    private static final Section MOTOR = Drives.motor(2, 1e-3, 0.05, 1e-5);
    private static final Section THERMAL = MOTOR.with(Motor.THERMAL_RESISTANCE, 10.0)
            .with(Motor.THERMAL_TIME_CONSTANT, 1.0)
            .with(Motor.MAX_TEMPERATURE, 398.15);

    private static Drive drive(Section motor, Section load, Section... stages) {
        return Drives.drive(motor, load, stages).with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 5.0);
    }

    private static double control(Drive drive, Key<Double> key) {
        return ControllerConfig.of(drive).get(Drive.CONTROL).get(key);
    }

    private static double protection(Section motor, Key<Double> key) {
        return ControllerConfig.of(drive(motor, Drives.inertia(0)))
                .get(Drive.PROTECTION)
                .get(key);
    }

    private static List<String> warnings(Drive drive) {
        return LimitWarnings.about(drive, ControllerConfig.of(drive));
    }

    /** Half of the 0.1375 Nm that is left accelerates. That is 70 % of what remains at the speed limit. */
    @Test
    void anArmsWeightLowersAllThreeLimitsInEitherFormat() {
        Drive arm = drive(MOTOR, Drives.inertia(9e-5).with(Load.GRAVITY_TORQUE, 0.1));
        double spare = 4.75 * 0.05 - 0.1;
        double current = (0.1 + 0.5 * spare / 0.7) / 0.05;

        for (Drive drive : List.of(arm, arm.withFormat(2))) {
            assertThat(control(drive, Control.MAX_ACCELERATION)).isCloseTo(0.5 * spare / 1e-4, within(1e-6));
            assertThat(control(drive, Control.MAX_VELOCITY)).isCloseTo((27 - 2 * current) / 0.05, within(1e-6));
            assertThat(control(drive, Control.QUICK_STOP_DECELERATION)).isCloseTo(0.8 * spare / 1e-4, within(1e-6));
        }
    }

    @Test
    void format1KeepsEveryLimitUnderABiasThatItsMotorCanAccelerate() {
        Drive level = drive(MOTOR, Drives.inertia(9e-5));

        assertThat(ControllerConfig.of(level.with(Drive.LOAD, Load.BIAS, -0.1)).get(Drive.CONTROL))
                .isEqualTo(ControllerConfig.of(level).get(Drive.CONTROL));
    }

    @Test
    void theLowestRatingGivesTheContinuousCurrent() {
        Section rated = MOTOR.with(Motor.RATED_CURRENT, 2.0);

        assertThat(protection(MOTOR, Protection.CONTINUOUS_CURRENT)).isZero();
        assertThat(protection(rated, Protection.CONTINUOUS_CURRENT)).isEqualTo(2);
        assertThat(protection(rated.with(Motor.RATED_TORQUE, 0.075), Protection.CONTINUOUS_CURRENT))
                .isCloseTo(1.5, within(1e-12));
        // 100 K over 10 K/W is 10 W, in a winding whose resistance has risen by 39.3 %.
        assertThat(protection(THERMAL, Protection.CONTINUOUS_CURRENT))
                .isCloseTo(Math.sqrt(10 / (2 * 1.393)), within(1e-12));
    }

    @Test
    void withoutAnAmplifierLimitTheCurrentIsAtMostThreeTimesTheRating() {
        assertThat(control(
                        Drives.drive(MOTOR.with(Motor.RATED_CURRENT, 1.5), Drives.inertia(0)), Control.CURRENT_LIMIT))
                .isEqualTo(4.5);
    }

    /** The winding's time constant is 1 s, so the usual peak time of 2 s would heat it by several hundred kelvin. */
    @Test
    void aStalledMotorTripsBeforeItsWindingPassesItsMaximumTemperature() {
        Simulation simulation = new Simulation(drive(THERMAL, Drives.inertia(1e3)));
        double hottest = 0;
        for (long step = simulation.stepsIn(1);
                step > 0 && simulation.controller().fault() == Fault.NONE;
                step--) {
            simulation.command(Command.TORQUE, 0.235);
            simulation.step();
            hottest = Math.max(hottest, simulation.plant().temperature());
        }

        assertThat(simulation.controller().fault()).isEqualTo(Fault.I2T);
        assertThat(hottest).isBetween(360.0, 398.15);
    }

    /** With half of the peak torque, the ramp would take 5 s at 2.4 A, and I2t would trip after 2 s of it. */
    @Test
    void aFlywheelIsAcceleratedGentlyEnoughForTheI2tProtection() {
        Drive drive = drive(MOTOR.with(Motor.RATED_CURRENT, 1.0), Drives.inertia(3e-3))
                .with(Drive.PROTECTION, Protection.PEAK_TIME, 0.5)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 200.0);
        double ramp = 200 / control(drive, Control.MAX_ACCELERATION);
        Simulation simulation = new Simulation(drive);
        simulation.command(Command.MOVE_TO, 200 * ramp);
        for (long step = simulation.stepsIn(ramp); step > 0; step--) {
            simulation.step();
        }

        assertThat(simulation.controller().fault()).isEqualTo(Fault.NONE);
        assertThat(new Probes(simulation.controller()).i2t()).isCloseTo(0.25, withinPercentage(2));
    }

    @Test
    void theMaximumSpeedBoundsMovesAndTheOverspeedFault() {
        Section motor = MOTOR.with(Motor.MAX_SPEED, 300.0);
        Drive drive = drive(motor, Drives.inertia(0));
        Drive atRating = drive.with(Drive.CONTROL, Control.MAX_VELOCITY, 300.0);

        assertThat(control(drive, Control.MAX_VELOCITY)).isEqualTo(270);
        assertThat(protection(motor, Protection.OVERSPEED)).isEqualTo(300);
        assertThat(ControllerConfig.of(atRating).get(Drive.PROTECTION).get(Protection.OVERSPEED))
                .isCloseTo(330, within(1e-9));
        assertThat(warnings(atRating)).isEmpty();
        assertThat(warnings(drive.with(Drive.CONTROL, Control.MAX_VELOCITY, 360.0)))
                .singleElement()
                .asString()
                .contains("120 % of its max_speed");
    }

    /** The weight takes 2 of the gear's 6 Nm, and the load has 0.5 kg m^2. */
    @Test
    void aGearsPeakTorqueBoundsTheAcceleration() {
        Section gear = Drives.wave(200, 202).with(Wave.PEAK_TORQUE, 6.0);
        Drive joint = drive(MOTOR, Drives.inertia(0.5).with(Load.GRAVITY_TORQUE, 2.0), gear);

        assertThat(control(joint, Control.MAX_ACCELERATION)).isCloseTo(0.5 * 4 / 0.5, within(1e-9));
        assertThat(control(joint, Control.QUICK_STOP_DECELERATION)).isCloseTo(0.8 * 4 / 0.5, within(1e-9));
        assertThat(warnings(joint)).isEmpty();
        assertThat(warnings(joint.with(Drive.LOAD, Load.GRAVITY_TORQUE, 7.0)))
                .singleElement()
                .asString()
                .contains("7 Nm", "peak_torque is 6 Nm");
    }

    @Test
    void aSelfLockingScrewHoldsAWeightThatTheMotorCannotLift() {
        assertThat(warnings(drive(MOTOR, Drives.mass(1).with(Load.BIAS, -1e4), Drives.thread(0.15))))
                .singleElement()
                .asString()
                .contains("cannot lift");
    }
}
