package org.wavedrive.hil.loop;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.EncoderCounter;

/**
 * Reads the motor's position from a rig's frames, which carry either an angle or a counter that wraps. It belongs to
 * the real-time thread and allocates nothing.
 */
final class RigEncoder {
    private final @Nullable EncoderCounter counter;
    private double angle;
    private double anglePerPeriod;

    RigEncoder(Drive drive) {
        counter = EncoderCounter.of(drive).orElse(null);
    }

    /**
     * Returns the multi-turn angle of a frame. The first count is taken as the one nearest to 0.
     *
     * @param periods the periods since the previous frame, or {@link RigClock#RESTART}
     */
    double angle(Request frame, int periods) {
        // The motor is assumed to have kept its speed while frames were lost, so a gap may hide several wraps.
        double expected = angle + anglePerPeriod * Math.max(0, periods - 1);
        double next = read(frame, Reading.ANGLE, Reading.COUNTS, expected);
        anglePerPeriod = periods > 0 ? (next - angle) / periods : 0;
        angle = next;
        return angle;
    }

    /**
     * Returns the angle at the index pulse that the last frame reports as new. A rig without a capture register sends
     * none, and the frame's own angle is used.
     */
    double indexAngle(Request frame) {
        return read(frame, Reading.INDEX_ANGLE, Reading.INDEX_COUNTS, angle);
    }

    private double read(Request frame, Reading asAngle, Reading asCounts, double near) {
        return counter == null || frame.has(asAngle) || !frame.has(asCounts)
                ? frame.reading(asAngle, near)
                : counter.unwrap(Math.round(frame.reading(asCounts, 0)), near);
    }
}
