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
 * A connection to a broker that reconnects and subscribes again whenever it is lost. Messages are sent through an
 * {@link Outbox}, and every message that does not reach the broker is counted. Any thread may call.
 */
@Internal
public final class Session implements AutoCloseable {
    /** The user of a session. Its methods are called on the session's threads. */
    public interface Handler {
        List<String> topics();

        /** Returns the last will, which the broker publishes if the connection is lost. */
        default Optional<Message> will() {
            return Optional.empty();
        }

        /** Returns the message to publish before a clean disconnect. */
        default Optional<Message> farewell() {
            return Optional.empty();
        }

        /** Runs on each new connection, before the topics are subscribed to. If it throws, the connection is closed. */
        default void prepare(Client client) throws LinkException {}

        /** Runs on each new connection, after the topics are subscribed to and before any other message is sent. */
        default void greet(Client client) throws LinkException {}

        /**
         * Returns whether a confirmed message should still be sent after the connection was lost. A command never
         * should.
         */
        default boolean keeps(Message message) {
            return false;
        }

        void received(Message message);

        /** Is called when the broker has refused a message. */
        default void refused(Message message, String reason) {}

        /**
         * Is called when the connection is lost, when an attempt to reconnect fails, and when one succeeds. The reason
         * may be empty.
         */
        default void changed(boolean connected, Phrase reason) {}
    }

    private static final long POLL_MILLIS = 50;
    private static final long RETRY_MILLIS = 500;
    private static final long CLOSING_MILLIS = 3000;

    private final Broker broker;
    private final Handler handler;
    private final Health health;
    /** The client id stays the same, so that the broker closes a half-open connection when it accepts the new one. */
    private final String id = "wavedrive-" + UUID.randomUUID().toString().substring(0, 13);

    private final Outbox outbox;
    private final Thread thread = Threads.daemon("mqtt", this::run);
    private Client client;
    private volatile boolean open = true;

    /** Connects. Only this first connection fails with an exception. */
    public Session(Broker broker, Handler handler, Health health) throws LinkException {
        this.broker = broker;
        this.handler = handler;
        this.health = health;
        outbox = new Outbox(health);
        client = connect();
        thread.start();
    }

    private Client connect() throws LinkException {
        Client fresh = Client.connect(broker, id, handler.will(), handler::received, health);
        try {
            handler.prepare(fresh);
            for (String topic : handler.topics()) {
                Optional<String> refusal = fresh.subscribe(topic);
                if (refusal.isPresent()) {
                    throw new LinkException(refusal.get());
                }
            }
            outbox.keepOnly(message -> !message.retained() && handler.keeps(message));
            handler.greet(fresh);
        } catch (LinkException unusable) {
            disconnect(fresh);
            throw unusable;
        }
        health.setUp(true);
        return fresh;
    }

    /**
     * Queues a message, and returns whether it is likely to be sent. Retained messages are dropped on a reconnect, so
     * {@link Handler#greet} must publish them again.
     */
    public boolean publish(Message message) {
        boolean queued = health.isUp() || (message.confirmed() && handler.keeps(message));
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
            disconnect(client);
        } catch (InterruptedException closing) {
            // The broker has stopped reading. It will publish the last will itself.
            client.close(false);
        }
        outbox.keepOnly(message -> false);
    }

    private void sendNext() throws InterruptedException {
        Message message = outbox.take(POLL_MILLIS);
        if (message != null) {
            client.publish(message, refusal -> {
                outbox.answered(message);
                refusal.ifPresent(reason -> handler.refused(message, reason));
            });
        }
    }

    /** Disconnects. After a clean disconnect the broker does not publish the last will. */
    private void disconnect(Client last) {
        boolean clean = true;
        try {
            Optional<Message> farewell = handler.farewell();
            if (farewell.isPresent()) {
                last.deliver(farewell.get());
            }
        } catch (LinkException gone) {
            clean = false;
        }
        last.close(clean);
    }

    private void reconnect() {
        if (health.isUp()) {
            health.setUp(false);
            client.close(false);
            handler.changed(false, Phrase.of(client.lossReason()));
        }
        Threads.pause(RETRY_MILLIS);
        try {
            if (open) {
                client = connect();
                health.count(Health.Count.RECONNECTS);
                handler.changed(true, Phrase.of());
            }
        } catch (LinkException stillAway) {
            handler.changed(false, stillAway.phrase());
        }
    }

    @Override
    public void close() {
        open = false;
        Threads.await(thread, CLOSING_MILLIS);
        thread.interrupt();
    }
}
