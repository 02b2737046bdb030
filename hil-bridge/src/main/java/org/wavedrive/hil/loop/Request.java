package org.wavedrive.hil.loop;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.sim.CommandBatch;
import org.wavedrive.core.sim.Restart;

/**
 * The parsed content of one frame or message. A link's thread builds a request and offers it to a {@link Mailbox}. The
 * loop hands the same object back in a {@link Sample}, with the reply filled in.
 *
 * <p>A request that is malformed or rejected still contains its stops, and the loop carries them out.
 */
public final class Request {
    /** The two ways in which a request is written, on a link and in a recording. */
    public enum Syntax {
        LINE,
        JSON
    }

    private final Syntax syntax;
    private final String text;
    final CommandBatch batch;
    private final Map<Reading, Double> readings;
    private final @Nullable String error;
    private @Nullable Object tag;

    /** Whether the request was refused for how it arrived, such as with a repeated id, and not for its content. */
    boolean rejected;
    /** Whether this is a rig's frame in which a reading that the controller needs is missing or is not a number. */
    boolean hasBadFeedback;
    /** Whether the request comes from the dashboard in this process. */
    boolean local;
    /** The new simulation for {@code reset_plant}, until the loop has taken it over. */
    @Nullable
    Restart restart;

    Reply reply = Reply.OK;
    boolean advances;

    Request(Syntax syntax, String text, CommandBatch batch, Map<Reading, Double> readings, @Nullable String error) {
        this.syntax = syntax;
        this.text = text;
        this.batch = batch;
        this.readings = readings;
        this.error = error;
    }

    /** Creates a request that does nothing, and is answered with an error in its turn. */
    public static Request bad(String error) {
        return new Request(Syntax.LINE, "", CommandBatch.EMPTY, Map.of(), error);
    }

    /**
     * Attaches the data that the link needs for its answer, such as a sequence number. Call it before offering the
     * request.
     */
    public Request tagged(@Nullable Object value) {
        tag = value;
        return this;
    }

    /** Marks the request as coming from the dashboard in this process, which is a separate client. */
    public Request fromWindow() {
        local = true;
        return this;
    }

    public @Nullable Object tag() {
        return tag;
    }

    public Syntax syntax() {
        return syntax;
    }

    /** Returns text that {@link RequestParser} parses to the same request. */
    public String text() {
        return text;
    }

    /** Returns the strongest stop in the request. */
    public Stop stop() {
        return batch.stop();
    }

    /** Returns whether the request contains a stop and nothing else, so that carrying it out twice does no harm. */
    public boolean isOnlyAStop() {
        return error == null && restart == null && batch.isOnlyAStop();
    }

    /**
     * Returns whether the request could not be parsed or was rejected. Only its stops and a rig's readings are used
     * then.
     */
    public boolean isMalformed() {
        return error != null;
    }

    /** Returns whether the request came from {@link RequestParser#reject}. */
    public boolean isRejected() {
        return rejected;
    }

    /** Returns whether the request can change the simulation, and so belongs in a recording. */
    public boolean hasEffect() {
        return error == null || hasBadFeedback || !readings.isEmpty() || stop() != Stop.NONE;
    }

    /** Returns whether the loop has carried the request out. */
    public boolean isAccepted() {
        return error == null && reply.isAccepted();
    }

    /**
     * Returns whether the request is answered with values and, in lockstep, advances time. That is true of every
     * accepted request. It is also true of a rig's readings and of a cyclic stream that a stop holds against, because
     * their senders depend on the values that come back.
     */
    public boolean advances() {
        return advances;
    }

    /** Returns why the request was not carried out, or a remark on how it was carried out, or empty text. */
    public String remark() {
        String reason = error != null ? error : reply == Reply.OK ? "" : reply.reason();
        return isAccepted() || stop() == Stop.NONE ? reason : reason + " (its stop was carried out anyway)";
    }

    /** Returns a reading, or the fallback if the frame has none. Allocates nothing. */
    double reading(Reading which, double fallback) {
        Double value = readings.get(which);
        return value == null ? fallback : value;
    }

    /** Returns whether the frame gives the motor's position, or the phase currents of a stepper without an encoder. */
    boolean isFromPlant() {
        return has(Reading.ANGLE) || has(Reading.COUNTS) || has(Reading.CURRENT_BETA);
    }

    boolean has(Reading which) {
        return readings.containsKey(which);
    }
}
