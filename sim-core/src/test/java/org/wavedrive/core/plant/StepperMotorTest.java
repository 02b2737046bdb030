package org.wavedrive.core.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Steppers.FULL_STEP;
import static org.wavedrive.core.Steppers.HOLDING_TORQUE;
import static org.wavedrive.core.Steppers.INDUCTANCE;
import static org.wavedrive.core.Steppers.RATED_CURRENT;
import static org.wavedrive.core.Steppers.RESISTANCE;
import static org.wavedrive.core.Steppers.ROTOR_INERTIA;
import static org.wavedrive.core.Steppers.SUPPLY;
import static org.wavedrive.core.Steppers.TEETH;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.Drives;
import org.wavedrive.core.RandomDrives;
import org.wavedrive.core.Steppers;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stepper;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Signals;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sim.Waveform;

/** The stepper on its drive against closed forms. */
class StepperMotorTest {
    private static final double PEAK_CURRENT = Math.sqrt(2) * RATED_CURRENT;
    private static final double TORQUE_CONSTANT = HOLDING_TORQUE / PEAK_CURRENT;

    private static double lostSteps(Drive drive, Scenario scenario) {
        return new Run(drive, scenario).run().finalValues().get("motor.lost_steps");
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1", "0.5, 1", "0.95, 1", "0.5, 0.6"})
    void aLoadDeflectsTheRotorByTheArcsineOfItsShareOfTheHoldingTorque(double share, double currentShare) {
        Drive drive =
                Steppers.drive(inertia(0)).with(Drive.CONTROL, Control.CURRENT_LIMIT, currentShare * PEAK_CURRENT);
        Scenario scenario = Scenario.lasting(0.4)
                .at(0, Command.ENABLE, 1)
                .at(0.01, Command.LOAD, Waveform.ramp(0, -share * HOLDING_TORQUE, 0.2));

        assertThat(new Run(drive, scenario).run().finalValues().get("motor.angle"))
                .isCloseTo(-Math.asin(share / currentShare) / TEETH, withinPercentage(0.01));
    }

    /** At a full step, the detent torque adds the stiffness {@code 4 N detent}. */
    @ParameterizedTest
    @CsvSource({"0, 0", "2e-5, 0", "5e-4, 0", "2e-5, 0.02"})
    void theRotorRingsAtTheFrequencyOfItsMagneticStiffness(double load, double detent) {
        // The closed form assumes a current source, which a fast current loop on a high supply comes close to.
        Drive drive = Drives.withStep(Steppers.drive(inertia(load)), 5e-6)
                .with(Drive.CONTROL, Control.CURRENT_PERIOD, 5e-6)
                .with(Drive.AMPLIFIER, Amplifier.MICROSTEPS, 256L)
                .with(Drive.MOTOR, Stepper.DETENT_TORQUE, detent);
        double expected = Math.sqrt(TEETH * (HOLDING_TORQUE + 4 * detent) / (ROTOR_INERTIA + load)) / (2 * Math.PI);

        assertThat(ringing(drive, expected)).isCloseTo(expected, withinPercentage(0.3));
    }

    /**
     * A current loop with the bandwidth wc lets the back-EMF drive {@code -k w s/((L s + R)(s + wc))}. The real part of
     * that acts as more inertia. The default wc is a quarter of the sample rate.
     */
    @Test
    void theDefaultCurrentLoopLowersThatFrequencyAsAnInertiaWould() {
        double inertia = ROTOR_INERTIA + 1e-4;
        Complex s = new Complex(0, Math.sqrt(TEETH * HOLDING_TORQUE / inertia));
        inertia += TORQUE_CONSTANT
                * TORQUE_CONSTANT
                * s.multiply(INDUCTANCE)
                        .add(RESISTANCE)
                        .multiply(s.add(0.25 / Drives.STEP))
                        .reciprocal()
                        .getReal();
        double expected = Math.sqrt(TEETH * HOLDING_TORQUE / inertia) / (2 * Math.PI);

        assertThat(ringing(Steppers.drive(inertia(1e-4)), expected)).isCloseTo(expected, withinPercentage(0.3));
    }

    /** Knocks the rotor, and returns the frequency from the times at which it passes its rest position upward. */
    private static double ringing(Drive drive, double roughly) {
        Simulation simulation = new Simulation(drive);
        simulation.command(Command.ENABLE, 1);
        simulation.advance(0.01);
        simulation.command(Command.LOAD, 0.01 * HOLDING_TORQUE);
        simulation.advance(0.5 / roughly);
        simulation.command(Command.LOAD, 0);
        simulation.advance(2 / roughly);
        List<Double> crossings = new ArrayList<>();
        while (crossings.size() < 5 && simulation.time() < 1) {
            double before = simulation.plant().position(0);
            simulation.step();
            double after = simulation.plant().position(0);
            if (before < 0 && after >= 0) {
                crossings.add(simulation.time() - drive.step() * after / (after - before));
            }
        }
        return 4 / (crossings.get(4) - crossings.get(0));
    }

    /** Searches the phasor diagram for the highest torque that the current setting and the supply both allow. */
    private static double searchedPullOut(double speed) {
        double reactance = TEETH * speed * INDUCTANCE;
        for (double q = PEAK_CURRENT; q > 0; q -= 5e-4) {
            for (double d = 0; Math.hypot(d, q) <= PEAK_CURRENT; d -= 1e-3) {
                double voltageD = RESISTANCE * d - reactance * q;
                double voltageQ = RESISTANCE * q + reactance * d + TORQUE_CONSTANT * speed;
                if (voltageD * voltageD + voltageQ * voltageQ <= SUPPLY * SUPPLY) {
                    return TORQUE_CONSTANT * q;
                }
            }
        }
        return 0;
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 40, 55, 65, 80, 120})
    void theMotorCarries99PercentOfItsPullOutTorqueAndStallsAt101(double speed) {
        // At 120 rad/s the field turns by 0.3 rad in the default step, whose error would then be 0.7 %.
        Drive drive = Drives.withStep(Steppers.drive(inertia(1e-4)), 25e-6)
                .with(Drive.AMPLIFIER, Amplifier.MICROSTEPS, 256L)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, speed);
        double pullOut = searchedPullOut(speed);

        assertThat(StepperFigures.of(drive).orElseThrow().pullOutTorque(speed))
                .isCloseTo(pullOut, withinPercentage(0.1));
        assertThat(lostSteps(drive, brakedTo(0.99 * pullOut, speed))).isZero();
        assertThat(lostSteps(drive, brakedTo(1.01 * pullOut, speed))).isPositive();
    }

    /** Runs against a brake whose torque creeps up to its final value and stays there, as on a dynamometer. */
    private static Scenario brakedTo(double torque, double speed) {
        return Scenario.lasting(8)
                .at(0, Command.VELOCITY, speed)
                .at(0.3, Command.LOAD, Waveform.table(new double[] {0, 0.6, 3.6}, new double[] {
                    0, -0.98 * torque, -torque
                }));
    }

    @Test
    void aSlipIsFourFullSteps() {
        Drive drive = Steppers.drive(inertia(0)).with(Drive.MOTOR, Motor.VISCOUS_FRICTION, 0.02);
        Scenario scenario = Scenario.lasting(0.2)
                .at(0, Command.ENABLE, 1)
                .at(0.02, Command.LOAD, -1.5 * HOLDING_TORQUE)
                .at(0.026, Command.LOAD, 0);
        Outcome outcome = new Run(drive, scenario).run();

        assertThat(outcome.finalValues().get("motor.angle")).isCloseTo(-4 * FULL_STEP, within(1e-6));
        assertThat(outcome.finalValues().get("motor.lost_steps")).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"0.99, false", "1.01, true"})
    void withoutCurrentOnlyTheDetentTorqueHolds(double share, boolean slips) {
        Drive drive = Steppers.drive(inertia(0))
                .with(Drive.MOTOR, Stepper.DETENT_TORQUE, 0.02)
                .with(Drive.MOTOR, Motor.VISCOUS_FRICTION, 1e-3);
        Scenario scenario = Scenario.lasting(1).at(0, Command.LOAD, Waveform.ramp(0, share * 0.02, 0.5));

        assertThat(new Run(drive, scenario).run().finalValues().get("motor.angle") > FULL_STEP)
                .isEqualTo(slips);
    }

    /** With the loss {@code P (1 + 0.00393 rise)}, the rise settles at {@code Rth P/(1 - 0.00393 Rth P)}. */
    @Test
    void aMotorAtRestHeatsWithItsRatedCurrentInBothPhases() {
        Drive drive = Steppers.drive(inertia(0))
                .with(Drive.MOTOR, Motor.THERMAL_TIME_CONSTANT, 0.05)
                .with(Drive.MOTOR, Motor.THERMAL_RESISTANCE, 6.0);
        double coldRise = 6 * 2 * RATED_CURRENT * RATED_CURRENT * RESISTANCE;
        Outcome outcome = new Run(drive, Scenario.lasting(0.8).at(0, Command.ENABLE, 1)).run();

        assertThat(outcome.finalValues().get("motor.temperature") - 298.15)
                .isCloseTo(coldRise / (1 - 0.00393 * coldRise), withinPercentage(0.01));
    }

    @Property(tries = 40, seed = "5")
    void aShortedStepperCreatesNoEnergyOnAnyChain(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        Drive drive = Steppers.decorate(random.wild(true, false), random).with(Drive.MOTOR, Stepper.DETENT_TORQUE, 0.0);
        Plant plant = new Plant(drive);
        plant.applyTorque(drive.motor().inertia() * random.signed(1e3, 1e5));
        Drives.advance(plant, 0.005);
        double start = Energy.stored(plant);
        plant.applyStatorVoltage(0, 0);
        for (int look = 0; look < 50; look++) {
            Drives.advance(plant, 0.5e-3);
            double magnetic = drive.motor().inductance()
                    * (plant.current() * plant.current() + plant.fieldCurrent() * plant.fieldCurrent())
                    / 2;

            assertThat(Energy.stored(plant) + magnetic).as("%s", drive).isLessThanOrEqualTo(start * (1 + 1e-6) + 1e-15);
        }
    }

    @Property(tries = 8, seed = "6")
    void everySignalStaysFiniteAndARerunIsBitIdentical(@ForAll long seed) {
        RandomDrives random = new RandomDrives(seed);
        double step = List.of(5e-6, 50e-6, 1e-3, 1e-2).get(Math.floorMod(seed, 4));
        Drive drive = Steppers.decorate(Drives.withStep(random.wild(true, true), step), random);
        Scenario scenario = Scenario.lasting(2000 * step)
                .at(0, Command.LOAD, Waveform.sine(random.between(1e-4, 1) / drive.meanSlope(), 0.002 / step, 0, 0))
                .at(0, Command.VOLTAGE, random.signed(1, 100))
                .at(300 * step, Command.CURRENT, random.signed(0.1, 10))
                .at(600 * step, Command.MOVE_BY, random.signed(0.1, 100) * drive.meanSlope())
                .at(1700 * step, Command.MOTOR_SPEED, random.signed(1, 1000));
        Outcome outcome = new Run(drive, scenario).run();

        assertThat(outcome.finalValues()).hasSameSizeAs(new Signals(drive).all());
        assertThat(outcome.finalValues().values()).as("%s", drive).allMatch(Double::isFinite);
        assertThat(new Run(drive, scenario).run().finalValues()).isEqualTo(outcome.finalValues());
    }
}
