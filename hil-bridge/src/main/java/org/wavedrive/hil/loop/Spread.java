package org.wavedrive.hil.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.HdrHistogram.AbstractHistogram;

/**
 * The distribution of a delay, in s. Every figure is 0 if nothing was measured.
 *
 * @param count how many were measured
 * @param p50 the median
 * @param p99 the 99th percentile
 * @param p999 the 99.9th percentile
 * @param max the longest
 * @param histogram how many were up to each of 1, 2, 5, 10... us and over the one before, by that bound
 */
public record Spread(long count, double p50, double p99, double p999, double max, Map<Double, Long> histogram) {
    /** Sums up a histogram of ns. */
    public static Spread of(AbstractHistogram nanos) {
        Map<Double, Long> bins = new LinkedHashMap<>();
        long below = 0;
        for (int i = 0; below < nanos.getTotalCount(); i++) {
            long bound = Math.round(List.of(1, 2, 5).get(i % 3) * Math.pow(10, 3 + Math.floorDiv(i, 3)));
            long upTo = nanos.getCountBetweenValues(0, bound);
            bins.put(bound / 1e9, upTo - below);
            below = upTo;
        }
        DoubleUnaryOperator at = percent -> nanos.getValueAtPercentile(percent) / 1e9;
        return new Spread(
                nanos.getTotalCount(),
                at.applyAsDouble(50),
                at.applyAsDouble(99),
                at.applyAsDouble(99.9),
                nanos.getMaxValue() / 1e9,
                bins);
    }
}
