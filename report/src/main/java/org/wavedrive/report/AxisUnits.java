package org.wavedrive.report;

import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;

/** Chooses the units and the words that an engineer uses for an axis: degrees and rpm for rotation, and force or torque. */
public final class AxisUnits {
    public static final Display DEG = new Display("deg", Math.PI / 180, 0);
    public static final Display ARCSEC = new Display("arcsec", Math.PI / 180 / 3600, 0);
    public static final Display RPM = new Display("rpm", Math.PI / 30, 0);

    private static final Display REV = new Display("rev", 2 * Math.PI, 0);
    private static final Display DEG_PER_SECOND = new Display("deg/s", Math.PI / 180, 0);

    private AxisUnits() {}

    /** Returns the unit for values up to a magnitude, which is in SI units. */
    public static Display fitting(double magnitude, Dimension dimension, Axis axis) {
        double size = Math.abs(magnitude);
        return switch (dimension.unit(axis)) {
            case "rad" -> size > 0 && size < DEG.size() / 4 ? ARCSEC : size > 10 * REV.size() ? REV : DEG;
            case "rad/s" -> size < 60 * RPM.size() ? DEG_PER_SECOND : RPM;
            default -> Display.fitting(size, dimension, axis);
        };
    }

    /** Returns an SI value as text in a fitting unit, to at most some significant digits. */
    public static String text(double value, Dimension dimension, Axis axis, int digits) {
        return fitting(value, dimension, axis).text(value, digits);
    }

    /** Returns "force" or "torque". */
    public static String effort(Axis axis) {
        return axis == Axis.LINEAR ? "force" : "torque";
    }
}
