package org.wavedrive.hil.loop;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.control.Stop;
import org.wavedrive.core.sim.CommandBatch;
import org.wavedrive.core.sim.Restart;

/**
 * What one frame or message asks of the loop. A link's thread builds it and offers it to a {@link Mailbox}; the loop
 * hands the same object back in a {@link Sample}, with the reply filled in.
 *
 * <p>One that is malformed or rejected still holds the stops that were in it, and the loop carries those out.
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
    private final @Nullable String mistake;
    private @Nullable Object tag;

    /** Whether it was turned away for how it came, and not for what it holds. */
    boolean rejected;
    /** Whether it is a rig's frame in which a reading that the controller needs is missing or is no number. */
    boolean hasBadFeedback;
    /** Whether it comes from this program's own window. */
    boolean local;
    /** The plant to go on with, until the loop has taken it. */
    @Nullable
    Restart restart;

    Reply reply = Reply.OK;
    boolean advances;

    Request(Syntax syntax, String text, CommandBatch batch, Map<Reading, Double> readings, @Nullable String mistake) {
        this.syntax = syntax;
        this.text = text;
        this.batch = batch;
        this.readings = readings;
        this.mistake = mistake;
    }

    /** Makes one that is only to be answered with its mistake, in its turn among the others. */
    public static Request bad(String mistake) {
        return new Request(Syntax.LINE, "", CommandBatch.EMPTY, Map.of(), mistake);
    }

    /** Attaches what the link needs to answer it, such as a sequence number. Call it before offering the request. */
    public Request tagged(@Nullable Object value) {
        tag = value;
        return this;
    }

    /** Marks it as coming from this program's own window, which is a client of its own. */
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

    /** Returns text that {@link Requests} reads as the same request. */
    public String text() {
        return text;
    }

    /** Returns the strongest stop in it. */
    public Stop stop() {
        return batch.stop();
    }

    /** Returns whether it holds a stop and nothing else, so that carrying it out twice does no harm. */
    public boolean isOnlyAStop() {
        return mistake == null && restart == null && batch.isOnlyAStop();
    }

    /** Returns whether it could not be read or was rejected, so that no more than its stops and a rig's readings count. */
    public boolean isMalformed() {
        return mistake != null;
    }

    /** Returns whether it came from {@link Requests#reject}. */
    public boolean isRejected() {
        return rejected;
    }

    /** Returns whether it can change the simulation, and so belongs in a recording. */
    public boolean hasEffect() {
        return mistake == null || hasBadFeedback || !readings.isEmpty() || stop() != Stop.NONE;
    }

    /** Returns whether the loop has carried it out. */
    public boolean isAccepted() {
        return mistake == null && reply.isAccepted();
    }

    /**
     * Returns whether it is answered with values, and in lockstep advances time. An accepted one does. So do a rig's
     * readings and a cyclic stream that a stop holds against, since their senders go by the values that come back.
     */
    public boolean advances() {
        return advances;
    }

    /** Returns why it was not carried out, or a remark on how it was; else empty text. */
    public String remark() {
        String reason = mistake != null ? mistake : reply == Reply.OK ? "" : reply.reason();
        return isAccepted() || stop() == Stop.NONE ? reason : reason + " (its stop was carried out all the same)";
    }

    /** Returns a reading, or the fallback if the frame has none. Allocates nothing. */
    double reading(Reading which, double fallback) {
        Double value = readings.get(which);
        return value == null ? fallback : value;
    }

    boolean has(Reading which) {
        return readings.containsKey(which);
    }
}
