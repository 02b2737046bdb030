package org.wavedrive.hil.loop;

import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;

/**
 * Keeps a period on absolute deadlines, so that lateness never adds up. It sleeps until just before a deadline and
 * spins for the rest, because sleep alone wakes some 100 us late.
 *
 * <p>After an overrun the missed ticks run back to back, which keeps simulated time tied to the clock. A backlog of more
 * than {@link #LONGEST_BACKLOG} is given up: simulated time then stays behind by that much, and no tick is skipped.
 */
final class Pacer {
    static final long LONGEST_BACKLOG = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long SPIN = TimeUnit.MICROSECONDS.toNanos(200);
    private static final long LATEST = TimeUnit.HOURS.toNanos(1);

    /** In ns. Read it once the loop has ended. */
    final Histogram lateness = new Histogram(LATEST, 3);

    private final long period;
    private final LongSupplier clock;
    private final LongConsumer sleep;
    private long deadline;

    long overruns;
    /** The time given up, in ns. */
    long slipped;

    /** The period is in s. The clock reads, and the sleep takes, ns. */
    Pacer(double period, LongSupplier clock, LongConsumer sleep) {
        this.period = Math.round(period * 1e9);
        this.clock = clock;
        this.sleep = sleep;
    }

    void start() {
        deadline = clock.getAsLong();
    }

    /** Waits for the next deadline, and returns how late it is then, in ns. */
    long await() {
        deadline += period;
        long late = clock.getAsLong() - deadline;
        while (late < 0) {
            if (-late > SPIN) {
                sleep.accept(-late - SPIN);
            } else {
                Thread.onSpinWait();
            }
            late = clock.getAsLong() - deadline;
        }
        lateness.recordValue(Math.min(late, LATEST));
        overruns += late > period ? 1 : 0;
        if (late > LONGEST_BACKLOG) {
            slipped += late;
            deadline += late;
        }
        return late;
    }
}
