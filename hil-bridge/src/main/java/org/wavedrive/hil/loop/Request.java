package org.wavedrive.hil.loop;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.control.Reply;
import org.wavedrive.core.sim.Directive;

/**
 * What one frame or message asks of the loop. A link's thread builds it and offers it to a {@link Mailbox}; the loop
 * hands the same object back in a {@link Sample}, with the reply filled in.
 */
public final class Request {
    /** The two ways in which a request is written, on a link and in a recording. */
    public enum Syntax {
        LINE,
        JSON
    }

    private final Syntax syntax;
    private final String text;
    final Directive[] directives;
    private final Map<Reading, Double> readings;
    private final @Nullable String mistake;
    private @Nullable Object tag;
    Reply reply = Reply.OK;

    Request(
            Syntax syntax,
            String text,
            List<Directive> directives,
            Map<Reading, Double> readings,
            @Nullable String mistake) {
        this.syntax = syntax;
        this.text = text;
        this.directives = directives.toArray(Directive[]::new);
        this.readings = readings;
        this.mistake = mistake;
    }

    /** Makes one that is only to be answered with its mistake, in its turn among the others. */
    public static Request bad(String mistake) {
        return new Request(Syntax.LINE, "", List.of(), Map.of(), mistake);
    }

    /** Attaches what the link needs to answer it, such as a sequence number. Call it before offering the request. */
    public Request tagged(@Nullable Object value) {
        tag = value;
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

    /** Returns whether it could not be read, and so was never carried out. */
    public boolean isMalformed() {
        return mistake != null;
    }

    /** Returns whether the loop has carried it out. */
    public boolean isAccepted() {
        return mistake == null && reply.isAccepted();
    }

    /** Returns why it was not carried out, or a remark on how it was; else empty text. */
    public String remark() {
        return mistake != null ? mistake : reply == Reply.OK ? "" : reply.reason();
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
