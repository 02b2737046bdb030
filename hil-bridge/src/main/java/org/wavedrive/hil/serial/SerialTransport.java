package org.wavedrive.hil.serial;

import java.util.List;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.LinkContext;
import org.wavedrive.hil.link.LinkException;
import org.wavedrive.hil.link.Transport;
import org.wavedrive.hil.loop.Request;

/** A serial port at 8N1, or a pseudo-terminal. docs/serial.md specifies both formats. Immutable. */
public final class SerialTransport implements Transport {
    private final SerialOptions options;

    @Internal
    public SerialTransport(SerialOptions options) {
        this.options = options;
    }

    /**
     * Uses the binary format, at 921600 baud by default. The port is a name such as {@code /dev/ttyUSB0} or
     * {@code COM3}.
     */
    public static SerialTransport binary(String port) {
        return new SerialTransport(new SerialOptions(port, true, 0, List.of(), false));
    }

    /** Uses the text format, at 115200 baud by default. */
    public static SerialTransport text(String port) {
        return new SerialTransport(new SerialOptions(port, false, 0, List.of(), false));
    }

    /** Returns a copy with another baud rate. */
    public SerialTransport withBaud(int baud) throws BadInputException {
        if (baud < 1) {
            throw new BadInputException(SerialOption.BAUD.phrase(), "the baud rate must be above 0");
        }
        return new SerialTransport(
                new SerialOptions(options.port(), options.binary(), baud, options.send(), options.stream()));
    }

    /** Returns a copy that sends these signals, instead of the default signals of the role. */
    public SerialTransport withSignals(String... names) {
        return new SerialTransport(
                new SerialOptions(options.port(), options.binary(), options.baud(), List.of(names), options.stream()));
    }

    @Internal
    @Override
    public boolean acceptsCommands() {
        return true;
    }

    @Internal
    @Override
    public boolean canAdvanceTime() {
        return true;
    }

    @Internal
    @Override
    public Request.Syntax syntax() {
        return Request.Syntax.LINE;
    }

    @Internal
    @Override
    public Connection open(LinkContext context) throws BadInputException, LinkException {
        return new SerialLink(options, context);
    }
}
