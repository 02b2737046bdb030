package org.wavedrive.hil.mqtt;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;

/**
 * A connection to a broker that is made again whenever it is lost, with its subscriptions. Messages leave through a
 * bounded queue; those that find it full, or find no connection, are counted and dropped. Any thread may call.
 */
public final class Session implements AutoCloseable {
    /** What a session is for. It is called on the session's threads. */
    public interface Party {
        List<String> topics();

        /** Returns what the broker is to publish if the connection is lost, and what is published on closing. */
        default Optional<Message> will() {
            return Optional.empty();
        }

        /** Returns what to publish first on each connection. */
        default List<Message> greeting() {
            return List.of();
        }

        void received(Message message);

        /** Hears that the connection was lost, or is back. */
        default void changed(boolean connected) {}
    }

    private static final int WAITING = 1024;
    private static final long LOOK_MILLIS = 50;
    private static final long RETRY_MILLIS = 500;
    private static final long PATIENCE_MILLIS = 1000;

    private final Broker broker;
    private final Party party;
    private final Health health;
    /** It stays the same, so that the broker ends a half-dead connection before it takes the new one. */
    private final String id = "wavedrive-" + UUID.randomUUID().toString().substring(0, 13);

    private final BlockingQueue<Message> queue = new ArrayBlockingQueue<>(WAITING);
    private final Thread thread = Threads.daemon("mqtt", this::run);
    private Client client;
    private volatile boolean open = true;

    /** Connects. Only this first connection fails with an exception. */
    public Session(Broker broker, Party party, Health health) throws LinkException {
        this.broker = broker;
        this.party = party;
        this.health = health;
        client = connect();
        thread.start();
    }

    private Client connect() throws LinkException {
        Client fresh = new Client(broker, id, party.will().orElse(null), party.topics(), party::received);
        queue.clear();
        party.greeting().forEach(message -> fresh.publish(message, PATIENCE_MILLIS, health::recordRoundTrip));
        health.setUp(true);
        return fresh;
    }

    /** Queues a message, and returns whether there was a connection and room for it. */
    public boolean publish(Message message) {
        boolean queued = health.isUp() && queue.offer(message);
        health.count(Health.Count.UNSENT, queued ? 0 : 1);
        return queued;
    }

    private void run() {
        try {
            while (open || (!queue.isEmpty() && client.isConnected())) {
                Message message = client.isConnected() ? queue.poll(LOOK_MILLIS, TimeUnit.MILLISECONDS) : null;
                if (message != null) {
                    health.count(
                            client.publish(message, PATIENCE_MILLIS, health::recordRoundTrip)
                                    ? Health.Count.SENT
                                    : Health.Count.UNSENT);
                } else if (!client.isConnected()) {
                    reconnect();
                }
            }
        } catch (InterruptedException closing) {
            // The broker has stopped reading, so it is left to publish the will itself.
            client.close(false);
            return;
        }
        client.close(party.will()
                .map(will -> client.publish(will, PATIENCE_MILLIS, nanos -> {}))
                .orElse(true));
    }

    private void reconnect() {
        if (health.isUp()) {
            health.setUp(false);
            party.changed(false);
            client.close(false);
        }
        Threads.pause(RETRY_MILLIS);
        try {
            if (open) {
                client = connect();
                health.count(Health.Count.RECONNECTS);
                party.changed(true);
            }
        } catch (LinkException stillAway) {
            // The next round tries again.
        }
    }

    @Override
    public void close() {
        open = false;
        Threads.await(thread, 2 * PATIENCE_MILLIS);
        thread.interrupt();
    }
}
