package org.wavedrive.report.run;

import com.google.gson.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.report.Json;
import org.wavedrive.report.Page;
import org.wavedrive.report.Provenance;

/** Writes the page of a run, {@code report.html}. */
public final class HtmlReport {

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
        page.put("warnings", result.warnings());
        page.put("sizing", result.sizingText().map(SizingText::page).stream().toList());

        page.put(
                "figures",
                DriveSummary.rows(result.drive()).entrySet().stream()
                        .map(row -> Map.of("label", row.getKey(), "value", row.getValue()))
                        .toList());
        return Page.of(
                HtmlReport.class,
                result.name(),
                page,
                data(result),
                provenance,
                "Simulated by wavedrive, not measured on hardware.");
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
            Display unit = AxisUnits.fitting(drive.stepLength(), Dimension.POSITION, drive.axis());
            data.add(
                    "steps",
                    Json.object("unit", unit.symbol(), "spacing", errors.spacing(), "values", packed(errors, unit)));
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

        return Json.object(
                "name", signal.name(),
                "meaning", signal.meaning().replace("`", ""),
                "unit", unit.symbol(),
                "labels", signal.labels(),
                "spacing", envelope.spacing() * result.plots().interval,
                "values", packed(envelope, unit),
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

    private static JsonObject packed(Envelope envelope, Display unit) {
        return Page.packed(DoubleStream.of(envelope.points()).map(unit::convert).toArray());
    }
}
