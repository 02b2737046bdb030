package org.wavedrive.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.BodeReport;
import org.wavedrive.report.analysis.MeasuredBodeReport;
import org.wavedrive.report.analysis.ModelFiles;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis;
import org.wavedrive.tuning.loop.BodeAnalysis;
import org.wavedrive.tuning.loop.LinearModel;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "bode",
        description = {
            "Draws Bode plots of the plant and the control loops, linearised and measured with a chirp, with stability margins and resonances. Writes the linear model for Octave, MATLAB and Python.",
            "With --data it measures the frequency response in a log instead, and fits its resonance into the drive, if one is given."
        },
        footer = {
            "",
            LogFlags.COLUMNS,
            "Example: wavedrive bode robot-joint --effort \"10 Nm\"",
            "Example: wavedrive bode axis.toml --data chirp.csv --input current --output speed"
        })
final class BodeCommand extends ReportCommand {
    private static final String LOG_OPTIONS = "log";

    @Parameters(
            paramLabel = "DRIVE",
            arity = "0..1",
            completionCandidates = CompletionCommand.Drives.class,
            description = DRIVE)
    Optional<String> driveName = Optional.empty();

    @Option(
            names = "--effort",
            paramLabel = "EFFORT",
            description =
                    "The force or torque that the axis moves against (default: a fifth of the stall force or torque).")
    Optional<String> effort = Optional.empty();

    @Option(names = "--data", paramLabel = "LOG", description = "A log of the axis while a chirp or noise excites it.")
    Optional<String> data = Optional.empty();

    @CommandLine.Mixin(name = LOG_OPTIONS)
    ResponseFlags columns = new ResponseFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        if (data.isPresent()) {
            return measure(data.get());
        }
        CommandSpec command = Objects.requireNonNull(common.spec);
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            Inputs.require(
                    Objects.requireNonNull(command.mixins().get(LOG_OPTIONS)).findOption(option.longestName()) == null,
                    option.longestName(),
                    "this applies to a log; name the log with --data");
        }
        Inputs.require(driveName.isPresent(), "bode", "give a drive file or a preset's name, or a log with --data");
        return linearise(driveName.orElseThrow());
    }

    private int linearise(String name) throws BadInputException, IOException {
        Drive drive = DriveFile.read(Inputs.drive(name), common.overrides);
        BodeAnalysis.Options options = new BodeAnalysis.Options();
        Inputs.quantity("--effort", effort, Dimension.EFFORT, drive.axis(), Range.ANY)
                .ifPresent(options::effort);
        BodeAnalysis.Result analysis = BodeAnalysis.run(drive, options);
        BodeReport bode = new BodeReport(analysis);
        Map<Path, byte[]> files = new HashMap<>();
        files.put(result("bode.csv"), bode.table().getBytes(UTF_8));
        Optional<ModelFiles> model = LinearModel.of(drive, analysis.linear()).map(ModelFiles::new);
        if (model.isPresent()) {
            files.put(result("model.mat"), model.get().mat());
            files.put(result("model.json"), model.get().json().getBytes(UTF_8));
        } else {
            ModelFiles.warnOfSize(bode.report());
        }
        return publishBytes(bode.report(), result("bode.html"), files, List.of(name), common);
    }

    private int measure(String log) throws BadInputException, IOException {
        Inputs.require(
                effort.isEmpty(), "--effort", "this does not apply to --data; name the log's torque with --input");
        MeasuredBodeAnalysis.Options options = columns.options();
        Optional<Source> base = driveName.isPresent() ? Optional.of(Inputs.drive(driveName.get())) : Optional.empty();
        if (base.isPresent()) {
            options.drive(DriveFile.read(base.get(), common.overrides));
        } else {
            refuseOverrides();
            Inputs.require(!Inputs.isTomlFile(out), "--out " + out, "a drive file is written only if a drive is given");
        }
        MeasuredBodeAnalysis.Result found = MeasuredBodeAnalysis.run(columns.format.read(log), options);
        MeasuredBodeReport bode = new MeasuredBodeReport(found);
        Path target = Inputs.isTomlFile(out) ? Inputs.path(out) : result("fitted.toml");
        Path page = Inputs.isTomlFile(out) ? Inputs.pageBeside(target) : result("response.html");
        Map<Path, String> files = new HashMap<>();
        files.put(page.resolveSibling(String.valueOf(page.getFileName()).replaceFirst("html$", "csv")), bode.table());
        found.drive()
                .ifPresent(fitted -> files.put(target, Inputs.driveText(fitted.drive(), base.orElseThrow(), target)));
        return publish(
                bode.report(),
                page,
                files,
                Stream.concat(driveName.stream(), Stream.of(log)).toList(),
                common);
    }
}
