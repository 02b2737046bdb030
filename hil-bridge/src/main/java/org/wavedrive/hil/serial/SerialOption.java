package org.wavedrive.hil.serial;

import org.wavedrive.core.Internal;
import org.wavedrive.core.text.UserOption;

/** The options of the serial transport, as messages refer to them. */
@Internal
public enum SerialOption implements UserOption {
    /** The port. */
    SERIAL,
    SERIAL_FORMAT,
    BAUD,
    SEND
}
