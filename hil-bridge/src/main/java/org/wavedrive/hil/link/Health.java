package org.wavedrive.hil.link;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.loop.Request;
import org.wavedrive.hil.loop.Spread;

/** What has happened on a link. Any thread but the loop's may call. */
@Internal
public final class Health {
    /** What is counted. */
    public enum Count {
        /** Frames or messages that came in whole. */
        RECEIVED,
        SENT,
        /** Those that were damaged, too long or not understood. */
        MALFORMED,
        /** Those that were understood and not carried out. */
        REFUSED,
        /** Those that had come before. */
        DUPLICATE,
        /** Those that a gap in the sequence numbers shows to be missing. */
        MISSED,
        /** Those that came faster than the loop takes them. */
        FLOODED,
        /** Samples and replies that the peer was not there for, or too slow for. */
        UNSENT,
        RECONNECTS,
        /** Messages that the broker refused, or that were over its limit of size. */
        DENIED;

        /** Returns whether this counts a problem, and not normal traffic. */
        public boolean isError() {
            return this != RECEIVED && this != SENT;
        }
    }

    private static final long SLOWEST = TimeUnit.MINUTES.toNanos(1);

    private final Map<Count, Long> counts = new EnumMap<>(Count.class);
    private final Histogram roundTrips = new Histogram(SLOWEST, 2);
    private final LongSupplier lostSamples;
    private volatile boolean up;

    /** The supplier tells how many samples the loop could not hand to the link. */
    public Health(LongSupplier lostSamples) {
        this.lostSamples = lostSamples;
    }

    public void count(Count what) {
        count(what, 1);
    }

    public synchronized void count(Count what, long more) {
        counts.merge(what, more, Long::sum);
    }

    public synchronized long get(Count what) {
        return counts.getOrDefault(what, 0L) + (what == Count.UNSENT ? lostSamples.getAsLong() : 0);
    }

    /** Counts a request by how the loop answered it. */
    public void countAnswer(Request request) {
        if (!request.isAccepted() && !request.isRejected()) {
            count(request.isMalformed() ? Count.MALFORMED : Count.REFUSED);
        }
    }

    public synchronized void recordRoundTrip(long nanos) {
        roundTrips.recordValue(Math.max(0, Math.min(SLOWEST, nanos)));
    }

    public synchronized Spread roundTrips() {
        return Spread.of(roundTrips);
    }

    public boolean isUp() {
        return up;
    }

    public void setUp(boolean open) {
        up = open;
    }
}
