package org.wavedrive.core.table;

/** Saturation. It compares, because {@link Math#min} and {@link Math#max} spend time on NaN and on signed zeros. */
public final class Limits {
    private Limits() {}

    /** Returns the value, held within plus and minus the bound. */
    public static double clamp(double value, double bound) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }
}
