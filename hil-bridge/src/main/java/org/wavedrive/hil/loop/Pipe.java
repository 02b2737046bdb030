package org.wavedrive.hil.loop;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of reusable slots, from one writer to one reader. Neither side allocates or waits.
 *
 * @param <T> the type of a slot
 */
public final class Pipe<T> {
    private final OneToOneConcurrentArrayQueue<T> free;
    private final OneToOneConcurrentArrayQueue<T> filled;
    private final AtomicLong lost = new AtomicLong();

    public Pipe(int capacity, Supplier<T> slots) {
        free = new OneToOneConcurrentArrayQueue<>(capacity);
        filled = new OneToOneConcurrentArrayQueue<>(capacity);
        Stream.generate(slots).limit(capacity).forEach(free::add);
    }

    /**
     * Returns a slot for the writer to fill and publish. If the reader is too slow, it counts a loss and returns null.
     */
    public @Nullable T claim() {
        T slot = free.poll();
        if (slot == null) {
            lost.lazySet(lost.get() + 1);
        }
        return slot;
    }

    /** Hands a slot that the writer has filled to the reader. */
    public void publish(T slot) {
        filled.add(slot);
    }

    /** Returns how many slots the writer could claim. Only the writer may call. */
    int room() {
        return free.size();
    }

    /**
     * Passes at most {@code limit} slots to the reader, in order, and returns their number. The reader must not keep a
     * slot.
     */
    public int drain(Consumer<T> reader, int limit) {
        int count = 0;
        for (T slot; count < limit && (slot = filled.poll()) != null; count++) {
            try {
                reader.accept(slot);
            } finally {
                free.add(slot);
            }
        }
        return count;
    }

    /** Returns how often the writer found no free slot. Any thread may call. */
    long lost() {
        return lost.get();
    }
}
