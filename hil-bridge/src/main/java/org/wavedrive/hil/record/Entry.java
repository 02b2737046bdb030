package org.wavedrive.hil.record;

import org.jspecify.annotations.Nullable;

/**
 * A line of a recording after the first: a request, or the end.
 *
 * @param tick the number of ticks that had been made
 * @param line a request in the serial text format
 * @param json a request as it came over MQTT
 * @param end {@code complete}, or {@code overflow} if the disk fell behind and later requests are missing
 */
record Entry(
        long tick,
        @Nullable String line,
        @Nullable String json,
        @Nullable String end) {
    static final String COMPLETE = "complete";
    static final String OVERFLOW = "overflow";
}
