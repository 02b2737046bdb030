package org.wavedrive.core;

import static org.wavedrive.core.Drives.coupling;
import static org.wavedrive.core.Drives.drive;
import static org.wavedrive.core.Drives.elastic;
import static org.wavedrive.core.Drives.inertia;
import static org.wavedrive.core.Drives.mass;
import static org.wavedrive.core.Drives.motor;
import static org.wavedrive.core.Drives.screw;
import static org.wavedrive.core.Drives.spur;
import static org.wavedrive.core.Drives.steppingWave;
import static org.wavedrive.core.Drives.thread;
import static org.wavedrive.core.Drives.wave;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Section;

/** Seeded random drives. */
public final class RandomDrives {
    private final SplittableRandom random;

    public RandomDrives(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Returns a value with a log-uniform distribution between two bounds. */
    public double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public double signed(double low, double high) {
        return chance(0.5) ? between(low, high) : -between(low, high);
    }

    /**
     * Returns any valid drive train, even an unrealistic one. It may have bodies without inertia, resonances far above
     * the step rate, backlash without damping, or self-locking stages under heavy loads.
     */
    public Drive wild(boolean losses, boolean hysteresis) {
        return firstValid(() -> drawWild(losses, hysteresis));
    }

    /** A high ratio can put a stiffness or an inertia out of its range. Such a draw is repeated. */
    private static Drive firstValid(Supplier<Drive> draw) {
        for (int attempt = 0; ; attempt++) {
            try {
                return draw.get();
            } catch (IllegalArgumentException outOfRange) {
                if (attempt == 20) {
                    throw outOfRange;
                }
            }
        }
    }

    private Drive drawWild(boolean losses, boolean hysteresis) {
        List<Section> stages = new ArrayList<>();
        double rotor = between(1e-7, 1e-3);
        double slope = 1;
        boolean linear = false;
        boolean stepping = false;
        for (int count = random.nextInt(6); count > 0; count--) {
            Section stage = linear ? coupling() : anyStage(!stepping, losses);
            stepping |= stage.has(Wave.STEPPING);
            double own = new Link("", stage, Axis.ROTARY, Axis.ROTARY).slope();
            if (chance(0.6)) {
                stage = stage.with(Stage.INPUT_INERTIA, rotor * between(1e-4, 10) / (slope * slope));
            }
            if (losses && chance(0.4)) {
                stage = stage.with(Stage.NO_LOAD_TORQUE, between(1e-5, 1e-2) / slope);
            }
            slope *= own;
            if (!linear && chance(0.4)) {
                double order = between(0.5, 20);
                stage = stage.with(
                        Stage.ERROR, List.of(Harmonic.of(order, own * between(1e-4, 0.2) / order, between(0.1, 6))));
            }
            linear |= stage.is(Screw.SCHEMA);
            if (losses && !stage.has(Screw.FRICTION_COEFFICIENT) && chance(0.6)) {
                stage = stage.with(Stage.EFFICIENCY, between(0.2, 1));
            }
            stages.add(chance(0.7) ? anySpring(stage, rotor / (slope * slope), slope, losses, hysteresis) : stage);
        }
        double heavy = chance(0.85) ? rotor * between(1e-4, 100) / (slope * slope) : 0;
        Section load = linear ? mass(heavy) : inertia(heavy);
        Section motor = motor(between(0.1, 50), between(1e-5, 1e-2), between(0.01, 0.5), rotor);
        if (losses && chance(0.6)) {
            double friction = between(1e-5, 1e-2) / slope;
            load = load.with(Load.COULOMB_FRICTION, friction).with(Load.STATIC_FRICTION, friction * between(1, 2));
            motor = motor.with(Motor.COULOMB_FRICTION, between(1e-5, 1e-2));
        }
        return drive(motor, load, stages.toArray(Section[]::new));
    }

    private Section anyStage(boolean mayStep, boolean losses) {
        return switch (random.nextInt(5)) {
            case 0 -> spur(random.nextInt(12, 40), random.nextInt(12, 150));
            case 1 -> wave(200, 202);
            case 2 -> mayStep ? steppingWave(between(2, 40)) : coupling();
            case 3 -> losses && chance(0.6) ? thread(between(0.01, 0.3)) : screw(between(0.001, 0.02));
            default -> coupling();
        };
    }

    private Section anySpring(Section rigid, double inertia, double slope, boolean losses, boolean hysteresis) {
        double omega = between(30, 3e5);
        double stiffness = inertia * omega * omega * between(1e-3, 1);
        Section stage = elastic(rigid, stiffness, losses && chance(0.6) ? stiffness / omega * between(1e-3, 3) : 0);
        if (chance(0.3)) {
            double first = between(1e-4, 0.1) / slope;
            stage = stage.with(Stage.STIFFNESS, List.of(stiffness, 1.5 * stiffness, 2 * stiffness))
                    .with(Stage.STIFFNESS_BREAKS, List.of(first, 3 * first));
        }
        if (chance(0.5)) {
            stage = stage.with(Stage.BACKLASH, slope * between(1e-4, 0.3));
        }
        return hysteresis && chance(0.4) ? stage.with(Stage.HYSTERESIS, slope * between(1e-5, 0.03)) : stage;
    }

    /**
     * Returns a realistic drive: a correctly sized motor, one to three stages with damped resonances, and real sensors.
     */
    public Drive plausible() {
        Drive drive = firstValid(this::drawPlausible);
        return Warnings.about(drive).toString().contains("wedge") ? plausible() : drive;
    }

    private Drive drawPlausible() {
        double torqueConstant = between(0.02, 0.3);
        double resistance = between(0.3, 20);
        double rotor = between(0.003, 0.05) * torqueConstant * torqueConstant / resistance;
        double stall = 27 / resistance * torqueConstant;
        Section motor = motor(resistance, resistance * between(5e-5, 3e-3), torqueConstant, rotor)
                .with(Motor.COULOMB_FRICTION, stall * between(0.001, 0.02));
        List<Section> stages = new ArrayList<>();
        if (chance(0.5)) {
            stages.add(spur(20, random.nextInt(20, 120)));
        }
        if (chance(0.6)) {
            long teeth = 2L * random.nextInt(50, 160);
            stages.add(wave(teeth, teeth + 2).with(Stage.EFFICIENCY, between(0.6, 0.9)));
        }
        boolean linear = chance(0.5);
        stages.add(
                !linear
                        ? coupling()
                        : chance(0.5)
                                ? thread(between(0.05, 0.15))
                                : screw(between(0.002, 0.02)).with(Stage.EFFICIENCY, 0.9));
        double loadShare = between(0.05, 5);
        double slope = 1;
        for (int i = 0; i < stages.size(); i++) {
            Section stage = stages.get(i).with(Stage.INPUT_INERTIA, rotor * between(0.02, 0.3) / (slope * slope));
            slope *= new Link("", stage, Axis.ROTARY, Axis.ROTARY).slope();
            if (chance(0.7)) {
                double omega = 2 * Math.PI * between(30, 1500);
                double stiffness = rotor * loadShare / (slope * slope) * omega * omega;
                stage = elastic(stage, stiffness, 2 * between(0.01, 0.1) * stiffness / omega)
                        .with(Stage.BACKLASH, chance(0.4) ? slope * between(0.001, 0.05) : 0);
            }
            stages.set(i, stage);
        }
        double heavy = rotor * loadShare / (slope * slope);
        double friction = stall * between(0.001, 0.02) / slope;
        Section load = (linear ? mass(heavy) : inertia(heavy))
                .with(Load.COULOMB_FRICTION, friction)
                .with(Load.STATIC_FRICTION, friction * between(1, 1.3))
                .with(Load.STRIBECK_VELOCITY, slope * 2);
        Drive drive = drive(motor, load, stages.toArray(Section[]::new))
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 27 / resistance * between(0.3, 1));
        if (chance(0.3)) {
            drive = drive.with(Drive.SENSORS, Sensors.SCALE_RESOLUTION, slope * between(1e-4, 1e-2));
        }
        return chance(0.6) ? drive.with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 1L << random.nextInt(11, 20)) : drive;
    }
}
