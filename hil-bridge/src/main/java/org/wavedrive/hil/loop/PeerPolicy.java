package org.wavedrive.hil.loop;

import java.util.OptionalDouble;

/**
 * What a run asks of the program at the other end of its links. Times are in s.
 *
 * @param test whether the run is a test, which must not pass without its peer
 * @param patience how long to wait for the peer before the clock starts; 0 to start at once
 * @param timeout how long the peer may be silent, with 0 for any time. If empty, a test in real time takes the watchdog's.
 */
public record PeerPolicy(boolean test, double patience, OptionalDouble timeout) {
    /** Asks nothing of the peer. */
    public static final PeerPolicy NONE = new PeerPolicy(false, 0, OptionalDouble.empty());
}
