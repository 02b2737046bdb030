package org.wavedrive.core.sim;

import org.wavedrive.core.control.Fault;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.text.Words;

/**
 * Something that happened during a run and that the user should know about.
 *
 * @param time the simulated time in s
 * @param kind the category of the event
 * @param code a stable identifier, such as {@code following_error} or {@code self_locked}
 * @param message the description for the user, whose wording may change between releases
 */
public record Event(double time, Kind kind, String code, String message) {
    /** The categories of event. */
    public enum Kind {
        /** The CiA 402 state changed. */
        STATE,
        /** A command was executed with a remark, or a problem resolved itself. */
        NOTICE,
        /** The axis did not move although a torque or force acted on it. The message gives the reason. */
        STANDSTILL,
        /** The drive refused a command. */
        REFUSED,
        /** The drive keeps running, but in a condition that can damage it. */
        WARNING,
        /** The drive tripped, or a part failed. */
        FAULT,
        /** A real rig deviates from its model. */
        ALARM
    }

    /**
     * Receives events on the simulation's thread, in a form that needs no allocation. {@link #of} converts that form to
     * an event with a message.
     */
    @FunctionalInterface
    public interface Sink {
        /**
         * Receives an event.
         *
         * @param time the simulated time in s
         * @param what a {@link State}, {@link Fault}, {@link Reply}, {@link Standstill} or {@link Notice}
         * @param subject the name of the command, stage or signal that the event concerns, or empty text
         */
        void note(double time, Enum<?> what, String subject);
    }

    /** Creates an event with a message from the arguments that a {@link Sink} received. */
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
