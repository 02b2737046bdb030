package org.wavedrive.report.analysis;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.TraceWriter;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;
import org.wavedrive.report.run.VerdictText;
import org.wavedrive.tuning.sweep.Plan;
import org.wavedrive.tuning.sweep.RunRecord;
import org.wavedrive.tuning.sweep.SweepAnalysis;
import org.wavedrive.tuning.sweep.SweepResult;
import org.wavedrive.tuning.sweep.Variation;

/** The report of {@code sweep}. */
public final class SweepReport {
    private static final int MAX_PLOTS = 8;
    private static final int MAX_BARS = 8;

    private final SweepResult sweep;
    private final Report report;

    private SweepReport(String name, SweepResult sweep) {
        this.sweep = sweep;
        report = new Report(name, "a sweep of " + sweep.runs().size() + " runs");
    }

    /** Shows the yield, the spread of each output, and the keys that matter most, for the drive of a given name. */
    public static Report of(String name, SweepResult sweep) {
        return new SweepReport(name, sweep).write();
    }

    /** Returns what one shard did, as JSON. */
    public static JsonObject json(SweepAnalysis.ShardResult result) {
        return Json.object(
                "shard",
                result.shard().number(),
                "shards",
                result.shard().count(),
                "played",
                result.simulated(),
                "runs",
                result.runs());
    }

    private Report write() {
        report.warn(sweep.warnings());
        report.put("numerics", sweep.numerics());
        report.put("runs", sweep.runs().size());
        report.put("runs_passed", sweep.passedRuns());
        report.put("yield", sweep.passedFraction());
        sweep.yieldInterval().ifPresent(bounds -> report.put("yield_interval", List.of(bounds.min(), bounds.max())));
        outputs();
        report.put("events", sweep.events());
        if (!sweep.events().isEmpty()) {
            report.table(
                    List.of("First fault or refused command", "Runs"),
                    sweep.events().entrySet(),
                    entry -> List.of(entry.getKey(), entry.getValue().toString()));
        }
        ranking();
        sweep.outputs().stream()
                .filter(output -> output.strongestKey().isPresent())
                .limit(MAX_PLOTS)
                .forEach(this::scatter);
        report.conclude(
                sweep.passed(),
                sweep.passedRuns() + " of " + sweep.runs().size() + " runs pass: a yield of "
                        + percent(sweep.passedFraction())
                        + sweep.yieldInterval()
                                .map(bounds -> ", or with 95 % confidence from " + percent(bounds.min()) + " to "
                                        + percent(bounds.max()))
                                .orElse("")
                        + ".");
        return report;
    }

    private static String name(SweepResult.Output output) {
        return output.expectation()
                .map(verdict -> VerdictText.of(verdict).title())
                .orElse("last " + output.signal().name());
    }

    private static String percent(double fraction) {
        return Double.isNaN(fraction) ? Units.NONE : String.format(Locale.ROOT, "%.1f %%", 100 * fraction);
    }

    private static Display unit(SweepResult.Output output) {
        return Units.fitting(
                DoubleStream.of(output.min(), output.max()),
                output.signal().dimension(),
                output.signal().axis());
    }

    private void outputs() {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("No.", "Outcome", "Yield", "Minimum", "Median", "Maximum")));
        for (SweepResult.Output output : sweep.outputs()) {
            DoubleFunction<String> text =
                    value -> Units.estimate(value, (output.max() - output.min()) / 10, unit(output));
            rows.add(List.of(
                    "#" + rows.size(),
                    name(output),
                    percent(output.passedFraction()),
                    text.apply(output.min()),
                    text.apply(output.median()),
                    text.apply(output.max())));
        }
        report.table(rows);
        report.put(
                "outcomes",
                sweep.outputs().stream()
                        .map(output -> Report.object(
                                "name",
                                name(output),
                                "yield",
                                output.passedFraction(),
                                "min",
                                output.min(),
                                "median",
                                output.median(),
                                "max",
                                output.max()))
                        .toList());
    }

    private List<Double> shares(SweepResult.RankedKey key) {
        return sweep.outputs().stream()
                .map(output -> output.shares().get(key.index()))
                .toList();
    }

    private void ranking() {
        List<SweepResult.RankedKey> keys = sweep.ranking();
        report.table(
                Stream.concat(
                                Stream.of("Share of the variance", "Pass or fail"),
                                IntStream.rangeClosed(1, sweep.outputs().size()).mapToObj(i -> "#" + i))
                        .toList(),
                keys,
                key -> Stream.concat(
                                Stream.of(key.key(), percent(key.verdictShare())),
                                shares(key).stream().map(SweepReport::percent))
                        .toList());
        report.put(
                "ranking",
                keys.stream()
                        .map(key -> Report.object("key", key.key(), "share", key.weight(), "outcomes", shares(key)))
                        .toList());
        report.note(
                "A share is the part of an outcome's variance that one key explains by itself. The rest comes from interactions between keys. For an expectation, the outcome is the distance from its nearest bound.");
        report.figure(
                "The keys that matter most, by their "
                        + (sweep.rankedByVerdict() ? "share in whether a run passes." : "mean share in the outcomes."),
                Svg.bars(
                        keys.stream()
                                .limit(MAX_BARS)
                                .map(key -> key.key() + ", " + percent(key.weight()))
                                .toList(),
                        keys.stream().map(SweepResult.RankedKey::weight).toList()));
    }

    private void scatter(SweepResult.Output output) {
        int key = output.strongestKey().orElseThrow();
        Variation variation = sweep.plan().variations().get(key);
        boolean words = variation.points().stream().anyMatch(point -> Double.isNaN(variation.number(point)));
        Display unit = unit(output);
        Chart chart = new Chart(
                words
                        ? variation.key() + ", by its place in the list"
                        : Chart.title(variation.key(), new Display(variation.unit(), 1, 0)),
                Chart.title(output.signal().name(), unit));
        output.expectation()
                .map(Verdict::expectation)
                .ifPresent(bounds -> DoubleStream.of(bounds.min(), bounds.max())
                        .filter(Double::isFinite)
                        .map(unit::convert)
                        .forEach(chart::level));
        List<RunRecord> runs = sweep.runs();
        IntFunction<String> value = i -> sweep.plan().values(runs.get(i).run()).get(key);
        for (boolean passed : new boolean[] {true, false}) {
            chart.add(
                    passed ? "run passed" : "run failed",
                    Chart.Style.DOTS,
                    passed ? 0 : 3,
                    IntStream.range(0, runs.size()).filter(i -> runs.get(i).passed() == passed),
                    i -> words ? variation.points().indexOf(value.apply(i)) + 1 : variation.number(value.apply(i)),
                    i -> unit.convert(output.values().get(i)));
        }
        report.figure(name(output) + ", against the key that matters most for it.", chart);
    }

    /** Returns a row of CSV for each run. Varied numbers are in the unit that they were given in, and outcomes in SI units. */
    public static String table(SweepResult sweep) {
        Plan plan = sweep.plan();
        StringBuilder text = new StringBuilder();
        Consumer<Stream<String>> line =
                cells -> text.append(CSVFormat.DEFAULT.format(cells.toArray())).append('\n');
        line.accept(Stream.of(
                        Stream.of("run"),
                        plan.variations().stream()
                                .map(variation -> TraceWriter.title(variation.key(), variation.unit())),
                        Stream.of("passed"),
                        sweep.outputs().stream()
                                .map(output -> TraceWriter.title(
                                        name(output), output.signal().unit())),
                        Stream.of("event", "error"))
                .flatMap(cells -> cells));
        for (RunRecord run : sweep.runs()) {
            List<String> values = plan.values(run.run());
            line.accept(Stream.of(
                            Stream.of(Integer.toString(run.run() + 1)),
                            IntStream.range(0, values.size()).mapToObj(i -> {
                                double number = plan.variations().get(i).number(values.get(i));
                                return Double.isNaN(number)
                                        ? TraceWriter.inert(values.get(i))
                                        : Words.number(number, 12);
                            }),
                            Stream.of(run.passed() ? "1" : "0"),
                            sweep.outputs().stream()
                                    .map(output -> output.values().get(run.run()))
                                    .map(value -> value.isNaN() ? "" : Words.number(value, 17)),
                            Stream.of(run.event(), run.error()).map(TraceWriter::inert))
                    .flatMap(cells -> cells));
        }
        return text.toString();
    }
}
