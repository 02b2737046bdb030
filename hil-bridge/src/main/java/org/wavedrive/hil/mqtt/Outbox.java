package org.wavedrive.hil.mqtt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.Health;

/**
 * The messages that wait for a broker, within bounds. Confirmed ones go first, so that telemetry cannot crowd out a reply,
 * and are kept until the broker has answered, so that they can go again on the next connection. Any thread may call.
 */
final class Outbox {
    private static final int MOST_CONFIRMED = 4096;
    private static final int MOST_UNCONFIRMED = 256;

    private final Health health;
    private final Deque<Message> confirmed = new ArrayDeque<>();
    private final Deque<Message> unconfirmed = new ArrayDeque<>();
    private final Deque<Message> unanswered = new ArrayDeque<>();
    /** Those that have gone twice. A broker may be closing the connection because of one of them. */
    private List<Message> repeated = List.of();

    Outbox(Health health) {
        this.health = health;
    }

    /** Adds a message. Where there is no room, the oldest of its kind is dropped and counted. */
    synchronized void add(Message message) {
        Deque<Message> queue = message.confirmed() ? confirmed : unconfirmed;
        if (queue.size() >= (message.confirmed() ? MOST_CONFIRMED : MOST_UNCONFIRMED)) {
            queue.remove();
            health.count(Health.Count.UNSENT);
        }
        queue.add(message);
        notifyAll();
    }

    /** Returns the next message, or null if none comes within about some ms. */
    @SuppressWarnings("WaitNotInLoop") // The caller asks again.
    synchronized @Nullable Message take(long millis) throws InterruptedException {
        if (isEmpty()) {
            wait(millis);
        }
        Message message = confirmed.poll();
        if (message != null) {
            unanswered.add(message);
        }
        return message != null ? message : unconfirmed.poll();
    }

    synchronized void answered(Message message) {
        unanswered.remove(message);
    }

    synchronized boolean isEmpty() {
        return confirmed.isEmpty() && unconfirmed.isEmpty();
    }

    /** Prepares for a new connection: of the confirmed messages some are kept, and the rest are dropped and counted. */
    synchronized void keepOnly(Predicate<Message> wanted) {
        int before = confirmed.size() + unconfirmed.size() + unanswered.size();
        unanswered.removeAll(repeated);
        repeated = List.copyOf(unanswered);
        while (!unanswered.isEmpty()) {
            confirmed.addFirst(unanswered.removeLast());
        }
        confirmed.removeIf(wanted.negate());
        unconfirmed.clear();
        health.count(Health.Count.UNSENT, before - confirmed.size());
    }
}
