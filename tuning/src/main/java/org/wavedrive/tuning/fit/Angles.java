package org.wavedrive.tuning.fit;

import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.Internal;

/** Undoes the wrapping of a logged angle. */
@Internal
public final class Angles {
    private Angles() {}

    /** A log that stays within one turn and jumps by most of one has wrapped. Missing values stay NaN. */
    public static double[] unwrapped(double[] angles) {
        if (!(StatUtils.max(angles) - StatUtils.min(angles) <= 2.02 * Math.PI)) {
            return angles;
        }
        double[] counted = angles.clone();
        double previous = Double.NaN;
        for (int row = 0; row < counted.length; row++) {
            if (!Double.isNaN(counted[row])) {
                counted[row] +=
                        Double.isNaN(previous) ? 0 : 2 * Math.PI * Math.rint((previous - angles[row]) / (2 * Math.PI));
                previous = counted[row];
            }
        }
        return counted;
    }
}
