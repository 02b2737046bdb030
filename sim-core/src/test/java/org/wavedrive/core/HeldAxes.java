package org.wavedrive.core;

import java.util.List;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Brake;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/** Drives that hold a weight, for tests. */
public final class HeldAxes {
    /** The weight of the vertical axis in N. */
    public static final double WEIGHT = 1471;
    /** Its travel per radian of the motor, in m. */
    public static final double SLOPE = 0.01 / (2 * Math.PI);

    public static final double TORQUE_CONSTANT = 0.3465;
    public static final double ENGAGE_TIME = 0.03;
    public static final double RELEASE_TIME = 0.05;

    private HeldAxes() {}

    /** Returns a drive with a brake of a torque in N m. */
    public static Drive braked(Drive drive, double torque, double engageTime, double releaseTime) {
        return Drive.of(drive.values()
                .with(
                        Drive.BRAKE,
                        Brake.SCHEMA
                                .empty()
                                .with(Brake.TORQUE, torque)
                                .with(Brake.ENGAGE_TIME, engageTime)
                                .with(Brake.RELEASE_TIME, releaseTime)));
    }

    /** A servo motor that lifts 150 kg on an elastic ball screw of 10 mm lead, without a brake. */
    public static Drive unbraked() {
        Section motor = Drives.pmsm()
                .with(Motor.RESISTANCE, 1.55)
                .with(Motor.INDUCTANCE, 6.7e-3)
                .with(Motor.TORQUE_CONSTANT, TORQUE_CONSTANT)
                .with(Motor.INERTIA, 0.277e-4);
        return Drives.drive(
                        motor,
                        Drives.mass(150)
                                .with(Load.BIAS, -WEIGHT)
                                .with(Load.COULOMB_FRICTION, 20.0)
                                .with(Load.TRAVEL, List.of(-0.3, 0.3)),
                        Drives.elastic(Drives.screw(0.01), 1e8, 3000)
                                .with(Stage.EFFICIENCY, 0.9)
                                .with(Stage.INPUT_INERTIA, 0.8e-4))
                .with(Drive.AMPLIFIER, Amplifier.SUPPLY, 311.0)
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 16.0)
                .with(Drive.SENSORS, Sensors.ENCODER_COUNTS, 131_072L)
                .with(Drive.PROTECTION, Protection.UNDERVOLTAGE, 200.0);
    }

    /** The same axis with a brake of 5 N m, which is twice the weight. */
    public static Drive vertical() {
        return braked(unbraked(), 5, ENGAGE_TIME, RELEASE_TIME);
    }
}
