package org.wavedrive.tuning.frf;

import java.util.List;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;

/**
 * A drive that has a measured resonance.
 *
 * @param stage the name of the stage that has the spring
 * @param changes the values that differ from those of the given drive
 */
public record ElasticDrive(Drive drive, String stage, List<Change> changes) {
    /**
     * One changed value, in SI units.
     *
     * @param key such as {@code screw.stiffness}
     * @param before NaN for the stiffness of a rigid stage
     */
    public record Change(String key, double before, double after, Dimension dimension, Axis axis) {}
}
