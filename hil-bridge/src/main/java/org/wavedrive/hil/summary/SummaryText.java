package org.wavedrive.hil.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.wavedrive.core.Numerics;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.link.Connection;
import org.wavedrive.hil.loop.LatencyStatistics;
import org.wavedrive.hil.loop.Timing;
import org.wavedrive.hil.record.ReplayResult;
import org.wavedrive.hil.record.TraceComparison;
import org.wavedrive.hil.setup.Setup;
import org.wavedrive.measurement.unit.Display;

/** Describes a session or a replay as lines for a terminal. */
public final class SummaryText {
    private SummaryText() {}

    /** Returns the line that says that the links are open and the loop has started. Scripts wait for its first word. */
    public static String ready(Setup setup, List<Connection> links) {
        return "ready: " + setup.drive().get(Drive.NAME) + " as " + Words.of(setup.role()) + ", "
                + Display.text(setup.period(), Dimension.TIME) + (setup.lockstep() ? " per frame" : " per tick") + ", "
                + (links.isEmpty()
                        ? "with no link"
                        : links.stream().map(Connection::description).collect(Collectors.joining(" and ", "on ", "")));
    }

    /** Returns the status line of a running session, at a time in s. */
    public static String status(double time, long overruns, List<Connection> links) {
        return Math.round(time) + " s, " + overruns + " overruns"
                + links.stream()
                        .map(LinkSummary::of)
                        .map(link -> "; " + status(link))
                        .collect(Collectors.joining());
    }

    private static String status(LinkSummary link) {
        LatencyStatistics trips = link.roundTrips();
        return link.name() + (link.up() ? " " : " DOWN ") + link.errors() + " errors"
                + (trips.count() > 0 ? ", " + time(trips.p50()) : "");
    }

    public static List<String> of(SessionSummary summary) {
        List<String> lines = new ArrayList<>(of(summary.timing()));
        for (LinkSummary link : summary.links()) {
            lines.add("  " + link.name() + ": "
                    + link.counts().keySet().stream()
                            .filter(count -> !count.isError() || link.count(count) > 0)
                            .map(count -> link.count(count) + " " + Words.of(count))
                            .collect(Collectors.joining(", "))
                    + (link.roundTrips().count() > 0 ? ". Round trip: " + percentiles(link.roundTrips()) : "") + ".");
            link.hints().forEach(hint -> lines.add("    " + hint));
        }
        lines.add("");
        return lines;
    }

    private static List<String> of(Timing timing) {
        LatencyStatistics lateness = timing.lateness();
        if (lateness.count() == 0) {
            return List.of("  " + timing.ticks() + " ticks.");
        }
        List<String> lines = new ArrayList<>();
        lines.add("  " + timing.ticks() + " ticks, " + timing.overruns() + " overruns"
                + (timing.slipped() > 0 ? ", " + time(timing.slipped()) + " slipped behind the clock" : "")
                + ". Lateness: " + percentiles(lateness) + ".");
        lateness.histogram().forEach((bound, count) -> {
            String bar = "#".repeat((int) Math.ceil(4 * Math.log10(count + 1.0)));
            lines.add(String.format("    up to %6s %9d %s", time(bound), count, bar)
                    .stripTrailing());
        });
        return lines;
    }

    public static List<String> of(ReplayResult replay) {
        String cut = replay.complete() ? "" : " The recording was cut at " + seconds(replay.time()) + ".";
        if (replay.identical()) {
            return List.of("  All " + replay.rows() + " recorded rows are identical, bit for bit." + cut, "");
        }
        List<String> lines = new ArrayList<>();
        lines.add("  FAIL  The replay differs from the recording. "
                + replay.comparison().first() + cut);
        String cause = replay.recordedNumerics() != Numerics.VERSION
                ? Numerics.explain(replay.recordedNumerics())
                : "This release has the same numerical version as the recording. So the files were edited, or were recorded with another type of processor or another Java version.";
        lines.add("        " + cause);
        for (TraceComparison.Difference each : replay.comparison().largest()) {
            Signal signal = each.signal();
            String size = Display.fitting(each.size(), signal.dimension(), signal.axis())
                    .text(each.size(), 3)
                    .strip();
            lines.add("        " + signal.name() + " differs by up to " + size + ", at " + seconds(each.time()) + ".");
        }
        lines.add("");
        return lines;
    }

    private static String percentiles(LatencyStatistics delays) {
        return "p50 " + time(delays.p50()) + ", p99 " + time(delays.p99()) + ", max " + time(delays.max());
    }

    private static String time(double seconds) {
        return Display.fitting(seconds, Dimension.TIME, Axis.ROTARY).text(seconds, 3);
    }

    private static String seconds(double time) {
        return Words.number(time, 9) + " s";
    }
}
