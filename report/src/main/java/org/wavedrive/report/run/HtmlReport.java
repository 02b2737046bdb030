package org.wavedrive.report.run;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.samskivert.mustache.Mustache;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;
import org.wavedrive.report.Provenance;

/** Writes {@code report.html}: one file, with its data and its plotting library inside, that loads nothing. */
public final class HtmlReport {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private HtmlReport() {}

    public static String of(RunResult result, Provenance provenance) {
        Outcome outcome = result.outcome();
        Map<String, Object> page = new HashMap<>();
        page.put("name", result.name());
        page.put("setting", result.setting());
        page.put("headline", result.headline());
        page.put("status", !result.passed() ? "failed" : outcome.verdicts().isEmpty() ? "plain" : "passed");
        page.put("steps", result.stepSummary().stream().toList());
        page.put("hasVerdicts", !outcome.verdicts().isEmpty());
        page.put(
                "verdicts",
                outcome.verdicts().stream()
                        .map(VerdictText::of)
                        .map(text -> Map.of(
                                "passed",
                                text.passed(),
                                "title",
                                text.title(),
                                "subject",
                                text.subject().equals(text.title()) ? "" : text.subject(),
                                "expected",
                                text.expected(),
                                "actual",
                                text.actual()))
                        .toList());
        page.put(
                "events",
                outcome.events().stream()
                        .map(event -> Map.of(
                                "time",
                                VerdictText.seconds(event.time()),
                                "kind",
                                Words.of(event.kind()),
                                "message",
                                event.message()))
                        .toList());
        page.put(
                "alarms",
                outcome.events().stream()
                        .filter(event -> Set.of(
                                        Event.Kind.FAULT, Event.Kind.REFUSED, Event.Kind.WARNING, Event.Kind.ALARM)
                                .contains(event.kind()))
                        .limit(3)
                        .map(event -> "At " + VerdictText.seconds(event.time()) + ": " + event.message())
                        .toList());
        page.put("warnings", outcome.warnings());
        page.put("provenance", provenance.rows());
        page.put(
                "figures",
                DriveSummary.rows(result.drive()).entrySet().stream()
                        .map(row -> Map.of("label", row.getKey(), "value", row.getValue()))
                        .toList());
        // Gson writes <, > and & as escapes, so no name can close the script element that holds the data.
        page.put("data", new Gson().toJson(data(result)));
        page.put("library", resource(UPLOT + "dist/uPlot.iife.min.js"));
        page.put("licence", resource(UPLOT + "LICENSE"));
        page.put("style", resource(UPLOT + "dist/uPlot.min.css") + resource("/org/wavedrive/report/report.css"));
        page.put("script", resource("report.js"));
        return Mustache.compiler().compile(resource("report.html")).execute(page);
    }

    private static String resource(String path) {
        return Source.ofResource(HtmlReport.class, path).text();
    }

    private static JsonObject data(RunResult result) {
        Drive drive = result.drive();
        JsonObject data = Json.object(
                "duration",
                result.duration(),
                "series",
                Json.array(result.plots().series(), series -> series(series, result)));
        if (result.plots().steps() > 0) {
            Envelope errors = result.plots().stepErrors();
            Display unit = Display.fitting(drive.stepLength(), Dimension.POSITION, drive.axis());
            data.add(
                    "steps",
                    Json.object(
                            "unit",
                            unit.symbol(),
                            "spacing",
                            errors.spacing(),
                            "values",
                            floats(errors.points(), unit, 0)));
        }
        return data;
    }

    private static JsonObject series(Plots.Series series, RunResult result) {
        Signal signal = series.signal();
        Envelope envelope = series.envelope();
        Display unit = result.unitOf(series);
        List<Verdict> bands = result.outcome().verdicts().stream()
                .filter(verdict -> verdict.signal().equals(signal)
                        && verdict.expectation().statistic() == Expectation.Statistic.EVERY_VALUE)
                .toList();
        double origin = unit.convert(envelope.lowest());
        return Json.object(
                "name", signal.name(),
                "meaning", signal.meaning().replace("`", ""),
                "unit", unit.symbol(),
                "labels", signal.labels(),
                "spacing", envelope.spacing() * result.plots().interval,
                "origin", origin,
                "values", floats(envelope.points(), unit, origin),
                "bands",
                        Json.array(
                                bands,
                                verdict -> Json.object(
                                        "from",
                                        verdict.expectation().from(),
                                        "to",
                                        verdict.expectation().to(),
                                        "min",
                                        unit.convert(verdict.expectation().min()),
                                        "max",
                                        unit.convert(verdict.expectation().max()),
                                        "passed",
                                        verdict.passed())));
    }

    /** Packs values as Base64 of 32-bit floats. Counting from an origin keeps a small ripple on a large value. */
    private static String floats(double[] values, Display unit, double origin) {
        byte[] bytes = new byte[Float.BYTES * values.length];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.of(values).forEach(value -> buffer.putFloat((float) (unit.convert(value) - origin)));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
