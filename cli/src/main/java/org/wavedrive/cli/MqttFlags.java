package org.wavedrive.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.mqtt.MqttOptions;
import org.wavedrive.hil.mqtt.MqttTransport;
import org.wavedrive.hil.mqtt.Topics;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags of {@code serve} for the MQTT transport. */
final class MqttFlags implements TransportFlags {
    @CommandLine.Mixin
    BrokerOptions brokerOptions = new BrokerOptions();

    @Option(
            names = "--id",
            paramLabel = "NAME",
            order = 43,
            description = "The drive's id in the MQTT topics (default: derived from the drive's name).")
    @Nullable
    String id;

    @Option(
            names = "--allow-commands",
            order = 44,
            description = "Carries out the commands that arrive over MQTT. Without this flag the drive only publishes.")
    boolean allowCommands;

    @Option(
            names = "--telemetry-rate",
            paramLabel = "RATE",
            order = 45,
            description = "How often the drive publishes its telemetry over MQTT (default: ${DEFAULT-VALUE}).")
    String rate = "50Hz";

    @Override
    public Optional<Transport> transport() throws BadInputException {
        double hertz = Inputs.quantity("--telemetry-rate", rate, Dimension.FREQUENCY, new Range(0.01, 1000));
        Optional<Topics> topics = id == null ? Optional.empty() : Optional.of(Topics.of(id));
        return brokerOptions
                .broker()
                .map(broker -> new MqttTransport(new MqttOptions(broker, topics, allowCommands, hertz)));
    }
}
