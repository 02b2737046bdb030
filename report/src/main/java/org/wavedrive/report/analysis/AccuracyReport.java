package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.accuracy.Evaluation;
import org.wavedrive.tuning.fit.Readings;

/** The report of {@code accuracy}. */
public final class AccuracyReport {
    private AccuracyReport() {}

    /** Shows a test: a simulated one, or that of a measured table. */
    public static Report of(String name, Evaluation test, Axis axis, Optional<Readings> table) {
        Report report = new Report(name, "ISO 230-2, " + (table.isPresent() ? "measured" : "simulated"));
        List<Evaluation.Target> targets = test.targets();
        Display unit = Units.fitting(DoubleStream.of(test.accuracy(0), 1e-6), Dimension.POSITION, axis);
        Display place = axis == Axis.ROTARY ? Units.DEG : Units.MM;
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Figure", "Both ways", "Forward", "Backward")));
        BiConsumer<String, IntToDoubleFunction> figure = (label, value) -> {
            String key = label.substring(0, 1);
            report.put(key, value.applyAsDouble(0));
            if (!Double.isNaN(value.applyAsDouble(1))) {
                report.put(key + "_forward", value.applyAsDouble(1));
                report.put(key + "_backward", value.applyAsDouble(-1));
            }
            rows.add(Stream.concat(
                            Stream.of(label),
                            IntStream.of(0, 1, -1).mapToObj(way -> text(value.applyAsDouble(way), unit)))
                    .toList());
        };
        figure.accept("A  positioning error", test::accuracy);
        figure.accept("R  repeatability", test::repeatability);
        figure.accept("E  systematic error", test::systematic);
        figure.accept("M  range of the mean error", way -> way == 0 ? test.meanRange() : Double.NaN);
        figure.accept("B  reversal error", way -> way == 0 ? test.reversal() : Double.NaN);
        report.put("mean_reversal", test.meanReversal());
        report.table(rows);
        report.table(
                List.of(
                        "Target",
                        "Mean forward",
                        "Mean backward",
                        "s forward",
                        "s backward",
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
                                        .mapToObj(value -> text(value, unit)))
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
        if (targets.size() < 5
                || targets.stream()
                        .anyMatch(target -> Math.min(
                                        target.forward().stops().size(),
                                        target.backward().stops().size())
                                < 5)) {
            report.warn(List.of("The standard asks for at least 5 targets, each reached 5 times from each side."));
        }
        plots(report, targets, unit, place);
        report.conclude(
                true,
                "A = " + text(test.accuracy(0), unit) + ", R = " + text(test.repeatability(0), unit) + ", B = "
                        + text(test.reversal(), unit) + ".");
        return report;
    }

    /** Three decimals, so that a simulation's rounding error reads as 0. */
    private static String text(double value, Display unit) {
        return Units.text(Math.rint(1000 * unit.convert(value)) / 1000 * unit.size(), unit, 9);
    }

    private static void plots(Report report, List<Evaluation.Target> targets, Display unit, Display place) {
        Chart means = new Chart(Chart.title("position", place), Chart.title("deviation", unit));
        Chart stops = new Chart(Chart.title("position", place), Chart.title("deviation", unit));
        IntToDoubleFunction position = i -> place.convert(targets.get(i).position());
        for (int way = 0; way < 2; way++) {
            Function<Evaluation.Target, Evaluation.Side> part =
                    way == 0 ? Evaluation.Target::forward : Evaluation.Target::backward;
            List<Evaluation.Side> sides = targets.stream().map(part).toList();
            String label = way == 0 ? "forward" : "backward";
            for (int spread : new int[] {0, 2, -2}) {
                means.add(
                        spread == 0 ? label : "",
                        spread == 0 ? Chart.Style.LINE : Chart.Style.DASHED,
                        way,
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
                    way,
                    IntStream.range(0, points.size()),
                    i -> points.get(i)[0],
                    i -> points.get(i)[1]);
        }
        means.add(
                "both",
                Chart.Style.LINE,
                5,
                IntStream.range(0, targets.size()),
                position,
                i -> unit.convert(targets.get(i).mean()));
        report.figure(
                "The mean deviations, with two standard deviations dashed on either side. A is the height of all.",
                means);
        report.figure("Every stop.", stops);
    }
}
