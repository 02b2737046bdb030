package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.wavedrive.config.BadInputException;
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
                "Fits harmonics to the kinematic error in a log, for a stage's 'error' key or the controller's compensation.",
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
            required = true,
            paramLabel = "C",
            description = "The column of the position that has the error.")
    String measured = "";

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
            description = "The reference's travel per travel of the measured position (default: 1).")
    Optional<String> ratio = Optional.empty();

    @Option(
            names = "--lead",
            paramLabel = "LENGTH",
            description = "For a linear measured position: its travel in one turn.")
    Optional<String> lead = Optional.empty();

    @Option(
            names = "--direction",
            paramLabel = "both|forward|backward",
            description = "The direction of travel whose rows are fitted (default: both).")
    Direction direction = Direction.BOTH;

    @Option(
            names = "--toml",
            description = "Prints only the key 'error', to paste into a stage or into [compensation].")
    boolean toml;

    @CommandLine.Mixin
    LogFlags format = new LogFlags();

    @Override
    public Integer call() throws BadInputException, IOException {
        refuseOverrides();
        ErrorFitAnalysis.Options options = new ErrorFitAnalysis.Options(
                reference,
                measured,
                orders(),
                search,
                Inputs.quantity("--ratio", ratio, Dimension.NUMBER, Axis.ROTARY, Range.ANY)
                        .orElse(1),
                Inputs.quantity("--lead", lead, Dimension.LENGTH, Axis.LINEAR, Range.ANY),
                direction);
        ErrorFitAnalysis.Result result = ErrorFitAnalysis.run(format.read(file), options);
        if (toml && !common.json) {
            common.terminal().warn(result.fit().warnings());
            common.terminal().result(HarmonicReport.toml(result).lines().toList(), new JsonObject());
            return Exit.DONE;
        }
        return publish(
                HarmonicReport.of(result),
                "fit-error.html",
                Map.of(result("error.toml"), HarmonicReport.tomlFile(result)),
                List.of(file));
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
