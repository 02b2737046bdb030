package org.wavedrive.hil.loop;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;

/** The real-time loop. It needs a thread of its own, which owns the engine until {@link #run} returns. */
public final class Loop implements Runnable {
    /** In lockstep, a tick puts at most one request and one sample into a mailbox. */
    private static final int SAMPLES_PER_TICK = 2;

    private final Engine engine;
    private final Mailbox[] mailboxes;
    private final long lastTick;
    private final boolean endsWithScenario;
    private final Pacer pacer;
    private final PeerWatch peer;
    private final double[] values;
    private final IdleStrategy idle = new BackoffIdleStrategy(200, 20, 10_000, 500_000);
    private volatile boolean running = true;
    private volatile double speed = 1;

    /**
     * Creates a loop that ends at {@code lastTick}. With {@code endsWithScenario}, it also ends when the scenario does.
     */
    public Loop(Engine engine, List<Mailbox> mailboxes, long lastTick, boolean endsWithScenario, PeerWatch peer) {
        this(
                engine,
                mailboxes,
                lastTick,
                endsWithScenario,
                peer,
                new Pacer(engine.setup().period(), System::nanoTime, LockSupport::parkNanos));
    }

    Loop(Engine engine, List<Mailbox> mailboxes, long lastTick, boolean endsWithScenario) {
        this(engine, mailboxes, lastTick, endsWithScenario, PeerWatch.none(engine));
    }

    Loop(Engine engine, List<Mailbox> mailboxes, long lastTick, boolean endsWithScenario, PeerWatch peer, Pacer pacer) {
        this.peer = peer;
        this.engine = engine;
        this.mailboxes = mailboxes.toArray(Mailbox[]::new);
        this.lastTick = lastTick;
        this.endsWithScenario = endsWithScenario;
        this.pacer = pacer;
        this.values = new double[engine.signals().all().size()];
    }

    @Override
    public void run() {
        engine.read(values);
        for (Mailbox mailbox : mailboxes) {
            send(mailbox, null);
        }
        while (running && !engine.setup().lockstep() && peer.holdsClock()) {
            idle.idle(doWaitingWork());
        }
        pacer.start();
        double credit = 0;
        while (running && peer.countedTicks() < lastTick && !(endsWithScenario && engine.isScenarioOver())) {
            if (engine.setup().lockstep()) {
                idle.idle(doLockstepWork());
            } else {
                long lateness = pacer.await();
                credit += speed;
                if (credit >= 1) {
                    credit--;
                    doTimedWork(lateness);
                }
            }
        }
        engine.diagnose();
    }

    /** Ends the loop after its present tick. Any thread may call. */
    public void stop() {
        running = false;
    }

    /** Ticks in only a fraction of the periods: 1 is real time, and 0 pauses the loop. Any thread may call. */
    public void setSpeed(double fraction) {
        speed = fraction;
    }

    /** Applies the waiting requests, makes one tick, and answers the requests. The lateness of this tick is in ns. */
    void doTimedWork(long lateness) {
        for (Mailbox mailbox : mailboxes) {
            mailbox.worstLateness = Math.max(mailbox.worstLateness, lateness);
            Request request;
            for (int i = 0; i < Mailbox.REQUESTS_PER_TICK && (request = mailbox.inbox.poll()) != null; i++) {
                apply(mailbox, request);
                mailbox.unanswered[i] = request;
            }
        }
        tick();
    }

    /**
     * Answers the other clients while the clock waits for the peer. Returns the number of requests that were applied.
     */
    private int doWaitingWork() {
        int work = 0;
        for (Mailbox mailbox : mailboxes) {
            Request request = mailbox.inbox.peek();
            // The peer's first request is left for the first tick.
            if (request != null && peer.holdsClock()) {
                work++;
                apply(mailbox, mailbox.inbox.remove());
                send(mailbox, request);
            }
        }
        return work;
    }

    /** Applies at most one request from each mailbox, and returns the number of requests that were applied. */
    int doLockstepWork() {
        int work = 0;
        for (Mailbox mailbox : mailboxes) {
            Request request = hasRoom() && peer.countedTicks() < lastTick ? mailbox.inbox.poll() : null;
            if (request == null) {
                continue;
            }
            work++;
            apply(mailbox, request);
            if (mailbox.kind == Mailbox.Kind.PACEMAKER && request.advances()) {
                mailbox.unanswered[0] = request;
                tick();
            } else {
                send(mailbox, request);
            }
        }
        return work;
    }

    /**
     * In lockstep there is no deadline, so the loop waits until the peer and the recorder have room for their samples.
     */
    private boolean hasRoom() {
        for (Mailbox mailbox : mailboxes) {
            if (mailbox.kind != Mailbox.Kind.CLIENT && mailbox.outbox.room() < SAMPLES_PER_TICK) {
                return false;
            }
        }
        return true;
    }

    private void apply(Mailbox from, Request request) {
        engine.apply(request);
        peer.heard(from, request);
        for (Mailbox mailbox : mailboxes) {
            if (mailbox.kind == Mailbox.Kind.RECORDER && request.hasEffect()) {
                send(mailbox, request);
            }
        }
    }

    private void tick() {
        engine.tick();
        peer.tick();
        engine.read(values);
        for (Mailbox mailbox : mailboxes) {
            mailbox.ticks.lazySet(engine.ticks());
            for (int i = 0; i < mailbox.unanswered.length && mailbox.unanswered[i] != null; i++) {
                send(mailbox, mailbox.unanswered[i]);
                mailbox.unanswered[i] = null;
            }
            if (mailbox.ticksPerSample > 0 && engine.ticks() % mailbox.ticksPerSample == 0) {
                send(mailbox, null);
                mailbox.worstLateness = 0;
            }
        }
    }

    private void send(Mailbox mailbox, @Nullable Request request) {
        Sample sample = mailbox.outbox.claim();
        if (sample != null) {
            System.arraycopy(values, 0, sample.values, 0, values.length);
            sample.tick = engine.ticks();
            sample.time = engine.time();
            sample.lateness = mailbox.worstLateness;
            sample.overruns = pacer.overruns;
            sample.lostBefore = mailbox.lost();
            sample.request = request;
            mailbox.outbox.publish(sample);
        }
    }

    /** Returns the timing statistics. Call it after {@link #run} has returned. */
    public Timing timing() {
        return new Timing(engine.ticks(), pacer.overruns, pacer.slipped / 1e9, LatencyStatistics.of(pacer.lateness));
    }
}
