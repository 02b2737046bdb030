package org.wavedrive.hil.summary;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.wavedrive.core.Numerics;
import org.wavedrive.core.text.Words;
import org.wavedrive.hil.loop.LatencyStatistics;
import org.wavedrive.hil.record.ReplayResult;
import org.wavedrive.hil.record.TraceComparison;

/** Writes the JSON fields that a session or a replay adds to those of every run. docs/serve.md lists them. */
public final class SummaryJson {
    private SummaryJson() {}

    public static JsonObject of(SessionSummary summary) {
        JsonObject links = new JsonObject();
        for (LinkSummary link : summary.links()) {
            JsonObject fields = new JsonObject();
            link.counts().forEach((count, value) -> fields.addProperty(Words.of(count), value));
            fields.add("round_trip", of(link.roundTrips()));
            links.add(link.name(), fields);
        }
        JsonObject json = new JsonObject();
        json.addProperty("role", Words.of(summary.role()));
        json.add("period", number(summary.period()));
        json.addProperty("ticks", summary.timing().ticks());
        json.addProperty("overruns", summary.timing().overruns());
        json.add("slipped", number(summary.timing().slipped()));
        json.add("lateness", of(summary.timing().lateness()));
        json.add("links", links);
        return json;
    }

    public static JsonObject of(ReplayResult replay) {
        JsonArray differences = new JsonArray();
        for (TraceComparison.Difference difference : replay.comparison().largest()) {
            JsonObject fields = new JsonObject();
            fields.addProperty("signal", difference.signal().name());
            fields.add("size", number(difference.size()));
            fields.add("time", number(difference.time()));
            differences.add(fields);
        }
        JsonObject json = new JsonObject();
        json.addProperty("ticks", replay.ticks());
        json.addProperty("rows", replay.rows());
        json.addProperty("identical", replay.identical());
        json.addProperty("complete", replay.complete());
        json.addProperty("numerics", Numerics.VERSION);
        json.addProperty("recorded_numerics", replay.recordedNumerics());
        json.add("differences", differences);
        return json;
    }

    private static JsonObject of(LatencyStatistics delays) {
        JsonArray histogram = new JsonArray();
        delays.histogram().forEach((bound, count) -> {
            JsonObject bin = new JsonObject();
            bin.add("up_to", number(bound));
            bin.addProperty("count", count);
            histogram.add(bin);
        });
        JsonObject json = new JsonObject();
        json.addProperty("count", delays.count());
        json.add("p50", number(delays.p50()));
        json.add("p99", number(delays.p99()));
        json.add("p999", number(delays.p999()));
        json.add("max", number(delays.max()));
        json.add("histogram", histogram);
        return json;
    }

    /** As in every report, a whole number has no decimal point, and a number that is not finite is null. */
    private static JsonElement number(double value) {
        if (value == (int) value) {
            return new JsonPrimitive((int) value);
        }
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }
}
