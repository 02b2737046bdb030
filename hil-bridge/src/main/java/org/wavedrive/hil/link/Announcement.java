package org.wavedrive.hil.link;

import java.time.Instant;
import org.wavedrive.core.Internal;
import org.wavedrive.core.sim.Event;

/**
 * An event of the drive, as the links pass it on.
 *
 * @param event what happened, at the drive's own time
 * @param what the state, fault or notice that it stands for
 * @param clock when it happened, by this machine's clock
 */
@Internal
public record Announcement(Event event, Enum<?> what, Instant clock) {}
