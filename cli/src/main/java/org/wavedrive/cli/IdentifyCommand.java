package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Source;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.IdentifyReport;
import org.wavedrive.tuning.fit.IdentifyAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "identify",
        description =
                "Fits the mass or inertia, the friction, the delay and the motor's winding to a log, and writes a drive file with those values.",
        footer = {
            "",
            LogFlags.COLUMNS,
            "Example: wavedrive identify wavedrive-out/trace.csv --position output.position --effort motor.current --gain \"35.15 N/A\""
        })
final class IdentifyCommand extends ReportCommand {
    @Parameters(paramLabel = "LOG", description = LogFlags.FILE)
    String file = "";

    @Option(names = "--time", paramLabel = "C", description = LogFlags.TIME)
    Optional<String> time = Optional.empty();

    @Option(names = "--interval", paramLabel = "TIME", description = "The time between rows, in place of --time.")
    Optional<String> interval = Optional.empty();

    @Option(names = "--position", paramLabel = "C", description = "The column of the measured position or angle.")
    Optional<String> position = Optional.empty();

    @Option(
            names = "--speed",
            paramLabel = "C",
            description = "The column of the measured speed, if the log has no position.")
    Optional<String> speed = Optional.empty();

    @Option(
            names = "--effort",
            paramLabel = "C",
            description =
                    "The column of the motor's force or torque, or of a signal such as the current that --gain converts to it.")
    Optional<String> effort = Optional.empty();

    @Option(
            names = "--gain",
            paramLabel = "GAIN",
            description = "The force or torque per unit of that column, such as \"35 N/V\".")
    Optional<String> gain = Optional.empty();

    @Option(
            names = "--voltage",
            paramLabel = "C",
            description =
                    "The column of the motor's voltage. Alone it gives the gain, the time constant, kS, kV and kA. With --current, the resistance, inductance and torque constant are fitted.")
    Optional<String> voltage = Optional.empty();

    @Option(
            names = "--duty",
            paramLabel = "C",
            description = "The column of the PWM duty cycle, in place of --voltage. Its sign is the direction.")
    Optional<String> duty = Optional.empty();

    @Option(
            names = "--full-scale",
            paramLabel = "N",
            description = "The value of that column at full duty, such as 255 (default: 1, or 100 for percent).")
    Optional<String> fullScale = Optional.empty();

    @Option(
            names = "--supply",
            paramLabel = "VOLTAGE",
            description = "The voltage at full duty. Without it, the results are in units of duty.")
    Optional<String> supply = Optional.empty();

    @Option(names = "--arm", description = "Fits the weight of an arm, which changes with the cosine of its angle.")
    boolean arm;

    @Option(names = "--current", paramLabel = "C", description = "The column of the motor's current.")
    Optional<String> current = Optional.empty();

    @Option(
            names = "--drive",
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = "The drive whose load is to be fitted (default: an assumed motor and screw).")
    Optional<String> driveName = Optional.empty();

    @Option(
            names = "--at",
            paramLabel = "output|motor",
            description =
                    "Where in that drive the log was taken (default: the output, unless the log shows the motor). The torque, and so --gain, must be that of the same side.")
    Optional<IdentifyAnalysis.Place> place = Optional.empty();

    @Option(
            names = "--reference",
            paramLabel = "C",
            description =
                    "The column of the commanded position. The log is then replayed under that drive's controller.")
    Optional<String> reference = Optional.empty();

    @Option(
            names = "--refine",
            description =
                    "Fits by simulation even where least squares is as good. With --reference the model is simulated in closed loop.")
    boolean refine;

    @Option(
            names = "--validate",
            paramLabel = "LOG",
            description =
                    "A second log with the same columns. It is not fitted, and shows how well the model predicts.")
    Optional<String> validation = Optional.empty();

    @Option(
            names = "--cutoff",
            paramLabel = "FREQUENCY",
            description = "The cutoff of the low-pass filter (default: chosen from the noise, up to 50 Hz).")
    Optional<String> cutoff = Optional.empty();

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        IdentifyAnalysis.Options options = options();
        Optional<Source> base = driveName.isPresent() ? Optional.of(Inputs.drive(driveName.get())) : Optional.empty();
        if (base.isPresent()) {
            options.drive(DriveFile.read(base.get(), common.overrides));
        } else {
            refuseOverrides();
        }
        IdentifyAnalysis.Result found = IdentifyAnalysis.run(Inputs.path(file), options);
        Path target = Inputs.isTomlFile(out) ? Inputs.path(out) : result("identified.toml");
        return publish(
                IdentifyReport.of(found),
                Inputs.isTomlFile(out) ? Inputs.pageBeside(target) : result("identify.html"),
                found.drive()
                        .map(drive -> Map.of(
                                target,
                                Inputs.driveText(
                                        drive, base.or(found.details()::assumed).orElseThrow(), target)))
                        .orElse(Map.of()),
                Stream.of(Optional.of(file), validation, driveName)
                        .flatMap(Optional::stream)
                        .toList(),
                common);
    }

    private IdentifyAnalysis.Options options() throws BadInputException {
        IdentifyAnalysis.Options options = new IdentifyAnalysis.Options()
                .format(format.options())
                .refine(refine)
                .arm(arm);
        time.ifPresent(options::time);
        position.ifPresent(options::position);
        speed.ifPresent(options::speed);
        effort.ifPresent(options::effort);
        gain.ifPresent(options::gain);
        voltage.ifPresent(options::voltage);
        duty.ifPresent(options::duty);
        Inputs.quantity("--full-scale", fullScale, Dimension.NUMBER, Axis.ROTARY, Range.POSITIVE)
                .ifPresent(options::fullScale);
        Inputs.quantity("--supply", supply, Dimension.VOLTAGE, Axis.ROTARY, Range.POSITIVE)
                .ifPresent(options::supply);
        current.ifPresent(options::current);
        reference.ifPresent(options::reference);
        place.ifPresent(options::at);
        Inputs.quantity("--interval", interval, Dimension.TIME, Axis.ROTARY, Range.POSITIVE)
                .ifPresent(options::interval);
        Inputs.quantity("--cutoff", cutoff, Dimension.FREQUENCY, Axis.ROTARY, Range.POSITIVE)
                .ifPresent(options::cutoff);
        if (validation.isPresent()) {
            options.validate(Inputs.path(validation.get()));
        }
        return options;
    }
}
