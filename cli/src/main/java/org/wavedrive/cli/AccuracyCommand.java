package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.AccuracyReport;
import org.wavedrive.tuning.accuracy.AccuracyAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "accuracy",
        description =
                "Runs the positioning test of ISO 230-2 on a simulated axis, or evaluates a measured one, and writes a compensation table.",
        footer = {"", LogFlags.COLUMNS, "Example: wavedrive accuracy stepping-positioner --from \"0 mm\" --to \"2 mm\""
        })
final class AccuracyCommand extends ReportCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = DRIVE)
    Optional<String> driveName = Optional.empty();

    @Option(
            names = "--from",
            paramLabel = "POSITION",
            description =
                    "The first target (default: the targets span the middle 80 %% of the travel, or at most 30 s of motion).")
    Optional<String> from = Optional.empty();

    @Option(names = "--to", paramLabel = "POSITION", description = "The last target.")
    Optional<String> to = Optional.empty();

    @Option(names = "--targets", paramLabel = "N", description = "The number of targets (default: ${DEFAULT-VALUE}).")
    int targets = 8;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "How often each target is approached from each side (default: ${DEFAULT-VALUE}).")
    int runs = 5;

    @Option(
            names = "--effort",
            paramLabel = "EFFORT",
            description = "A constant external force or torque; positive pushes forward.")
    Optional<String> effort = Optional.empty();

    @Option(
            names = "--feed",
            paramLabel = "SPEED",
            description =
                    "The speed between two targets (default: a tenth of control.max_velocity, or faster if a pass would take over 5 s).")
    Optional<String> feed = Optional.empty();

    @Option(
            names = "--acceleration",
            paramLabel = "ACCELERATION",
            description =
                    "The acceleration of those moves (default: so low that the load does not coast across the backlash).")
    Optional<String> acceleration = Optional.empty();

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "A measured table with a row for each stop, in place of DRIVE.")
    Optional<String> data = Optional.empty();

    @Option(
            names = "--target",
            paramLabel = "C",
            description = "The table's column of targets (default: ${DEFAULT-VALUE}).")
    String target = "target";

    @Option(
            names = "--direction",
            paramLabel = "C",
            description = "The table's column of directions, + or - (default: ${DEFAULT-VALUE}).")
    String direction = "direction";

    @Option(
            names = "--position",
            paramLabel = "C",
            description = "The table's column of measured positions (default: position).")
    Optional<String> position = Optional.empty();

    @Option(
            names = "--deviation",
            paramLabel = "C",
            description =
                    "In place of --position, the table's column of measured minus target position (default: deviation).")
    Optional<String> deviation = Optional.empty();

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        Inputs.require(
                driveName.isPresent() != data.isPresent(), "wavedrive accuracy", "give either a DRIVE or --data FILE");
        AccuracyAnalysis.Result result = data.isPresent() ? evaluate(data.get()) : simulate(driveName.orElseThrow());
        Path compensation = result("compensation.toml");
        return publish(
                AccuracyReport.of(result),
                "accuracy.html",
                AccuracyReport.compensation(result)
                        .map(text -> Map.of(compensation, text))
                        .orElse(Map.of()),
                List.of(data.or(() -> driveName).orElseThrow()));
    }

    private AccuracyAnalysis.Result simulate(String name) throws BadInputException {
        Drive drive = DriveFile.read(Inputs.drive(name), common.overrides);
        AccuracyAnalysis.CycleOptions options = new AccuracyAnalysis.CycleOptions(
                Inputs.quantity("--from", from, Dimension.POSITION, drive.axis(), Range.ANY),
                Inputs.quantity("--to", to, Dimension.POSITION, drive.axis(), Range.ANY),
                targets,
                runs,
                Inputs.quantity("--effort", effort, Dimension.EFFORT, drive.axis(), Range.ANY)
                        .orElse(0),
                Inputs.quantity("--feed", feed, Dimension.VELOCITY, drive.axis(), Range.ANY),
                Inputs.quantity("--acceleration", acceleration, Dimension.ACCELERATION, drive.axis(), Range.ANY));
        try (Progress progress = new Progress("Moving", common.terminal())) {
            return AccuracyAnalysis.simulate(drive, name, options, progress);
        }
    }

    private AccuracyAnalysis.Result evaluate(String file) throws BadInputException {
        refuseOverrides();
        Inputs.require(
                Stream.of(from, to, effort, feed, acceleration).allMatch(Optional::isEmpty),
                "--data " + file,
                "--from, --to, --effort, --feed and --acceleration describe a simulated test; leave them out");
        return AccuracyAnalysis.evaluate(
                format.read(file), new AccuracyAnalysis.TableOptions(target, direction, position, deviation));
    }
}
