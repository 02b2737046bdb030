package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.tuning.TestDrives;

/**
 * The requirements that the tuned gains must meet.
 *
 * @param phaseMargin of the velocity loop, in rad
 * @param gainMargin of every loop, as a factor
 * @param load the minimum and the maximum mass or inertia of the load, in kg or kg m^2
 * @param noise the maximum current per sensor count, as a fraction of the current limit
 * @param noiseBinds whether given gains that exceed that noise must go, even if the new ones follow less well
 * @param ringingWeight how much the load's ringing counts, relative to a following error of the same RMS value
 * @param keepSpeedWindow whether the speed window must stay as it is
 */
@Internal
public record Goal(
        double phaseMargin,
        double gainMargin,
        Range load,
        double noise,
        boolean noiseBinds,
        double ringingWeight,
        boolean keepSpeedWindow) {
    /** Returns the current in A that one count of a sensor may command. */
    double noiseCurrent(Drive drive) {
        return noise * drive.get(Drive.CONTROL).find(Control.CURRENT_LIMIT).orElse(new Figures(drive).stallCurrent());
    }

    /** Returns the velocity gain at which one encoder count commands that current, with a speed window in s. */
    double maxVelocityGain(Drive drive, double window) {
        return noiseCurrent(drive)
                * window
                / (drive.encoder().resolution() + 3 * drive.encoder().noise());
    }

    /** Returns whether one encoder count commands too much current with a complete {@code [control]}, beyond rounding. */
    boolean isTooNoisy(Drive drive, Section control) {
        return control.get(Control.VELOCITY_KP) > 1.001 * maxVelocityGain(drive, control.get(Control.SPEED_WINDOW));
    }

    /** Returns whether a loop is stable, and misses neither margin. A margin that is not known is not missed. */
    boolean isKeptBy(Margins margins) {
        return margins.stable() && !(margins.phase() < phaseMargin) && !(margins.gain() < gainMargin);
    }

    /** Returns the same goal with another limit on the noise. */
    Goal withNoise(double fraction) {
        return new Goal(phaseMargin, gainMargin, load, fraction, true, ringingWeight, keepSpeedWindow);
    }

    /** Returns the smaller of a loop's two margins, each relative to its requirement, or 0 if the loop is unstable. */
    double reserve(Margins margins) {
        return margins.stable()
                ? Math.min(margins.phase() / phaseMargin, Math.log(margins.gain()) / Math.log(gainMargin))
                : 0;
    }

    /** Returns a drive as it is, and with the minimum and the maximum load. */
    List<Drive> loaded(Drive drive) {
        Key<Double> key = TestDrives.inertiaKey(drive);
        return DoubleStream.of(drive.get(Drive.LOAD).get(key), load.min(), load.max())
                .distinct()
                .mapToObj(value -> drive.with(Drive.LOAD, key, value))
                .toList();
    }
}
