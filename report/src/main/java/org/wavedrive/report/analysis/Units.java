package org.wavedrive.report.analysis;

import java.util.stream.DoubleStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;

/** The units of a report. */
final class Units {
    static final Display PLAIN = new Display("", 1, 0);
    static final Display PERCENT = new Display("%", 0.01, 0);
    static final Display MM = new Display("mm", 1e-3, 0);
    static final Display UM = new Display("um", 1e-6, 0);
    static final Display DEG = new Display("deg", Math.PI / 180, 0);
    static final Display ARCSEC = new Display("arcsec", Math.PI / 180 / 3600, 0);
    static final Display MPA = new Display("MPa", 1e6, 0);
    static final Display NEWTON = new Display("N", 1, 0);
    static final Display NM = new Display("Nm", 1, 0);
    static final Display RPM = new Display("rpm", Math.PI / 30, 0);

    static final Display HZ = new Display("Hz", 1, 0);

    /** Stands for a value that does not exist. */
    static final String NONE = "-";

    private Units() {}

    static String text(double value, Display unit, int digits) {
        return Double.isFinite(value) ? unit.text(value, digits) : NONE;
    }

    static Display fitting(double value, Dimension dimension) {
        return fitting(DoubleStream.of(value), dimension, Axis.ROTARY);
    }

    /** Returns a unit that fits the largest of some values. Angles are in degrees, or in seconds of arc if small. */
    static Display fitting(DoubleStream values, Dimension dimension, Axis axis) {
        double largest = values.map(Math::abs).filter(Double::isFinite).max().orElse(0);
        return !dimension.unit(axis).equals("rad")
                ? Display.fitting(largest, dimension, axis)
                : largest < DEG.size() / 4 ? ARCSEC : DEG;
    }
}
