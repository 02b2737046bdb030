package org.wavedrive.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.mqtt.Broker;
import picocli.CommandLine.Option;

/** The options that name an MQTT broker. */
final class BrokerOptions {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            order = 40,
            description = "The address of an MQTT broker: tcp://host:1883, or ssl://host:8883 for TLS.")
    @Nullable
    String url;

    @Option(
            names = "--mqtt-login",
            paramLabel = "FILE",
            order = 41,
            description =
                    "A file with the user name on its first line and the password on its second (default: the environment variables "
                            + Broker.USER_VARIABLE + " and " + Broker.PASSWORD_VARIABLE + ").")
    @Nullable
    Path login;

    @Option(
            names = "--mqtt-ca",
            paramLabel = "FILE",
            order = 42,
            description = "A PEM file with the certificates to trust for TLS (default: those of the system).")
    @Nullable
    Path authority;

    Optional<Broker> broker() throws BadInputException {
        return url == null ? Optional.empty() : Optional.of(Broker.of(url, login, authority, System.getenv()));
    }
}
