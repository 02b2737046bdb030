package org.wavedrive.hil.link;

import java.util.SplittableRandom;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.wavedrive.core.Internal;

/** Applies {@link LinkFaults} to one direction of a link, with seeded chances. One thread at a time feeds it. */
@Internal
public final class Impairment implements AutoCloseable {
    /** Past this many frames on their way, more are lost, as in a full buffer. */
    private static final int MOST_DELAYED = 20_000;

    private final LinkFaults faults;
    private final SplittableRandom random;
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, task -> Threads.daemon("delay", task));

    public Impairment(LinkFaults faults, long seed) {
        this.faults = faults;
        this.random = new SplittableRandom(seed);
    }

    /** Flips bits in the first bytes of an array. */
    public void corrupt(byte[] bytes, int length) {
        for (int i = 0; i < length && faults.corruption() > 0; i++) {
            bytes[i] ^= (byte) (random.nextDouble() < faults.corruption() ? 1 << random.nextInt(Byte.SIZE) : 0);
        }
    }

    /** Delivers a frame at once, later or never. Frames keep their order. */
    @SuppressWarnings("FutureReturnValueIgnored") // A delivery has no result.
    public void pass(Runnable delivery) {
        if (faults.loss() > 0 && random.nextDouble() < faults.loss()) {
            return;
        }
        if (faults.delay() == 0) {
            delivery.run();
        } else if (timer.getQueue().size() < MOST_DELAYED && !timer.isShutdown()) {
            timer.schedule(delivery, Math.round(faults.delay() * 1e9), TimeUnit.NANOSECONDS);
        }
    }

    /** Forgets the frames that are on their way. */
    public void clear() {
        timer.getQueue().clear();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
