package org.wavedrive.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.hil.loop.Engine;
import org.wavedrive.hil.record.Replay;
import org.wavedrive.hil.record.ReplayResult;
import org.wavedrive.hil.summary.SummaryJson;
import org.wavedrive.hil.summary.SummaryText;
import org.wavedrive.report.run.Plots;
import org.wavedrive.report.run.RunResult;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "replay",
        description = "Runs a recording of serve again, and checks that the trace is identical, bit for bit.",
        footer = {"", "Example: wavedrive replay my-recording --out again"})
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder that was recorded by serve --out.")
    Path folder = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "Writes the new trace and report to this folder.")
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
                                .withOverrides(replay.input().text().overrides()))) {
            Engine engine = replay.engine();
            Plots plots = new Plots(
                    engine.scenario(),
                    engine.signals(),
                    List.of(),
                    engine.setup().period());
            ReplayResult replayed;
            try (Writer trace = results.trace()) {
                replayed = replay.run(
                        trace,
                        values -> plots.add(signal -> values[engine.signals().indexOf(signal)]));
            }
            RunResult result = new RunResult(
                    engine.drive(),
                    replay.input().title(),
                    engine.time(),
                    replayed.outcome(),
                    plots,
                    replayed.failures());
            int status = results.finish(result, SummaryJson.of(replayed), SummaryText.of(replayed), common.terminal());
            return replayed.identical() ? status : Exit.FAILED;
        }
    }
}
