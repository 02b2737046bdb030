package org.wavedrive.tuning.fit;

import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.core.Internal;
import org.wavedrive.tuning.Direction;

/** A position error or another quantity against a reference angle, in the rows of a log in which that angle moves. */
@Internal
public final class ErrorCurve {
    /** The direction is taken from rows this far apart, so that one count of jitter cannot reverse it. */
    private static final int REACH = 3;

    /** Below this fraction of its typical speed the angle counts as standing still. Such rows would outweigh the others. */
    private static final double STANDSTILL = 0.05;

    /** A steady speed is averaged over this fraction of the log on each side, which smooths counts and ripple. */
    private static final double STEADY_REACH = 0.005;

    /** A speed within this factor of the usual one counts as steady. */
    private static final double STEADY_FACTOR = 1.25;

    final double[] angles;
    final double[] errors;

    /** For each row 1 or -1, or 0 if it is left out. */
    final double[] directions;

    private ErrorCurve(double[] angles, double[] errors, double[] directions) {
        this.angles = angles;
        this.errors = errors;
        this.directions = directions;
    }

    /** Returns the curve of all rows in which the angle, in rad, moves. A position error does not depend on the speed. */
    static ErrorCurve moving(double[] angles, double[] errors) {
        double[] speeds = speeds(angles, Math.max(1, Math.min(REACH, angles.length / 50)));
        double usual =
                StatUtils.sumSq(speeds) / DoubleStream.of(speeds).map(Math::abs).sum();
        return within(angles, errors, speeds, STANDSTILL * usual, Double.POSITIVE_INFINITY);
    }

    /** Returns the curve of the rows at the log's main speed. Elsewhere, inertia and friction would add to a current or a torque. */
    static ErrorCurve steady(double[] angles, double[] values) {
        double[] speeds = speeds(angles, (int) Math.max(1, STEADY_REACH * angles.length));
        double main = mainSpeed(DoubleStream.of(speeds).map(Math::abs).sorted().toArray());
        return within(angles, values, speeds, main / STEADY_FACTOR, main * STEADY_FACTOR);
    }

    /** Returns the angle's change per row. */
    private static double[] speeds(double[] angles, int reach) {
        return IntStream.range(0, angles.length)
                .mapToDouble(row -> {
                    int from = Math.max(0, row - reach);
                    int to = Math.min(angles.length - 1, row + reach);
                    return (angles[to] - angles[from]) / (to - from);
                })
                .toArray();
    }

    /**
     * Returns the middle of the band of speeds that has the largest product of rows and distance. Jitter at standstill covers no
     * distance, and a rapid move has few rows.
     */
    private static double mainSpeed(double[] sorted) {
        double main = 0;
        double best = 0;
        int end = 0;
        for (int start = 0; start < sorted.length; start++) {
            while (end < sorted.length && sorted[end] <= STEADY_FACTOR * sorted[start]) {
                end++;
            }
            double median = sorted[(start + end) / 2];
            double score = Math.pow(end - start, 2) * median;
            main = score > best ? median : main;
            best = Math.max(best, score);
        }
        return main;
    }

    private static ErrorCurve within(double[] angles, double[] errors, double[] speeds, double min, double max) {
        return new ErrorCurve(
                angles,
                errors,
                DoubleStream.of(speeds)
                        .map(speed -> Math.abs(speed) > min && Math.abs(speed) < max ? Math.signum(speed) : 0)
                        .toArray());
    }

    /** Returns the same curve without some rows. */
    ErrorCurve without(IntPredicate rows) {
        return new ErrorCurve(
                angles,
                errors,
                IntStream.range(0, directions.length)
                        .mapToDouble(row -> directions[row] == 0 || rows.test(row) ? 0 : directions[row])
                        .toArray());
    }

    /** Returns the rows in which the angle moves in a direction. */
    public int[] rows(Direction direction) {
        return IntStream.range(0, directions.length)
                .filter(row -> direction.includes(directions[row]))
                .toArray();
    }

    /** Returns the number of turns that the angle covers in a direction. */
    public double turns(Direction direction) {
        DoubleSummaryStatistics range =
                IntStream.of(rows(direction)).mapToDouble(this::angle).summaryStatistics();
        return Math.max(0, range.getMax() - range.getMin()) / (2 * Math.PI);
    }

    /** Returns a row's angle in rad. */
    public double angle(int row) {
        return angles[row];
    }

    /** Returns a row's measured position minus its nominal position, or else its measured value, in SI units. */
    public double error(int row) {
        return errors[row];
    }
}
