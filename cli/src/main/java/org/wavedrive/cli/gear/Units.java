package org.wavedrive.cli.gear;

import org.wavedrive.config.unit.Display;

/** The units of a sheet. */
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

    private Units() {}
}
