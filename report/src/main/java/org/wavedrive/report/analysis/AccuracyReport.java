package org.wavedrive.report.analysis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.accuracy.AccuracyAnalysis;
import org.wavedrive.tuning.accuracy.AccuracyFigures;
import org.wavedrive.tuning.fit.LogColumns;

/** The report of {@code accuracy}. */
public final class AccuracyReport {
    private AccuracyReport() {}

    /** Returns the compensation as the text of a TOML file, if the controller can use one. */
    public static Optional<String> compensation(AccuracyAnalysis.Result result) {
        // A measured test knows nothing of the drive's other maps, so its keys must not replace them.
        String advice = result.table().isPresent()
                ? "# Paste these keys into the drive file's [compensation], and keep its other keys.\n"
                : "# Paste this into the drive file, in place of its [compensation].\n";
        return result.compensation()
                .map(section -> advice
                        + String.join(
                                "\n",
                                TomlText.lines(
                                                Drive.SCHEMA.empty().with(Drive.COMPENSATION, section),
                                                List.of(Drive.COMPENSATION),
                                                UnitContext.of(result.axis(), result.motorAxis()))
                                        .stream()
                                        .filter(line -> !line.endsWith(" = []"))
                                        .toList())
                        + "\n");
    }

    /** Shows a simulated or a measured test. */
    public static Report of(AccuracyAnalysis.Result result) {
        AccuracyFigures test = result.figures();
        Optional<LogColumns> table = result.table();
        Report report = new Report(
                result.name(), "positioning accuracy by ISO 230-2, " + (table.isPresent() ? "measured" : "simulated"));
        List<AccuracyFigures.Target> targets = test.targets();
        double accuracy = test.accuracy(Direction.BOTH);
        Display unit = Units.fitting(DoubleStream.of(accuracy, 1e-6), Dimension.POSITION, result.axis());
        Display place = result.axis() == Axis.ROTARY ? Units.DEG : Units.MM;
        // All deviations are shown to the decimal place of A's fourth digit, so that a simulation's rounding error
        // reads as 0.
        int decimals = (int) Math.max(0, 3 - Math.floor(Math.log10(Math.max(1, unit.convert(accuracy)))));
        DoubleFunction<String> text = value -> Double.isNaN(value)
                ? Units.NONE
                : BigDecimal.valueOf(unit.convert(value))
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .toPlainString() + " " + unit.symbol();

        record Figure(String symbol, String name, double both, double forward, double backward) {
            Figure(String symbol, String name, ToDoubleFunction<Direction> value) {
                this(
                        symbol,
                        name,
                        value.applyAsDouble(Direction.BOTH),
                        value.applyAsDouble(Direction.FORWARD),
                        value.applyAsDouble(Direction.BACKWARD));
            }
        }
        List<Figure> figures = List.of(
                new Figure("A", "positioning error", test::accuracy),
                new Figure("R", "repeatability", test::repeatability),
                new Figure("E", "systematic error", test::systematic),
                new Figure("M", "range of the mean error", test.meanRange(), Double.NaN, Double.NaN),
                new Figure("B", "reversal error", test.reversal(), Double.NaN, Double.NaN));
        for (Figure figure : figures) {
            report.put(figure.symbol(), figure.both());
            if (!Double.isNaN(figure.forward())) {
                report.put(figure.symbol() + "_forward", figure.forward());
                report.put(figure.symbol() + "_backward", figure.backward());
            }
        }
        report.put("mean_reversal", test.meanReversal());
        report.table(
                List.of("Figure", "Both directions", "Forward", "Backward"),
                figures,
                figure -> List.of(
                        figure.symbol() + "  " + figure.name(),
                        text.apply(figure.both()),
                        text.apply(figure.forward()),
                        text.apply(figure.backward())));
        report.table(
                List.of(
                        "Target",
                        "Mean forward",
                        "Mean backward",
                        "Std. dev. forward",
                        "Std. dev. backward",
                        "Reversal",
                        "Repeatability"),
                targets,
                target -> Stream.concat(
                                Stream.of(place.text(target.position(), 7)),
                                DoubleStream.of(
                                                target.forward().mean(),
                                                target.backward().mean(),
                                                target.forward().deviation(),
                                                target.backward().deviation(),
                                                target.reversal(),
                                                target.repeatability())
                                        .mapToObj(text))
                        .toList());
        report.put(
                "targets",
                targets.stream()
                        .map(target -> Report.object(
                                "position", target.position(),
                                "mean_forward", target.forward().mean(),
                                "mean_backward", target.backward().mean(),
                                "deviation_forward", target.forward().deviation(),
                                "deviation_backward", target.backward().deviation()))
                        .toList());
        table.ifPresent(readings -> {
            report.measured("dropped", readings.name(), readings.dropped());
            readings.notes().forEach(report::note);
        });
        result.feed()
                .ifPresent(feed -> report.group("Test cycle")
                        .add(
                                "feed",
                                "Feed",
                                feed.speed(),
                                AxisUnits.text(feed.speed(), Dimension.VELOCITY, result.axis(), 3))
                        .add(
                                "acceleration",
                                "Acceleration",
                                feed.acceleration(),
                                AxisUnits.text(feed.acceleration(), Dimension.ACCELERATION, result.axis(), 3))
                        .end());
        result.compensation()
                .map(section -> section.get(Compensation.BACKLASH))
                .ifPresent(backlash -> report.group("Compensation")
                        .add("backlash", "Backlash", backlash, text.apply(backlash))
                        .end());
        result.warnings().forEach(report::warn);
        plots(report, targets, unit, place);
        report.conclude(
                true,
                "The positioning error A is " + text.apply(accuracy) + ", the repeatability R is "
                        + text.apply(test.repeatability(Direction.BOTH)) + ", and the reversal error B is "
                        + text.apply(test.reversal()) + ".");
        return report;
    }

    private static void plots(Report report, List<AccuracyFigures.Target> targets, Display unit, Display place) {
        Chart means = new Chart(Chart.title("position", place), Chart.title("deviation", unit));
        Chart stops = new Chart(Chart.title("position", place), Chart.title("deviation", unit));
        IntToDoubleFunction position = i -> place.convert(targets.get(i).position());
        for (int direction = 0; direction < 2; direction++) {
            Function<AccuracyFigures.Target, AccuracyFigures.Side> part =
                    direction == 0 ? AccuracyFigures.Target::forward : AccuracyFigures.Target::backward;
            List<AccuracyFigures.Side> sides = targets.stream().map(part).toList();
            String label = direction == 0 ? "forward" : "backward";
            for (int spread : new int[] {0, 2, -2}) {
                means.add(
                        spread == 0 ? label : "",
                        spread == 0 ? Chart.Style.LINE : Chart.Style.DASHED,
                        direction,
                        IntStream.range(0, sides.size()),
                        position,
                        i -> unit.convert(
                                sides.get(i).mean() + spread * sides.get(i).deviation()));
            }
            List<double[]> points = IntStream.range(0, sides.size())
                    .boxed()
                    .flatMap(i -> sides.get(i).stops().stream()
                            .map(stop -> new double[] {position.applyAsDouble(i), unit.convert(stop)}))
                    .toList();
            stops.add(
                    label,
                    Chart.Style.DOTS,
                    direction,
                    IntStream.range(0, points.size()),
                    i -> points.get(i)[0],
                    i -> points.get(i)[1]);
        }
        means.add(
                "mean of both",
                Chart.Style.LINE,
                5,
                IntStream.range(0, targets.size()),
                position,
                i -> unit.convert(targets.get(i).mean()));
        report.figure(
                "The mean deviations, with two standard deviations dashed on either side. A is the distance from the highest to the lowest dashed point.",
                means);
        report.figure("The deviation at every stop.", stops);
    }
}
