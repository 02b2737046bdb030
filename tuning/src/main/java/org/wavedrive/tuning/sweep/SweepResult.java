package org.wavedrive.tuning.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Verdict;

/**
 * The statistics of a complete sweep, in SI units.
 *
 * @param runs every run's result, in the order of the plan
 * @param passedRuns how many runs met every expectation
 * @param passed whether the yield reaches the required minimum
 * @param yieldInterval the yield's 95 % confidence interval by Wilson's score, if every key is drawn at random
 * @param outputs the expectations, followed by the final values of the recorded signals
 * @param events for each code, the number of runs in which it was the first fault or refused command
 * @param ranking the varied keys, the most influential first
 * @param rankedByVerdict whether the ranking is by passing or failing; if all runs end alike, it is by the outputs
 * @param numerics the {@link Numerics#VERSION} that the runs were made with
 */
public record SweepResult(
        Plan plan,
        List<RunRecord> runs,
        long passedRuns,
        boolean passed,
        Optional<Range> yieldInterval,
        List<Output> outputs,
        SortedMap<String, Long> events,
        List<RankedKey> ranking,
        boolean rankedByVerdict,
        int numerics,
        List<String> warnings) {
    /**
     * One value that every run gives.
     *
     * @param expectation a verdict that describes the expectation; empty for a recorded signal
     * @param values the value in each run, or NaN if the run was not valid
     * @param passedFraction the fraction of the runs that meet the expectation; NaN for a recorded signal
     * @param shares the share of the variance that each key explains, in the order of the plan; NaN if the output is constant
     */
    public record Output(
            Signal signal,
            Optional<Verdict> expectation,
            List<Double> values,
            double passedFraction,
            double min,
            double median,
            double max,
            List<Double> shares) {
        /** Returns the key that explains most of the variance, unless the output is constant. */
        public Optional<Integer> strongestKey() {
            return shares.get(0).isNaN() ? Optional.empty() : Optional.of(shares.indexOf(Collections.max(shares)));
        }
    }

    /**
     * A varied key, with its influence on the result.
     *
     * @param index the key's place in the plan
     * @param verdictShare the share of the variance of passing or failing that the key explains
     * @param weight what the key is ranked by: that share, or else its mean share in the outputs
     */
    public record RankedKey(int index, String key, double verdictShare, double weight) {}

    /** Returns the fraction of the runs that met every expectation. */
    public double passedFraction() {
        return (double) passedRuns / runs.size();
    }

    static SweepResult of(Study study, Sweep sweep, double minYield) {
        Plan plan = study.plan();
        List<RunRecord> runs = sweep.results();
        long passed = runs.stream().filter(RunRecord::passed).count();
        VarianceShares variance = new VarianceShares(plan, runs);
        List<Output> outputs = outputs(study, runs, variance);
        List<Double> verdictShares = variance.on(run -> run.passed() ? 1 : 0);
        boolean byVerdict = !verdictShares.get(0).isNaN();
        List<RankedKey> ranking = IntStream.range(0, verdictShares.size())
                .mapToObj(key -> new RankedKey(
                        key,
                        plan.variations().get(key).key(),
                        verdictShares.get(key),
                        byVerdict ? verdictShares.get(key) : meanShare(outputs, key)))
                .sorted(Comparator.comparingDouble(key -> -key.weight()))
                .toList();
        SortedMap<String, Long> events = runs.stream()
                .map(RunRecord::event)
                .filter(code -> !code.isEmpty())
                .collect(Collectors.groupingBy(code -> code, TreeMap::new, Collectors.counting()));
        return new SweepResult(
                plan,
                runs,
                passed,
                (double) passed / runs.size() >= minYield,
                plan.variations().stream().allMatch(Variation::isRandom)
                        ? Optional.of(wilsonInterval(runs.size(), passed))
                        : Optional.empty(),
                outputs,
                events,
                ranking,
                byVerdict,
                sweep.numerics(),
                warnings(study, sweep, runs));
    }

    private static double meanShare(List<Output> outputs, int key) {
        return outputs.stream()
                .mapToDouble(output -> output.shares().get(key))
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private static Range wilsonInterval(int runs, long passed) {
        ConfidenceInterval bounds = IntervalUtils.getWilsonScoreInterval(runs, (int) passed, 0.95);
        return new Range(Math.max(0, bounds.getLowerBound()), Math.min(1, bounds.getUpperBound()));
    }

    /** An expectation's variance is that of its distance from its nearest bound. */
    private static List<Output> outputs(Study study, List<RunRecord> runs, VarianceShares variance) {
        Stream<Output> expectations = IntStream.range(0, study.expectations().size())
                .mapToObj(i -> output(
                        study.expectations().get(i).signal(),
                        Optional.of(study.expectations().get(i)),
                        runs.stream().map(run -> run.actuals().get(i)).toList(),
                        (double) runs.stream()
                                        .filter(run -> run.margins().get(i) >= 0)
                                        .count()
                                / runs.size(),
                        variance.on(run -> run.margins().get(i))));
        Stream<Output> finals = IntStream.range(0, study.recorded().size())
                .mapToObj(i -> output(
                        study.recorded().get(i),
                        Optional.empty(),
                        runs.stream().map(run -> run.finals().get(i)).toList(),
                        Double.NaN,
                        variance.on(run -> run.finals().get(i))));
        return Stream.concat(expectations, finals).toList();
    }

    private static Output output(
            Signal signal, Optional<Verdict> expectation, List<Double> values, double passing, List<Double> shares) {
        double[] finite = values.stream()
                .mapToDouble(value -> value)
                .filter(Double::isFinite)
                .toArray();
        return new Output(
                signal,
                expectation,
                values,
                passing,
                StatUtils.min(finite),
                StatUtils.percentile(finite, 50),
                StatUtils.max(finite),
                shares);
    }

    private static List<String> warnings(Study study, Sweep sweep, List<RunRecord> runs) {
        List<String> warnings = new ArrayList<>(sweep.warnings());
        warnings.addAll(study.ineffectiveVariations());
        List<RunRecord> invalid =
                runs.stream().filter(run -> !run.error().isEmpty()).toList();
        if (!invalid.isEmpty()) {
            warnings.add(invalid.size() + " runs have values that are not valid, and count as failed. In run "
                    + (invalid.get(0).run() + 1) + ": " + invalid.get(0).error());
        }
        if (study.expectations().isEmpty()) {
            warnings.add("The scenario has no expectations, so every valid run passes.");
        }
        return warnings;
    }
}
