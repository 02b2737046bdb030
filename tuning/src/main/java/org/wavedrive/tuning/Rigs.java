package org.wavedrive.tuning;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;

/** Drives made ready for an experiment. */
public final class Rigs {
    private Rigs() {}

    /** Returns a drive without end stops, limit switches or soft limits, so that it may go wherever a test takes it. */
    public static Drive endless(Drive drive) {
        return Drive.of(drive.values()
                .with(Drive.LOAD, drive.get(Drive.LOAD).without(Load.TRAVEL))
                .with(Drive.PROTECTION, drive.get(Drive.PROTECTION).without(Protection.SOFT_LIMITS))
                .without(Drive.HOMING));
    }

    /** Returns the key of the load's mass or inertia, whichever a drive has. */
    public static Key<Double> inertiaKey(Drive drive) {
        return drive.axis() == Axis.LINEAR ? Load.MASS : Load.INERTIA;
    }
}
