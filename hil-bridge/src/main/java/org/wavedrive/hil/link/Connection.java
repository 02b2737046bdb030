package org.wavedrive.hil.link;

import org.wavedrive.core.sim.Event;
import org.wavedrive.hil.loop.Mailbox;

/** A link that is open, and that opens itself again if it breaks. Any thread may call. */
public interface Connection extends AutoCloseable {
    /** Returns its name in reports: {@code serial} or {@code mqtt}. */
    String name();

    /** Returns the loop's side of it. */
    Mailbox mailbox();

    Health health();

    /** Passes on an event of the drive, if this link carries those. */
    default void announce(Event event) {}

    /** Sends what is waiting and says goodbye, as far as the peer lets it within a second or two. */
    @Override
    void close();
}
