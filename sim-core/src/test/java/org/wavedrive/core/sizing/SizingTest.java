package org.wavedrive.core.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.pmsm;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.wave;
import static org.wavedrive.core.Drives.withStep;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Gearbox;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Stepper;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sim.Action;
import org.wavedrive.core.sim.Command;
import org.wavedrive.core.sim.Defect;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Scenario;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.core.sizing.Figure.Kind;
import org.wavedrive.core.sizing.Figure.Status;
import org.wavedrive.core.sizing.Sizing.Fit;

/**
 * Most of these tests use one trapezoid. A 100:1 gear lifts 20 Nm and 2 kg m^2. The motor accelerates to 150 rad/s in
 * 0.1 s, runs for 0.3 s, brakes in 0.1 s, and holds the load for 0.3 s.
 */
class SizingTest {
    private static final double RPM = Math.PI / 30;
    private static final double HOUR = 3600;
    private static final double ZERO_CELSIUS = 273.15;

    // At the motor, the load needs 0.2 Nm, and 2.5e-4 kg m^2 at 1500 rad/s^2 need 0.375 Nm.
    private static final double RMS_TORQUE = Math.sqrt((0.575 * 0.575 * 0.1 + 0.175 * 0.175 * 0.1 + 0.04 * 0.6) / 0.8);
    // The gear carries 50, 20 and -10 Nm while its input turns by 7.5, 45 and 7.5 rad.
    private static final double AVERAGE_TORQUE = Math.cbrt((7.5 * 125_000 + 45 * 8000 + 7.5 * 1000) / 60);
    private static final double LIFE = 7000 * HOUR * Math.pow(24 / AVERAGE_TORQUE, 3) * (2000 * RPM) / (60 / 0.8);

    private static Section gear() {
        return wave(200, 202).with(Wave.RATED_TORQUE, 24.0).with(Wave.PEAK_TORQUE, 60.0);
    }

    private static Drive hoist(Section gear) {
        return drive(pmsm().with(Motor.RATED_TORQUE, 0.4), inertia(2).with(Load.BIAS, -20.0), gear)
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 10.0)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 1.5)
                .with(Drive.CONTROL, Control.MAX_ACCELERATION, 15.0)
                .with(Drive.CONTROL, Control.MAX_JERK, 15_000.0);
    }

    /** The trapezoid, from the currents that give it exactly. */
    private static Scenario currents(double direction) {
        return Scenario.lasting(0.8)
                .at(0, Command.CURRENT, 5.75 * direction)
                .at(0.1, Command.CURRENT, 2 * direction)
                .at(0.4, Command.CURRENT, -1.75 * direction)
                .at(0.5, Command.CURRENT, 2 * direction);
    }

    /** The trapezoid, as a move of the controller. */
    private static Scenario move() {
        return Scenario.lasting(0.8).at(0, Command.MOVE_TO, 0.6);
    }

    private static Sizing size(Drive drive, Scenario scenario) {
        DutyMeter meter = new DutyMeter(drive);
        new Run(drive, scenario).run(meter);
        return meter.sizing();
    }

    private static void assertFigure(Sizing.Part part, Kind kind, double expected) {
        assertThat(part.get(kind).value()).as("%s", kind).isCloseTo(expected, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void aTrapezoidGivesItsClosedForms(double direction) {
        Drive drive = hoist(gear()).with(Drive.LOAD, Load.BIAS, -20 * direction);
        Sizing sizing = size(drive.with(Drive.MOTOR, Motor.RATED_CURRENT, 3.5), currents(direction));

        assertFigure(sizing.motor(), Kind.RMS_TORQUE, RMS_TORQUE);
        assertFigure(sizing.motor(), Kind.RMS_CURRENT, RMS_TORQUE / 0.1);
        assertFigure(sizing.motor(), Kind.PEAK_TORQUE, 0.575);
        assertFigure(sizing.motor(), Kind.PEAK_SPEED, 150);
        assertFigure(sizing.motor(), Kind.INERTIA_RATIO, 4);
        assertThat(sizing.motor().get(Kind.RMS_TORQUE).utilisation().orElseThrow())
                .isCloseTo(RMS_TORQUE / 0.4, withinPercentage(1));

        // The returned power falls linearly, and ends when the copper loss takes all of it.
        double braking = 0.175 * 150;
        double returned = braking - 1.5 * 0.3 * 1.75 * 1.75;
        assertFigure(sizing.bus(), Kind.REGENERATED_ENERGY, returned / 2 * 0.1 * returned / braking);

        Sizing.Part gear = sizing.gears().get(0);
        assertFigure(gear, Kind.AVERAGE_TORQUE, AVERAGE_TORQUE);
        assertFigure(gear, Kind.AVERAGE_SPEED, 75);
        assertFigure(gear, Kind.PEAK_TORQUE, 50);
        assertFigure(gear, Kind.LIFE, LIFE);
        assertThat(sizing.fit()).isEqualTo(Fit.FITS);
        assertThat(sizing.warnings()).isEmpty();
    }

    @Test
    void theControllerGivesTheSameDutyThroughAnElasticGear() {
        Sizing sizing = size(hoist(elastic(gear(), 1e6, 1000)), move());

        assertFigure(sizing.motor(), Kind.RMS_TORQUE, RMS_TORQUE);
        assertFigure(sizing.motor(), Kind.PEAK_SPEED, 150);
        assertFigure(sizing.gears().get(0), Kind.AVERAGE_TORQUE, AVERAGE_TORQUE);
        assertThat(sizing.motor().verdict()).isEqualTo("The motor fits this duty.");
        assertThat(sizing.gears().get(0).verdict()).isEqualTo("The gear 'wave' fits this duty.");
    }

    @Test
    void aDutyThatWasNotCompletedIsNeverSaidToFit() {
        Drive drive = hoist(gear());
        assertThat(size(drive, move().at(0.6, Command.VELOCITY, 100)).motor().verdict())
                .contains("may or may not", "refused");
        assertThat(size(drive, move().at(0.3, Command.MOVE_TO, 0.5)).motor().verdict())
                .contains("may or may not", "had not arrived");
        assertThat(size(drive, Scenario.lasting(0.4).at(0, Command.MOVE_TO, 0.6))
                        .motor()
                        .verdict())
                .contains("may or may not", "had not arrived");
        assertThat(size(drive, move().at(0.3, Command.MOVE_TO, 0.6)).motor().fit())
                .isEqualTo(Fit.FITS);
        assertThat(size(drive, move().at(0.3, Command.STOP, 1)).motor().fit()).isEqualTo(Fit.FITS);
    }

    /** The load needs 0.5 Nm of a motor that is rated for 0.4 Nm, but friction can take 0.2 Nm of that at rest. */
    @Test
    void aMotorThatHoldsOnlyWithTheHelpOfFrictionIsInDoubt() {
        Drive drive = hoist(gear()).with(Drive.LOAD, Load.BIAS, -50.0).with(Drive.LOAD, Load.COULOMB_FRICTION, 20.0);
        Scenario holding = Scenario.lasting(0.5).at(0, Command.CURRENT, 3.5);

        assertThat(size(drive, holding).motor().verdict()).contains("may or may not", "friction helped");
        assertThat(size(drive.with(Drive.LOAD, Load.BIAS, -38.0), holding)
                        .motor()
                        .fit())
                .isEqualTo(Fit.FITS);
    }

    @Test
    void aGearboxIsComparedWithItsRatings() {
        Section gearbox = Gearbox.PLANETARY.empty().with(Gearbox.RATIO, 100.0);
        assertThat(size(hoist(gearbox), currents(1)).gears()).isEmpty();

        Section rated = gearbox.with(Gearbox.RATED_TORQUE, 30.0).with(Wave.PEAK_TORQUE, 60.0);
        Sizing.Part part = size(hoist(rated), currents(1)).gears().get(0);
        assertFigure(part, Kind.AVERAGE_TORQUE, AVERAGE_TORQUE);
        assertThat(part.fit()).isEqualTo(Fit.FITS);

        Sizing small = size(hoist(rated.with(Gearbox.RATED_TORQUE, 25.0).with(Wave.PEAK_TORQUE, 45.0)), currents(1));
        assertThat(small.gears().get(0).verdict()).contains("does not fit", "rated_torque", "peak_torque");
        assertThat(small.warnings()).singleElement().asString().contains("above its peak_torque");
    }

    @Test
    void aGearBehindAnotherStageCountsItsOwnInputSpeed() {
        Drive drive = drive(pmsm(), inertia(0).with(Load.BIAS, -24.0), spur(20, 60), gear());
        Sizing sizing = size(drive, Scenario.lasting(0.1).at(0, Command.MOTOR_SPEED, 3000 * RPM));

        assertFigure(sizing.gears().get(0), Kind.LIFE, 2 * 7000 * HOUR);
    }

    /** The duty and the result are those of Honpine's article "How to Selection Harmonic Reduction Gear". */
    @Test
    void theAverageTorqueIsThatOfAPublishedExample() {
        Scenario scenario = Scenario.lasting(3.7);
        double time = 0;
        for (double[] phase : new double[][] {{150, 10, 0.2}, {82, 20, 3}, {130, 10, 0.3}, {0, 0, 0.2}}) {
            scenario = scenario.at(time, Command.LOAD, -phase[0]).at(time, Command.MOTOR_SPEED, 100 * phase[1] * RPM);
            time += phase[2];
        }
        Sizing sizing = size(drive(pmsm(), inertia(0), gear()), scenario);

        assertFigure(sizing.gears().get(0), Kind.AVERAGE_TORQUE, 89);
    }

    @Test
    void aGearThatNeverTurnsDoesNotWear() {
        Sizing.Part gear = size(hoist(gear()), Scenario.lasting(0.01).at(0, Command.MOTOR_SPEED, 0))
                .gears()
                .get(0);

        assertThat(gear.get(Kind.LIFE).value()).isInfinite();
        assertFigure(gear, Kind.PEAK_TORQUE, 20);
        assertThat(gear.fit()).isEqualTo(Fit.FITS);
    }

    @Test
    void eachExceededRatingIsNamed() {
        Drive drive = hoist(gear().with(Wave.RATED_TORQUE, 15.0).with(Wave.PEAK_TORQUE, 45.0))
                .with(Drive.MOTOR, Motor.RATED_TORQUE, 0.25)
                .with(Drive.MOTOR, Motor.MAX_SPEED, 1200 * RPM);
        Sizing sizing = size(drive, currents(1));

        assertThat(sizing.fit()).isEqualTo(Fit.DOES_NOT_FIT);
        assertThat(sizing.motor().verdict()).contains("does not fit", "rms torque", "max_speed");
        assertThat(sizing.gears().get(0).verdict()).contains("does not fit", "rated_life", "peak_torque");
        assertThat(sizing.warnings())
                .satisfiesExactly(
                        speed -> assertThat(speed).contains("reached 143", "max_speed of 1200 rpm"),
                        torque -> assertThat(torque).contains("'wave' carried 50 Nm", "peak_torque of 45 Nm"));
    }

    @Test
    void withoutRatingsNothingIsSaidToFit() {
        Sizing sizing = size(drive(pmsm(), inertia(2).with(Load.BIAS, -20.0), wave(200, 202)), currents(1));

        assertThat(sizing.fit()).isEqualTo(Fit.UNKNOWN);
        assertThat(sizing.motor().verdict()).contains("rated_torque");
        assertThat(sizing.gears().get(0).verdict()).contains("rated_torque", "peak_torque");
        assertThat(sizing.gears().get(0).find(Kind.LIFE)).isEmpty();
    }

    @Test
    void aDutyThatAFaultCutShortIsNotSaidToFit() {
        Drive drive = hoist(gear()).with(Drive.LOAD, Load.BIAS, 0.0).with(Drive.PROTECTION, Protection.OVERSPEED, 50.0);
        Sizing sizing = size(drive.with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 15.0), move());

        assertThat(sizing.fit()).isEqualTo(Fit.UNKNOWN);
        assertThat(sizing.motor().verdict()).contains("a fault cut the duty short");
    }

    @Test
    void aDriveThatFallsBehindAtItsCurrentLimitDoesNotFit() {
        Sizing sizing = size(hoist(gear()).with(Drive.CONTROL, Control.CURRENT_LIMIT, 5.0), move());

        assertThat(sizing.motor().get(Kind.PEAK_TORQUE).rating().orElseThrow()).isCloseTo(0.5, within(1e-9));
        assertThat(sizing.motor().verdict()).contains("does not fit", "current limit");
    }

    @Test
    void aDriveThatRunsOutOfVoltageDoesNotFit() {
        // 150 rad/s need a back-EMF of 10 V, and this supply gives 9.2 V.
        Sizing sizing = size(hoist(gear()).with(Drive.AMPLIFIER, Amplifier.SUPPLY, 16.0), move());

        assertThat(sizing.motor().verdict()).contains("does not fit", "supply voltage");
        assertThat(sizing.motor().get(Kind.ENVELOPE).status()).isEqualTo(Status.BEYOND);
    }

    @Test
    void fieldWeakeningWidensTheEnvelope() {
        Drive drive = hoist(gear())
                .with(Drive.MOTOR, Motor.INDUCTANCE, 0.6e-3)
                .with(Drive.AMPLIFIER, Amplifier.SUPPLY, 19.0)
                .with(Drive.CONTROL, Control.MAX_ACCELERATION, 5.0);
        Scenario scenario = Scenario.lasting(0.4).at(0, Command.VELOCITY, 1.5);
        Sizing weakened = size(drive.with(Drive.CONTROL, Control.FIELD_WEAKENING, true), scenario);

        assertThat(size(drive, scenario).motor().get(Kind.ENVELOPE).status()).isEqualTo(Status.BEYOND);
        assertThat(weakened.motor().get(Kind.ENVELOPE).status()).isEqualTo(Status.WITHIN);
    }

    @Test
    void aUsersControlLawIsSizedToo() {
        Drive drive = drive(pmsm(), inertia(1e-2)).with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
        DutyMeter meter = new DutyMeter(drive);
        new Run(drive, Scenario.lasting(0.2).at(0, Command.ENABLE, 1), (in, out) -> out.setCurrent(3)).run(meter);

        assertFigure(meter.sizing().motor(), Kind.RMS_TORQUE, 0.3);
    }

    /** A DC motor's envelope is the line {@code R i + k w = U}, so its utilisation is that of the voltage. */
    @Test
    void theChartShowsTheEnvelopeAndTheDuty() {
        Drive drive = drive(motor(2, 0, 0.05, 1e-5).with(Motor.RATED_TORQUE, 0.1), inertia(0));
        Sizing sizing = size(drive, Scenario.lasting(0.1).at(0, Command.VOLTAGE, 9));

        assertFigure(sizing.motor(), Kind.ENVELOPE, 9.0 / 27);
        DutyChart chart = sizing.chart();
        assertThat(chart.peak())
                .allSatisfy(point ->
                        assertThat(40 * point.torque() + 0.05 * point.speed()).isCloseTo(27, within(1e-6)));
        assertThat(chart.continuous().get(0).torque()).isEqualTo(0.1);
        assertThat(chart.motoring())
                .hasSizeGreaterThan(100)
                .allSatisfy(stroke -> assertThat(40 * stroke.maxTorque() + 0.05 * stroke.speed())
                        .isCloseTo(9, withinPercentage(1)));
        assertThat(chart.braking()).isEmpty();
    }

    private static Drive warm(Section motor) {
        return withStep(drive(motor, inertia(0)), 1e-3);
    }

    private static Section heated() {
        return motor(2, 0, 0.05, 1e-5).with(Motor.THERMAL_RESISTANCE, 5.0).with(Motor.THERMAL_TIME_CONSTANT, 4.0);
    }

    private static Scenario stalled(double duration, double current) {
        return Scenario.lasting(duration)
                .at(0, new Action.Inject(Defect.JAM.schema().empty()))
                .at(0, Command.CURRENT, current);
    }

    private static double rise(Sizing sizing, Kind kind) {
        return sizing.motor().get(kind).value() - ZERO_CELSIUS - 25;
    }

    @Test
    void aShortCycleSettlesAtTheTemperatureOfItsMeanLoss() {
        Section motor = pmsm().with(Motor.THERMAL_RESISTANCE, 20.0)
                .with(Motor.THERMAL_TIME_CONSTANT, 600.0)
                .with(Motor.MAX_TEMPERATURE, ZERO_CELSIUS + 100);
        Sizing sizing = size(drive(motor, inertia(2).with(Load.BIAS, -20.0), gear()), currents(1));

        double coldRise = 20 * 1.5 * 0.3 * Math.pow(RMS_TORQUE / 0.1, 2);
        double rise = coldRise / (1 - 0.00393 * coldRise);
        assertThat(rise(sizing, Kind.SETTLED_TEMPERATURE)).isCloseTo(rise, withinPercentage(1));
        assertThat(sizing.motor().get(Kind.SETTLED_TEMPERATURE).utilisation().orElseThrow())
                .isCloseTo(rise / 75, withinPercentage(1));
        assertThat(sizing.motor().verdict()).contains("exceeds max_temperature if the duty repeats");
        assertThat(sizing.warnings()).isEmpty();
        // At 100 degC, 3.75 W may be lost.
        double current = Math.sqrt(3.75 / (1.5 * 0.3 * (1 + 0.00393 * 75)));
        assertThat(sizing.chart().continuous().get(0).torque()).isCloseTo(0.1 * current, withinPercentage(1));
    }

    @Test
    void aLongCycleSettlesAtThePeakOfItsRipple() {
        Sizing sizing = size(warm(heated()), stalled(8, 2).at(3, Command.CURRENT, 0));

        // The rise approaches 40 K/(1 - g) at the rate (1 - g)/tau for 3 s, and then decays for 5 s.
        double gain = 0.00393 * 40;
        double heating = Math.exp(-3 * (1 - gain) / 4);
        double first = 40 / (1 - gain) * (1 - heating);
        assertThat(rise(sizing, Kind.PEAK_TEMPERATURE)).isCloseTo(first, withinPercentage(1));
        assertThat(rise(sizing, Kind.SETTLED_TEMPERATURE))
                .isCloseTo(first / (1 - heating * Math.exp(-5.0 / 4)), withinPercentage(1));
    }

    @Test
    void withAHousingOneCyclePredictsWhatManyCyclesReach() {
        Drive drive = warm(heated().with(Motor.THERMAL_TIME_CONSTANT, 1.0)
                .with(Motor.HOUSING_THERMAL_RESISTANCE, 10.0)
                .with(Motor.HOUSING_THERMAL_TIME_CONSTANT, 10.0));
        Scenario many = stalled(200, 2);
        for (int cycle = 0; cycle < 100; cycle++) {
            many = many.at(2 * cycle, Command.CURRENT, 2).at(2 * cycle + 0.7, Command.CURRENT, 0);
        }

        assertThat(rise(size(drive, stalled(2, 2).at(0.7, Command.CURRENT, 0)), Kind.SETTLED_TEMPERATURE))
                .isCloseTo(rise(size(drive, many), Kind.PEAK_TEMPERATURE), withinPercentage(1));
    }

    @Test
    void aLossThatOutgrowsTheCoolingRunsAway() {
        // The loop gain, 0.00393/K x 5 K/W x 2 ohm x i^2, is 1 at 5.04 A.
        assertThat(rise(size(warm(heated()), stalled(0.1, 5.0)), Kind.SETTLED_TEMPERATURE))
                .isFinite();
        Sizing sizing = size(warm(heated()), stalled(0.1, 5.1));
        assertThat(rise(sizing, Kind.SETTLED_TEMPERATURE)).isInfinite();
        assertThat(sizing.fit()).isEqualTo(Fit.DOES_NOT_FIT);
    }

    @Test
    void aHotWindingIsWarnedOfAndPointsToTheHousingOnlyIfThereIsNone() {
        Section rated = heated().with(Motor.MAX_TEMPERATURE, ZERO_CELSIUS + 100);
        Section housed =
                rated.with(Motor.HOUSING_THERMAL_RESISTANCE, 1.0).with(Motor.HOUSING_THERMAL_TIME_CONSTANT, 100.0);

        assertThat(size(warm(rated), stalled(10, 3)).warnings())
                .singleElement()
                .asString()
                .contains("max_temperature of 100 degC", "housing_thermal_resistance");
        assertThat(size(warm(housed), stalled(10, 3)).warnings())
                .singleElement()
                .asString()
                .endsWith("max_temperature of 100 degC.");
        assertThat(size(warm(heated()), stalled(10, 3)).warnings()).isEmpty();
    }

    @Test
    void anIdealSourceGivesNoSettledTemperature() {
        Drive drive = warm(heated().with(Motor.MAX_TEMPERATURE, 400.0));
        Sizing sizing = size(drive, Scenario.lasting(0.01).at(0, Command.MOTOR_TORQUE, 0.01));

        assertFigure(sizing.motor(), Kind.RMS_TORQUE, 0.01);
        assertThat(sizing.motor().find(Kind.SETTLED_TEMPERATURE)).isEmpty();
        assertThat(sizing.motor().verdict()).contains("ideal source");
    }

    @Test
    void brakingChargesTheBusUntilItIsWarnedOf() {
        Drive drive = hoist(gear()).with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 0.01);
        Sizing sizing = size(drive, currents(1));

        double energy = sizing.bus().get(Kind.REGENERATED_ENERGY).value();
        assertThat(sizing.bus().get(Kind.PEAK_BUS_VOLTAGE).value() - 27)
                .isCloseTo(Math.sqrt(27 * 27 + 2 * energy / 0.01) - 27, withinPercentage(1));
        assertThat(sizing.bus().verdict()).isEqualTo("The bus fits this duty.");

        Sizing tripped = size(drive.with(Drive.PROTECTION, Protection.OVERVOLTAGE, 29.0), move());
        assertThat(tripped.bus().fit()).isEqualTo(Fit.DOES_NOT_FIT);
        assertThat(tripped.warnings()).anyMatch(text -> text.contains("protection.overvoltage of 29 V. Brake more"));
    }

    @Test
    void aStepperIsJudgedByItsPullOutCurve() {
        Section motor = Stepper.SCHEMA
                .empty()
                .with(Stepper.STEP_ANGLE, Math.toRadians(1.8))
                .with(Stepper.HOLDING_TORQUE, 0.4)
                .with(Motor.RATED_CURRENT, 1.5)
                .with(Motor.RESISTANCE, 1.5)
                .with(Motor.INDUCTANCE, 3e-3)
                .with(Motor.INERTIA, 5e-6)
                .with(Motor.VISCOUS_FRICTION, 1e-3);
        Drive drive = drive(motor, inertia(5e-5));
        Scenario scenario = Scenario.lasting(0.3).at(0, Command.ENABLE, 1).at(0.05, Command.MOVE_TO, 1);

        Sizing gentle = size(drive.with(Drive.CONTROL, Control.MAX_ACCELERATION, 500.0), scenario);
        assertThat(gentle.motor().get(Kind.PEAK_TORQUE).rating().orElseThrow()).isCloseTo(0.4, within(1e-9));
        assertThat(gentle.fit()).isEqualTo(Fit.FITS);
        assertThat(size(drive, scenario.at(0.1, Command.LOAD, -0.5).at(0.11, Command.LOAD, 0))
                        .motor()
                        .verdict())
                .contains("does not fit", "lost steps");
    }

    @Test
    void aMeterCountsEachStepOnceAndNeedsAtLeastOne() {
        Drive drive = hoist(gear());
        Simulation simulation = new Simulation(drive);
        DutyMeter meter = new DutyMeter(drive);
        meter.accept(simulation);
        assertThatIllegalStateException().isThrownBy(meter::sizing);

        for (double torque : List.of(0.3, 0.4)) {
            simulation.command(Command.MOTOR_TORQUE, torque);
            simulation.step();
            meter.accept(simulation);
        }
        meter.accept(simulation);
        assertFigure(meter.sizing().motor(), Kind.RMS_TORQUE, Math.sqrt(0.125));
    }
}
