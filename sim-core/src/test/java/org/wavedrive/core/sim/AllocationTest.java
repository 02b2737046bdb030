package org.wavedrive.core.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.pmsm;
import static org.wavedrive.core.Drives.positioner;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.wave;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.wavedrive.core.Drives;
import org.wavedrive.core.HeldAxes;
import org.wavedrive.core.LinearDrives;
import org.wavedrive.core.Steppers;
import org.wavedrive.core.control.ControlLaw;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Belt;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.drive.Gearbox;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Homing;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.sizing.DutyMeter;

/**
 * The step allocates nothing. The build also runs this test interpreted, so that escape analysis cannot hide an
 * allocation.
 */
class AllocationTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final int STEPS = Integer.getInteger("allocation.steps", 1_000_000);

    /**
     * Returns what running the scenario allocates. The JVM allocates on this thread too, once, when it loads a class or
     * has a method compiled; so the scenario is run afresh a few times, and only what recurs is counted.
     */
    private static long allocated(Drive drive, Scenario scenario, Set<Fault> faults) {
        return allocated(drive, scenario, faults, null, STEPS);
    }

    private static long allocated(Drive drive, Scenario scenario, Set<Fault> faults, ControlLaw law, int steps) {
        Signal[] signals = new Signals(drive).all().toArray(Signal[]::new);
        long bytes = -1;
        for (int pass = 0; pass < 6 && bytes != 0; pass++) {
            Simulation simulation = new Simulation(drive, ControllerConfig.of(drive), OptionalDouble.empty(), law);
            ScenarioRunner runner =
                    new ScenarioRunner(scenario, simulation, new Signals(drive), (time, what, subject) -> {});
            double sum = 0;
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int step = 0; step < steps; step++) {
                runner.step();
                sum += signals[step % signals.length].read(simulation);
                faults.add(simulation.controller().fault());
            }
            bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
            assertThat(sum).isFinite();
        }
        return bytes;
    }

    private static Action fault(Defect defect, UnaryOperator<Section> values) {
        return new Action.Inject(values.apply(defect.schema().empty().with(Defect.Keys.DURATION, 0.02)));
    }

    @Test
    void thePositionerAllocatesNothingInAMillionClosedLoopSteps() {
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.LOAD, -300)
                .at(0, Command.STEPS, 20)
                .at(0.3, fault(Defect.MISSED_PULSE, values -> values.without(Defect.Keys.DURATION)))
                .at(1.2, Command.STEPS, -5)
                .at(2, Command.VELOCITY, 3.8e-4);
        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        assertThat(allocated(positioner(), scenario, faults)).isZero();
        assertThat(faults).containsExactly(Fault.NONE);
    }

    @Test
    void rawSensorsAndHomingOnACamAllocateNothing() {
        Drive drive = drive(pmsm(), mass(2).with(Load.TRAVEL, List.of(-0.005, 0.005)), screw(0.001))
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 4096L)
                .with(Drive.SENSORS, Sensors.COUNTER_BITS, 10L)
                .with(Drive.SENSORS, Sensors.INDEX, true)
                .with(Drive.SENSORS, Sensors.HALL, true)
                .with(Drive.SENSORS, Sensors.HOME_SWITCH, 0.0002)
                .with(Drive.SENSORS, Sensors.HOME_SWITCH_WIDTH, 0.0005)
                .with(Drive.HOMING, Homing.LATCH_VELOCITY, 0.01);
        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        assertThat(allocated(drive, Scenario.lasting(50).at(0, Command.HOME, 8), faults, null, 6000))
                .isZero();
        assertThat(faults).containsExactly(Fault.NONE);
    }

    @Test
    void anArmWithABrakeAllocatesNothing() {
        Drive drive = HeldAxes.braked(Drives.robotJoint().with(Drive.LOAD, Load.GRAVITY_TORQUE, 30.0), 1, 0.005, 0.005);
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.JUMP_BY, 1e-4)
                .at(0.02, Command.VELOCITY, 0.1)
                .at(0.04, Command.ENABLE, 0)
                .at(0.042, Command.ENABLE, 1)
                .at(0.06, Command.CURRENT, 1)
                .at(0.07, Command.RELEASE_BRAKE, 1)
                .at(0.09, Command.STOP, 0);
        assertThat(allocated(drive, scenario, EnumSet.noneOf(Fault.class), null, 2000))
                .isZero();
    }

    @Test
    void theDutyMeterAllocatesNothing() {
        Drive drive = Drives.robotJoint();
        long bytes = -1;
        for (int pass = 0; pass < 6 && bytes != 0; pass++) {
            Simulation simulation = new Simulation(drive);
            DutyMeter meter = new DutyMeter(drive);
            simulation.command(Command.MOVE_TO, 0.1);
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int step = 0; step < 5000; step++) {
                simulation.step();
                meter.accept(simulation);
            }
            bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(bytes).isZero();
    }

    @Test
    void aLinearMotorWithShapingAndCoggingCompensationAllocatesNothing() {
        List<Section> cogging = LinearDrives.cogging(6, 8, 0);
        Drive drive = LinearDrives.stage()
                .with(Drive.MOTOR, Motor.COGGING, cogging)
                .with(Drive.COMPENSATION, Compensation.COGGING, cogging)
                .with(Drive.CONTROL, Control.SHAPER, "zvd")
                .with(Drive.CONTROL, Control.SHAPER_FREQUENCY, 30.0);
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.MOVE_TO, 0.1)
                .at(0.05, Command.VELOCITY, -0.3)
                .at(0.1, Command.QUICK_STOP, 0)
                .at(0.15, Command.ENABLE, 1)
                .at(0.16, Command.MOVE_BY, 0.01);
        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        assertThat(allocated(drive, scenario, faults, null, Math.min(STEPS, 10_000)))
                .isZero();
        assertThat(faults).containsExactly(Fault.NONE);
    }

    @Test
    void aGearboxAndABeltWithAssumedStiffnessesAllocateNothing() {
        Drive drive = drive(
                pmsm(),
                mass(2),
                Gearbox.SCHEMA.empty().with(Gearbox.RATIO, 5.0).with(Stage.BACKLASH, 0.002),
                Belt.SCHEMA.empty().with(Belt.PITCH_DIAMETER, 0.03).with(Stage.BACKLASH, 5e-5));
        Scenario scenario = Scenario.lasting(50).at(0, Command.MOVE_BY, 0.005);
        assertThat(allocated(drive, scenario, EnumSet.noneOf(Fault.class), null, 2000))
                .isZero();
    }

    @Test
    void aStepperAllocatesNothingThroughAStallAndAQuickStop() {
        Drive drive = Steppers.drive(Drives.inertia(1e-5)).with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 4000L);
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.VELOCITY, 60)
                .at(0.06, fault(Defect.JAM, values -> values))
                .at(0.15, Command.RESET, 0)
                .at(0.15, Command.MOVE_BY, 3)
                .at(0.16, new Action.Retune(Control.CURRENT_LIMIT, 2))
                .at(0.18, Command.QUICK_STOP, 0)
                .at(0.22, Command.CURRENT, 1);
        Set<Fault> faults = EnumSet.noneOf(Fault.class);

        assertThat(allocated(drive, scenario, faults, null, 5000)).isZero();
        assertThat(faults).containsExactly(Fault.NONE, Fault.FOLLOWING_ERROR);
    }

    @Test
    void aControlLawRunsWithoutAllocation() {
        ControlLaw law = (in, out) -> {
            double error = in.referencePosition() - in.position() + 0.01 * (in.referenceVelocity() - in.velocity());
            double voltage = Math.min(in.maxVoltage(), 5 * error);
            if (in.time() < 0.03) {
                out.setCurrent(in.currentReference());
            } else if (in.time() < 0.06) {
                out.setRotorVoltage(-in.currentD(), voltage);
            } else {
                out.setStatorVoltage(
                        -voltage * Math.sin(in.electricalAngle()), voltage * Math.cos(in.electricalAngle()));
            }
        };
        Drive drive = drive(pmsm(), Drives.inertia(1e-4)).with(Drive.PROTECTION, Protection.FOLLOWING_ERROR, 0.0);
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.VELOCITY, 5)
                .at(0.04, Command.QUICK_STOP, 0)
                .at(0.05, Command.ENABLE, 1)
                .at(0.05, Command.VELOCITY, 5);
        Set<Fault> faults = EnumSet.noneOf(Fault.class);

        assertThat(allocated(drive, scenario, faults, law, 2000)).isZero();
        assertThat(faults).containsExactly(Fault.NONE);
    }

    @Test
    void theBusItsDiodesFieldWeakeningAndTheHousingAllocateNothing() {
        Section motor = pmsm().with(Motor.THERMAL_RESISTANCE, 1.0)
                .with(Motor.THERMAL_TIME_CONSTANT, 10.0)
                .with(Motor.HOUSING_THERMAL_RESISTANCE, 2.0)
                .with(Motor.HOUSING_THERMAL_TIME_CONSTANT, 100.0);
        Drive drive = drive(motor, Drives.inertia(5e-5))
                .with(Drive.AMPLIFIER, Amplifier.BUS_CAPACITANCE, 1e-3)
                .with(Drive.AMPLIFIER, Amplifier.BRAKE_RESISTOR, 2.0)
                .with(Drive.CONTROL, Control.CURRENT_LIMIT, 15.0)
                .with(Drive.CONTROL, Control.FIELD_WEAKENING, true);
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.TORQUE, 1.4)
                .at(0.1, Command.TORQUE, -1.4)
                .at(0.103, fault(Defect.OPEN_BRAKE_RESISTOR, values -> values));
        Set<Fault> faults = EnumSet.noneOf(Fault.class);

        assertThat(allocated(drive, scenario, faults, null, 3000)).isZero();
        assertThat(faults).containsExactly(Fault.NONE, Fault.OVERVOLTAGE);
    }

    @Test
    void nothingIsAllocatedWithEveryFeatureOn() {
        List<Section> harmonics = List.of(Harmonic.of(2, 1e-6, 0), Harmonic.of(2.02, 1e-6, 1));
        List<Section> table = List.of(ErrorPoint.of(-0.001, 0), ErrorPoint.of(0.001, 2e-6));
        Drive drive = drive(
                        pmsm().with(Motor.THERMAL_RESISTANCE, 2.0)
                                .with(Motor.THERMAL_TIME_CONSTANT, 10.0)
                                .with(
                                        Motor.COGGING,
                                        List.of(Harmonic.OF_TORQUE
                                                .empty()
                                                .with(Harmonic.ORDER, 60.0)
                                                .with(Harmonic.TORQUE_AMPLITUDE, 1e-3))),
                        mass(20).with(Load.COULOMB_FRICTION, 5.0)
                                .with(Load.STATIC_FRICTION, 6.0)
                                .with(Load.TRAVEL, List.of(-0.001, 0.002)),
                        spur(20, 30).with(Stage.EFFICIENCY, 0.95).with(Stage.ERROR, harmonics),
                        wave(60, 66)
                                .with(Stage.STIFFNESS, List.of(3e3, 5e3))
                                .with(Stage.STIFFNESS_BREAKS, List.of(0.1))
                                .with(Stage.DAMPING, 0.5)
                                .with(Stage.HYSTERESIS, 1e-5)
                                .with(Stage.OUTPUT_INERTIA, 1e-4)
                                .with(Wave.SKIP_TORQUE, 10.0),
                        elastic(screw(0.01), 1e8, 1e4)
                                .with(Stage.BACKLASH, 5e-6)
                                .with(Screw.LEAD_ERROR, table))
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 65_536L)
                .with(Drive.SENSORS, Sensors.ENCODER_DELAY, 1e-4)
                .with(Drive.SENSORS, Sensors.SCALE_RESOLUTION, 1e-7)
                .with(Drive.SENSORS, Sensors.CURRENT_NOISE, 0.01)
                .with(Drive.CONTROL, Control.LOWPASS_FREQUENCY, 1500.0)
                .with(Drive.CONTROL, Control.NOTCH_FREQUENCY, 900.0)
                .with(Drive.PROTECTION, Protection.CONTINUOUS_CURRENT, 10.0)
                .with(Drive.PROTECTION, Protection.WATCHDOG, 0.01)
                .with(Drive.COMPENSATION, Compensation.ERROR, harmonics)
                .with(Drive.COMPENSATION, Compensation.LEAD_ERROR, table)
                .with(Drive.COMPENSATION, Compensation.BACKLASH, 5e-6);
        Scenario scenario = Scenario.lasting(50)
                .at(0, Command.LOAD, Waveform.table(new double[] {0, 1}, new double[] {0, -50}))
                .at(0, Command.HOME, 17)
                .at(0.5, Command.MOVE_TO, 0.001)
                .at(0.55, Command.MOVE_BY, -0.0005)
                .at(0.56, new Action.Retune(Control.NOTCH_FREQUENCY, 800))
                .at(0.6, fault(Defect.SUPPLY_SAG, values -> values.with(Defect.Keys.VOLTAGE, 20.0)))
                .at(
                        0.6,
                        fault(
                                Defect.ADDED_PLAY,
                                values ->
                                        values.with(Defect.Keys.STAGE, "screw").with(Defect.Keys.PLAY, 1e-6)))
                .at(0.6, fault(Defect.ENCODER_NOISE, values -> values.with(Defect.Keys.NOISE, 1e-4)))
                .at(0.7, Command.VELOCITY, 0.002)
                .at(0.75, fault(Defect.LINK_LOSS, values -> values))
                .at(0.9, Command.RESET, 0)
                .at(0.9, Command.CONTROLWORD, 6)
                .at(0.9, Command.MODE, 4)
                .at(0.9, Command.CONTROLWORD, 15)
                .at(0.9, Command.TARGET_TORQUE, 0.02)
                .at(0.95, Command.QUICK_STOP, 0)
                .at(1, Command.VOLTAGE, Waveform.ramp(0, 3, 0.01))
                .at(1.05, Command.STOP, 0)
                .at(1.1, fault(Defect.JAM, values -> values))
                .at(1.11, fault(Defect.CLEAR, values -> values))
                .at(1.8, Command.FOLLOW, Waveform.chirp(2e-4, 1, 5, 50, 0));
        Set<Fault> faults = EnumSet.noneOf(Fault.class);
        assertThat(allocated(drive, scenario, faults)).isZero();
        assertThat(faults).containsExactly(Fault.NONE, Fault.WATCHDOG);
    }
}
