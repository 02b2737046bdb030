package org.wavedrive.hil.loop;

import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/**
 * Paces the loop by absolute deadlines, so that lateness does not accumulate. It sleeps until shortly before a deadline
 * and spins for the remaining time, because a sleeping thread wakes up about 100 us late.
 *
 * <p>After an overrun the missed ticks run back to back, which keeps the simulated time equal to the clock. A backlog
 * of more than {@link #MAX_BACKLOG} is not caught up: the simulated time then stays behind the clock by that amount. No
 * tick is ever skipped.
 */
final class Pacer {
    static final long MAX_BACKLOG = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long SPIN_NANOS = TimeUnit.MICROSECONDS.toNanos(200);
    private static final long MAX_LATENESS = TimeUnit.HOURS.toNanos(1);

    /** The lateness of every tick, in ns. Read it after the loop has ended. */
    final Histogram lateness = new Histogram(MAX_LATENESS, 3);

    private final long period;
    private final LongSupplier clock;
    private final LongConsumer sleep;
    private long deadline;

    long overruns;
    /** The total backlog that was not caught up, in ns. */
    long slipped;

    /** The period is in s. The clock and the sleep function use ns. */
    Pacer(double period, LongSupplier clock, LongConsumer sleep) {
        this.period = Math.round(period * 1e9);
        this.clock = clock;
        this.sleep = sleep;
    }

    void start() {
        deadline = clock.getAsLong();
    }

    /** Waits for the next deadline, and returns the lateness in ns. */
    long await() {
        deadline += period;
        long late = clock.getAsLong() - deadline;
        while (late < 0) {
            if (-late > SPIN_NANOS) {
                sleep.accept(-late - SPIN_NANOS);
            } else {
                Thread.onSpinWait();
            }
            late = clock.getAsLong() - deadline;
        }
        lateness.recordValue(Math.min(late, MAX_LATENESS));
        overruns += late > period ? 1 : 0;
        if (late > MAX_BACKLOG) {
            slipped += late;
            deadline += late;
        }
        return late;
    }
}
