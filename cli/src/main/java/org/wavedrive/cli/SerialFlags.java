package org.wavedrive.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.serial.SerialOptions;
import org.wavedrive.hil.serial.SerialTransport;
import picocli.CommandLine.Option;

/** The flags of {@code serve} for the serial transport. */
final class SerialFlags implements TransportFlags {
    enum Format {
        BINARY,
        TEXT
    }

    @Option(
            names = "--serial",
            paramLabel = "PORT",
            order = 30,
            description = "The serial port of the peer. 'wavedrive ports' lists the ports.")
    @Nullable
    String port;

    @Option(
            names = "--serial-format",
            paramLabel = "binary|text",
            order = 31,
            description = "The frame format on the serial port (default: binary).")
    Format format = Format.BINARY;

    @Option(
            names = "--baud",
            paramLabel = "RATE",
            order = 32,
            description = "The baud rate (default: 921600 for binary, 115200 for text).")
    @Nullable
    Integer baud;

    @Option(
            names = "--send",
            split = ",",
            paramLabel = "SIGNAL",
            order = 33,
            description = "The signals to send on the serial port (default: depends on the role).")
    List<String> send = new ArrayList<>();

    @Option(
            names = "--stream",
            order = 34,
            description = "In the text format, sends a line in every period, and not only in answer to a line.")
    boolean stream;

    @Override
    public Optional<Transport> transport() throws BadInputException {

        SerialTransport serial = new SerialTransport(
                new SerialOptions(Objects.requireNonNullElse(port, ""), format == Format.BINARY, 0, send, stream));
        Transport checked = baud == null ? serial : serial.withBaud(baud);
        return port == null ? Optional.empty() : Optional.of(checked);
    }
}
