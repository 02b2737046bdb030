package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Numerics;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.record.Replay;
import org.wavedrive.hil.record.TraceComparison;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunResult;
import org.wavedrive.report.run.VerdictText;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "replay",
        description = "Runs a recorded serve again, and checks that it gives the same bits.",
        footer = {"", "Example: wavedrive replay my-recording --out again"})
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder that serve --out has written.")
    Path folder = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "Another folder, for the new trace and report.")
    @Nullable
    Path out;

    @Option(
            names = "--junit",
            converter = Inputs.FileToWrite.class,
            paramLabel = "FILE",
            description = "Writes the scenario's verdicts as JUnit XML.")
    @Nullable
    Path junit;

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, IOException {
        if (!common.overrides.isEmpty()) {
            throw new BadInputException("--set", "a replay uses the recorded values; give --set to serve");
        }
        try (Replay replay = new Replay(folder);
                Results results = new Results(
                        out,
                        junit,
                        common.provenance(List.of(folder.resolve("trace.csv").toString()))
                                .withOverrides(replay.engine().setup().overrides()))) {
            Engine engine = replay.engine();
            Plots plots = new Plots(
                    engine.scenario(),
                    engine.signals(),
                    List.of(),
                    engine.setup().period());
            Replay.Result replayed;
            try (Writer trace = results.trace()) {
                replayed = replay.play(
                        trace,
                        values -> plots.add(signal -> values[engine.signals().indexOf(signal)]));
            }
            boolean identical = replayed.comparison().first().isEmpty();
            JsonObject more = Json.object(
                    "ticks",
                    engine.ticks(),
                    "rows",
                    replayed.rows(),
                    "identical",
                    identical,
                    "complete",
                    replayed.complete(),
                    "numerics",
                    Numerics.VERSION,
                    "recorded_numerics",
                    replay.numerics(),
                    "differences",
                    Json.array(
                            replayed.comparison().largest(),
                            each -> Json.object(
                                    "signal", each.signal().name(), "size", each.size(), "time", each.time())));
            RunResult result = Results.ofEngine(engine, replayed.outcome(), plots, replayed.failures());
            int status = results.finish(result, more, lines(replay, replayed), common.terminal());
            return identical ? status : Exit.FAILED;
        }
    }

    private static List<String> lines(Replay replay, Replay.Result replayed) {
        String cut = replayed.complete()
                ? ""
                : " The recording was cut at "
                        + VerdictText.seconds(replay.engine().time()) + ".";
        if (replayed.comparison().first().isEmpty()) {
            return List.of("  All " + replayed.rows() + " recorded rows have the same bits." + cut, "");
        }
        List<String> lines = new ArrayList<>(List.of(
                "  FAIL  The replay is not the same. " + replayed.comparison().first() + cut));
        lines.add(
                "        "
                        + (replay.numerics() != Numerics.VERSION
                                ? Numerics.explain(replay.numerics())
                                : "This release has the recording's numerical version, so the files were changed, or were made on another kind of processor or Java."));
        for (TraceComparison.Difference each : replayed.comparison().largest()) {
            Signal signal = each.signal();
            lines.add("        " + signal.name() + " differs by up to "
                    + Display.fitting(each.size(), signal.dimension(), signal.axis())
                            .text(each.size(), 3)
                            .strip() + ", at " + VerdictText.seconds(each.time()) + ".");
        }
        lines.add("");
        return lines;
    }
}
