package org.wavedrive.hil.loop;

import java.util.OptionalDouble;

/**
 * What a session requires of its peer. Times are in s.
 *
 * @param test whether the session is a test, which must not pass without its peer
 * @param waitTime how long to wait for the peer before the clock starts, or 0 to start at once
 * @param timeout how long the peer may be silent, or 0 for no limit. If it is empty, a test in real time uses the
 *     watchdog time.
 */
public record PeerPolicy(boolean test, double waitTime, OptionalDouble timeout) {
    /** Requires nothing of the peer. */
    public static final PeerPolicy NONE = new PeerPolicy(false, 0, OptionalDouble.empty());
}
