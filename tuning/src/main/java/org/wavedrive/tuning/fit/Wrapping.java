package org.wavedrive.tuning.fit;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.text.Words;

/** Finds and undoes the wrapping of an angle at a full turn, of a binary counter, or of a modulo axis at a round number. */
final class Wrapping {
    private Wrapping() {}

    /**
     * Returns the period at which a position wraps, if it does. A period is accepted if it removes every jump.
     *
     * @param values in the column's own unit; NaN is skipped
     * @param turn a full turn in that unit, or NaN for a linear position
     */
    static OptionalDouble period(double[] values, double turn) {
        double[] x = DoubleStream.of(values).filter(Double::isFinite).toArray();
        double span = StatUtils.max(x) - StatUtils.min(x);
        if (x.length < 10 || span == 0) {
            return OptionalDouble.empty();
        }
        double[] jumps = IntStream.range(2, x.length - 1)
                .filter(i -> Math.abs(x[i] - x[i - 1]) > span / 2)
                .mapToDouble(i -> Math.abs(x[i] - x[i - 1] - (x[i - 1] - x[i - 2] + x[i + 1] - x[i]) / 2))
                .toArray();
        double jump = jumps.length == 0 ? span : StatUtils.percentile(jumps, 50);
        return DoubleStream.of(turn, Math.scalb(1.0, Math.getExponent(span) + 1), Words.rounded(jump, 2))
                .filter(period -> period >= span * (1 - 1e-3) && removesJumps(x, period))
                .boxed()
                .min(Comparator.comparingDouble(period -> roughness(unwrapped(x, period)) * (period == turn ? 0.9 : 1)))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }

    /** Where the position wraps, the unwrapped one must be about as smooth as elsewhere. A few misfits may be gaps in time. */
    private static boolean removesJumps(double[] x, double period) {
        double[] smooth = unwrapped(x, period);
        double elsewhere = 0;
        DoubleStream.Builder atWraps = DoubleStream.builder();
        for (int i = 1; i + 1 < x.length; i++) {
            if (Math.max(Math.abs(x[i + 1] - x[i]), Math.abs(x[i] - x[i - 1])) > period / 2) {
                atWraps.add(bend(smooth, i));
            } else {
                elsewhere = Math.max(elsewhere, bend(smooth, i));
            }
        }
        return StatUtils.percentile(atWraps.build().toArray(), 50)
                <= Math.min(0.1 * period, 2 * elsewhere + 1e-6 * period);
    }

    private static double bend(double[] x, int i) {
        return Math.abs(x[i + 1] - 2 * x[i] + x[i - 1]);
    }

    private static double roughness(double[] x) {
        return IntStream.range(1, x.length - 1)
                .mapToDouble(i -> Math.pow(bend(x, i), 2))
                .sum();
    }

    /** Returns the values with whole periods added, so that no step is larger than half a period. */
    static double[] unwrapped(double[] values, double period) {
        double[] result = values.clone();
        double previous = Double.NaN;
        for (int i = 0; i < result.length; i++) {
            if (Double.isFinite(result[i])) {
                result[i] += Double.isNaN(previous) ? 0 : period * Math.rint((previous - result[i]) / period);
                previous = result[i];
            }
        }
        return result;
    }
}
