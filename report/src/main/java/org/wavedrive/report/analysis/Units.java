package org.wavedrive.report.analysis;

import java.util.stream.DoubleStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;

/** The units of a report. */
final class Units {
    static final Display PLAIN = new Display("", 1, 0);
    static final Display PERCENT = new Display("%", 0.01, 0);
    static final Display MM = new Display("mm", 1e-3, 0);
    static final Display UM = new Display("um", 1e-6, 0);
    static final Display DEG = AxisUnits.DEG;
    static final Display ARCSEC = AxisUnits.ARCSEC;
    static final Display MPA = new Display("MPa", 1e6, 0);
    static final Display NEWTON = new Display("N", 1, 0);
    static final Display NM = new Display("Nm", 1, 0);
    static final Display RPM = AxisUnits.RPM;

    static final Display HZ = new Display("Hz", 1, 0);

    /** Stands for a value that does not exist. */
    static final String NONE = "-";

    private Units() {}

    static String text(double value, Display unit, int digits) {
        return Double.isFinite(value) ? unit.text(value, digits) : NONE;
    }

    /** Returns an estimate to the decimal place of its standard deviation's second digit, with 2 to 6 significant digits. */
    static String estimate(double value, double deviation, Display unit) {
        double digits = 2
                + Math.floor(Math.log10(Math.abs(unit.convert(value))))
                - Math.floor(Math.log10(deviation / unit.size()));
        return text(value, unit, Double.isNaN(digits) ? 4 : (int) Math.max(2, Math.min(6, digits)));
    }

    static Display fitting(double value, Dimension dimension) {
        return fitting(DoubleStream.of(value), dimension, Axis.ROTARY);
    }

    /** Returns a unit that fits the largest of some values.  */
    static Display fitting(DoubleStream values, Dimension dimension, Axis axis) {
        double largest = values.map(Math::abs).filter(Double::isFinite).max().orElse(0);
        return AxisUnits.fitting(largest, dimension, axis);
    }
}
