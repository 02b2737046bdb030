package org.wavedrive.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.config.Mistake;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.report.analysis.Report;
import org.wavedrive.report.analysis.TuneReport;
import org.wavedrive.tuning.loop.TuneAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "tune",
        description =
                "Finds the highest gains that keep given stability margins, checks them on the nonlinear model, and writes the tuned drive file.",
        footer = {"", "Example: wavedrive tune robot-joint --load \"0.5..2 kg*m^2\" --out tuned.toml"})
final class TuneCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = ReportCommand.DRIVE)
    String driveName = "";

    @Option(
            names = "--response",
            paramLabel = "SETTING",
            description =
                    "How far to go: soft (60 deg, 10 dB, 3 %% noise, little ringing), normal (45 deg, 6 dB, 10 %%) or stiff (35 deg, 5 dB, 20 %%) (default: normal).")
    TuneAnalysis.Setting response = TuneAnalysis.Setting.NORMAL;

    @Option(
            names = "--phase-margin",
            paramLabel = "ANGLE",
            description = "The velocity loop's minimum phase margin (default: that of --response).")
    Optional<String> phaseMargin = Optional.empty();

    @Option(
            names = "--gain-margin",
            paramLabel = "GAIN",
            description =
                    "Every loop's minimum gain margin, in dB or as a factor such as 2x (default: that of --response).")
    Optional<String> gainMargin = Optional.empty();

    @Option(
            names = "--load",
            paramLabel = "LOW..HIGH",
            description =
                    "The range of the load's mass or inertia over which the margins must hold. Numbers without a unit are factors on the file's value (default: 0.8..1.25).")
    Optional<String> load = Optional.empty();

    @Option(
            names = "--noise",
            paramLabel = "SHARE",
            description =
                    "Maximum current per sensor count, as a percentage of the current limit (default: that of --response).")
    Optional<String> noise = Optional.empty();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The tuned drive file. The HTML report is written beside it (default: ${DEFAULT-VALUE}).")
    String out = "wavedrive-out/tuned.toml";

    @CommandLine.Mixin
    CommonOptions common = new CommonOptions();

    @Override
    public Integer call() throws BadInputException, IOException {
        Source source = Inputs.drive(driveName);
        Drive drive = DriveFile.read(source, common.overrides);
        TuneAnalysis.Options options = options(drive.axis());
        Optional<TuneAnalysis.Result> result = TuneAnalysis.run(drive, options);
        Optional<String> failure = result.filter(TuneAnalysis.Result::isProven).isPresent()
                ? Optional.empty()
                : Optional.of(TuneAnalysis.explainFailure(drive, options, result));
        if (result.isEmpty()) {
            common.terminal().fail(List.of(new Mistake(driveName, 0, failure.orElseThrow())));
            return Exit.FAILED;
        }
        Path file = Inputs.isFolder(out) ? Inputs.path(out).resolve("tuned.toml") : Inputs.path(out);
        Report report = TuneReport.of(result.get(), failure);
        return ReportCommand.publish(
                report,
                Inputs.pageBeside(file),
                report.passed() ? Map.of(file, Inputs.driveText(result.get().drive(), source, file)) : Map.of(),
                List.of(driveName),
                common);
    }

    private TuneAnalysis.Options options(Axis axis) throws BadInputException {
        TuneAnalysis.Options options = new TuneAnalysis.Options().setting(response);
        Inputs.quantity("--phase-margin", phaseMargin, Dimension.ANGLE, axis, Range.ANY)
                .ifPresent(options::phaseMargin);
        Inputs.quantity("--noise", noise, Dimension.NUMBER, axis, Range.ANY).ifPresent(options::noise);
        if (gainMargin.isPresent()) {
            options.gainMargin(factor(gainMargin.get()));
        }
        if (load.isPresent()) {
            setLoad(options, load.get(), axis);
        }
        return options;
    }

    private static double factor(String text) throws BadInputException {
        Matcher match = Pattern.compile("(?i)(.*?)(?:(dB)|[x×])").matcher(text.strip());
        Inputs.require(
                match.matches(), "--gain-margin " + text, "this could be in dB or a factor; write it like 6dB or 2x");
        double number = Inputs.quantity("--gain-margin", match.group(1), Dimension.NUMBER, Range.ANY);
        return match.group(2) == null ? number : Math.pow(10, number / 20);
    }

    /** Bare numbers and percentages are factors on the drive's own load. */
    private static void setLoad(TuneAnalysis.Options options, String text, Axis axis) throws BadInputException {
        List<String> ends = List.of(text.split("\\.\\.", -1));
        Inputs.require(
                ends.size() == 2,
                "--load " + text,
                "write it as LOW..HIGH, such as \"1..4 " + Dimension.INERTIA.unit(axis) + "\" or 0.5..2");
        String unit = Quantity.unitOf(ends.get(1));
        boolean factors = unit.isEmpty() || unit.equals("%");
        double[] values = new double[2];
        for (int i = 0; i < 2; i++) {
            String end = Quantity.unitOf(ends.get(i)).isEmpty() ? ends.get(i) + " " + unit : ends.get(i);
            values[i] = Inputs.quantity(
                            "--load",
                            Optional.of(end),
                            factors ? Dimension.NUMBER : Dimension.INERTIA,
                            axis,
                            Range.NOT_NEGATIVE)
                    .orElseThrow();
        }
        if (factors) {
            options.loadFactors(values[0], values[1]);
        } else {
            options.load(values[0], values[1]);
        }
    }
}
