package org.wavedrive.hil.loop;

/** Counts the periods between a rig's frames, so that lost and repeated frames do not distort the time. */
final class RigClock {
    /**
     * Marks the first frame, a frame after a gap that is too long to interpolate, or a frame whose time has jumped
     * back.
     */
    static final int RESTART = -1;

    /** The longest gap that is interpolated, in s. */
    private static final double MAX_GAP = 0.25;

    private final double period;
    private double last = Double.NaN;

    RigClock(double period) {
        this.period = period;
    }

    /**
     * Returns the number of periods since the previous frame: 0 for a repeated frame, and 1 for a frame without a time.
     */
    int periodsTo(Request frame) {
        double time = frame.reading(Reading.TIME, Double.isNaN(last) ? 0 : last + period);
        double periods = Math.rint((time - last) / period);
        if (periods >= 0 && periods * period <= MAX_GAP) {
            last += periods * period;
            return (int) periods;
        }
        last = time;
        return RESTART;
    }
}
