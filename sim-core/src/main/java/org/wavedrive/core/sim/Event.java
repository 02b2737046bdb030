package org.wavedrive.core.sim;

/**
 * Something that happened in a run and that its user should know.
 *
 * @param time when, in s
 * @param kind what sort of thing
 * @param code a fixed name for it, such as {@code following_error} or {@code self_locked}
 * @param message what happened, in sentences
 */
public record Event(double time, Kind kind, String code, String message) {
    /** The sorts of event. */
    public enum Kind {
        /** The CiA 402 state changed. */
        STATE,
        /** A command was carried out with a remark, or the step counter overruled the encoder. */
        NOTICE,
        /** The axis did not move; see {@link Standstill}. */
        STANDSTILL,
        REFUSED,
        FAULT
    }
}
