package org.wavedrive.cli;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.analysis.HarmonicReport;
import org.wavedrive.tuning.fit.ErrorCurve;
import org.wavedrive.tuning.fit.HarmonicFit;
import org.wavedrive.tuning.fit.OrderSearch;
import org.wavedrive.tuning.fit.Readings;
import org.wavedrive.tuning.fit.Selection;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
        name = "fit-error",
        description =
                "Fits harmonics to a position's error against an angle, for a stage's error or the controller's compensation.",
        footer = {
            "",
            LogFormat.COLUMNS,
            "Example: wavedrive fit-error wavedrive-out/trace.csv --reference motor.angle --measured output.position --ratio 100 --search 3"
        })
final class FitErrorCommand extends ReportCommand {
    private static final Pattern RUN = Pattern.compile("(\\d{1,5})\\s*(?:-|\\.\\.)\\s*(\\d{1,5})");

    @Parameters(paramLabel = "LOG", description = LogFormat.FILE)
    String file = "";

    @Option(
            names = "--reference",
            required = true,
            paramLabel = "C",
            description = "The true or the input position. Orders count its turns.")
    String reference = "";

    @Option(names = "--measured", required = true, paramLabel = "C", description = "The position that has the error.")
    String measured = "";

    @Option(names = "--orders", paramLabel = "LIST", description = "Such as 1-8 or \"2, 2.02, 4-6\".")
    Optional<String> orders = Optional.empty();

    @Option(
            names = "--search",
            paramLabel = "N",
            description = "Finds up to N more orders, whole or not (default: 8 without --orders).")
    Optional<Integer> search = Optional.empty();

    @Option(
            names = "--ratio",
            paramLabel = "NUMBER",
            description = "The reference's travel per travel of the measured position (default: 1).")
    Optional<String> ratio = Optional.empty();

    @Option(names = "--lead", paramLabel = "LENGTH", description = "For a length: the travel in one turn.")
    Optional<String> lead = Optional.empty();

    @Option(
            names = "--direction",
            paramLabel = "both|forward|backward",
            description = "The rows that the result is fitted to (default: both).")
    ErrorCurve.Way way = ErrorCurve.Way.BOTH;

    @Option(
            names = "--toml",
            description = "Prints only the key 'error', to paste into a stage or into [compensation].")
    boolean toml;

    @CommandLine.Mixin
    LogFormat format = new LogFormat();

    @Override
    public Integer call() throws BadInputException, IOException {
        refuseOverrides();
        List<Double> given = orders();
        int more = search.orElse(given.isEmpty() ? 8 : 0);
        Inputs.require(
                more >= 0 && more + given.size() <= Harmonic.LIMIT,
                "--orders",
                "with --search there may be at most " + Harmonic.LIMIT + " orders");
        Selection columns = new Selection(format.read(file));
        Axis from = columns.axis("reference", reference, Dimension.POSITION);
        Axis axis = columns.axis("measured", measured, Dimension.POSITION);
        double[] angles = columns.add("reference", reference, Dimension.POSITION, from);
        columns.add("measured", measured, Dimension.POSITION, axis);
        Inputs.require(
                from == Axis.ROTARY || axis == Axis.LINEAR,
                "--measured " + measured,
                "the reference is a length, so this must be one too");
        Inputs.require(
                lead.isPresent() == (axis == Axis.LINEAR),
                "--lead",
                "give this if, and only if, the measured position is a length");
        double slope = Inputs.quantity("--lead", lead, Dimension.LENGTH, axis, Range.ANY)
                        .orElse(2 * Math.PI)
                / (2 * Math.PI);
        double scale = 1
                / Inputs.quantity("--ratio", ratio, Dimension.NUMBER, axis, Range.ANY)
                        .orElse(1);
        Inputs.require(
                slope != 0 && Double.isFinite(scale),
                lead.isPresent() && slope == 0 ? "--lead" : "--ratio",
                "this must not be 0");
        if (from == Axis.LINEAR) {
            columns.add(
                    "reference",
                    DoubleStream.of(angles).map(length -> length / slope).toArray());
        }
        Readings log = columns.readings();
        ErrorCurve curve = new ErrorCurve(log, slope * scale, from == Axis.ROTARY, axis == Axis.ROTARY);
        IntPredicate enough = rows -> rows > 2 * (2 * given.size() + 3);
        Inputs.require(
                enough.test(curve.rows(way).length),
                file,
                "too few rows move " + Words.of(way).replace("both", "at all") + " to fit these orders");
        List<Double> all = OrderSearch.extend(curve, way, given, more);
        HarmonicFit fit = new HarmonicFit(curve, way, all);
        Inputs.require(
                fit.terms().stream().allMatch(term -> Harmonic.AMPLITUDE.range().contains(term.amplitude())),
                "--orders",
                "the log is too short to tell these orders apart; give fewer");
        String text = TomlText.pair(
                        Stage.ERROR,
                        fit.terms().stream().map(HarmonicFit.Term::harmonic).toList(),
                        axis) + "\n";
        if (toml && !common.json) {
            common.terminal().warn(fit.doubts());
            common.terminal().result(text.lines().toList(), new JsonObject());
            return Exit.DONE;
        }
        List<HarmonicFit> ways = Stream.of(ErrorCurve.Way.FORWARD, ErrorCurve.Way.BACKWARD)
                .filter(each -> enough.test(curve.rows(each).length) && curve.turns(each) > 0.5 * curve.turns(way))
                .map(each -> new HarmonicFit(curve, each, all))
                .toList();
        return publish(
                HarmonicReport.of(log, curve, fit, ways, axis),
                "fit-error.html",
                Map.of(
                        result("error.toml"),
                        "# Paste this into the stage whose input the reference was, or into [compensation] with that stage's name.\n"
                                + text),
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
            Matcher run = RUN.matcher(part.strip());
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
