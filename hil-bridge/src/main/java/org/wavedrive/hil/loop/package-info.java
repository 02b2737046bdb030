/**
 * The loop that owns the simulation, and the bounded queues through which all other threads reach it. The loop's
 * thread never allocates, locks, logs or does I/O: requests are built by the threads that receive them, and samples are
 * written into slots that go round and round.
 */
@Internal
@NullMarked
package org.wavedrive.hil.loop;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
