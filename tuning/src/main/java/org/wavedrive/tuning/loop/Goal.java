package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.tuning.Rigs;

/**
 * What tuning must keep to.
 *
 * @param phaseMargin of the velocity loop, in rad
 * @param gainMargin of every loop, as a factor
 * @param load the minimum and the maximum mass or inertia of the load, in kg or kg m^2
 * @param noise the maximum current per sensor count, as a fraction of the current limit
 * @param live whether to keep the speed window, which cannot change while the drive runs
 */
public record Goal(double phaseMargin, double gainMargin, Range load, double noise, boolean live) {
    /** Returns 45 degrees and 6 dB, for 0.8 to 1.25 times a drive's load, with a tenth of the current limit for one count. */
    public static Goal usual(Drive drive, boolean live) {
        double load = drive.get(Drive.LOAD).get(Rigs.inertiaKey(drive));
        return new Goal(Math.toRadians(45), 2, new Range(0.8 * load, 1.25 * load), 0.1, live);
    }

    /** Returns a drive as it is, and with the minimum and the maximum load. */
    List<Drive> loaded(Drive drive) {
        Key<Double> key = Rigs.inertiaKey(drive);
        return DoubleStream.of(drive.get(Drive.LOAD).get(key), load.min(), load.max())
                .distinct()
                .mapToObj(value -> drive.with(Drive.LOAD, key, value))
                .toList();
    }
}
