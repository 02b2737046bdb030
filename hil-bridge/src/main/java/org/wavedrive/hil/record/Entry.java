package org.wavedrive.hil.record;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wavedrive.hil.loop.Request;

/**
 * A line of a recording after the first line. It is either a request or the end mark.
 *
 * @param tick the number of ticks before this entry
 * @param line a request in the serial text format
 * @param json a request as it arrived over MQTT
 * @param rejected true if only the request's stops were carried out, for example because its id was repeated
 * @param end {@code complete}, or {@code overflow} if the disk was too slow and later requests are missing
 * @param failures in the end mark, how the peer or a link failed, if one of them did
 */
record Entry(
        long tick,
        @Nullable String line,
        @Nullable String json,
        @Nullable Boolean rejected,
        @Nullable String end,
        @Nullable List<String> failures) {
    static final String COMPLETE = "complete";
    static final String OVERFLOW = "overflow";

    static Entry of(long tick, Request request) {
        boolean json = request.syntax() == Request.Syntax.JSON;
        return new Entry(
                tick,
                json ? null : request.text(),
                json ? request.text() : null,
                request.isRejected() ? true : null,
                null,
                null);
    }

    static Entry last(long tick, String end, List<String> failures) {
        return new Entry(tick, null, null, null, end, failures.isEmpty() ? null : failures);
    }
}
