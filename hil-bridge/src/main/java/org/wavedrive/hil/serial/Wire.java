package org.wavedrive.hil.serial;

import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Request;

/** What a {@link Protocol} needs of its link. */
interface Wire {
    /** Hands a request to the loop. The protocol gets it back in a sample. */
    void submit(Request request);

    /** Tells the loop that the peer is there, although it has sent no request yet. */
    default void greeted() {}

    /** Queues bytes to be written. It never waits. */
    void send(byte[] bytes);

    /** Tells the user something. */
    void tell(String message);

    Health health();
}
