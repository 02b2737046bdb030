/**
 * The real-time loop, which owns the simulation, and the bounded queues through which all other threads reach it. The
 * loop's thread never allocates, locks, logs or does I/O: the threads that receive frames build the requests, and
 * samples are written into reusable slots.
 */
@Internal
@NullMarked
package org.wavedrive.hil.loop;

import org.jspecify.annotations.NullMarked;
import org.wavedrive.core.Internal;
