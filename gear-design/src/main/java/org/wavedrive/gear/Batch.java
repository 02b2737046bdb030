package org.wavedrive.gear;

import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The peak-to-peak transmission errors of a Monte Carlo batch of gears, in rad. The parts turn relative to each other,
 * so their worst angles coincide at some time in one output revolution. The error of a gear is therefore the sum of the
 * peak-to-peak errors of its parts.
 */
public final class Batch {
    private final Map<Part, double[]> ranges;
    private final double[] totals;

    Batch(Map<Part, double[]> ranges) {
        this.ranges = ranges;
        totals = IntStream.range(0, ranges.values().iterator().next().length)
                .mapToDouble(i ->
                        ranges.values().stream().mapToDouble(range -> range[i]).sum())
                .sorted()
                .toArray();
    }

    /** Returns the error that a given percentage of the gears does not exceed. */
    public double percentile(double percent) {
        return percent <= 0 ? totals[0] : StatUtils.percentile(totals, percent);
    }

    /** Returns the error that one part causes, averaged over the batch. */
    public double mean(Part part) {
        return StatUtils.mean(Objects.requireNonNull(ranges.get(part)));
    }

    /** Returns a part's share of the mean error, or 0 if there is no error. */
    public double share(Part part) {
        return mean(part) == 0 ? 0 : mean(part) / StatUtils.mean(totals);
    }
}
