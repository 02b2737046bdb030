package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.ARCSEC;
import static org.wavedrive.report.analysis.Units.MM;
import static org.wavedrive.report.analysis.Units.UM;

import java.util.Locale;

/** The number formats that the gear reports share. */
final class GearText {
    private GearText() {}

    /** Returns a length in m as a manufacturing dimension: in mm, to a micrometre. */
    static String dimension(double length) {
        return String.format(Locale.ROOT, "%.3f mm", MM.convert(length));
    }

    /** Returns a small length in m, such as a clearance, to a tenth of a micrometre. */
    static String clearance(double length) {
        return Math.round(10 * UM.convert(length)) / 10.0 + " um";
    }

    /** Returns an estimate of a transmission error in rad, to three significant digits. */
    static String error(double angle) {
        return ARCSEC.text(angle, 3);
    }

    /** Returns a plain number, such as a profile shift coefficient, to three decimals. */
    static String coefficient(double value) {
        return String.format(Locale.ROOT, "%.3f", Math.round(1e3 * value) / 1e3);
    }
}
