package org.wavedrive.hil.record;

import java.util.List;
import org.wavedrive.core.sim.Outcome;

/**
 * The result of a replay.
 *
 * @param ticks the number of ticks that were replayed
 * @param time the duration of those ticks, in s
 * @param rows the number of rows of the trace that were compared
 * @param comparison the differences between the recorded rows and the replayed rows
 * @param complete whether the recording has its last line, and so was not cut short
 * @param recordedNumerics the {@link org.wavedrive.core.Numerics#VERSION} of the release that made the recording
 * @param outcome the verdicts, the events and the final values of the replay
 * @param failures the reasons why the peer or a link made the recorded run fail
 */
public record ReplayResult(
        long ticks,
        double time,
        long rows,
        TraceComparison comparison,
        boolean complete,
        int recordedNumerics,
        Outcome outcome,
        List<String> failures) {
    /** Returns whether every compared row is identical, bit for bit. */
    public boolean identical() {
        return comparison.first().isEmpty();
    }
}
