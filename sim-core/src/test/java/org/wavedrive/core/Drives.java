package org.wavedrive.core;

import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.drive.Spur;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.plant.Plant;

/** Parts and drives for tests, in SI units. */
public final class Drives {
    /** The default time step, in s. */
    public static final double STEP = 50e-6;

    public static final double ARCSEC = Math.toRadians(1.0 / 3600);
    public static final double ARCMIN = 60 * ARCSEC;

    private Drives() {}

    /** The positioner's motor without friction: 24 ohm, 2 mH, 45 mNm/A, 17 g cm^2. */
    public static Section motor() {
        return motor(24, 2e-3, 0.045, 1.7e-6);
    }

    public static Section motor(double resistance, double inductance, double torqueConstant, double inertia) {
        return Motor.DC
                .empty()
                .with(Motor.RESISTANCE, resistance)
                .with(Motor.INDUCTANCE, inductance)
                .with(Motor.TORQUE_CONSTANT, torqueConstant)
                .with(Motor.INERTIA, inertia);
    }

    /** A PMSM with 0.3 ohm, 0.4 mH, 0.1 Nm/A and 5 pole pairs. */
    public static Section pmsm() {
        return Motor.PMSM
                .empty()
                .with(Motor.RESISTANCE, 0.3)
                .with(Motor.INDUCTANCE, 0.4e-3)
                .with(Motor.TORQUE_CONSTANT, 0.1)
                .with(Motor.INERTIA, 5e-5)
                .with(Motor.POLE_PAIRS, 5L);
    }

    public static Section spur(long in, long out) {
        return Spur.SCHEMA.empty().with(Spur.INPUT_TEETH, in).with(Spur.OUTPUT_TEETH, out);
    }

    public static Section wave(long flex, long rigid) {
        return Wave.SCHEMA.empty().with(Wave.FLEX_TEETH, flex).with(Wave.RIGID_TEETH, rigid);
    }

    public static Section steppingWave(double zoneDegrees) {
        return wave(250, 254)
                .with(
                        Wave.STEPPING,
                        Stepping.SCHEMA
                                .empty()
                                .with(Stepping.MOVE_ANGLE, Math.PI / 2)
                                .with(Stepping.ZONE_HALF_WIDTH, Math.toRadians(zoneDegrees)));
    }

    public static Section screw(double lead) {
        return Screw.SCHEMA.empty().with(Screw.LEAD, lead);
    }

    /** A trapezoidal thread of 4 mm lead and 14 mm pitch diameter. */
    public static Section thread(double friction) {
        return screw(0.004)
                .with(Screw.PITCH_DIAMETER, 0.014)
                .with(Screw.FLANK_ANGLE, Math.toRadians(15))
                .with(Screw.FRICTION_COEFFICIENT, friction);
    }

    public static Section coupling() {
        return Stage.COUPLING.empty();
    }

    public static Section elastic(Section stage, double stiffness, double damping) {
        return stage.with(Stage.STIFFNESS, List.of(stiffness)).with(Stage.DAMPING, damping);
    }

    public static Section mass(double mass) {
        return Load.SCHEMA.empty().with(Load.MASS, mass);
    }

    public static Section inertia(double inertia) {
        return Load.SCHEMA.empty().with(Load.INERTIA, inertia);
    }

    /** A drive on a 27 V supply. */
    public static Drive drive(Section motor, Section load, Section... stages) {
        return Drive.of(Drive.SCHEMA
                .empty()
                .with(Drive.MOTOR, motor)
                .with(Drive.AMPLIFIER, Amplifier.SCHEMA.empty().with(Amplifier.SUPPLY, 27.0))
                .with(Drive.STAGES, List.of(stages))
                .with(Drive.LOAD, load));
    }

    public static Drive withStep(Drive drive, double step) {
        return drive.with(Drive.SIMULATION, Solver.STEP, step);
    }

    /** The stepping positioner. */
    public static Drive positioner() {
        return drive(
                        motor().with(Motor.COULOMB_FRICTION, 0.6e-3),
                        mass(0.5).with(Load.COULOMB_FRICTION, 2.0).with(Load.TRAVEL, List.of(-0.02, 0.02)),
                        elastic(spur(20, 118), 200, 0.003).with(Stage.BACKLASH, 6 * ARCMIN),
                        elastic(steppingWave(20), 1e4, 0.05)
                                .with(Stage.INPUT_INERTIA, 6e-6)
                                .with(Stage.OUTPUT_INERTIA, 3e-5)
                                .with(Stage.EFFICIENCY, 0.7)
                                .with(Stage.NO_LOAD_TORQUE, 8e-3)
                                .with(
                                        Stage.ERROR,
                                        List.of(Harmonic.of(2, 20 * ARCSEC, 0), Harmonic.of(2.032, 10 * ARCSEC, 0))),
                        elastic(thread(0.12), 80e6, 500).with(Stage.BACKLASH, 10e-6))
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 0.9);
    }

    /** A rigid ball-screw axis with 10 mm lead, 2 kg and 100 mm of travel, limited to 0.5 m/s and 5 m/s^2. */
    public static Drive axis() {
        return drive(
                        motor(2, 1e-3, 0.05, 1e-5),
                        mass(2).with(Load.COULOMB_FRICTION, 3.0).with(Load.TRAVEL, List.of(-0.05, 0.05)),
                        screw(0.01))
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 5.0)
                .with(Drive.CONTROL, Control.MAX_VELOCITY, 0.5)
                .with(Drive.CONTROL, Control.MAX_ACCELERATION, 5.0)
                .with(Drive.CONTROL, Control.MAX_JERK, 500.0)
                .with(Drive.CONTROL, Control.QUICK_STOP_DECELERATION, 10.0);
    }

    /**
     * The {@link #axis()} with 200 mm of travel, limit switches 5 mm before its ends, and a 16-bit encoder. A travel of
     * 1 mm is 0.63 rad of the motor, and a current of 1 A gives 31 N.
     */
    public static Drive servoAxis() {
        return axis().with(Drive.LOAD, Load.TRAVEL, List.of(-0.1, 0.1))
                .with(Drive.LOAD, Load.SWITCH_MARGIN, 0.005)
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 65_536L);
    }

    /** The {@link #positioner()} with the kinematic error of the preset {@code stepping-positioner}, to four digits. */
    public static Drive steppingPositioner() {
        return withStage(
                positioner(),
                "wave",
                Stage.ERROR,
                List.of(
                        Harmonic.of(1, 3.385e-5, -2.315),
                        Harmonic.of(1.008, 5.906e-5, 1.8),
                        Harmonic.of(1.042, 4.227e-5, 1.024),
                        Harmonic.of(2, 6.354e-5, -2.631),
                        Harmonic.of(2.016, 7.549e-5, 0.464),
                        Harmonic.of(3, 5.626e-6, 2.876),
                        Harmonic.of(3.024, 6.711e-6, -0.551),
                        Harmonic.of(4, 9.672e-6, -0.798),
                        Harmonic.of(4.032, 1.167e-5, -2.198),
                        Harmonic.of(6, 4.449e-6, -2.005),
                        Harmonic.of(6.048, 5.188e-6, -1.723)));
    }

    /** Returns the robot joint's kinematic error of 22 and 7 arcsec, multiplied by a factor. */
    public static List<Section> jointError(double factor) {
        return List.of(
                Harmonic.of(2, factor * 22 * ARCSEC, 0), Harmonic.of(4, factor * 7 * ARCSEC, Math.toRadians(60)));
    }

    /** A PMSM on a 100:1 strain wave gear whose kinematic error is compensated, as in the preset {@code robot-joint}. */
    public static Drive robotJoint() {
        Section cogging = Harmonic.OF_TORQUE.empty().with(Harmonic.ORDER, 60.0).with(Harmonic.TORQUE_AMPLITUDE, 3e-3);
        Section motor = pmsm().with(Motor.RESISTANCE, 0.2)
                .with(Motor.INDUCTANCE, 0.35e-3)
                .with(Motor.D_INDUCTANCE, 0.3e-3)
                .with(Motor.TORQUE_CONSTANT, 0.11)
                .with(Motor.INERTIA, 6e-5)
                .with(Motor.COULOMB_FRICTION, 0.01)
                .with(Motor.VISCOUS_FRICTION, 5e-5)
                .with(Motor.THERMAL_RESISTANCE, 1.5)
                .with(Motor.THERMAL_TIME_CONSTANT, 300.0)
                .with(Motor.COGGING, List.of(cogging));
        Section gear = wave(200, 202)
                .with(Stage.INPUT_INERTIA, 4.13e-5)
                .with(Stage.STIFFNESS, List.of(3.1e4, 5e4, 5.7e4))
                .with(Stage.STIFFNESS_BREAKS, List.of(14.0, 48.0))
                .with(Stage.DAMPING, 20.0)
                .with(Stage.HYSTERESIS, ARCMIN)
                .with(Wave.SKIP_TORQUE, 650.0)
                .with(Stage.EFFICIENCY, 0.8)
                .with(Stage.NO_LOAD_TORQUE, 0.05)
                .with(Stage.ERROR, jointError(1));
        return drive(motor, inertia(1).with(Load.TRAVEL, List.of(Math.toRadians(-175), Math.toRadians(175))), gear)
                .with(Drive.AMPLIFIER, Amplifier.SUPPLY, 48.0)
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 25.0)
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 131_072L)
                .with(Drive.SENSORS, Sensors.CURRENT_RESOLUTION, 0.015)
                .with(Drive.SENSORS, Sensors.CURRENT_NOISE, 0.01)
                .with(Drive.PROTECTION, Protection.CONTINUOUS_CURRENT, 12.0)
                .with(Drive.COMPENSATION, Compensation.STAGE, "wave")
                .with(Drive.COMPENSATION, Compensation.ERROR, jointError(1));
    }

    /** Returns a copy of a drive with one value of a named stage changed. */
    public static <T> Drive withStage(Drive drive, String stage, Key<T> key, T value) {
        List<Section> stages = new ArrayList<>(drive.get(Drive.STAGES));
        int index = drive.indexOf(stage).orElseThrow();
        stages.set(index, stages.get(index).with(key, value));
        return Drive.of(drive.values().with(Drive.STAGES, stages));
    }

    /** Returns a copy of a drive in which one key has no value. */
    public static Drive without(Drive drive, Key<Section> section, Key<?> key) {
        return Drive.of(drive.values().with(section, drive.get(section).without(key)));
    }

    /** Steps a plant for a time. */
    public static void advance(Plant plant, double time) {
        for (long i = Math.round(time / plant.drive().step()); i > 0; i--) {
            plant.step();
        }
    }
}
