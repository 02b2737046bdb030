package org.wavedrive.hil.mqtt;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.Health;

/**
 * A bounded queue of the messages that wait for the broker. Confirmed messages go first, so that telemetry cannot
 * displace a reply. They are kept until the broker has answered, so that they can be sent again on the next connection.
 * Any thread may call.
 */
final class Outbox {
    private static final int MAX_CONFIRMED = 4096;
    private static final int MAX_UNCONFIRMED = 256;

    private final Health health;
    private final Deque<Message> confirmed = new ArrayDeque<>();
    private final Deque<Message> unconfirmed = new ArrayDeque<>();
    private final Deque<Message> unanswered = new ArrayDeque<>();
    /**
     * The messages that have been sent twice. They are not sent again, because one of them may be what makes the broker
     * disconnect.
     */
    private List<Message> repeated = List.of();

    Outbox(Health health) {
        this.health = health;
    }

    /** Adds a message. If the queue is full, the oldest message of the same QoS is dropped and counted. */
    synchronized void add(Message message) {
        Deque<Message> queue = message.confirmed() ? confirmed : unconfirmed;
        if (queue.size() >= (message.confirmed() ? MAX_CONFIRMED : MAX_UNCONFIRMED)) {
            queue.remove();
            health.count(Health.Count.UNSENT);
        }
        queue.add(message);
        notifyAll();
    }

    /** Returns the next message, or null if none arrives within about the given time. */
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

    /**
     * Prepares for a new connection. The confirmed messages that match are kept. All other messages are dropped and
     * counted.
     */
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
