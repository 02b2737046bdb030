package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.IdentifyReport;
import org.wavedrive.tuning.fit.Identification;
import org.wavedrive.tuning.fit.Mounting;
import org.wavedrive.tuning.fit.Readings;
import org.wavedrive.tuning.fit.Selection;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "identify",
        description = "Fits mass or inertia, friction and the winding to a log, and writes a drive file that has them.",
        footer = {
            "",
            LogFormat.COLUMNS,
            "Example: wavedrive identify wavedrive-out/trace.csv --position output.position --effort motor.current --gain \"35.15 N/A\""
        })
final class IdentifyCommand extends ReportCommand {
    enum Place {
        OUTPUT,
        MOTOR
    }

    @Parameters(paramLabel = "LOG", description = LogFormat.FILE)
    String file = "";

    @Option(names = "--time", paramLabel = "C", description = LogFormat.TIME)
    Optional<String> time = Optional.empty();

    @Option(names = "--interval", paramLabel = "TIME", description = "The time between rows, in place of --time.")
    Optional<String> interval = Optional.empty();

    @Option(names = "--position", paramLabel = "C", description = "The measured position or angle.")
    Optional<String> position = Optional.empty();

    @Option(names = "--speed", paramLabel = "C", description = "The measured speed, where there is no position.")
    Optional<String> speed = Optional.empty();

    @Option(
            names = "--effort",
            paramLabel = "C",
            description = "The motor's force or torque, or what --gain makes that.")
    Optional<String> effort = Optional.empty();

    @Option(names = "--gain", paramLabel = "GAIN", description = "Effort per unit of that column, such as \"35 N/V\".")
    Optional<String> gain = Optional.empty();

    @Option(
            names = "--voltage",
            paramLabel = "C",
            description = "The motor's voltage. With --current, it fits R, L and k.")
    Optional<String> voltage = Optional.empty();

    @Option(names = "--current", paramLabel = "C", description = "The motor's current.")
    Optional<String> current = Optional.empty();

    @Option(
            names = "--drive",
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = "The drive whose load is to be fitted (default: an assumed one).")
    Optional<String> driveName = Optional.empty();

    @Option(
            names = "--at",
            paramLabel = "output|motor",
            description = "Where in that drive the log was taken (default: the output, if the units allow).")
    Optional<Place> place = Optional.empty();

    @Option(
            names = "--reference",
            paramLabel = "C",
            description = "The commanded position, to run the log again under that drive's controller.")
    Optional<String> reference = Optional.empty();

    @Option(
            names = "--refine",
            description = "Goes on from least squares by simulating the model; with --reference, in closed loop.")
    boolean refine;

    @Option(
            names = "--validate",
            paramLabel = "LOG",
            description = "Another log with the same columns, to try the model on.")
    Optional<String> validation = Optional.empty();

    @Option(
            names = "--cutoff",
            paramLabel = "FREQUENCY",
            description = "Of the smoothing filter (default: from the noise, up to 50 Hz).")
    Optional<String> cutoff = Optional.empty();

    @CommandLine.Mixin
    LogFormat format = new LogFormat();

    private Axis axis = Axis.ROTARY;

    @Override
    public Integer call() throws BadInputException, IOException {
        checkOptions();
        Readings log = read(file);
        Axis fitted = axis;
        Optional<Readings> other = validation.isPresent() ? Optional.of(read(validation.get())) : Optional.empty();
        Inputs.require(
                axis == fitted,
                "--validate " + validation.orElse(""),
                "one of the two logs is linear and the other rotary");
        Optional<Source> base = driveName.isPresent() ? Optional.of(Inputs.drive(driveName.get())) : Optional.empty();
        Identification found = new Identification(
                log,
                new Identification.Request(
                        axis,
                        Inputs.quantity("--cutoff", cutoff, Dimension.FREQUENCY, axis, Range.POSITIVE),
                        refine,
                        base.isPresent()
                                ? Optional.of(mounting(DriveFile.read(base.get(), common.overrides)))
                                : Optional.empty()));
        Path target = Inputs.isTomlFile(out) ? Inputs.path(out) : result("identified.toml");
        return publish(
                IdentifyReport.of(log, found, other),
                Inputs.isTomlFile(out) ? Inputs.pageBeside(target) : result("identify.html"),
                found.drive()
                        .map(drive -> Map.of(
                                target,
                                Inputs.driveText(drive, base.or(found::assumed).orElseThrow(), target)))
                        .orElse(Map.of()),
                Stream.of(Optional.of(file), validation, driveName)
                        .flatMap(Optional::stream)
                        .toList(),
                common);
    }

    private void checkOptions() throws BadInputException {
        Inputs.require(
                position.isPresent() || speed.isPresent(),
                "--position",
                "name the column of position, or else that of --speed");
        Inputs.require(
                voltage.isPresent() == current.isPresent(),
                "--voltage",
                "this and --current go together; to use the current alone, give it as --effort with a --gain");
        Inputs.require(
                effort.isPresent() || voltage.isPresent(),
                "--effort",
                "name the column of effort, or else those of --voltage and --current");
        Inputs.require(gain.isEmpty() || effort.isPresent(), "--gain", "this goes with --effort");
        Inputs.require(time.isEmpty() || interval.isEmpty(), "--interval", "give this or --time, not both");
        Inputs.require(
                reference.isEmpty() || (driveName.isPresent() && position.isPresent() && effort.isPresent()),
                "--reference",
                "this needs --position, --effort, and a --drive whose [control] has the gains that the log was taken with");
        Inputs.require(place.isEmpty() || driveName.isPresent(), "--at", "this goes with --drive");
        if (driveName.isEmpty()) {
            refuseOverrides();
        }
    }

    private Readings read(String name) throws BadInputException {
        Selection columns = new Selection(format.read(name));
        if (interval.isPresent()) {
            columns.addTime(Inputs.quantity("--interval", interval.get(), Dimension.TIME, Range.POSITIVE));
        } else {
            columns.addTime(time);
        }
        axis = position.isPresent()
                ? columns.axis("position", position.get(), Dimension.POSITION)
                : columns.axis("speed", speed.orElseThrow(), Dimension.VELOCITY);
        Inputs.require(
                voltage.isEmpty() || axis == Axis.ROTARY,
                "--voltage",
                "the winding is fitted against the motor's own angle or speed, and this log's is linear");
        columns.add("position", position, Dimension.POSITION, axis);
        columns.add("speed", speed, Dimension.VELOCITY, axis);
        columns.add("reference", reference, Dimension.POSITION, axis);
        columns.add("voltage", voltage, Dimension.VOLTAGE, axis);
        columns.add("current", current, Dimension.CURRENT, axis);
        if (gain.isPresent()) {
            columns.addEffort(effort.orElseThrow(), gain.get(), axis);
        } else {
            Inputs.require(
                    effort.isEmpty()
                            || columns.column("effort", effort.get()).unit().isEmpty()
                            || columns.column("effort", effort.get()).measures(Dimension.EFFORT, axis),
                    "--effort " + effort.orElse(""),
                    "for this position the effort is " + Dimension.EFFORT.noun(axis)
                            + ", and this column is not; give the factor with --gain, such as \"35 "
                            + Dimension.EFFORT.unit(axis) + "/V\"");
            columns.add("effort", effort, Dimension.EFFORT, axis);
        }
        return columns.evenly();
    }

    private Mounting mounting(Drive drive) throws BadInputException {
        boolean atMotor = place.map(Place.MOTOR::equals).orElse(voltage.isPresent() || axis != drive.axis());
        Inputs.require(
                axis == (atMotor ? Axis.ROTARY : drive.axis()),
                "--drive " + driveName.orElseThrow(),
                "the log's position is " + Dimension.POSITION.noun(axis) + ", and this drive's is not");
        Inputs.require(atMotor || voltage.isEmpty(), "--at", "the winding can only be fitted at the motor");
        Inputs.require(
                drive.steppingIndex().isEmpty(),
                "--drive " + driveName.orElseThrow(),
                "a stepping gear has no constant reflected inertia; leave --drive out to fit the mean");
        return new Mounting(drive, atMotor);
    }
}
