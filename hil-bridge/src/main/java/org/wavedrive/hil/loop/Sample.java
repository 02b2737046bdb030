package org.wavedrive.hil.loop;

import org.jspecify.annotations.Nullable;

/** A slot in which the loop hands out the signals' values at one tick. Its reader must copy what it keeps. */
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

    /** Returns a signal's value in SI units, by its place among the engine's signals. */
    public double value(int index) {
        return values[index];
    }

    /** Returns the number of ticks made. */
    public long tick() {
        return tick;
    }

    /** Returns the time that those ticks have taken, in s. */
    public double time() {
        return time;
    }

    /** Returns by how much the latest tick since this mailbox's last sample started late, in s. */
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

    /** Returns the request that this answers, or null if it was not asked for. */
    public @Nullable Request request() {
        return request;
    }
}
