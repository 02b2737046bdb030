package org.wavedrive.core;

import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stepper;
import org.wavedrive.core.param.Section;

/** Drives with a stepper motor, for tests. */
public final class Steppers {
    public static final int TEETH = 50;
    public static final double FULL_STEP = Math.toRadians(1.8);
    public static final double HOLDING_TORQUE = 0.45;
    public static final double RATED_CURRENT = 1.7;
    public static final double RESISTANCE = 1.5;
    public static final double INDUCTANCE = 3e-3;
    public static final double ROTOR_INERTIA = 5.4e-6;
    public static final double SUPPLY = 24;

    private Steppers() {}

    /** Returns a typical NEMA 17 motor, without detent torque or friction. */
    public static Section motor() {
        return Stepper.SCHEMA
                .empty()
                .with(Stepper.STEP_ANGLE, FULL_STEP)
                .with(Stepper.HOLDING_TORQUE, HOLDING_TORQUE)
                .with(Motor.RATED_CURRENT, RATED_CURRENT)
                .with(Motor.RESISTANCE, RESISTANCE)
                .with(Motor.INDUCTANCE, INDUCTANCE)
                .with(Motor.INERTIA, ROTOR_INERTIA);
    }

    /** Returns that motor with a load and stages. */
    public static Drive drive(Section load, Section... stages) {
        return Drives.drive(motor(), load, stages).with(Drive.AMPLIFIER, Amplifier.SUPPLY, SUPPLY);
    }

    /** Replaces a drive's motor by a random but realistic stepper with the same rotor inertia. */
    public static Drive decorate(Drive drive, RandomDrives random) {
        double inertia = drive.motor().inertia();
        // Catalogue motors ring at 100 to 400 Hz on their own, and the resistive voltage is a small part of the supply.
        int teeth = random.chance(0.8) ? 50 : 100;
        double torque = inertia * Math.pow(2 * Math.PI * random.between(100, 400), 2) / teeth;
        double voltage = random.between(1.5, 8);
        double current = torque * random.between(2, 20) / voltage;
        double resistance = voltage / current;
        // The winding's flux is one to four times the magnet's.
        double inductance = random.between(1, 4) * torque / (2 * current * current * teeth);
        Section motor = Stepper.SCHEMA
                .empty()
                .with(Stepper.STEP_ANGLE, Math.PI / 2 / teeth)
                .with(Stepper.HOLDING_TORQUE, torque)
                .with(Stepper.DETENT_TORQUE, torque * random.between(0.01, 0.06))
                .with(Motor.RATED_CURRENT, current)
                .with(Motor.RESISTANCE, resistance)
                .with(Motor.INDUCTANCE, inductance)
                .with(Motor.INERTIA, inertia);
        Section amplifier = Amplifier.SCHEMA
                .empty()
                .with(Amplifier.SUPPLY, voltage * random.between(3, 20))
                .with(Amplifier.MICROSTEPS, 1L << Math.round(random.between(3, 8)));
        Section sensors = drive.get(Drive.SENSORS).with(Sensors.CURRENT_NOISE, current * random.between(1e-4, 5e-3));
        return Drive.of(drive.values()
                .with(Drive.MOTOR, motor)
                .with(Drive.AMPLIFIER, amplifier)
                .with(Drive.SENSORS, sensors));
    }
}
