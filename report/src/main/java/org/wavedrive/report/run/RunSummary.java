package org.wavedrive.report.run;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.wavedrive.core.sim.Event;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Outcome;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.Json;

/** A run in brief: as lines for the terminal, and as the object of {@code summary.json}. */
public final class RunSummary {
    /** The version of {@code summary.json}, and of the {@code trace.csv} beside it. */
    private static final int FORMAT = 1;

    private static final int MAX_EVENTS = 12;

    private RunSummary() {}

    public static List<String> lines(RunResult result) {
        List<String> lines = new ArrayList<>(List.of(result.name() + ": " + result.setting(), ""));
        result.plots().series().stream()
                .findFirst()
                .ifPresent(series -> lines.addAll(TextPlot.of(series, result.unitOf(series), result.duration())));
        result.stepSummary().ifPresent(text -> lines.addAll(List.of("  " + text, "")));
        List<Event> events = result.outcome().events().stream()
                .filter(event -> event.kind() != Event.Kind.STATE)
                .toList();
        for (Event event : events.subList(0, Math.min(MAX_EVENTS, events.size()))) {
            lines.add("  " + line(event));
        }
        if (events.size() > MAX_EVENTS) {
            lines.add("  And " + (events.size() - MAX_EVENTS) + " more events.");
        }
        if (!events.isEmpty()) {
            lines.add("");
        }
        result.sizingText().ifPresent(text -> lines.addAll(text.lines()));
        for (Verdict verdict : result.outcome().verdicts()) {
            VerdictText text = VerdictText.of(verdict);
            lines.add((text.passed() ? "  ok    " : "  FAIL  ") + text.title());
            lines.add("        " + text.comparison());
        }
        if (!result.outcome().verdicts().isEmpty()) {
            lines.add("");
        }
        return lines;
    }

    public static String line(Event event) {
        String mark = event.kind() == Event.Kind.FAULT
                ? "FAULT " + event.code() + ". "
                : event.kind() == Event.Kind.ALARM ? "ALARM. " : event.kind() == Event.Kind.WARNING ? "WARNING. " : "";
        return "At " + VerdictText.seconds(event.time()) + ": " + mark + event.message();
    }

    public static JsonObject json(RunResult result) {
        Outcome outcome = result.outcome();
        JsonObject summary = Json.object(
                "format",
                FORMAT,
                "name",
                result.name(),
                "passed",
                result.passed(),
                "duration",
                result.duration(),
                "step",
                result.drive().step(),
                "expectations",
                Json.array(outcome.verdicts(), RunSummary::verdict),
                "events",
                Json.array(
                        outcome.events(),
                        event -> Json.object(
                                "time",
                                event.time(),
                                "kind",
                                Words.of(event.kind()),
                                "code",
                                event.code(),
                                "message",
                                event.message())),
                "warnings",
                result.warnings(),
                "link_failures",
                result.linkFailures(),
                "final",
                outcome.finalValues());
        if (result.drive().steppingIndex().isPresent()) {
            Envelope errors = result.plots().stepErrors();
            summary.add(
                    "steps",
                    Json.object(
                            "count",
                            result.plots().steps(),
                            "nominal_length",
                            result.drive().stepLength(),
                            "min_error",
                            errors.lowest(),
                            "max_error",
                            errors.highest()));
        }
        result.sizing().ifPresent(sizing -> summary.add("sizing", SizingJson.of(sizing)));
        StepperSummary.lostSteps(outcome).ifPresent(lost -> summary.addProperty("lost_steps", lost));
        return summary;
    }

    private static JsonObject verdict(Verdict verdict) {
        Expectation expectation = verdict.expectation();
        return Json.object(
                "name",
                VerdictText.of(verdict).title(),
                "signal",
                expectation.signal(),
                "passed",
                verdict.passed(),
                "from",
                expectation.from(),
                "to",
                expectation.to(),
                "statistic",
                Words.of(expectation.statistic()),
                "min",
                expectation.min(),
                "max",
                expectation.max(),
                "actual",
                verdict.actual(),
                "time",
                verdict.time());
    }
}
