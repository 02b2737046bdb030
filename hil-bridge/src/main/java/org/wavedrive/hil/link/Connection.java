package org.wavedrive.hil.link;

import java.util.List;
import org.wavedrive.hil.loop.Mailbox;

/** A link that is open, and that opens itself again if it breaks. Any thread may call. */
public interface Connection extends AutoCloseable {
    /** Returns its name in reports: {@code serial} or {@code mqtt}. */
    String name();

    /** Returns the loop's side of it. */
    Mailbox mailbox();

    Health health();

    /** Passes on an event of the drive, if this link carries those. */
    default void announce(Announcement announcement) {}

    /** Returns whether the peer's commands can come over it. */
    default boolean takesCommands() {
        return true;
    }

    /** Returns whether it sends values unasked, to a peer that need not say anything first. */
    default boolean mayOnlyBeHeard() {
        return false;
    }

    /** Returns what went so wrong that the run must not count as a success, in words. Ask after closing. */
    default List<String> failures() {
        return List.of();
    }

    /** Sends what is waiting and says goodbye, as far as the peer lets it within a second or two. */
    @Override
    void close();
}
