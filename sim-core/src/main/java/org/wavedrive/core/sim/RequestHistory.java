package org.wavedrive.core.sim;

/**
 * The recent history of one kind of batch that a {@link Sender} has sent to enable or move the drive. It tells a cyclic
 * stream from a single decision. Times are in s, and {@code pause} is the silence that ends a stream.
 */
final class RequestHistory {
    /** This number of batches without a pause counts as a cyclic stream. */
    private static final int MIN_STREAM_LENGTH = 3;

    private int count;
    /** The time of the latest batch. */
    double time = Double.NEGATIVE_INFINITY;
    /** Whether a stop blocks these batches. */
    boolean blocked;

    void add(double now, double pause) {
        count = hasPaused(now, pause) ? 1 : Math.min(MIN_STREAM_LENGTH, count + 1);
        time = now;
    }

    /** Clears the history, so that the next batch counts as a new decision. */
    void restart() {
        count = 0;
        blocked = false;
    }

    boolean isEmpty() {
        return count == 0;
    }

    boolean hasPaused(double now, double pause) {
        return now - time > pause;
    }

    boolean isStreaming(double now, double pause) {
        return count == MIN_STREAM_LENGTH && !hasPaused(now, pause);
    }

    /**
     * Returns whether the next batch, after a stop from another link, would only repeat an earlier decision. A
     * controlword, or an enable together with a setpoint, acts like a level: it must be withdrawn and given again. An
     * enable by itself is a new decision unless it is sent cyclically.
     */
    boolean wouldRepeat(boolean isEnableAlone, double now, double pause) {
        return isEnableAlone ? isStreaming(now, pause) : !isEmpty();
    }
}
