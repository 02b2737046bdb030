package org.wavedrive.hil.mqtt;

import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.LinkContext;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.loop.Request;

/**
 * An MQTT 5 broker, on which the drive publishes its status, events and telemetry. docs/mqtt.md specifies the topics.
 * Immutable.
 */
public final class MqttTransport implements Transport {
    /** The default telemetry rate, in Hz. */
    private static final double DEFAULT_RATE = 50;

    /** The version of the JSON object on the topic {@code info}. */
    @Internal
    public static final int INFO_FORMAT = 1;

    private final MqttOptions options;

    @Internal
    public MqttTransport(MqttOptions options) {
        this.options = options;
    }

    /**
     * Uses a broker without accepting commands. The environment variables {@code WAVEDRIVE_MQTT_USER} and
     * {@code WAVEDRIVE_MQTT_PASSWORD} give the login, if one is needed.
     *
     * @param url such as {@code tcp://localhost:1883}, or {@code ssl://host:8883} for TLS
     */
    public static MqttTransport at(String url) throws BadInputException {
        return new MqttTransport(
                new MqttOptions(Broker.of(url, null, null, System.getenv()), Optional.empty(), false, DEFAULT_RATE));
    }

    /**
     * Returns a copy whose topics are under {@code wavedrive/ID/}. By default the id is derived from the drive's name.
     */
    public MqttTransport withId(String id) throws BadInputException {
        return new MqttTransport(
                new MqttOptions(options.broker(), Optional.of(Topics.of(id)), options.allowCommands(), options.rate()));
    }

    /** Returns a copy that carries out the commands which it receives. */
    public MqttTransport withCommands() {
        return new MqttTransport(new MqttOptions(options.broker(), options.topics(), true, options.rate()));
    }

    @Internal
    @Override
    public boolean acceptsCommands() {
        return options.allowCommands();
    }

    @Internal
    @Override
    public boolean canAdvanceTime() {
        return false;
    }

    @Internal
    @Override
    public Request.Syntax syntax() {
        return Request.Syntax.JSON;
    }

    @Internal
    @Override
    public Connection open(LinkContext context) throws LinkException {
        return new MqttLink(options, context);
    }
}
