package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.DriveFile;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.report.analysis.HarmonicReport;
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.fit.ErrorFitAnalysis;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "fit-error",
        description =
                "Fits harmonics to a kinematic error, a motor's cogging or any other quantity in a log, and writes the key 'error' or 'cogging'.",
        footer = {
            "",
            LogFlags.COLUMNS,
            "Example: wavedrive fit-error wavedrive-out/trace.csv --reference motor.angle --measured output.position --ratio 100 --search 3"
        })
final class FitErrorCommand extends ReportCommand {
    private static final Pattern ORDER_RANGE = Pattern.compile("(\\d{1,5})\\s*(?:-|\\.\\.)\\s*(\\d{1,5})");

    @Parameters(paramLabel = "LOG", description = LogFlags.FILE)
    String file = "";

    @Option(
            names = "--reference",
            required = true,
            paramLabel = "C",
            description = "The column of the true position, or of the input angle. Orders count cycles per turn of it.")
    String reference = "";

    @Option(
            names = "--measured",
            paramLabel = "C",
            description =
                    "The column of the position that has the error, or of any other quantity. The motor's current or torque gives its cogging.")
    Optional<String> measured = Optional.empty();

    @Option(
            names = "--deviation",
            paramLabel = "C",
            description = "In place of --measured, a column that holds the actual minus the nominal position.")
    Optional<String> deviation = Optional.empty();

    @Option(
            names = "--orders",
            paramLabel = "LIST",
            description = "The orders to fit, such as 1-8 or \"2, 2.02, 4-6\".")
    Optional<String> orders = Optional.empty();

    @Option(
            names = "--search",
            paramLabel = "N",
            description = "Finds up to N more orders, whole or fractional (default: 8 without --orders).")
    Optional<Integer> search = Optional.empty();

    @Option(
            names = "--ratio",
            paramLabel = "NUMBER",
            description =
                    "The reference's travel per travel of the measured position. For cogging: the motor's turns per turn of the reference (default: 1).")
    Optional<String> ratio = Optional.empty();

    @Option(
            names = "--lead",
            paramLabel = "LENGTH",
            description = "For a linear position: its travel in one turn, or a linear motor's magnet period.")
    Optional<String> lead = Optional.empty();

    @Option(
            names = "--gain",
            paramLabel = "GAIN",
            description =
                    "For cogging: the motor's torque or force per unit of the measured column, such as \"0.1 Nm/A\".")
    Optional<String> gain = Optional.empty();

    @Option(
            names = "--drive",
            paramLabel = "DRIVE",
            completionCandidates = CompletionCommand.Drives.class,
            description = "For cogging: a drive file or a preset that supplies the defaults of --gain and --lead.")
    Optional<String> driveName = Optional.empty();

    @Option(
            names = "--direction",
            paramLabel = "both|forward|backward",
            description = "The direction of travel whose rows are fitted (default: both).")
    Direction direction = Direction.BOTH;

    @Option(names = "--toml", description = "Prints only the key 'error' or 'cogging', to paste into the drive file.")
    boolean toml;

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        Inputs.require(
                measured.isPresent() != deviation.isPresent(),
                "wavedrive fit-error",
                "give either --measured or --deviation");
        ErrorFitAnalysis.Options options = new ErrorFitAnalysis.Options(
                reference,
                measured.or(() -> deviation).orElseThrow(),
                deviation.isPresent(),
                orders(),
                search,
                Inputs.quantity("--ratio", ratio, Dimension.NUMBER, Axis.ROTARY, Range.ANY)
                        .orElse(1),
                Inputs.quantity("--lead", lead, Dimension.LENGTH, Axis.LINEAR, Range.ANY),
                direction,
                gain,
                drive());
        ErrorFitAnalysis.Result result = ErrorFitAnalysis.run(format.read(file), options);
        if (toml && !common.json) {
            Optional<String> key = HarmonicReport.toml(result);
            Inputs.require(
                    key.isPresent(),
                    "--toml",
                    "only a position, a torque or a force has a key; convert a motor's current with --gain or --drive");
            common.terminal().warn(result.warnings());
            common.terminal().result(key.orElseThrow().lines().toList(), new JsonObject());
            return Exit.DONE;
        }
        Path keys = result(result.measure().isPosition() ? "error.toml" : "cogging.toml");
        return publish(
                HarmonicReport.of(result),
                "fit-error.html",
                HarmonicReport.tomlFile(result).map(text -> Map.of(keys, text)).orElse(Map.of()),
                Stream.concat(Stream.of(file), driveName.stream()).toList());
    }

    private Optional<Drive> drive() throws BadInputException {
        if (driveName.isEmpty()) {
            refuseOverrides();
            return Optional.empty();
        }
        return Optional.of(DriveFile.read(Inputs.drive(driveName.get()), common.overrides));
    }

    private List<Double> orders() throws BadInputException {
        TreeSet<Double> all = new TreeSet<>();
        String separator = orders.orElse("").contains(";") ? ";" : ",";
        Inputs.require(
                separator.equals(";") || !orders.orElse("").matches(".*\\d,0\\d.*"),
                "--orders " + orders.orElse(""),
                "a comma separates two orders; write decimals with a point, or separate the orders with semicolons");
        for (String part :
                orders.map(text -> List.of(text.split(separator, -1))).orElse(List.of())) {
            Matcher run = ORDER_RANGE.matcher(part.strip());
            double first = Inputs.quantity(
                    "--orders", run.matches() ? run.group(1) : part, Dimension.NUMBER, Harmonic.ORDER.range());
            double last = run.matches()
                    ? Inputs.quantity(
                            "--orders",
                            run.group(2),
                            Dimension.NUMBER,
                            new Range(first, Harmonic.ORDER.range().max()))
                    : first;
            DoubleStream.iterate(first, order -> order <= last, order -> order + 1)
                    .forEach(all::add);
        }
        return List.copyOf(all);
    }
}
