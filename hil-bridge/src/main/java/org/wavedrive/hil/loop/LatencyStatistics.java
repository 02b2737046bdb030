package org.wavedrive.hil.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.HdrHistogram.AbstractHistogram;

/**
 * The distribution of a delay, in s. Every figure is 0 if nothing was measured.
 *
 * @param count the number of measurements
 * @param p50 the median
 * @param p99 the 99th percentile
 * @param p999 the 99.9th percentile
 * @param max the maximum
 * @param histogram the number of measurements in each bin, by the bin's upper bound: 1 us, 2 us, 5 us, 10 us and so on
 */
public record LatencyStatistics(
        long count, double p50, double p99, double p999, double max, Map<Double, Long> histogram) {
    /** Summarises a histogram of delays in ns. */
    public static LatencyStatistics of(AbstractHistogram nanos) {
        Map<Double, Long> bins = new LinkedHashMap<>();
        long below = 0;
        for (int i = 0; below < nanos.getTotalCount(); i++) {
            long bound = Math.round(List.of(1, 2, 5).get(i % 3) * Math.pow(10, 3 + Math.floorDiv(i, 3)));
            long upTo = nanos.getCountBetweenValues(0, bound);
            bins.put(bound / 1e9, upTo - below);
            below = upTo;
        }
        DoubleUnaryOperator at = percent -> nanos.getValueAtPercentile(percent) / 1e9;
        return new LatencyStatistics(
                nanos.getTotalCount(),
                at.applyAsDouble(50),
                at.applyAsDouble(99),
                at.applyAsDouble(99.9),
                nanos.getMaxValue() / 1e9,
                bins);
    }
}
