package org.wavedrive.core;

import java.util.List;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.LinearMotor;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Section;

/** Linear motors for tests, in SI units. */
public final class LinearDrives {
    private LinearDrives() {}

    /** A frictionless linear motor with 3 ohm, 4 mH, 40 N/A, a magnet period of 32 mm and 2 kg. */
    public static Section motor() {
        return LinearMotor.SCHEMA
                .empty()
                .with(Motor.RESISTANCE, 3.0)
                .with(Motor.INDUCTANCE, 4e-3)
                .with(LinearMotor.FORCE_CONSTANT, 40.0)
                .with(LinearMotor.MAGNET_PERIOD, 0.032)
                .with(LinearMotor.MASS, 2.0);
    }

    /** The {@link #motor()} with a load of 3 kg, on an amplifier of 150 V and 6 A. */
    public static Drive stage() {
        return Drives.drive(motor(), Drives.mass(3))
                .with(Drive.AMPLIFIER, Amplifier.SUPPLY, 150.0)
                .with(Drive.AMPLIFIER, Amplifier.CURRENT_LIMIT, 6.0);
    }

    /** Returns one cogging harmonic, with its amplitude in N or N m and its phase in rad. */
    public static List<Section> cogging(double order, double amplitude, double phase) {
        return List.of(Harmonic.OF_TORQUE
                .empty()
                .with(Harmonic.ORDER, order)
                .with(Harmonic.TORQUE_AMPLITUDE, amplitude)
                .with(Harmonic.PHASE, phase));
    }
}
