package org.wavedrive.hil.loop;

import java.util.function.Consumer;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;

/** The two bounded queues between the loop and one client. A slow client loses samples; it never delays the loop. */
public final class Mailbox {
    /** The most requests that the loop takes from one mailbox in one tick. */
    static final int REQUESTS_PER_TICK = 32;

    private static final int WAITING_REQUESTS = 512;

    /** What a client is to the loop. */
    public enum Kind {
        /** It gets an answer to each request. */
        CLIENT,
        /** The same, and in lockstep each of its requests that is carried out makes a tick. */
        PACEMAKER,
        /** It gets a copy of every request that was well formed, as it is applied. In lockstep the loop waits for it. */
        RECORDER
    }

    final Kind kind;
    final ManyToOneConcurrentArrayQueue<Request> inbox = new ManyToOneConcurrentArrayQueue<>(WAITING_REQUESTS);
    final Pipe<Sample> outbox;
    final long ticksPerSample;

    // The loop's own.
    final @Nullable Request[] unanswered = new Request[REQUESTS_PER_TICK];
    long worstLateness;

    /**
     * Makes a mailbox. Every mailbox gets one sample at the start.
     *
     * @param ticksPerSample how often it gets one unasked after that; 0 for never
     * @param capacity how many samples can wait
     */
    public Mailbox(Engine engine, Kind kind, long ticksPerSample, int capacity) {
        int signals = engine.signals().all().size();
        this.kind = kind;
        this.ticksPerSample = ticksPerSample;
        this.outbox = new Pipe<>(capacity, () -> new Sample(signals));
    }

    /** Queues a request, and returns false if too many are waiting. Any thread may call. */
    public boolean offer(Request request) {
        return inbox.offer(request);
    }

    /** Shows up to some samples to a reader, and returns how many. One thread may call. */
    public int drain(Consumer<Sample> reader, int most) {
        return outbox.drain(reader, most);
    }

    /** Returns how many samples were lost because the client was behind. */
    public long lost() {
        return outbox.lost();
    }
}
