package org.wavedrive.hil.link;

import java.util.List;
import org.wavedrive.core.Internal;
import org.wavedrive.hil.loop.Mailbox;

/**
 * An open link. Its own threads parse the peer's frames into requests, offer them to its {@link Mailbox}, and send the
 * samples that come back. If the link breaks, it must reconnect by itself. Any thread but the loop's may call these
 * methods.
 */
@Internal
public interface Connection extends AutoCloseable {
    /**
     * Returns the link's name in summaries, such as {@code serial}. It is a key in the JSON, so it must never change.
     */
    String name();

    /** Returns where the link is open, for the user: {@code serial /dev/ttyUSB0 (text)}, for example. */
    String description();

    /** Returns the queues between this link and the loop. It must always return the same object. */
    Mailbox mailbox();

    /** Returns the link's counters. It must always return the same object. */
    Health health();

    /** Sends an event of the drive to the peer, if the protocol carries events. It must not block. */
    void announce(Announcement announcement);

    /** Returns whether the link sends values without any request or handshake, so that a peer may only listen. */
    boolean allowsListenOnlyPeer();

    /** Returns troubleshooting hints that follow from the link's counters, as sentences. */
    List<String> hints();

    /** Returns the reasons why the run must not count as a success. It is called after {@link #close}. */
    List<String> failures();

    /**
     * Sends the waiting frames, puts a rig into a safe state, and releases the port and the threads. It must return
     * within a few seconds, even if the peer has stopped reading.
     */
    @Override
    void close();
}
