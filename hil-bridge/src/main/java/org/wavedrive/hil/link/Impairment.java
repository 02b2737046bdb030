package org.wavedrive.hil.link;

import java.util.SplittableRandom;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.wavedrive.core.Internal;

/**
 * Injects {@link LinkFaults} into one direction of a link, with seeded random numbers. Only one thread at a time may
 * call.
 */
@Internal
public final class Impairment implements AutoCloseable {
    /** If this many frames are being delayed, further frames are dropped, as a full buffer would drop them. */
    private static final int MAX_DELAYED_FRAMES = 20_000;

    private final LinkFaults faults;
    private final SplittableRandom random;
    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, task -> Threads.daemon("delay", task));

    public Impairment(LinkFaults faults, long seed) {
        this.faults = faults;
        this.random = new SplittableRandom(seed);
    }

    /** Flips random bits in the first {@code length} bytes of an array. */
    public void corrupt(byte[] bytes, int length) {
        for (int i = 0; i < length && faults.corruption() > 0; i++) {
            bytes[i] ^= (byte) (random.nextDouble() < faults.corruption() ? 1 << random.nextInt(Byte.SIZE) : 0);
        }
    }

    /** Runs the delivery of a frame at once, after the delay, or not at all. Frames keep their order. */
    @SuppressWarnings("FutureReturnValueIgnored") // A delivery has no result.
    public void pass(Runnable delivery) {
        if (faults.loss() > 0 && random.nextDouble() < faults.loss()) {
            return;
        }
        if (faults.delay() == 0) {
            delivery.run();
        } else if (timer.getQueue().size() < MAX_DELAYED_FRAMES && !timer.isShutdown()) {
            timer.schedule(delivery, Math.round(faults.delay() * 1e9), TimeUnit.NANOSECONDS);
        }
    }

    /** Discards the frames that are being delayed. */
    public void clear() {
        timer.getQueue().clear();
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
