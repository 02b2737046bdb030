package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.record.Replay;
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
                        out, junit, List.of(folder.resolve("trace.csv").toString()))) {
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
            boolean identical = replayed.difference().isEmpty();
            JsonObject more = Json.object(
                    "ticks",
                    engine.ticks(),
                    "rows",
                    replayed.rows(),
                    "identical",
                    identical,
                    "complete",
                    replayed.complete());
            String verdict = identical
                    ? "  All " + replayed.rows() + " recorded rows have the same bits."
                    : "  FAIL  The replay is not the same. " + replayed.difference();
            List<String> lines = List.of(
                    verdict
                            + (replayed.complete()
                                    ? ""
                                    : " The recording was cut at " + VerdictText.seconds(engine.time()) + "."),
                    "");
            int status =
                    results.finish(RunResult.of(engine, replayed.outcome(), plots), more, lines, common.terminal());
            return identical ? status : Exit.FAILED;
        }
    }
}
