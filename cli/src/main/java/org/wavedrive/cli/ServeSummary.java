package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.Server;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.link.Health;
import org.wavedrive.hil.loop.Setup;
import org.wavedrive.hil.loop.Spread;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.serial.SerialLink;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;

/** How the loop and the links did, in words and as JSON. */
final class ServeSummary {
    /** An FTDI adapter holds a short frame back for 16 ms, unless it is told otherwise. */
    private static final double LATENCY_TIMER = 0.015;

    private static final Set<Health.Count> TRAFFIC = Set.of(Health.Count.RECEIVED, Health.Count.SENT);

    private ServeSummary() {}

    static JsonObject json(Server server, Timing timing) {
        JsonObject links = new JsonObject();
        for (Connection link : server.connections()) {
            JsonObject counts = new JsonObject();
            Stream.of(Health.Count.values())
                    .forEach(count ->
                            counts.addProperty(Words.of(count), link.health().get(count)));
            counts.add("round_trip", spread(link.health().roundTrips()));
            links.add(link.name(), counts);
        }
        Setup setup = server.engine().setup();
        return Json.object(
                "role",
                Words.of(setup.role()),
                "period",
                setup.period(),
                "ticks",
                timing.ticks(),
                "overruns",
                timing.overruns(),
                "slipped",
                timing.slipped(),
                "lateness",
                spread(timing.lateness()),
                "links",
                links);
    }

    private static JsonObject spread(Spread spread) {
        return Json.object(
                "count",
                spread.count(),
                "p50",
                spread.p50(),
                "p99",
                spread.p99(),
                "p999",
                spread.p999(),
                "max",
                spread.max(),
                "histogram",
                Json.array(
                        spread.histogram().entrySet(),
                        bin -> Json.object("up_to", bin.getKey(), "count", bin.getValue())));
    }

    static List<String> lines(Server server, Timing timing) {
        List<String> lines = new ArrayList<>();
        Spread lateness = timing.lateness();
        if (lateness.count() == 0) {
            lines.add("  " + timing.ticks() + " ticks.");
        } else {
            lines.add("  " + timing.ticks() + " ticks, " + timing.overruns() + " overruns"
                    + (timing.slipped() > 0 ? ", " + time(timing.slipped()) + " given up" : "") + ". Lateness: "
                    + text(lateness) + ".");
            lateness.histogram()
                    .forEach((bound, count) -> lines.add(String.format(
                                    "    up to %6s %9d %s",
                                    time(bound), count, "#".repeat((int) Math.ceil(4 * Math.log10(count + 1.0))))
                            .stripTrailing()));
        }
        for (Connection link : server.connections()) {
            Health health = link.health();
            Spread trips = health.roundTrips();
            lines.add("  " + link.name() + ": "
                    + Stream.of(Health.Count.values())
                            .filter(count -> TRAFFIC.contains(count) || health.get(count) > 0)
                            .map(count -> health.get(count) + " " + Words.of(count))
                            .collect(Collectors.joining(", "))
                    + (trips.count() > 0 ? ". Round trip: " + text(trips) : "") + ".");
            if (link instanceof SerialLink && trips.p50() > LATENCY_TIMER) {
                lines.add(
                        "    If that is a USB adapter, its latency timer may be at 16 ms: on Linux, write 1 to /sys/bus/usb-serial/devices/ttyUSB0/latency_timer.");
            }
            if (link instanceof SerialLink && health.get(Health.Count.RECEIVED) == 0) {
                lines.add(
                        "    Nothing whole came in. Check --serial-format, which is binary unless it is given, and --baud.");
            }
        }
        lines.add("");
        return lines;
    }

    /** Returns a link's state in a few words. */
    static String brief(Connection link) {
        Health health = link.health();
        long errors = Stream.of(Health.Count.values())
                .filter(count -> !TRAFFIC.contains(count))
                .mapToLong(health::get)
                .sum();
        Spread trips = health.roundTrips();
        return link.name() + (health.isUp() ? " " : " DOWN ") + errors + " errors"
                + (trips.count() > 0 ? ", " + time(trips.p50()) : "");
    }

    private static String text(Spread spread) {
        return "p50 " + time(spread.p50()) + ", p99 " + time(spread.p99()) + ", max " + time(spread.max());
    }

    private static String time(double seconds) {
        return Display.fitting(seconds, Dimension.TIME, Axis.ROTARY).text(seconds, 3);
    }
}
