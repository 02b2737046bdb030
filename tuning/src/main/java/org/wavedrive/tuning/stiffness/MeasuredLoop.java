package org.wavedrive.tuning.stiffness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A log of twist and torque, split into sweeps at the torque's reversals and averaged into a few hundred points. The points
 * stay in the order of the rows, so no time is needed. Twist and torque are each scaled to a range of 2, and the twist is centred.
 */
final class MeasuredLoop {
    /** The torque has reversed once it has come back by this fraction of its range, which noise does not reach. */
    private static final double REVERSAL = 0.25;

    /** A log with at least this many rows is dense enough for a median filter against single wrong readings. */
    private static final int DENSE_ROWS = 200;

    /** Of a longer log, only this many sweeps at its end are used. */
    static final int MAX_SWEEPS = 60;

    private static final int TOTAL_POINTS = 400;
    private static final int MIN_POINTS_PER_SWEEP = 30;
    private static final int MAX_POINTS_PER_SWEEP = 100;

    /**
     * The mean of some consecutive rows.
     *
     * @param direction 1 while the torque rises, and -1 while it falls
     * @param ellipse the height at this torque of a half circle over the sweep's range of torque
     * @param progress how far through the log the point lies, from -0.5 to 0.5
     * @param rows the number of rows; 0 for a point that only shows how the spring was loaded
     */
    record Point(double twist, double torque, int direction, double ellipse, double progress, int rows) {}

    /** The twist in the middle of its range, and half of each range, in SI units. */
    final double twistCentre;

    final double twistScale;
    final double torqueScale;

    /** The scaled minimum and maximum torque. */
    final double minTorque;

    final double maxTorque;

    private final double[] twist;
    private final double[] torque;
    private final List<Integer> reversals = new ArrayList<>();
    private final List<Point> points = new ArrayList<>();

    /** Takes columns in SI units. If either is constant, the loop has no reversals and no points. */
    MeasuredLoop(double[] loggedTwist, double[] loggedTorque) {
        this(loggedTwist, loggedTorque, row -> true);
    }

    /** The same for a log in which only some rows are measured. The others only show how the spring was loaded. */
    MeasuredLoop(double[] loggedTwist, double[] loggedTorque, IntPredicate measured) {
        double[] cleanTwist = withoutSpikes(loggedTwist);
        double[] cleanTorque = withoutSpikes(loggedTorque);
        twistCentre = (StatUtils.max(cleanTwist) + StatUtils.min(cleanTwist)) / 2;
        twistScale = StatUtils.max(cleanTwist) - twistCentre;
        torqueScale = (StatUtils.max(cleanTorque) - StatUtils.min(cleanTorque)) / 2;
        twist = DoubleStream.of(cleanTwist)
                .map(value -> (value - twistCentre) / twistScale)
                .toArray();
        torque = DoubleStream.of(cleanTorque).map(value -> value / torqueScale).toArray();
        minTorque = StatUtils.min(torque);
        maxTorque = StatUtils.max(torque);
        if (twistScale > 0 && torqueScale > 0) {
            average(findReversals(), measured);
        }
    }

    /** Replaces each reading by the median of three rows. That changes nothing where a column only rises or falls. */
    static double[] withoutSpikes(double[] values) {
        return values.length < DENSE_ROWS
                ? values
                : IntStream.range(0, values.length)
                        .map(row -> Math.max(1, Math.min(values.length - 2, row)))
                        .mapToDouble(row -> Math.max(
                                Math.min(values[row - 1], values[row + 1]),
                                Math.min(Math.max(values[row - 1], values[row + 1]), values[row])))
                        .toArray();
    }

    /** Collects the rows at which the torque turns round, and returns the direction of the last sweep. */
    private int findReversals() {
        int direction = 0;
        int lowest = 0;
        int highest = 0;
        for (int row = 1; row < torque.length; row++) {
            lowest = torque[row] < torque[lowest] ? row : lowest;
            highest = torque[row] > torque[highest] ? row : highest;
            boolean rises = direction <= 0 && torque[row] - torque[lowest] > 2 * REVERSAL;
            boolean falls = direction >= 0 && torque[highest] - torque[row] > 2 * REVERSAL;
            if (rises || falls) {
                if (direction != 0) {
                    reversals.add(rises ? lowest : highest);
                }
                direction = rises ? 1 : -1;
                lowest = row;
                highest = row;
            }
        }
        return direction;
    }

    /** The first sweep starts from an unknown state, so it is fitted only if the log has just one other. */
    private void average(int lastDirection, IntPredicate measured) {
        int last = reversals.size();
        int first = Math.max(0, last - MAX_SWEEPS);
        int cells = Math.max(MIN_POINTS_PER_SWEEP, Math.min(MAX_POINTS_PER_SWEEP, TOTAL_POINTS / (last + 1 - first)));
        for (int sweep = first; sweep <= last; sweep++) {
            int direction = (last - sweep) % 2 == 0 ? lastDirection : -lastDirection;
            int from = sweep == 0 ? 0 : reversals.get(sweep - 1) + 1;
            int to = sweep == last ? torque.length : reversals.get(sweep) + 1;
            // A sweep that the log cuts short is taken to cover the whole range.
            double start = sweep > 0 ? torque[from - 1] : direction > 0 ? minTorque : maxTorque;
            double end = sweep < last ? torque[to - 1] : direction > 0 ? maxTorque : minTorque;
            int open = from;
            for (int row = from + 1; row <= to; row++) {
                if (row == to || direction * (sum(row) - sum(open)) > 4.0 / cells) {
                    points.add(new Point(
                            StatUtils.mean(twist, open, row - open),
                            StatUtils.mean(torque, open, row - open),
                            direction,
                            meanEllipse(open, row, start, end),
                            (open + row) / 2.0 / torque.length - 0.5,
                            (sweep > first || last < 2)
                                            && IntStream.range(open, row).allMatch(measured)
                                    ? row - open
                                    : 0));
                    open = row;
                }
            }
        }
    }

    /** This grows along a sweep both inside the backlash and in contact, from about -2 to 2. */
    private double sum(int row) {
        return twist[row] + torque[row];
    }

    private double meanEllipse(int from, int to, double start, double end) {
        return IntStream.range(from, to)
                .mapToDouble(row -> ellipse(torque[row], start, end))
                .average()
                .orElseThrow();
    }

    /** Returns the height of a half circle between two torques. */
    static double ellipse(double torque, double start, double end) {
        return Math.sqrt(Math.max(0, (torque - start) * (end - torque)));
    }

    List<Point> points() {
        return points;
    }

    /** Returns the straight line of twist against torque in the upper half of the load, where there is no backlash. */
    SimpleRegression lineUnderLoad() {
        double side = minTorque + maxTorque < 0 ? -1 : 1;
        SimpleRegression line = new SimpleRegression();
        points.stream()
                .filter(point -> side * point.torque() > peakTorque() / 2)
                .forEach(point -> line.addData(point.torque(), point.twist()));
        return line;
    }

    /** Returns the twist per torque under load in SI units, or the ratio of the ranges if the points do not show it. */
    double compliance() {
        double slope = lineUnderLoad().getSlope();
        return (slope > 0 ? slope : 1) * twistScale / torqueScale;
    }

    /** Returns the rows at which the torque turns round. */
    List<Integer> reversalRows() {
        return reversals;
    }

    /** Returns how often the torque turns round. */
    int reversals() {
        return reversals.size();
    }

    /** Returns whether the load acts in both directions, in the weaker one by at least a twentieth of its range. */
    boolean isBidirectional() {
        return minTorque < -0.1 && maxTorque > 0.1;
    }

    /** Returns the minimum magnitude of the scaled torque. */
    double lowestLoad() {
        return Math.max(0, Math.max(minTorque, -maxTorque));
    }

    /** Returns the maximum magnitude of the scaled torque. */
    double peakTorque() {
        return Math.max(-minTorque, maxTorque);
    }
}
