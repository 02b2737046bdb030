package org.wavedrive.hil.loop;

import org.jspecify.annotations.Nullable;

/**
 * A reusable slot in which the loop hands out the signal values of one tick. A reader must copy the values that it
 * keeps.
 */
public final class Sample {
    final double[] values;
    long tick;
    double time;
    long lateness;
    long overruns;
    long lostBefore;

    @Nullable
    Request request;

    Sample(int signals) {
        values = new double[signals];
    }

    /** Returns a signal's value in SI units, by its index among the engine's signals. */
    public double value(int index) {
        return values[index];
    }

    /** Returns the number of ticks so far. */
    public long tick() {
        return tick;
    }

    /** Returns the total duration of those ticks, in s. */
    public double time() {
        return time;
    }

    /** Returns the maximum lateness of the ticks since this mailbox's previous sample, in s. */
    public double lateness() {
        return lateness * 1e-9;
    }

    /** Returns how many ticks so far have started more than a period late. */
    public long overruns() {
        return overruns;
    }

    /** Returns how many samples this mailbox had lost before this one. */
    public long lostBefore() {
        return lostBefore;
    }

    /** Returns the request that this sample answers, or null if the sample was not requested. */
    public @Nullable Request request() {
        return request;
    }
}
