package org.wavedrive.hil.link;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.HdrHistogram.Histogram;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.loop.LatencyStatistics;
import org.wavedrive.hil.loop.Request;

/** The counters and the round-trip times of one link. Any thread but the loop's may call. */
@Internal
public final class Health {
    /** The counters. Their names in lower case are keys in the JSON of a session. */
    public enum Count {
        /** Complete frames or messages that were received. */
        RECEIVED,
        SENT,
        /** Frames that were damaged, too long, or could not be parsed. */
        MALFORMED,
        /** Frames that were parsed, but not carried out. */
        REFUSED,
        /** Frames that had been received before. */
        DUPLICATE,
        /** Frames that are missing, as a gap in the sequence numbers shows. */
        MISSED,
        /** Frames that were dropped because they arrived faster than the loop accepts them. */
        FLOODED,
        /** Samples and replies that were dropped because the peer was absent or too slow. */
        UNSENT,
        RECONNECTS,
        /** Messages that the broker refused, or that exceeded its size limit. */
        DENIED;

        /** Returns whether this counts a problem, and not normal traffic. */
        public boolean isError() {
            return this != RECEIVED && this != SENT;
        }
    }

    private static final long MAX_ROUND_TRIP_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Map<Count, Long> counts = new EnumMap<>(Count.class);
    private final Histogram roundTrips = new Histogram(MAX_ROUND_TRIP_NANOS, 2);
    private final LongSupplier lostSamples;
    private volatile boolean up;

    /** The supplier returns how many samples the loop could not hand over to the link. */
    public Health(LongSupplier lostSamples) {
        this.lostSamples = lostSamples;
    }

    public void count(Count what) {
        count(what, 1);
    }

    public synchronized void count(Count what, long amount) {
        counts.merge(what, amount, Long::sum);
    }

    public synchronized long get(Count what) {
        return counts.getOrDefault(what, 0L) + (what == Count.UNSENT ? lostSamples.getAsLong() : 0);
    }

    /** Counts a request as malformed or refused, if the loop did not accept it. */
    public void countAnswer(Request request) {
        if (!request.isAccepted() && !request.isRejected()) {
            count(request.isMalformed() ? Count.MALFORMED : Count.REFUSED);
        }
    }

    public synchronized void recordRoundTrip(long nanos) {
        roundTrips.recordValue(Math.max(0, Math.min(MAX_ROUND_TRIP_NANOS, nanos)));
    }

    public synchronized LatencyStatistics roundTrips() {
        return LatencyStatistics.of(roundTrips);
    }

    public boolean isUp() {
        return up;
    }

    public void setUp(boolean open) {
        up = open;
    }
}
