package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of a stepping gear's sectors. Generator angle 0 is the middle of a dwell. */
public final class Stepping {
    public static final Key<Double> MOVE_ANGLE = Key.number(
                    "move_angle", Dimension.ANGLE, Range.POSITIVE, "The width of each of the two move sectors.")
            .required();
    public static final Key<Double> ZONE_HALF_WIDTH = Key.number(
                    "zone_half_width",
                    Dimension.ANGLE,
                    new Range(0, Math.PI / 2),
                    "Half the width of the mesh zone, which rounds a sector's edges.")
            .orElse(Math.toRadians(20));

    public static final Schema SCHEMA = Schema.of("stepping", MOVE_ANGLE, ZONE_HALF_WIDTH);

    private Stepping() {}

    /** Returns the generator's angle from the middle of a dwell to where the output starts to move, in rad. */
    public static double stillHalfWidth(Section stepping) {
        return (Math.PI - stepping.get(MOVE_ANGLE)) / 2 - stepping.get(ZONE_HALF_WIDTH);
    }
}
