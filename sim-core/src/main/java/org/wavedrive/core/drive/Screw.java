package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of a screw and nut, in addition to those of {@link Stage}. The output is linear. */
public final class Screw {
    public static final Key<Double> LEAD = Key.number(
                    "lead", Dimension.LENGTH, Range.POSITIVE, "The travel of the nut per revolution of the screw.")
            .required();
    public static final Key<Double> PITCH_DIAMETER = Key.number(
            "pitch_diameter",
            Dimension.LENGTH,
            Range.POSITIVE,
            "The pitch diameter of the thread. It is required with `friction_coefficient`.");
    public static final Key<Double> FLANK_ANGLE = Key.number(
                    "flank_angle",
                    Dimension.ANGLE,
                    new Range(0, 1.4),
                    "Half of the thread angle, such as 15 deg for a trapezoidal thread.")
            .orElse(0.0);
    public static final Key<Double> FRICTION_COEFFICIENT = Key.number(
            "friction_coefficient",
            Dimension.NUMBER,
            new Range(0, 2),
            "The coefficient of friction in the thread. For a ball screw, give `efficiency` instead.");
    public static final Key<Double> LEAD_ERROR_SLOPE = Key.number(
                    "lead_error_slope",
                    Dimension.NUMBER,
                    new Range(-0.1, 0.1),
                    "The cumulative lead error: the excess travel per unit of nominal travel, such as `\"50 um/m\"`.")
            .orElse(0.0);
    public static final Key<List<Section>> LEAD_ERROR = Key.sections(
            "lead_error",
            ErrorPoint.LIMIT,
            "A table of the measured lead error. It is interpolated linearly between rows and is constant beyond them.",
            ErrorPoint.SCHEMA);

    public static final Schema SCHEMA = Stage.COUPLING.extend(
            "screw", LEAD, PITCH_DIAMETER, FLANK_ANGLE, FRICTION_COEFFICIENT, LEAD_ERROR_SLOPE, LEAD_ERROR);

    private Screw() {}

    /**
     * With a friction coefficient, the efficiencies follow from the lead angle l and the friction angle r of the
     * thread.
     */
    static final class Law extends StageLaw {
        private static final double MIN_EFFICIENCY = 0.001;

        Law(Section values) {
            super(values);
        }

        @Override
        double slope() {
            return values.get(LEAD) / (2 * Math.PI);
        }

        @Override
        double efficiency() {
            return values.has(FRICTION_COEFFICIENT)
                    ? Math.tan(leadAngle()) / Math.tan(leadAngle() + frictionAngle())
                    : super.efficiency();
        }

        @Override
        double backEfficiency() {
            return values.has(FRICTION_COEFFICIENT)
                    ? Math.tan(leadAngle() - frictionAngle()) / Math.tan(leadAngle())
                    : super.backEfficiency();
        }

        /** Returns {@code l = atan(lead/(pi d2))}, in rad. */
        private double leadAngle() {
            return Math.atan(values.get(LEAD) / (Math.PI * values.get(PITCH_DIAMETER)));
        }

        /** Returns {@code r = atan(mu/cos(flank))}, in rad. */
        private double frictionAngle() {
            return Math.atan(values.get(FRICTION_COEFFICIENT) / Math.cos(values.get(FLANK_ANGLE)));
        }

        @Override
        public double slopeError() {
            return values.get(LEAD_ERROR_SLOPE);
        }

        @Override
        public List<Section> errorTable() {
            return values.get(LEAD_ERROR);
        }

        @Override
        void check(String path, Problems problems) {
            if (values.has(FRICTION_COEFFICIENT)) {
                problems.check(() -> checkThread(path + "." + FRICTION_COEFFICIENT, problems));
            }
            problems.check(() -> ErrorPoint.checkTable(errorTable(), path + "." + LEAD_ERROR, problems));
        }

        private void checkThread(String path, Problems problems) {
            if (values.has(Stage.EFFICIENCY) || values.has(Stage.BACK_EFFICIENCY)) {
                problems.add(
                        path,
                        "friction_coefficient already determines both efficiencies; remove it, or remove efficiency and back_efficiency");
            } else if (!values.has(PITCH_DIAMETER)) {
                problems.add(path, "the thread's friction also depends on pitch_diameter; add that key");
            } else if (efficiency() < MIN_EFFICIENCY) {
                problems.add(
                        path,
                        "the thread cannot be driven, because its efficiency is below 0.1 %; check lead and pitch_diameter");
            }
        }
    }
}
