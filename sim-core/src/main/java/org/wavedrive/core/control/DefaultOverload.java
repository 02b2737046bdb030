package org.wavedrive.core.control;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.drive.Ratings;
import org.wavedrive.core.param.Section;

/** Derives the I2t protection from the motor's ratings. Without ratings, it stays off unless the file turns it on. */
final class DefaultOverload {
    private DefaultOverload() {}

    /** Returns the drive's {@code [protection]} section with these defaults, for a current limit in A. */
    static Section of(Drive drive, double currentLimit) {
        Section protection = drive.get(Drive.PROTECTION);
        double continuous = Ratings.continuousCurrent(drive).orElse(0);
        if (continuous == 0) {
            return protection;
        }
        double peakTime = protection.get(Protection.PEAK_TIME);
        return protection
                .withDefault(Protection.CONTINUOUS_CURRENT, continuous)
                .withDefault(
                        Protection.PEAK_TIME,
                        Math.min(
                                peakTime,
                                Ratings.heatingTime(drive, currentLimit).orElse(peakTime)));
    }
}
