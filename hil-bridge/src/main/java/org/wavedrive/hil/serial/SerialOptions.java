package org.wavedrive.hil.serial;

import java.util.List;
import org.wavedrive.core.Internal;

/**
 * The options of the serial transport.
 *
 * @param port a device, or a symbolic link to one
 * @param binary true for the binary format, and false for text
 * @param baud the baud rate, or 0 for the format's default
 * @param send the signals to send; if empty, the role's default signals are sent
 * @param stream whether a line of text is sent in every period, and not only in answer to a line
 */
@Internal
public record SerialOptions(String port, boolean binary, int baud, List<String> send, boolean stream) {
    /** Returns the baud rate at which the port is opened. */
    int rate() {
        return baud > 0 ? baud : binary ? 921_600 : 115_200;
    }
}
