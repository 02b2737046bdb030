package org.wavedrive.gear;

import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The kinematic errors of many gears, peak to peak, in rad. The parts turn against each other, so over a whole turn of the
 * output their worst angles meet, and their ranges add.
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

    /** Returns the error that some percentage of the gears stays within. */
    public double percentile(double percent) {
        return percent <= 0 ? totals[0] : StatUtils.percentile(totals, percent);
    }

    /** Returns the mean of a part's contribution. */
    public double mean(Part part) {
        return StatUtils.mean(Objects.requireNonNull(ranges.get(part)));
    }

    /** Returns a part's share of the mean error, or 0 if there is no error. */
    public double share(Part part) {
        return mean(part) == 0 ? 0 : mean(part) / StatUtils.mean(totals);
    }
}
