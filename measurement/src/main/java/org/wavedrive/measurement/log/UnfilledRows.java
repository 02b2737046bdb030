package org.wavedrive.measurement.log;

import java.util.stream.IntStream;

/** Removes the rows of zero time at the end of a log, which a logger leaves when it saves a buffer that is not full. */
final class UnfilledRows {
    private static final int MIN_FILLED_ROWS = 3;

    private UnfilledRows() {}

    static Log removed(Log log) {
        Column time = log.time();
        int filled = log.rows();
        while (filled > 0 && time.get(filled - 1) == 0) {
            filled--;
        }
        if (filled == log.rows()
                || filled < MIN_FILLED_ROWS
                || time.isText()
                || !time.heading().isClock()
                || !(time.get(filled - 1) > 0)
                || IntStream.range(1, filled).anyMatch(row -> time.get(row) < time.get(row - 1))) {
            return log;
        }
        int further = log.rows() - filled - 1;
        return log.endingBefore(
                filled,
                "the time returns to 0 in "
                        + (further == 0 ? "the last row" : "this row and the " + further + " after it")
                        + ", as in a buffer that was not filled");
    }
}
