package org.wavedrive.hil.link;

import java.time.Instant;
import org.wavedrive.core.Internal;
import org.wavedrive.core.sim.Event;

/**
 * An event of the drive, in the form that the links send to their peers.
 *
 * @param event the event, with its simulated time
 * @param what the state, fault or notice that caused the event
 * @param clock the wall-clock time of the event
 */
@Internal
public record Announcement(Event event, Enum<?> what, Instant clock) {}
