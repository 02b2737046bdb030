package org.wavedrive.hil.serial;

import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Request;

/** The services that a {@link Protocol} needs from its link. */
interface ProtocolHost {
    /** Hands a request to the loop. The protocol gets it back in a sample. */
    void submit(Request request);

    /** Tells the loop that the peer is present, although it has sent no request yet. */
    default void greeted() {}

    /** Queues bytes to be written. It never waits. */
    void send(byte[] bytes);

    /** Shows a message to the user. */
    void showMessage(String message);

    Health health();
}
