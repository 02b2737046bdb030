package org.wavedrive.hil.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.LatencyStatistics;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.setup.Role;

class SummaryTextTest {
    @Test
    void aSessionShowsItsLatenessAndOnlyTheErrorsThatOccurred() {
        LatencyStatistics delays = new LatencyStatistics(999, 20e-6, 40e-6, 45e-6, 50e-6, Map.of(50e-6, 999L));
        Map<Health.Count, Long> counts = new EnumMap<>(Map.of(
                Health.Count.RECEIVED, 7L, Health.Count.SENT, 0L, Health.Count.REFUSED, 0L, Health.Count.MISSED, 2L));
        SessionSummary summary = new SessionSummary(
                Role.PLANT,
                1e-3,
                new Timing(999, 3, 0.25, delays),
                List.of(new LinkSummary("serial", true, counts, delays, List.of())));

        assertThat(SummaryText.of(summary))
                .containsExactly(
                        "  999 ticks, 3 overruns, 250 ms slipped behind the clock. Lateness: p50 20 us, p99 40 us, max 50 us.",
                        "    up to  50 us       999 ############",
                        "  serial: 7 received, 0 sent, 2 missed. Round trip: p50 20 us, p99 40 us, max 50 us.",
                        "");
    }
}
