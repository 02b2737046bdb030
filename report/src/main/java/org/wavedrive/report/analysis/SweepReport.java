package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.TraceWriter;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.sweep.Influence;
import org.wavedrive.tuning.sweep.Plan;
import org.wavedrive.tuning.sweep.Result;
import org.wavedrive.tuning.sweep.Study;
import org.wavedrive.tuning.sweep.Variation;

/** The report of {@code sweep}. */
public final class SweepReport {
    private static final int MOST_PLOTS = 8;
    private static final int MOST_BARS = 8;

    /** Something that each run gives, and by what it is ranked: for an expectation, the distance to its nearest bound. */
    private record Output(
            String name,
            Signal signal,
            ToDoubleFunction<Result> value,
            ToDoubleFunction<Result> ranked,
            Optional<Expectation> claim) {
        DoubleStream values(List<Result> results) {
            return results.stream().mapToDouble(value).filter(Double::isFinite);
        }
    }

    private final Plan plan;
    private final List<Result> results;
    private final List<Output> outputs = new ArrayList<>();

    /** Takes the results of all runs, and a title for each expectation. */
    public SweepReport(Study study, List<Result> results, List<String> titles) {
        this.results = results;
        plan = study.plan();
        IntStream.range(0, titles.size())
                .forEach(i -> outputs.add(new Output(
                        titles.get(i),
                        study.expectations().get(i).signal(),
                        result -> result.actuals().get(i),
                        result -> result.slacks().get(i),
                        Optional.of(study.expectations().get(i).expectation()))));
        IntStream.range(0, study.recorded().size())
                .forEach(i -> outputs.add(new Output(
                        "last " + study.recorded().get(i).name(),
                        study.recorded().get(i),
                        result -> result.finals().get(i),
                        result -> result.finals().get(i),
                        Optional.empty())));
    }

    /** Returns the report, which fails if less than some share of the runs pass. */
    public Report report(String name, double minimumYield, int numerics, List<String> warnings) {
        Report report = new Report(name, "a sweep of " + results.size() + " runs");
        long passed = results.stream().filter(Result::passed).count();
        double share = (double) passed / results.size();
        report.warn(warnings);
        report.put("numerics", numerics);
        report.put("runs", results.size());
        report.put("runs_passed", passed);
        report.put("yield", share);
        String interval = "";
        if (plan.variations().stream().allMatch(Variation::isRandom)) {
            ConfidenceInterval bounds = IntervalUtils.getWilsonScoreInterval(results.size(), (int) passed, 0.95);
            report.put(
                    "yield_interval",
                    List.of(Math.max(0, bounds.getLowerBound()), Math.min(1, bounds.getUpperBound())));
            interval = ", or with 95 % confidence from " + percent(Math.max(0, bounds.getLowerBound())) + " to "
                    + percent(bounds.getUpperBound());
        }
        outcomes(report);
        Map<String, Long> events = results.stream()
                .map(Result::event)
                .filter(code -> !code.isEmpty())
                .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
        report.put("events", events);
        if (!events.isEmpty()) {
            report.table(
                    List.of("First fault or refusal", "Runs"),
                    events.entrySet(),
                    entry -> List.of(entry.getKey(), entry.getValue().toString()));
        }
        ranking(report);
        results.stream()
                .filter(result -> !result.error().isEmpty())
                .findFirst()
                .ifPresent(first ->
                        report.warn(List.of(results.stream()
                                        .filter(result -> !result.error().isEmpty())
                                        .count() + " runs have values that are not valid, and count as failed. In run "
                                + (first.run() + 1) + ": " + first.error())));
        if (outputs.stream().allMatch(output -> output.claim().isEmpty())) {
            report.warn(List.of("The scenario has no expectations, so every valid run passes."));
        }
        report.conclude(
                share >= minimumYield,
                passed + " of " + results.size() + " runs pass: a yield of " + percent(share) + interval + ".");
        return report;
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? Units.NONE : String.format(Locale.ROOT, "%.1f %%", 100 * share);
    }

    private Display unit(Output output) {
        return Units.fitting(
                output.values(results),
                output.signal().dimension(),
                output.signal().axis());
    }

    private double yieldOf(Output output) {
        return output.claim().isEmpty()
                ? Double.NaN
                : (double) results.stream()
                                .filter(result -> output.ranked().applyAsDouble(result) >= 0)
                                .count()
                        / results.size();
    }

    private void outcomes(Report report) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("No.", "Outcome", "Yield", "Minimum", "Median", "Maximum")));
        List<Object> json = new ArrayList<>();
        for (Output output : outputs) {
            double[] values = output.values(results).toArray();
            double minimum = StatUtils.min(values);
            double median = StatUtils.percentile(values, 50);
            double maximum = StatUtils.max(values);
            double share = yieldOf(output);
            Display unit = unit(output);
            rows.add(List.of(
                    "#" + rows.size(),
                    output.name(),
                    percent(share),
                    Units.text(minimum, unit, 5),
                    Units.text(median, unit, 5),
                    Units.text(maximum, unit, 5)));
            json.add(Report.object(
                    "name", output.name(), "yield", share, "min", minimum, "median", median, "max", maximum));
        }
        report.table(rows);
        report.put("outcomes", json);
    }

    /** Keys are ranked by their share in passing or failing, or where all runs end alike, by their mean share in the outcomes. */
    private void ranking(Report report) {
        Influence influence = new Influence(plan, results);
        List<Double> verdict = influence.on(result -> result.passed() ? 1 : 0);
        List<List<Double>> shares =
                outputs.stream().map(output -> influence.on(output.ranked())).toList();
        boolean mixed = !verdict.get(0).isNaN();
        IntToDoubleFunction weight = key -> mixed
                ? verdict.get(key)
                : shares.stream()
                        .mapToDouble(each -> each.get(key))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(0);
        List<Integer> keys = IntStream.range(0, verdict.size())
                .boxed()
                .sorted(Comparator.comparingDouble(key -> -weight.applyAsDouble(key)))
                .toList();
        report.table(
                Stream.concat(
                                Stream.of("Share of the variance", "Pass or fail"),
                                IntStream.rangeClosed(1, outputs.size()).mapToObj(i -> "#" + i))
                        .toList(),
                keys,
                key -> Stream.concat(
                                Stream.of(plan.variations().get(key).key()),
                                Stream.concat(Stream.of(verdict), shares.stream())
                                        .map(each -> percent(each.get(key))))
                        .toList());
        report.put(
                "ranking",
                keys.stream()
                        .map(key -> Report.object(
                                "key", plan.variations().get(key).key(),
                                "share", weight.applyAsDouble(key),
                                "outcomes",
                                        shares.stream()
                                                .map(each -> each.get(key))
                                                .toList()))
                        .toList());
        report.note(
                "A share is what a key explains by itself, of an outcome's distance to its nearest bound. The rest comes from keys acting together.");
        report.figure(
                "What matters most: each key's "
                        + (mixed ? "share in whether a run passes." : "mean share in the outcomes."),
                Svg.bars(
                        keys.stream()
                                .limit(MOST_BARS)
                                .map(key ->
                                        plan.variations().get(key).key() + ", " + percent(weight.applyAsDouble(key)))
                                .toList(),
                        keys.stream().map(weight::applyAsDouble).toList()));
        IntStream.range(0, outputs.size())
                .filter(i -> !shares.get(i).get(0).isNaN())
                .limit(MOST_PLOTS)
                .forEach(i -> scatter(report, outputs.get(i), shares.get(i).indexOf(Collections.max(shares.get(i)))));
    }

    private void scatter(Report report, Output output, int key) {
        Variation variation = plan.variations().get(key);
        boolean words = variation.points().stream().anyMatch(point -> Double.isNaN(variation.number(point)));
        Display unit = unit(output);
        Chart chart = new Chart(
                words
                        ? variation.key() + ", by its place in the list"
                        : Chart.title(variation.key(), new Display(variation.unit(), 1, 0)),
                Chart.title(output.signal().name(), unit));
        output.claim()
                .ifPresent(claim -> DoubleStream.of(claim.min(), claim.max())
                        .filter(Double::isFinite)
                        .map(unit::convert)
                        .forEach(chart::level));
        IntFunction<String> value = i -> plan.values(results.get(i).run()).get(key);
        for (boolean passed : new boolean[] {true, false}) {
            chart.add(
                    passed ? "run passed" : "run failed",
                    Chart.Style.DOTS,
                    passed ? 0 : 3,
                    IntStream.range(0, results.size())
                            .filter(i -> results.get(i).passed() == passed),
                    i -> words ? variation.points().indexOf(value.apply(i)) + 1 : variation.number(value.apply(i)),
                    i -> unit.convert(output.value().applyAsDouble(results.get(i))));
        }
        report.figure(output.name() + ", by the key that matters most.", chart);
    }

    /** Returns a row of CSV for each run. Varied numbers are in the unit that they were given in, and outcomes in SI. */
    public String table() {
        StringBuilder text = new StringBuilder();
        Consumer<Stream<String>> line =
                cells -> text.append(CSVFormat.DEFAULT.format(cells.toArray())).append('\n');
        line.accept(Stream.of(
                        Stream.of("run"),
                        plan.variations().stream()
                                .map(variation -> TraceWriter.title(variation.key(), variation.unit())),
                        Stream.of("passed"),
                        outputs.stream()
                                .map(output -> TraceWriter.title(
                                        output.name(), output.signal().unit())),
                        Stream.of("event", "error"))
                .flatMap(cells -> cells));
        for (Result result : results) {
            List<String> values = plan.values(result.run());
            line.accept(Stream.of(
                            Stream.of(Integer.toString(result.run() + 1)),
                            IntStream.range(0, values.size()).mapToObj(i -> {
                                double number = plan.variations().get(i).number(values.get(i));
                                return Double.isNaN(number)
                                        ? TraceWriter.inert(values.get(i))
                                        : Words.number(number, 12);
                            }),
                            Stream.of(result.passed() ? "1" : "0"),
                            outputs.stream()
                                    .mapToDouble(output -> output.value().applyAsDouble(result))
                                    .mapToObj(value -> Double.isNaN(value) ? "" : Words.number(value, 17)),
                            Stream.of(result.event(), result.error()).map(TraceWriter::inert))
                    .flatMap(cells -> cells));
        }
        return text.toString();
    }
}
