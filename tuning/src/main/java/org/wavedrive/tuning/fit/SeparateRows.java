package org.wavedrive.tuning.fit;

import java.util.Collection;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Joins signals that a log has on separate rows, each with its own time, as a recording of messages does. */
final class SeparateRows {
    /** A signal is not interpolated across more than this many of its usual intervals. */
    private static final double MAX_GAP = 5;

    private SeparateRows() {}

    /** Returns whether most values of even the sparsest column lie in rows in which another column has none. */
    static boolean areIn(Collection<double[]> columns) {
        long complete = IntStream.range(0, columns.iterator().next().length)
                .filter(row -> columns.stream().noneMatch(values -> Double.isNaN(values[row])))
                .count();
        return columns.stream()
                .allMatch(values ->
                        DoubleStream.of(values).filter(Double::isFinite).count() > 2 * complete + 1);
    }

    /** Returns a signal with its missing values interpolated linearly in time. Those in a long gap or at an end stay NaN. */
    static double[] filled(double[] time, double[] values) {
        int[] known = IntStream.range(0, values.length)
                .filter(row -> Double.isFinite(time[row] + values[row]))
                .toArray();
        double[] steps = IntStream.range(1, known.length)
                .mapToDouble(i -> time[known[i]] - time[known[i - 1]])
                .toArray();
        double longest = MAX_GAP * StatUtils.percentile(steps, 50);
        double[] filled = values.clone();
        for (int i = 0; i < steps.length; i++) {
            int from = known[i];
            int to = known[i + 1];
            for (int row = from + 1; row < to && steps[i] <= longest; row++) {
                filled[row] = values[from] + (values[to] - values[from]) * (time[row] - time[from]) / steps[i];
            }
        }
        return filled;
    }
}
