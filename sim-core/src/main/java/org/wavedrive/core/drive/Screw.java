package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of a screw and nut, beside those of {@link Stage}. Its output slides. */
public final class Screw {
    public static final Key<Double> LEAD = Key.number("lead", Dimension.LENGTH, Range.POSITIVE, "Travel per turn.")
            .required();
    public static final Key<Double> PITCH_DIAMETER = Key.number(
            "pitch_diameter", Dimension.LENGTH, Range.POSITIVE, "Of the thread; needed with `friction_coefficient`.");
    public static final Key<Double> FLANK_ANGLE = Key.number(
                    "flank_angle",
                    Dimension.ANGLE,
                    new Range(0, 1.4),
                    "Half the thread's angle: 15 deg for a trapezoidal thread.")
            .orElse(0.0);
    public static final Key<Double> FRICTION_COEFFICIENT = Key.number(
            "friction_coefficient",
            Dimension.NUMBER,
            new Range(0, 2),
            "In the thread. A ball screw gives `efficiency` instead.");
    public static final Key<Double> LEAD_ERROR_SLOPE = Key.number(
                    "lead_error_slope",
                    Dimension.NUMBER,
                    new Range(-0.1, 0.1),
                    "Excess travel per travel, such as `\"50 um/m\"`.")
            .orElse(0.0);
    public static final Key<List<Section>> LEAD_ERROR = Key.sections(
            "lead_error",
            ErrorPoint.LIMIT,
            "Measured lead error: linear between rows, constant beyond them.",
            ErrorPoint.SCHEMA);

    public static final Schema SCHEMA = Stage.COUPLING.extend(
            "screw", LEAD, PITCH_DIAMETER, FLANK_ANGLE, FRICTION_COEFFICIENT, LEAD_ERROR_SLOPE, LEAD_ERROR);

    private Screw() {}

    /** Returns {@code l = atan(lead/(pi d2))}, in rad. */
    static double leadAngle(Section screw) {
        return Math.atan(screw.get(LEAD) / (Math.PI * screw.get(PITCH_DIAMETER)));
    }

    /** Returns {@code r = atan(mu/cos(flank))}, in rad. */
    static double frictionAngle(Section screw) {
        return Math.atan(screw.get(FRICTION_COEFFICIENT) / Math.cos(screw.get(FLANK_ANGLE)));
    }
}
