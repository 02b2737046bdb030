package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.tuning.TestDrives;

/**
 * The requirements that the tuned gains must meet.
 *
 * @param phaseMargin of the velocity loop, in rad
 * @param gainMargin of every loop, as a factor
 * @param load the minimum and the maximum mass or inertia of the load, in kg or kg m^2
 * @param noise the maximum current per sensor count, as a fraction of the current limit
 * @param keepSpeedWindow whether the speed window must stay as it is
 */
@Internal
public record Goal(double phaseMargin, double gainMargin, Range load, double noise, boolean keepSpeedWindow) {
    /** Returns a drive as it is, and with the minimum and the maximum load. */
    List<Drive> loaded(Drive drive) {
        Key<Double> key = TestDrives.inertiaKey(drive);
        return DoubleStream.of(drive.get(Drive.LOAD).get(key), load.min(), load.max())
                .distinct()
                .mapToObj(value -> drive.with(Drive.LOAD, key, value))
                .toList();
    }
}
