package org.wavedrive.hil.loop;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of slots that are used again and again, from one writer to one reader. Neither side allocates or waits.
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

    /** For the writer: returns a slot to fill and publish, or counts a loss and returns null if the reader is behind. */
    public @Nullable T claim() {
        T slot = free.poll();
        if (slot == null) {
            lost.lazySet(lost.get() + 1);
        }
        return slot;
    }

    /** For the writer. */
    public void publish(T slot) {
        filled.add(slot);
    }

    /** For the writer: returns how many slots it could claim. */
    int room() {
        return free.size();
    }

    /** For the reader: shows it up to some slots in order, and returns how many. It must not keep one. */
    public int drain(Consumer<T> reader, int most) {
        int count = 0;
        for (T slot; count < most && (slot = filled.poll()) != null; count++) {
            try {
                reader.accept(slot);
            } finally {
                free.add(slot);
            }
        }
        return count;
    }

    /** Returns how many slots the writer has wanted and not got. Any thread may ask. */
    long lost() {
        return lost.get();
    }
}
