package org.wavedrive.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.LinkFaults;
import org.wavedrive.hil.loop.Setup;
import org.wavedrive.hil.mqtt.Broker;
import org.wavedrive.hil.mqtt.MqttOptions;
import org.wavedrive.hil.mqtt.Topics;
import org.wavedrive.hil.serial.SerialOptions;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of {@code serve} that open links. */
final class LinkOptions {
    enum Format {
        BINARY,
        TEXT
    }

    private static final Range SHARE = new Range(0, 1);

    @Option(
            names = "--serial",
            paramLabel = "PORT",
            order = 30,
            description = "A serial port. 'wavedrive ports' lists them.")
    @Nullable
    String port;

    @Option(
            names = "--serial-format",
            paramLabel = "binary|text",
            order = 31,
            description = "Its format (default: binary).")
    Format format = Format.BINARY;

    @Option(
            names = "--baud",
            paramLabel = "RATE",
            order = 32,
            description = "Its rate (default: 921600, or 115200 for text).")
    @Nullable
    Integer baud;

    @Option(
            names = "--send",
            split = ",",
            paramLabel = "SIGNAL",
            order = 33,
            description = "The signals to send on it.")
    List<String> send = new ArrayList<>();

    @Option(
            names = "--stream",
            order = 34,
            description = "Sends a line of text in every period, and not only in answer to one.")
    boolean stream;

    @CommandLine.Mixin
    BrokerOptions mqtt = new BrokerOptions();

    @Option(
            names = "--id",
            paramLabel = "NAME",
            order = 43,
            description = "The drive's name in topics (default: made of its name).")
    @Nullable
    String id;

    @Option(names = "--allow-commands", order = 44, description = "Carries out commands that come over MQTT.")
    boolean allowCommands;

    @Option(
            names = "--telemetry-rate",
            paramLabel = "RATE",
            order = 45,
            description = "Of MQTT telemetry (default: ${DEFAULT-VALUE}).")
    String rate = "50Hz";

    @Option(
            names = "--link-delay",
            paramLabel = "TIME",
            order = 50,
            description = "Injects a delay into the links, each way.")
    String delay = "0s";

    @Option(
            names = "--link-loss",
            paramLabel = "SHARE",
            order = 51,
            description = "Drops a share of their frames, such as 1%%.")
    String loss = "0";

    @Option(
            names = "--link-corruption",
            paramLabel = "SHARE",
            order = 52,
            description = "Flips a bit in a share of the serial bytes.")
    String corruption = "0";

    boolean hasPeer() throws BadInputException {
        return port != null || (allowCommands && mqtt.broker().isPresent());
    }

    /** Checks every option, warms the server up, and opens the links. Returns each in words. */
    List<String> open(Server server) throws BadInputException, LinkException {
        LinkFaults faults = new LinkFaults(
                Inputs.quantity("--link-delay", delay, Dimension.TIME, new Range(0, 10)),
                Inputs.quantity("--link-loss", loss, Dimension.NUMBER, SHARE),
                Inputs.quantity("--link-corruption", corruption, Dimension.NUMBER, SHARE));
        double telemetryRate = Inputs.quantity("--telemetry-rate", rate, Dimension.FREQUENCY, new Range(0.01, 1000));
        Optional<Broker> broker = mqtt.broker();
        Topics topics = id == null ? Topics.after(server.engine().drive().get(Drive.NAME)) : Topics.of(id);
        Setup setup = server.engine().setup();
        if (baud != null && baud < 1) {
            throw new BadInputException("--baud", "this must be above 0");
        }
        if (port == null && (setup.lockstep() || setup.role().followsRig())) {
            throw new BadInputException(
                    setup.lockstep() ? "--lockstep" : "--role",
                    "time advances by the frames of a serial peer here; give --serial");
        }
        server.warmUp();
        List<String> opened = new ArrayList<>();
        if (port != null) {
            server.open(
                    new SerialOptions(port, format == Format.BINARY, baud == null ? 0 : baud, send, stream), faults);
            opened.add("serial " + port + " (" + Words.of(format) + ")");
        }
        if (broker.isPresent()) {
            server.open(new MqttOptions(broker.get(), topics, allowCommands, telemetryRate), faults);
            opened.add("mqtt " + broker.get() + " under " + topics.topic("") + (allowCommands ? "" : " (no commands)"));
        }
        return opened;
    }
}
