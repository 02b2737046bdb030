package org.wavedrive.cli;

import java.util.List;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.hil.ServeOptions;
import org.wavedrive.hil.link.LinkFaults;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The flags of {@code serve} that choose its links and inject faults into them. */
final class LinkOptions {
    private static final Range FRACTION = new Range(0, 1);

    @CommandLine.Mixin
    SerialFlags serial = new SerialFlags();

    @CommandLine.Mixin
    MqttFlags mqtt = new MqttFlags();

    @Option(
            names = "--link-delay",
            paramLabel = "TIME",
            order = 50,
            description = "Delays every frame and message by this time, in each direction.")
    String delay = "0s";

    @Option(
            names = "--link-loss",
            paramLabel = "FRACTION",
            order = 51,
            description = "Drops this fraction of the frames and messages, such as 1%%.")
    String loss = "0";

    @Option(
            names = "--link-corruption",
            paramLabel = "FRACTION",
            order = 52,
            description = "Flips one bit in this fraction of the serial bytes.")
    String corruption = "0";

    void addTo(ServeOptions options) throws BadInputException {
        options.linkFaults(new LinkFaults(
                Inputs.quantity("--link-delay", delay, Dimension.TIME, new Range(0, 10)),
                Inputs.quantity("--link-loss", loss, Dimension.NUMBER, FRACTION),
                Inputs.quantity("--link-corruption", corruption, Dimension.NUMBER, FRACTION)));
        for (TransportFlags flags : List.of(serial, mqtt)) {
            flags.transport().ifPresent(options::link);
        }
    }
}
