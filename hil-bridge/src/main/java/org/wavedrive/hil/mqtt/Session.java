package org.wavedrive.hil.mqtt;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;

/**
 * A connection to a broker that is made again whenever it is lost, with its subscriptions. Messages leave through an
 * {@link Outbox}, and every one that does not reach the broker is counted. Any thread may call.
 */
@Internal
public final class Session implements AutoCloseable {
    /** What a session is for. It is called on the session's threads. */
    public interface Party {
        List<String> topics();

        /** Returns what the broker is to publish if the connection is lost. */
        default Optional<Message> will() {
            return Optional.empty();
        }

        /** Returns what to publish last on a connection that this side ends. */
        default Optional<Message> farewell() {
            return Optional.empty();
        }

        /** Runs on each connection before its topics are subscribed to. If it throws, the connection is given up. */
        default void prepare(Client client) throws LinkException {}

        /** Runs on each connection after that, and before any other message is sent. */
        default void greet(Client client) throws LinkException {}

        /** Returns whether a confirmed message is still worth sending after the connection was lost. No command is. */
        default boolean keeps(Message message) {
            return false;
        }

        void received(Message message);

        /** Hears that the broker has refused a message, and why. */
        default void refused(Message message, String reason) {}

        /** Hears that the connection is back, or is not there for a reason that may be empty text. */
        default void changed(boolean connected, Phrase reason) {}
    }

    private static final long LOOK_MILLIS = 50;
    private static final long RETRY_MILLIS = 500;
    private static final long CLOSING_MILLIS = 3000;

    private final Broker broker;
    private final Party party;
    private final Health health;
    /** It stays the same, so that the broker ends a half-dead connection before it takes the new one. */
    private final String id = "wavedrive-" + UUID.randomUUID().toString().substring(0, 13);

    private final Outbox outbox;
    private final Thread thread = Threads.daemon("mqtt", this::run);
    private Client client;
    private volatile boolean open = true;

    /** Connects. Only this first connection fails with an exception. */
    public Session(Broker broker, Party party, Health health) throws LinkException {
        this.broker = broker;
        this.party = party;
        this.health = health;
        outbox = new Outbox(health);
        client = connect();
        thread.start();
    }

    private Client connect() throws LinkException {
        Client fresh = Client.connect(broker, id, party.will(), party::received, health);
        try {
            party.prepare(fresh);
            for (String topic : party.topics()) {
                Optional<String> refusal = fresh.subscribe(topic);
                if (refusal.isPresent()) {
                    throw new LinkException(refusal.get());
                }
            }
            outbox.keepOnly(message -> !message.retained() && party.keeps(message));
            party.greet(fresh);
        } catch (LinkException unusable) {
            leave(fresh);
            throw unusable;
        }
        health.setUp(true);
        return fresh;
    }

    /** Queues a message, and returns whether it can be expected to go. A retained one must be repeated by each greeting. */
    public boolean publish(Message message) {
        boolean queued = health.isUp() || (message.confirmed() && party.keeps(message));
        if (queued) {
            outbox.add(message);
        } else {
            health.count(Health.Count.UNSENT);
        }
        return queued;
    }

    private void run() {
        try {
            while (open || (!outbox.isEmpty() && client.isConnected())) {
                if (client.isConnected()) {
                    sendNext();
                } else {
                    reconnect();
                }
            }
            leave(client);
        } catch (InterruptedException closing) {
            // The broker has stopped reading, so it is left to publish the will itself.
            client.close(false);
        }
        outbox.keepOnly(message -> false);
    }

    private void sendNext() throws InterruptedException {
        Message message = outbox.take(LOOK_MILLIS);
        if (message != null) {
            client.publish(message, refusal -> {
                outbox.answered(message);
                refusal.ifPresent(reason -> party.refused(message, reason));
            });
        }
    }

    /** A polite goodbye keeps the broker from publishing the will. */
    private void leave(Client last) {
        boolean polite = true;
        try {
            Optional<Message> farewell = party.farewell();
            if (farewell.isPresent()) {
                last.deliver(farewell.get());
            }
        } catch (LinkException gone) {
            polite = false;
        }
        last.close(polite);
    }

    private void reconnect() {
        if (health.isUp()) {
            health.setUp(false);
            client.close(false);
            party.changed(false, Phrase.of(client.lossReason()));
        }
        Threads.pause(RETRY_MILLIS);
        try {
            if (open) {
                client = connect();
                health.count(Health.Count.RECONNECTS);
                party.changed(true, Phrase.of());
            }
        } catch (LinkException stillAway) {
            party.changed(false, stillAway.phrase());
        }
    }

    @Override
    public void close() {
        open = false;
        Threads.await(thread, CLOSING_MILLIS);
        thread.interrupt();
    }
}
