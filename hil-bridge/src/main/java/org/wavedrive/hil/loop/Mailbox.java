package org.wavedrive.hil.loop;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Stop;

/** The two bounded queues between the loop and one client. A slow client loses samples; it never delays the loop. */
public final class Mailbox {
    /** The maximum number of requests that the loop takes from one mailbox in one tick. */
    static final int REQUESTS_PER_TICK = 32;

    private static final int REQUEST_CAPACITY = 512;
    /** The queue has additional room for this many requests that contain a stop. */
    private static final int STOP_CAPACITY = 256;

    /** How the loop treats the client of a mailbox. */
    public enum Kind {
        /** The client receives an answer to each request. */
        CLIENT,
        /** Like {@link #CLIENT}. In addition, in lockstep each of its requests that is carried out causes one tick. */
        PACEMAKER,
        /**
         * The client receives every request that has an effect, from all clients, as it is applied. In lockstep the
         * loop waits for this client.
         */
        RECORDER
    }

    final Kind kind;
    final ManyToOneConcurrentArrayQueue<Request> inbox =
            new ManyToOneConcurrentArrayQueue<>(REQUEST_CAPACITY + STOP_CAPACITY + Stop.values().length);
    final Pipe<Sample> outbox;
    final long ticksPerSample;

    /** The number of ticks that the loop has made. */
    final AtomicLong ticks = new AtomicLong();

    private volatile boolean greeted;
    private Stop lastQueued = Stop.NONE;

    // Only the loop's thread uses these.
    final @Nullable Request[] unanswered = new Request[REQUESTS_PER_TICK];
    long worstLateness;

    /**
     * Creates a mailbox. Every mailbox receives one sample when the loop starts.
     *
     * @param ticksPerSample the number of ticks between further unrequested samples, or 0 for none
     * @param capacity the number of samples that can wait
     */
    public Mailbox(Engine engine, Kind kind, long ticksPerSample, int capacity) {
        int signals = engine.signals().all().size();
        this.kind = kind;
        this.ticksPerSample = ticksPerSample;
        this.outbox = new Pipe<>(capacity, () -> new Sample(signals));
    }

    /**
     * Queues a request, or returns false if too many are waiting. A stop is refused only if the last request in the
     * queue is a stop that is at least as strong. Any thread but the loop's may call.
     */
    public synchronized boolean offer(Request request) {
        int room = REQUEST_CAPACITY + (request.stop() == Stop.NONE ? 0 : STOP_CAPACITY);
        boolean queued = (inbox.size() < room || request.stop().beats(lastQueued)) && inbox.offer(request);
        lastQueued = queued ? request.stop() : lastQueued;
        if (request.hasEffect()) {
            greet();
        }
        return queued;
    }

    /** Tells the loop that the client is present, although it has sent no request yet. Any thread may call. */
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

    /** Passes at most {@code limit} waiting samples to a reader, and returns their number. Only one thread may call. */
    public int drain(Consumer<Sample> reader, int limit) {
        return outbox.drain(reader, limit);
    }

    /** Returns how many samples were lost because the client was too slow. */
    public long lost() {
        return outbox.lost();
    }
}
