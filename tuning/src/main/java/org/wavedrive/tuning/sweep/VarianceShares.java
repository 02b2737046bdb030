package org.wavedrive.tuning.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * How much of an outcome's variance one key explains by itself: the correlation ratio, which estimates the first-order
 * Sobol index. Unlike a correlation coefficient, it also detects an effect that rises and falls, and it works for values that are words.
 */
final class VarianceShares {
    private final List<RunRecord> results;
    private final List<int[]> groups = new ArrayList<>();
    private final boolean sampled;

    /** Groups all the runs of a plan by each key: by its points, or by equally full classes of its draws. */
    VarianceShares(Plan plan, List<RunRecord> results) {
        this.results = results;
        sampled = plan.samples() > 1;
        List<List<String>> values =
                results.stream().map(result -> plan.values(result.run())).toList();
        int classes = (int) Math.max(2, Math.min(20, Math.sqrt(plan.samples() / 2.0)));
        for (Variation variation : plan.variations()) {
            int key = groups.size();
            double[] numbers = values.stream()
                    .mapToDouble(run -> variation.isRandom()
                            ? variation.number(run.get(key))
                            : variation.points().indexOf(run.get(key)))
                    .toArray();
            double[] ranks = new NaturalRanking().rank(numbers);
            groups.add(IntStream.range(0, numbers.length)
                    .map(i -> (int) (variation.isRandom() ? (ranks[i] - 1) * classes / numbers.length : numbers[i]))
                    .toArray());
        }
    }

    /** Returns each key's share from 0 to 1, or NaN if the outcome does not vary. Runs without a finite outcome are left out. */
    List<Double> on(ToDoubleFunction<RunRecord> outcome) {
        double[] values = results.stream().mapToDouble(outcome).toArray();
        int[] valid = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .toArray();
        SummaryStatistics all = new SummaryStatistics();
        IntStream.of(valid).forEach(i -> all.addValue(values[i]));
        if (!(all.getMax() - all.getMin() > 1e-12 * Math.abs(all.getMean()))) {
            return Collections.nCopies(groups.size(), Double.NaN);
        }
        return groups.stream()
                .map(group -> {
                    Map<Integer, SummaryStatistics> byGroup = new TreeMap<>();
                    IntStream.of(valid)
                            .forEach(i -> byGroup.computeIfAbsent(group[i], any -> new SummaryStatistics())
                                    .addValue(values[i]));
                    double within = byGroup.values().stream()
                            .mapToDouble(SummaryStatistics::getSecondMoment)
                            .sum();
                    // With random draws the classes explain a little variance by chance. This factor removes that bias.
                    double chance = sampled && valid.length > byGroup.size()
                            ? (valid.length - 1.0) / (valid.length - byGroup.size())
                            : 1;
                    return Math.max(0, 1 - chance * within / all.getSecondMoment());
                })
                .toList();
    }
}
