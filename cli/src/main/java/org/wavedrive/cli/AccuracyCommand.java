package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.analysis.AccuracyReport;
import org.wavedrive.tuning.accuracy.Cycle;
import org.wavedrive.tuning.accuracy.Evaluation;
import org.wavedrive.tuning.accuracy.VisitTable;
import org.wavedrive.tuning.fit.Readings;
import org.wavedrive.tuning.fit.Selection;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "accuracy",
        description =
                "Runs the ISO 230-2 test on a simulated axis, or evaluates a measured one, and writes a compensation table.",
        footer = {"", LogFormat.COLUMNS, "Example: wavedrive accuracy stepping-positioner --from \"0 mm\" --to \"2 mm\""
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
            description = "The first target (default: within the travel, and 30 s from the last).")
    Optional<String> from = Optional.empty();

    @Option(names = "--to", paramLabel = "POSITION", description = "The last target.")
    Optional<String> to = Optional.empty();

    @Option(names = "--targets", paramLabel = "N", description = "Their number (default: ${DEFAULT-VALUE}).")
    int targets = 8;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "How often each is reached from each side (default: ${DEFAULT-VALUE}).")
    int runs = 5;

    @Option(names = "--effort", paramLabel = "EFFORT", description = "A constant load; positive pushes forward.")
    Optional<String> effort = Optional.empty();

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "A measured table with a row for each stop, in place of DRIVE.")
    Optional<String> data = Optional.empty();

    @Option(names = "--target", paramLabel = "C", description = "Its column of targets (default: ${DEFAULT-VALUE}).")
    String target = "target";

    @Option(names = "--direction", paramLabel = "C", description = "Its column of + and - (default: ${DEFAULT-VALUE}).")
    String direction = "direction";

    @Option(
            names = "--position",
            paramLabel = "C",
            description = "Its column of measured positions (default: position).")
    Optional<String> position = Optional.empty();

    @Option(
            names = "--deviation",
            paramLabel = "C",
            description = "Or its column of measured less target position (default: deviation).")
    Optional<String> deviation = Optional.empty();

    @CommandLine.Mixin
    LogFormat format = new LogFormat();

    @Override
    public Integer call() throws BadInputException, IOException {
        Inputs.require(
                driveName.isPresent() != data.isPresent(), "wavedrive accuracy", "give either a DRIVE or --data FILE");
        return data.isPresent() ? evaluate(data.get()) : simulate(driveName.orElseThrow());
    }

    private int simulate(String name) throws BadInputException, IOException {
        Drive drive = DriveFile.read(Inputs.drive(name), common.overrides);
        Range usual = Cycle.usualRange(drive);
        Cycle cycle = new Cycle(
                Inputs.quantity("--from", from, Dimension.POSITION, drive.axis(), Range.ANY)
                        .orElse(usual.min()),
                Inputs.quantity("--to", to, Dimension.POSITION, drive.axis(), Range.ANY)
                        .orElse(usual.max()),
                targets,
                runs,
                Inputs.quantity("--effort", effort, Dimension.EFFORT, drive.axis(), Range.ANY)
                        .orElse(0));
        Inputs.require(
                cycle.from() < cycle.to(),
                "--to",
                "this must lie above --from, " + Display.text(cycle.from(), Dimension.POSITION, drive.axis()));
        Inputs.require(targets >= 2 && targets <= 1000, "--targets", "this must be from 2 to 1000");
        Inputs.require(runs >= 2 && runs <= 100, "--runs", "this must be from 2 to 100");
        Evaluation test;
        try (Progress progress = new Progress("Moving", cycle.stops(), common.terminal())) {
            test = new Evaluation(cycle.run(drive, name, progress), drive.axis(), name);
        }
        // A stepping gear moves by whole steps, and a scale makes the controller's tables moot.
        boolean correctable = drive.steppingIndex().isEmpty()
                && !Control.isDualLoop(ControllerConfig.of(drive).get(Drive.CONTROL));
        return publish(
                AccuracyReport.of(drive.get(Drive.NAME), test, drive.axis(), Optional.empty()),
                "accuracy.html",
                correctable ? compensation(test, drive.get(Drive.COMPENSATION), drive.axis()) : Map.of(),
                List.of(name));
    }

    private int evaluate(String file) throws BadInputException, IOException {
        refuseOverrides();
        Inputs.require(position.isEmpty() || deviation.isEmpty(), "--deviation", "give this or --position, not both");
        Log log = format.read(file);
        Selection columns = new Selection(log);
        Axis axis = columns.axis("target", target, Dimension.POSITION);
        columns.add("target", target, Dimension.POSITION, axis);
        columns.add("direction", VisitTable.ways(log, columns.column("direction", direction)));
        boolean deviates = deviation.isPresent()
                || (position.isEmpty()
                        && log.columns().stream()
                                .anyMatch(column -> column.name().equalsIgnoreCase("deviation")));
        String role = deviates ? "deviation" : "position";
        columns.add(role, deviation.or(() -> position).orElse(role), Dimension.POSITION, axis);
        Readings table = columns.readings();
        Evaluation test = new Evaluation(VisitTable.visits(table), axis, file);
        return publish(
                AccuracyReport.of(file, test, axis, Optional.of(table)),
                "accuracy.html",
                compensation(test, Compensation.SCHEMA.empty(), axis),
                List.of(file));
    }

    private Map<Path, String> compensation(Evaluation test, Section present, Axis axis) throws BadInputException {
        return Map.of(
                result("compensation.toml"),
                "# Paste this into the drive file, in place of its [compensation].\n"
                        + String.join(
                                "\n",
                                TomlText.lines(
                                        Drive.SCHEMA.empty().with(Drive.COMPENSATION, test.compensation(present)),
                                        List.of(Drive.COMPENSATION),
                                        axis))
                        + "\n");
    }
}
