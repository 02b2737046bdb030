package org.wavedrive.hil.loop;

/** Says how many periods a rig's frame is after its last one, so that lost and repeated frames do not bend time. */
final class RigClock {
    /** The first frame, or one after a gap too long to bridge or after the rig's time went back. */
    static final int RESTART = -1;

    /** The longest gap that is bridged, in s. */
    private static final double LONGEST_GAP = 0.25;

    private final double period;
    private double last = Double.NaN;

    RigClock(double period) {
        this.period = period;
    }

    /** Returns the number of periods, which is 0 for a repeat. A frame with no time is one period after the last. */
    int periodsTo(Request frame) {
        double time = frame.reading(Reading.TIME, Double.isNaN(last) ? 0 : last + period);
        double periods = Math.rint((time - last) / period);
        if (periods >= 0 && periods * period <= LONGEST_GAP) {
            last += periods * period;
            return (int) periods;
        }
        last = time;
        return RESTART;
    }
}
