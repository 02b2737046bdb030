package org.wavedrive.hil.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Threads;

/**
 * One connection to a broker, with a clean session. It is never reused after it is lost, so a command that was queued
 * before a disconnect cannot arrive after it. The client observes the limits that the broker states when it accepts the
 * connection. Only one thread at a time may subscribe and publish.
 */
@Internal
public final class Client implements MqttCallback {
    /** The maximum number of messages in flight, unless the broker allows fewer. */
    private static final int MAX_IN_FLIGHT = 8;

    private static final int TIMEOUT_SECONDS = 5;
    private static final long TIMEOUT_MILLIS = TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS);
    private static final long POLL_MILLIS = 20;
    /** The broker drops any larger message, so that no message can fill this program's memory. */
    private static final long MAX_PACKET_SIZE = 2 << 20;
    /** The maximum number of bytes in a packet besides its topic and its payload. */
    private static final int PACKET_OVERHEAD = 13;

    private final Broker broker;
    private final GatedClient paho;
    private final Consumer<Message> receiver;
    private final Health health;
    private final int window;
    private final Semaphore inFlight;
    private final long maxPacketSize;
    private final boolean confirms;
    private volatile String lossReason = "";

    /** Connects to a broker. The receiver is called on one of Paho's threads. */
    static Client connect(Broker broker, String id, Optional<Message> will, Consumer<Message> receiver, Health health)
            throws LinkException {
        try {
            try {
                return new Client(broker, id, will, receiver, health);
            } catch (MqttException failure) {
                // Paho does not know "QoS not supported" as an answer to a connect, and calls it an invalid code.
                if (failure.getReasonCode() != MqttException.REASON_CODE_INVALID_RETURN_CODE) {
                    throw failure;
                }
                // A broker states its highest QoS only once it has accepted the will.
                return new Client(broker, id, will.map(message -> message.withConfirmation(false)), receiver, health);
            }
        } catch (MqttException failure) {
            throw ReasonCodes.ofConnecting(broker, failure);
        }
    }

    private Client(Broker broker, String id, Optional<Message> will, Consumer<Message> receiver, Health health)
            throws MqttException {
        this.broker = broker;
        this.receiver = receiver;
        this.health = health;
        MqttConnectionOptions options = new MqttConnectionOptions();
        options.setCleanStart(true);
        options.setKeepAliveInterval(TIMEOUT_SECONDS);
        options.setConnectionTimeout(TIMEOUT_SECONDS);
        options.setMaximumPacketSize(MAX_PACKET_SIZE);
        broker.configure(options);
        will.ifPresent(message -> options.setWill(message.topic(), toPaho(message)));
        paho = new GatedClient(broker.toString(), id);
        paho.setCallback(this);
        MqttProperties limits;
        try {
            IMqttToken token = paho.connect(options);
            token.waitForCompletion(TIMEOUT_MILLIS);
            limits = Objects.requireNonNullElseGet(token.getResponseProperties(), MqttProperties::new);
        } catch (MqttException failure) {
            paho.destroy();
            throw failure;
        }
        window = Math.min(MAX_IN_FLIGHT, Objects.requireNonNullElse(limits.getReceiveMaximum(), MAX_IN_FLIGHT));
        inFlight = new Semaphore(window);
        maxPacketSize = Objects.requireNonNullElse(limits.getMaximumPacketSize(), Long.MAX_VALUE);
        confirms = Objects.requireNonNullElse(limits.getMaximumQoS(), 1) > 0;
    }

    private static MqttMessage toPaho(Message message) {
        return new MqttMessage(
                message.payload().getBytes(UTF_8),
                message.confirmed() ? 1 : 0,
                message.retained(),
                new MqttProperties());
    }

    boolean isConnected() {
        return paho.isConnected();
    }

    /** Returns whether the broker confirms or refuses each message. A broker that allows only QoS 0 does neither. */
    boolean confirms() {
        return confirms;
    }

    /** Returns why the broker ended the connection, or empty text if it did not say. */
    String lossReason() {
        return lossReason;
    }

    /** Subscribes to a topic. If the broker refuses, returns the reason. */
    Optional<String> subscribe(String topic) throws LinkException {
        try {
            MqttSubscription subscription = new MqttSubscription(topic, confirms ? 1 : 0);
            subscription.setRetainAsPublished(true);
            IMqttToken token = paho.subscribe(subscription);
            token.waitForCompletion(TIMEOUT_MILLIS);
            return refusal(token)
                    .map(reason -> "the broker " + broker + " refuses a subscription to " + topic + ": " + reason);
        } catch (MqttException lost) {
            throw lostWhile("subscribing to " + topic);
        }
    }

    void unsubscribe(String topic) throws LinkException {
        try {
            paho.unsubscribe(topic).waitForCompletion(TIMEOUT_MILLIS);
        } catch (MqttException lost) {
            throw lostWhile("unsubscribing from " + topic);
        }
    }

    private static Optional<String> refusal(IMqttToken token) {
        return Stream.ofNullable(token.getReasonCodes())
                .flatMapToInt(IntStream::of)
                .filter(code -> code >= ReasonCodes.FIRST_REFUSAL)
                .mapToObj(ReasonCodes::of)
                .findFirst();
    }

    private LinkException lostWhile(String what) {
        return new LinkException("the broker " + broker + " closed the connection or stopped answering while " + what
                + (lossReason.isEmpty() ? "; check its log, its ACL and its limits" : ": " + lossReason));
    }

    /**
     * Sends a message as soon as the in-flight limit allows, and counts the result.
     *
     * @param done receives the broker's reason if it refuses the message, or else empty. It is not called if the
     *     connection is lost first.
     */
    void publish(Message message, Consumer<Optional<String>> done) throws InterruptedException {
        Message sent = message.withConfirmation(message.confirmed() && confirms);
        Consumer<Optional<String>> count = refusal -> {
            health.count(refusal.isEmpty() ? Health.Count.SENT : Health.Count.DENIED);
            done.accept(refusal.map(reason -> "the broker " + broker + " refuses " + message.topic() + ": " + reason));
        };
        if (size(message) > maxPacketSize) {
            count.accept(Optional.of("the message takes " + size(message)
                    + " bytes, and the broker's maximum packet size is " + maxPacketSize));
            return;
        }
        if (!awaitRoom()) {
            return;
        }
        long start = System.nanoTime();
        try {
            paho.publish(sent.topic(), toPaho(sent), null, new MqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    if (sent.confirmed()) {
                        health.recordRoundTrip(System.nanoTime() - start);
                    }
                    count.accept(refusal(token));
                    inFlight.release();
                }

                @Override
                public void onFailure(IMqttToken token, Throwable failure) {
                    inFlight.release();
                }
            });
        } catch (MqttException lost) {
            // Paho may have assigned a topic alias that the broker never received, so this connection is unusable.
            paho.destroy();
        }
    }

    private static int size(Message message) {
        return PACKET_OVERHEAD + (message.topic() + message.payload()).getBytes(UTF_8).length;
    }

    /**
     * Waits for room in flight. Paho throws at the broker's limit, and it reports a QoS 0 message as sent shortly
     * before it stops counting that message.
     */
    private boolean awaitRoom() throws InterruptedException {
        while (!inFlight.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
            if (!isConnected()) {
                return false;
            }
        }
        while (isConnected() && paho.getInFlightMessageCount() >= window) {
            Threads.pause(1);
        }
        return isConnected();
    }

    /** Sends a message and waits for the broker's answer. If the broker refuses the message, returns the reason. */
    Optional<String> deliver(Message message) throws LinkException {
        BlockingQueue<Optional<String>> answer = new ArrayBlockingQueue<>(1);
        try {
            publish(message, answer::add);
            for (long waited = 0;
                    waited < TIMEOUT_MILLIS && (isConnected() || !answer.isEmpty());
                    waited += POLL_MILLIS) {
                Optional<String> refusal = answer.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                if (refusal != null) {
                    return refusal;
                }
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        throw lostWhile("sending a message of " + size(message) + " bytes to " + message.topic());
    }

    /** Ends the connection. Without a clean disconnect, the broker publishes the last will. */
    void close(boolean cleanly) {
        try {
            if (cleanly && isConnected() && inFlight.tryAcquire(window, 1, TimeUnit.SECONDS)) {
                paho.disconnect(0).waitForCompletion(TimeUnit.SECONDS.toMillis(1));
            }
        } catch (MqttException alreadyGone) {
            // The connection is already closed.
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } finally {
            paho.destroy();
        }
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        if (!message.isDuplicate()) {
            receiver.accept(new Message(
                    topic, new String(message.getPayload(), UTF_8), message.getQos() > 0, message.isRetained()));
        }
    }

    @Override
    public void disconnected(MqttDisconnectResponse response) {
        lossReason =
                response.getReturnCode() >= ReasonCodes.FIRST_REFUSAL ? ReasonCodes.of(response.getReturnCode()) : "";
    }

    // isConnected reports a lost connection, and the other callbacks are not needed.

    @Override
    public void mqttErrorOccurred(MqttException exception) {}

    @Override
    public void deliveryComplete(IMqttToken token) {}

    @Override
    public void connectComplete(boolean reconnect, String serverUri) {}

    @Override
    public void authPacketArrived(int reasonCode, MqttProperties properties) {}
}
