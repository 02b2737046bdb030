package org.wavedrive.hil.summary;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.LatencyStatistics;

/**
 * The state of one link at one moment.
 *
 * @param name the link's name, such as {@code serial}
 * @param up whether the link is connected
 * @param counts the value of every counter, in the order of {@link Health.Count}
 * @param roundTrips the distribution of the round-trip time
 * @param hints sentences that help with troubleshooting
 */
public record LinkSummary(
        String name, boolean up, Map<Health.Count, Long> counts, LatencyStatistics roundTrips, List<String> hints) {
    /** Reads the present state of a link. */
    public static LinkSummary of(Connection link) {
        Health health = link.health();
        Map<Health.Count, Long> counts = new EnumMap<>(Health.Count.class);
        Stream.of(Health.Count.values()).forEach(count -> counts.put(count, health.get(count)));
        return new LinkSummary(link.name(), health.isUp(), counts, health.roundTrips(), link.hints());
    }

    public long count(Health.Count which) {
        return counts.getOrDefault(which, 0L);
    }

    /** Returns the sum of all counters that count a problem. */
    long errors() {
        return counts.keySet().stream()
                .filter(Health.Count::isError)
                .mapToLong(this::count)
                .sum();
    }
}
