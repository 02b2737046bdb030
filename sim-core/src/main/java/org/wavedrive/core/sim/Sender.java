package org.wavedrive.core.sim;

import java.util.stream.Stream;
import org.wavedrive.core.Internal;

/** One source of commands, such as a link or the scenario, and what it has been repeating. For the simulation's thread. */
@Internal
public final class Sender {
    /** This many batches of one kind in a row, without a pause, are a cyclic stream. */
    private static final int STREAM = 3;

    /** The batches that ask to drive in one way. */
    private static final class Series {
        final CommandBatch.Drives way;
        int count;
        double time;
        long layout;
        /** Whether a stop holds against this series. */
        boolean held;
        /** Whether it holds even if the series pauses. */
        boolean firmly;

        Series(CommandBatch.Drives way) {
            this.way = way;
        }

        boolean hasPaused(double now, double pause) {
            return now - time > pause;
        }

        void hold(boolean firm) {
            held = true;
            firmly |= firm;
        }

        void release() {
            held = false;
            firmly = false;
        }
    }

    private final boolean shared;
    private final Series[] series =
            Stream.of(CommandBatch.Drives.values()).map(Series::new).toArray(Series[]::new);
    private boolean hasDriven;
    private boolean lockedOut;
    private boolean reported;

    /** A shared sender stands for many clients that cannot be told apart, as those of an MQTT broker. */
    Sender(boolean shared) {
        this.shared = shared;
    }

    /** Counts a batch that asks to drive, and returns whether it holds an enable that is no mere repeat. */
    boolean count(CommandBatch batch, double now, double pause) {
        boolean deliberate = false;
        hasDriven = true;
        for (Series each : series) {
            if (each.held && !each.firmly && each.hasPaused(now, pause)) {
                // The stream ended with the stop, so it was its own client who stopped.
                each.release();
            }
            boolean anotherClient = shared
                    && each.held
                    && each.way == CommandBatch.Drives.BY_ENABLE_ALONE
                    && each.layout != batch.layout;
            if (batch.asks(each.way) && anotherClient) {
                deliberate = true;
            } else if (batch.asks(each.way)) {
                each.count = each.hasPaused(now, pause) ? 1 : Math.min(STREAM, each.count + 1);
                each.time = now;
                each.layout = batch.layout;
                each.firmly = each.held;
                deliberate |= each.way != CommandBatch.Drives.BY_MOTION_ALONE && !each.held;
            }
        }
        return deliberate;
    }

    /** Returns whether a stop holds against its commands. */
    boolean isHeld() {
        boolean held = lockedOut;
        for (Series each : series) {
            held |= each.held;
        }
        return held;
    }

    /** Takes note of another sender's stop. A controlword or an enable beside a setpoint is a level, which must now rise anew. */
    void stoppedByAnother() {
        lockedOut |= hasDriven;
        for (Series each : series) {
            if (each.count >= (each.way == CommandBatch.Drives.BY_ENABLE_ALONE ? STREAM : 1)) {
                each.hold(!shared || each.way != CommandBatch.Drives.BY_ENABLE_ALONE);
            }
        }
    }

    /** Takes note of a stop of its own. On a shared link, one with other keys than a stream's is from another client. */
    void stopped(CommandBatch batch, double now, double pause) {
        for (Series each : series) {
            boolean streaming = each.count == STREAM && !each.hasPaused(now, pause);
            if (shared && each.layout != batch.layout) {
                each.held |= streaming;
            } else if (batch.withdraws(each.way)) {
                each.release();
                each.count = 0;
            } else if (streaming && batch.asks(each.way) && !batch.drives()) {
                // It keeps its enable up beside its stop, so the next cycle's enable is no new decision.
                each.hold(true);
            }
        }
    }

    /** Returns true once for each stop that holds against it, so that the user is told once. */
    boolean isNewlyHeld() {
        boolean first = !reported;
        reported = true;
        return first;
    }

    void release() {
        lockedOut = false;
        reported = false;
        for (Series each : series) {
            each.release();
        }
    }
}
