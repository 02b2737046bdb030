package org.wavedrive.core.sim;

/** The batches of one kind that a {@link Sender} has sent to enable or move the drive. Times are in s. */
final class Series {
    /** This many in a row, without a pause, are a cyclic stream. */
    private static final int STREAM = 3;

    private int count;
    double time = Double.NEGATIVE_INFINITY;
    /** Whether a stop holds against this series. */
    boolean held;

    void add(double now, double pause) {
        count = hasPaused(now, pause) ? 1 : Math.min(STREAM, count + 1);
        time = now;
    }

    /** Forgets what was sent, so that the next batch is a new decision. */
    void restart() {
        count = 0;
        held = false;
    }

    boolean isEmpty() {
        return count == 0;
    }

    boolean hasPaused(double now, double pause) {
        return now - time > pause;
    }

    boolean isStreaming(double now, double pause) {
        return count == STREAM && !hasPaused(now, pause);
    }

    /**
     * Returns whether its next batch, after another link's stop, would only repeat an earlier decision. A controlword or
     * an enable beside a setpoint is a level, which must rise anew. An enable alone is a decision unless it is streamed.
     */
    boolean wouldRepeat(boolean isEnableAlone, double now, double pause) {
        return isEnableAlone ? isStreaming(now, pause) : !isEmpty();
    }
}
