package org.wavedrive.cli;

import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.link.Transport;

/** The flags of one transport. {@link LinkOptions} lists the implementations. */
interface TransportFlags {
    /** Checks the flags, and returns the transport if the user has asked for it. */
    Optional<Transport> transport() throws BadInputException;
}
