package org.wavedrive.hil.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import javax.net.ssl.SSLException;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.link.LinkException;

/**
 * One connection to a broker, with a clean session, which is never used again once it is lost. So nothing that was
 * queued before a disconnect, at either end, can arrive after it.
 */
final class Client implements MqttCallback {
    /** Below what any broker allows. Past that Paho throws, and may by then have spent a topic alias. */
    private static final int IN_FLIGHT = 8;

    private static final int TIMEOUT_SECONDS = 5;
    private static final long TIMEOUT_MILLIS = TimeUnit.SECONDS.toMillis(TIMEOUT_SECONDS);
    /** The broker drops a larger message, so that it cannot fill this side's memory. */
    private static final long LARGEST_PACKET = 2 << 20;

    private final MqttAsyncClient paho;
    private final Consumer<Message> receiver;
    private final Semaphore inFlight = new Semaphore(IN_FLIGHT);

    /** Connects and subscribes. The receiver is called on a thread of Paho's. */
    Client(Broker broker, String id, @Nullable Message will, List<String> topics, Consumer<Message> receiver)
            throws LinkException {
        this.receiver = receiver;
        MqttConnectionOptions options = new MqttConnectionOptions();
        options.setCleanStart(true);
        options.setKeepAliveInterval(TIMEOUT_SECONDS);
        options.setConnectionTimeout(TIMEOUT_SECONDS);
        options.setMaximumPacketSize(LARGEST_PACKET);
        broker.configure(options);
        if (will != null) {
            options.setWill(will.topic(), toPaho(will));
        }
        try {
            paho = new MqttAsyncClient(broker.toString(), id, new MemoryPersistence());
        } catch (MqttException failure) {
            throw explain(broker, failure);
        }
        paho.setCallback(this);
        try {
            paho.connect(options).waitForCompletion(TIMEOUT_MILLIS);
            subscribe(topics);
        } catch (MqttException failure) {
            close(false);
            throw explain(broker, failure);
        }
    }

    private void subscribe(List<String> topics) throws MqttException {
        for (String topic : topics) {
            MqttSubscription subscription = new MqttSubscription(topic, 1);
            subscription.setRetainAsPublished(true);
            IMqttToken token = paho.subscribe(subscription);
            token.waitForCompletion(TIMEOUT_MILLIS);
            if (token.getReasonCodes()[0] >= MqttReturnCode.RETURN_CODE_UNSPECIFIED_ERROR) {
                throw new MqttException(token.getReasonCodes()[0]);
            }
        }
    }

    private static LinkException explain(Broker broker, MqttException failure) {
        Throwable root = failure;
        boolean tls = false;
        while (root.getCause() != null) {
            root = root.getCause();
            tls |= root instanceof SSLException;
        }
        int code = failure.getReasonCode();
        if (code == MqttReturnCode.RETURN_CODE_NOT_AUTHORIZED
                || code == MqttReturnCode.RETURN_CODE_BAD_USERNAME_OR_PASSWORD) {
            return new LinkException("the broker " + broker + " refused the user or the password; check "
                    + Broker.USER_VARIABLE + " and " + Broker.PASSWORD_VARIABLE + ", or the --mqtt-login file");
        }
        String cause = root instanceof UnknownHostException
                ? "no such host"
                : Objects.requireNonNullElse(root.getMessage(), "it closed the connection");
        return new LinkException("the broker " + broker + " cannot be reached: " + cause
                + (tls
                        ? "; TLS failed, so check its certificate and --mqtt-ca"
                        : "; check that it runs there and speaks MQTT 5, and whether it wants TLS"));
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

    /** Sends a message, after waiting up to some ms for room, and returns whether it went. One thread may call. */
    boolean publish(Message message, long patience, LongConsumer roundTrip) {
        try {
            if (!inFlight.tryAcquire(patience, TimeUnit.MILLISECONDS)) {
                return false;
            }
            long start = System.nanoTime();
            paho.publish(message.topic(), toPaho(message), null, new MqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    inFlight.release();
                    if (message.confirmed()) {
                        roundTrip.accept(System.nanoTime() - start);
                    }
                }

                @Override
                public void onFailure(IMqttToken token, Throwable failure) {
                    inFlight.release();
                }
            });
            return true;
        } catch (MqttException lost) {
            inFlight.release();
            return false;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Ends the connection. If that is not done politely, the broker publishes the will. */
    void close(boolean politely) {
        try {
            if (politely && inFlight.tryAcquire(IN_FLIGHT, 1, TimeUnit.SECONDS)) {
                paho.disconnect(0).waitForCompletion(TimeUnit.SECONDS.toMillis(1));
            } else {
                paho.disconnectForcibly(0, 1, false);
            }
            paho.close(true);
        } catch (MqttException alreadyGone) {
            // There is nothing left to close.
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        if (!message.isDuplicate()) {
            receiver.accept(new Message(
                    topic, new String(message.getPayload(), UTF_8), message.getQos() > 0, message.isRetained()));
        }
    }

    // A loss shows in isConnected, and the rest is of no use here.

    @Override
    public void disconnected(MqttDisconnectResponse response) {}

    @Override
    public void mqttErrorOccurred(MqttException exception) {}

    @Override
    public void deliveryComplete(IMqttToken token) {}

    @Override
    public void connectComplete(boolean reconnect, String serverUri) {}

    @Override
    public void authPacketArrived(int reasonCode, MqttProperties properties) {}
}
