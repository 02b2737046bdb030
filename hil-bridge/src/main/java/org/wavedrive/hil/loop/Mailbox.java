package org.wavedrive.hil.loop;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Stop;

/** The two bounded queues between the loop and one client. A slow client loses samples; it never delays the loop. */
public final class Mailbox {
    /** The most requests that the loop takes from one mailbox in one tick. */
    static final int REQUESTS_PER_TICK = 32;

    private static final int WAITING_REQUESTS = 512;
    /** Beyond those, there is room for this many that hold a stop. */
    private static final int WAITING_STOPS = 256;

    /** What a client is to the loop. */
    public enum Kind {
        /** It gets an answer to each request. */
        CLIENT,
        /** The same, and in lockstep each of its requests that is carried out makes a tick. */
        PACEMAKER,
        /** It gets a copy of every request that has an effect, as it is applied. In lockstep the loop waits for it. */
        RECORDER
    }

    final Kind kind;
    final ManyToOneConcurrentArrayQueue<Request> inbox =
            new ManyToOneConcurrentArrayQueue<>(WAITING_REQUESTS + WAITING_STOPS + Stop.values().length);
    final Pipe<Sample> outbox;
    final long ticksPerSample;

    /** The number of ticks that the loop has made. */
    final AtomicLong ticks = new AtomicLong();

    private volatile boolean greeted;
    private Stop lastQueued = Stop.NONE;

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

    /**
     * Queues a request, and returns false if too many are waiting. A stop is turned away only if the last request in the queue is a stop that is at least as strong. Any thread but the loop's may call.
     */
    public synchronized boolean offer(Request request) {
        int room = WAITING_REQUESTS + (request.stop() == Stop.NONE ? 0 : WAITING_STOPS);
        boolean queued = (inbox.size() < room || request.stop().beats(lastQueued)) && inbox.offer(request);
        lastQueued = queued ? request.stop() : lastQueued;
        if (request.hasEffect()) {
            greet();
        }
        return queued;
    }

    /** Tells the loop that the client is there, although it has sent no request yet. Any thread may call. */
    public void greet() {
        greeted = true;
    }

    boolean isGreeted() {
        return greeted;
    }

    /** Returns how many ticks the loop has made since a sample. Any thread may call. */
    public long age(Sample sample) {
        return ticks.get() - sample.tick();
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
