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
import org.wavedrive.report.Json;
import org.wavedrive.report.analysis.SweepReport;
import org.wavedrive.report.run.VerdictText;
import org.wavedrive.tuning.sweep.Plan;
import org.wavedrive.tuning.sweep.Study;
import org.wavedrive.tuning.sweep.Sweep;
import org.wavedrive.tuning.sweep.Variation;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "sweep",
        description =
                "Runs a scenario over grids and random draws of any keys, and gives the yield and what matters most. Run it again to resume.",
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
            description = "Random draws at each point of the grid (default: ${DEFAULT-VALUE}).")
    int samples = 100;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the draws (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    @Option(
            names = "--record",
            split = ",",
            paramLabel = "SIGNAL",
            description = "Signals whose last values are kept too.")
    List<String> signals = new ArrayList<>();

    @Option(names = "--min-yield", paramLabel = "SHARE", description = "Exits with 1 if fewer runs pass, such as 99%%.")
    Optional<String> minimumYield = Optional.empty();

    @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core. No result depends on it.")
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
        Inputs.require(threads >= 1 && threads <= 1024, "--threads", "this must be from 1 to 1024");
        Inputs.require(
                Stream.of(shard.isPresent(), merge, restart)
                                .filter(given -> given)
                                .count()
                        <= 1,
                "wavedrive sweep",
                "give only one of --shard, --merge and --restart");
        Inputs.require(!Files.isRegularFile(Inputs.path(out)), "--out " + out, "this is a file, not a folder");
        double minimum = Inputs.quantity("--min-yield", minimumYield, Dimension.NUMBER, Axis.ROTARY, new Range(0, 1))
                .orElse(0);
        Sweep.Shard part = shard();
        List<Variation> variations = new ArrayList<>();
        for (String text : varied) {
            variations.add(Variation.parse(text));
        }
        Source source = Inputs.drive(subject.driveName);
        Drive drive = DriveFile.read(source, ScenarioFile.driveOverrides(common.overrides));
        Study study = new Study(
                source,
                subject.scenario(ControllerConfig.of(drive)),
                common.overrides,
                new Plan(variations, samples, seed),
                signals);
        Sweep sweep = new Sweep(study, Inputs.path(out), restart);
        int[] missing = sweep.missing(part);
        if (shard.isPresent() || (merge && missing.length > 0)) {
            common.terminal().warn(sweep.warnings());
        }
        if (merge && missing.length > 0) {
            throw new BadInputException(
                    out,
                    missing.length + " of " + study.plan().size() + " runs have no result here, the first being run "
                            + (missing[0] + 1) + "; copy every shard's sweep-" + study.fingerprint()
                            + ".*.jsonl here, or leave --merge out to simulate them");
        }
        if (!merge && shard.isEmpty() && !sweep.results().isEmpty()) {
            common.terminal()
                    .tell("Resuming: " + sweep.results().size() + " of "
                            + study.plan().size() + " runs are in " + out + " already.");
        }
        try (Progress progress = new Progress("Sweeping", missing.length, common.terminal())) {
            sweep.play(part, threads, progress);
        }
        if (shard.isPresent()) {
            common.terminal()
                    .result(
                            List.of("Shard " + shard.get() + " is done: it simulated " + missing.length
                                    + " runs. Once all are, run the same command with --merge in place of --shard."),
                            Json.object(
                                    "shard",
                                    part.number(),
                                    "shards",
                                    part.count(),
                                    "played",
                                    missing.length,
                                    "runs",
                                    study.plan().size()));
            return Exit.DONE;
        }
        SweepReport report = new SweepReport(
                study,
                sweep.results(),
                study.expectations().stream()
                        .map(verdict -> VerdictText.of(verdict).title())
                        .toList());
        return publish(
                report.report(drive.get(Drive.NAME), minimum, sweep.numerics(), sweep.warnings()),
                "sweep.html",
                Map.of(result("runs.csv"), report.table()),
                subject.names());
    }

    private Sweep.Shard shard() throws BadInputException {
        Matcher match = Pattern.compile("(\\d{1,7})/(\\d{1,7})")
                .matcher(shard.orElse("1/1").strip());
        Sweep.Shard part = match.matches()
                ? new Sweep.Shard(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2)))
                : new Sweep.Shard(0, 0);
        Inputs.require(
                part.number() >= 1 && part.number() <= part.count(),
                "--shard " + shard.orElse(""),
                "write it as I/N, with I from 1 to N");
        return part;
    }
}
