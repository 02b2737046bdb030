package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.ScenarioFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.SweepReport;
import org.wavedrive.tuning.sweep.Shard;
import org.wavedrive.tuning.sweep.SweepAnalysis;
import org.wavedrive.tuning.sweep.SweepResult;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "sweep",
        description =
                "Runs a scenario over grids and random draws of any keys, and reports the yield and the keys that matter most. An interrupted sweep resumes when you run it again.",
        footer = {
            "",
            "VALUES on a grid:  a, b, c      a..b:N      a..b:N:log",
            "VALUES at random:  a..b      centre+-spread      centre~sigma      (a spread may be in %%)",
            "Example: wavedrive sweep stepping-positioner --vary \"load.mass=0.5, 2 kg\" --vary \"screw.friction_coefficient=0.12+-20%%\" --samples 20"
        })
final class SweepCommand extends ReportCommand {
    @CommandLine.Mixin
    Subject subject = new Subject();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=VALUES",
            description = "A key as --set names it, and its values. May be repeated.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "The number of random draws at each point of the grid (default: ${DEFAULT-VALUE}).")
    int samples = 100;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the random draws (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(
            names = "--record",
            split = ",",
            paramLabel = "SIGNAL",
            description = "Signals whose final values are also kept for each run.")
    List<String> signals = new ArrayList<>();

    @Option(
            names = "--min-yield",
            paramLabel = "SHARE",
            description = "The minimum yield, such as 99%%. Below it the exit status is 1.")
    Optional<String> minimumYield = Optional.empty();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The number of threads (default: one for each core). No result depends on it.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Runs only the I-th of N equal parts, from 1/N to N/N.")
    Optional<String> shard = Optional.empty();

    @Option(names = "--merge", description = "Merges the shards' results in the folder without simulating.")
    boolean merge;

    @Option(names = "--restart", description = "Repeats the runs for which the folder already has results.")
    boolean restart;

    @Override
    public Integer call() throws BadInputException, IOException, InterruptedException {
        Inputs.require(
                Stream.of(shard.isPresent(), merge, restart)
                                .filter(given -> given)
                                .count()
                        <= 1,
                "wavedrive sweep",
                "give only one of --shard, --merge and --restart");
        Inputs.require(!Files.isRegularFile(Inputs.path(out)), "--out " + out, "this is a file, not a folder");
        Shard part = shard();
        Source source = Inputs.drive(subject.driveName);
        Drive drive = DriveFile.read(source, ScenarioFile.driveOverrides(common.overrides));
        SweepAnalysis sweep =
                SweepAnalysis.open(source, subject.scenario(drive, ControllerConfig.of(drive)), options());
        if (shard.isPresent()) {
            return runShard(sweep, part);
        }
        SweepResult result = merge ? sweep.merge() : runAll(sweep);
        return publish(
                SweepReport.of(drive.get(Drive.NAME), result),
                "sweep.html",
                Map.of(result("runs.csv"), SweepReport.table(result)),
                subject.names());
    }

    private SweepAnalysis.Options options() throws BadInputException {
        return new SweepAnalysis.Options(
                common.overrides,
                varied,
                samples,
                seed,
                signals,
                Inputs.quantity("--min-yield", minimumYield, Dimension.NUMBER, Axis.ROTARY, Range.ANY)
                        .orElse(0),
                threads,
                Inputs.path(out),
                restart);
    }

    private SweepResult runAll(SweepAnalysis sweep) throws IOException, InterruptedException {
        if (sweep.finishedRuns() > 0) {
            common.terminal()
                    .tell("Resuming: " + sweep.finishedRuns() + " of " + sweep.runs() + " runs are in " + out
                            + " already.");
        }
        try (Progress progress = new Progress("Sweeping", common.terminal())) {
            return sweep.run(progress);
        }
    }

    private int runShard(SweepAnalysis sweep, Shard part) throws IOException, InterruptedException {
        SweepAnalysis.ShardResult result;
        try (Progress progress = new Progress("Sweeping", common.terminal())) {
            result = sweep.run(part, progress);
        }
        common.terminal().warn(result.warnings());
        common.terminal()
                .result(
                        List.of(
                                "Shard " + shard.orElseThrow() + " is done: it simulated " + result.simulated()
                                        + " runs. When all shards are done, run the same command with --merge in place of --shard."),
                        SweepReport.json(result));
        return Exit.DONE;
    }

    private Shard shard() throws BadInputException {
        Matcher match = Pattern.compile("(\\d{1,7})/(\\d{1,7})")
                .matcher(shard.orElse("1/1").strip());
        Shard part = match.matches()
                ? new Shard(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)))
                : new Shard(0, 0);
        Inputs.require(
                part.number() >= 1 && part.number() <= part.count(),
                "--shard " + shard.orElse(""),
                "write it as I/N, with I from 1 to N");
        return part;
    }
}
