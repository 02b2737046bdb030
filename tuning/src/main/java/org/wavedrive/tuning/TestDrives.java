package org.wavedrive.tuning;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;

/** Prepares drives for the simulated experiments of the analyses. */
public final class TestDrives {
    private TestDrives() {}

    /** Returns the drive without its end stops, limit switches and soft limits, so that a test may move it any distance. It also starts at position 0, and has no brake to wait for. */
    public static Drive withoutTravelLimits(Drive drive) {
        return Drive.of(drive.values()
                .with(Drive.LOAD, drive.get(Drive.LOAD).without(Load.TRAVEL))
                .with(Drive.PROTECTION, drive.get(Drive.PROTECTION).without(Protection.SOFT_LIMITS))
                .without(Drive.INITIAL)
                .without(Drive.BRAKE)
                .without(Drive.HOMING));
    }

    /** Returns the key of the load's mass on a linear axis, or of its inertia on a rotary one. */
    public static Key<Double> inertiaKey(Drive drive) {
        return drive.axis() == Axis.LINEAR ? Load.MASS : Load.INERTIA;
    }
}
