package org.wavedrive.core.sim;

import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.text.Words;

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
        /** A command was carried out with a remark, or something recovered by itself. */
        NOTICE,
        /** The axis did not move; see {@link Standstill}. */
        STANDSTILL,
        REFUSED,
        /** The drive runs on, but is being harmed. */
        WARNING,
        FAULT,
        /** A real rig departs from its model. */
        ALARM
    }

    /** Hears of events on the simulation's thread, in a form that takes no allocation. {@link #of} puts one in words. */
    @FunctionalInterface
    public interface Sink {
        /**
         * Takes an event.
         *
         * @param what a {@link State}, {@link Fault}, {@link Reply}, {@link Standstill} or {@link Notice}
         * @param subject the command, stage or signal that it is about, or empty text
         */
        void note(double time, Enum<?> what, String subject);
    }

    /** Puts what a {@link Sink} heard in words. */
    public static Event of(double time, Enum<?> what, String subject) {
        String code = Words.of(what);
        if (what instanceof Fault fault) {
            return new Event(time, Kind.FAULT, code, fault.cause() + " " + fault.advice());
        }
        if (what instanceof Reply reply) {
            return new Event(
                    time,
                    reply.isAccepted() ? Kind.NOTICE : Kind.REFUSED,
                    code,
                    subject + (reply.isAccepted() ? ": " : " was refused: ") + reply.reason() + ".");
        }
        if (what instanceof Standstill standstill) {
            return new Event(time, Kind.STANDSTILL, code, standstill.explanation());
        }
        if (what instanceof Notice notice) {
            return new Event(time, notice.kind, code, notice.pattern.replace("%s", subject));
        }
        return new Event(time, Kind.STATE, code, "The state is now " + code.replace('_', ' ') + ".");
    }
}
