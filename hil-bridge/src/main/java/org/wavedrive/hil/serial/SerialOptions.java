package org.wavedrive.hil.serial;

import java.util.List;
import org.wavedrive.core.Internal;

/**
 * How to use a serial port.
 *
 * @param port a device, or a link to one
 * @param binary whether the format is the binary one, and not text
 * @param baud the rate, or 0 for the format's usual one
 * @param send the signals to send, or none for the role's usual ones
 * @param stream whether text is sent every period, and not only in answer to a line
 */
@Internal
public record SerialOptions(String port, boolean binary, int baud, List<String> send, boolean stream) {
    /** Returns the rate that the port is opened at. */
    int rate() {
        return baud > 0 ? baud : binary ? 921_600 : 115_200;
    }
}
