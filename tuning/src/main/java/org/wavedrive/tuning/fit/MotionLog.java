package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A log's input and the motion that it caused, with the properties that a fit needs: the noise, a smoothed velocity, and the
 * directions of motion. The input is a force, a torque, a voltage or a duty cycle. The motion is a position or a speed.
 */
final class MotionLog {
    /** The smoothing is widened until noise is less than this fraction of the acceleration's power. */
    private static final double NOISE_SHARE = 0.05;

    /** The smoothing reaches over at most this fraction of the longest part, to each side. */
    private static final double MAX_REACH = 0.05;

    /** Below this fraction of its top speed the axis may be stuck. */
    private static final double STANDSTILL = 0.01;

    final LogColumns columns;
    final List<LogColumns.Part> parts;
    final double interval;
    final boolean hasPosition;
    final double[] input;
    final double[] motion;

    /** Whether the input is a series of steps, each of which happens at the row that first shows it. */
    final boolean staircase;

    /** The input with its peaks raised, so that straight lines between the rows enclose the same area as a smooth curve. */
    final double[] sharpenedInput;

    /** The cosine and the sine of an arm's angle, or zeros if the axis is not an arm. */
    final double[] cosine;

    final double[] sine;
    final boolean isArm;
    final double[] velocity;
    final double[] acceleration;

    /** 1 or -1 where the axis surely moves, and 0 elsewhere. */
    final double[] direction;

    final double topSpeed;
    final double inputRms;

    /** The RMS noise of the input. */
    final double inputNoise;

    private final double noise;
    private int halfWidth;

    /**
     * Prepares a log.
     *
     * @param armRatio an arm's angle per unit of the logged position, or 0 if the axis is not an arm
     */
    MotionLog(LogColumns columns, double[] input, double armRatio) {
        this.columns = columns;
        this.input = input;
        parts = columns.parts();
        interval = columns.interval();
        hasPosition = columns.has(ColumnRole.POSITION);
        motion = columns.get(hasPosition ? ColumnRole.POSITION : ColumnRole.SPEED);
        isArm = armRatio != 0;
        cosine = DoubleStream.of(motion)
                .map(x -> isArm ? Math.cos(armRatio * x) : 0)
                .toArray();
        sine = DoubleStream.of(motion).map(x -> Math.sin(armRatio * x)).toArray();
        inputNoise = medianNoise();
        staircase = isStaircase();
        sharpenedInput = input.clone();
        columns.inner(1).forEach(row -> sharpenedInput[row] -= (input[row - 1] - 2 * input[row] + input[row + 1]) / 12);
        inputRms = Math.sqrt(StatUtils.sumSq(input) / input.length);
        noise = columns.noise(motion);

        double[] rawVelocity = hasPosition ? slope(motion) : motion;
        double[] rawAcceleration = slope(rawVelocity);
        while (noiseShare(rawAcceleration) > NOISE_SHARE && 2 * wider() <= MAX_REACH * columns.longestPart()) {
            halfWidth = wider();
        }
        velocity = smooth(rawVelocity);
        acceleration = smooth(rawAcceleration);
        topSpeed = inner().mapToDouble(row -> Math.abs(velocity[row])).max().orElse(0);
        double minimum = Math.max(STANDSTILL * topSpeed, 5 * velocityNoise());
        direction = DoubleStream.of(velocity)
                .map(speed -> Math.abs(speed) > minimum ? Math.signum(speed) : 0)
                .toArray();
    }

    private int wider() {
        return halfWidth + 1 + halfWidth / 2;
    }

    private double noiseShare(double[] rawAcceleration) {
        double[] smoothed = smooth(rawAcceleration);
        return Math.pow(smoothedNoise(hasPosition ? 2 : 1), 2)
                / inner().mapToDouble(row -> smoothed[row] * smoothed[row])
                        .average()
                        .orElse(0);
    }

    /** Returns whether the input changes in single large steps, and is flat between them but for its noise. */
    private boolean isStaircase() {
        double range = StatUtils.max(input) - StatUtils.min(input);
        double withinSteps = 0;
        for (LogColumns.Part part : parts) {
            int begin = part.from();
            for (int row = begin + 1; row <= part.to(); row++) {
                if (row == part.to()
                        || Math.abs(input[row] - input[row - 1])
                                > Math.max(0.05 * range, 5 * changeBeside(part, row))) {
                    withinSteps += (row - begin) * StatUtils.populationVariance(input, begin, row - begin);
                    begin = row;
                }
            }
        }
        double variance = StatUtils.populationVariance(input);
        return withinSteps / input.length < 0.05 * variance + Math.min(2 * Math.pow(inputNoise, 2), 0.2 * variance);
    }

    /** Returns the larger of the input's changes just before and just after its change into a row. */
    private double changeBeside(LogColumns.Part part, int row) {
        return Math.max(
                Math.abs(input[row - 1] - input[Math.max(part.from(), row - 2)]),
                Math.abs(input[Math.min(part.to() - 1, row + 1)] - input[row]));
    }

    /** Returns the RMS noise of the motion's smoothed derivative of some order, from the norm of the triangular window's. */
    private double smoothedNoise(int order) {
        double width = 2 * halfWidth + 1;
        double[] gains = {Math.sqrt(2 / (3 * width)), Math.sqrt(2 / Math.pow(width, 3)), 2 / (width * width)};
        return noise * gains[order] / Math.pow(interval, order);
    }

    /** Returns the RMS noise of the smoothed velocity. */
    double velocityNoise() {
        return smoothedNoise(hasPosition ? 1 : 0);
    }

    /** Returns the number of rows to each side that the smoothing and the differences reach. */
    int reach() {
        return 2 * halfWidth + (hasPosition ? 2 : 1);
    }

    /** Returns the rows whose smoothed values do not depend on the ends of their part. */
    IntStream inner() {
        return columns.inner(reach());
    }

    int size() {
        return motion.length;
    }

    /** Returns central differences, which are one-sided at the ends of each part. */
    double[] slope(double[] x) {
        return columns.eachPart(
                x,
                part -> IntStream.range(0, part.length)
                        .mapToDouble(i -> {
                            int before = Math.max(0, i - 1);
                            int after = Math.min(part.length - 1, i + 1);
                            return (part[after] - part[before]) / ((after - before) * interval);
                        })
                        .toArray());
    }

    /** Returns a triangular moving average. */
    double[] smooth(double[] x) {
        return columns.eachPart(x, part -> average(average(part)));
    }

    private double[] average(double[] x) {
        double[] sums = new double[x.length + 1];
        for (int i = 0; i < x.length; i++) {
            sums[i + 1] = sums[i] + x[i];
        }
        double[] means = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            int from = Math.max(0, i - halfWidth);
            int to = Math.min(x.length, i + halfWidth + 1);
            means[i] = (sums[to] - sums[from]) / (to - from);
        }
        return means;
    }

    /** Returns the input as it would have been logged without a delay, which is in s. */
    double[] delayedInput(double delay) {
        return columns.delayed(input, delay + (staircase ? interval / 2 : 0));
    }

    /** Returns the input after the delay and the filter that a model finds in the logged motion. */
    double[] alignedInput(RigidModel model) {
        double[] delayed = delayedInput(model.pureDelay());
        double rows = model.speedFilter().orZero() / interval;
        if (model.speedWindow().value() > 0) {
            return columns.eachPart(delayed, part -> {
                SpeedWindow window = new SpeedWindow(model.speedWindow().value() / interval, part.length);
                double[] averaged = part.clone();
                for (int i = 1; i < part.length; i++) {
                    averaged[i] += window.add(part[i] - part[i - 1]);
                }
                return averaged;
            });
        }
        if (!(rows > 0)) {
            return delayed;
        }
        return columns.eachPart(delayed, part -> {
            // This weight gives the recursion the same mean delay as the filter.
            for (int i = 1; i < part.length; i++) {
                part[i] += rows / (1 + rows) * (part[i - 1] - part[i]);
            }
            return part;
        });
    }

    /** Returns the RMS noise of the input. It comes from the median of the fourth differences, so steps do not count. */
    private double medianNoise() {
        double[] differences = columns.inner(2)
                .mapToDouble(row -> Math.abs(LogColumns.fourthDifference(input, row)))
                .toArray();
        return StatUtils.percentile(differences, 50) / (0.6745 * Math.sqrt(70));
    }

    boolean moves() {
        return inner().filter(row -> direction[row] != 0).count() >= 10;
    }

    /** Returns whether the axis both rests and moves for a while. */
    boolean rests() {
        int moving = parts.stream()
                .flatMap(part -> moves(part).stream())
                .mapToInt(move -> move.size() + 2 * reach())
                .sum();
        return moving > 0 && moving < 0.98 * size();
    }

    /** Returns the stretches of a part between its rests. A reversal is no rest. */
    List<LogColumns.Part> moves(LogColumns.Part part) {
        int[] moving = IntStream.range(part.from(), part.to())
                .filter(row -> direction[row] != 0)
                .toArray();
        List<LogColumns.Part> moves = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= moving.length; i++) {
            if (i == moving.length || moving[i] - moving[i - 1] > Predictor.MIN_ROWS + reach()) {
                // The smoothing makes a move seem to begin early and to end late.
                moves.add(new LogColumns.Part(moving[first] + reach(), moving[i - 1] + 1 - reach()));
                first = i;
            }
        }
        return moves.stream()
                .filter(move -> move.size() >= Predictor.MIN_ROWS + 2 * reach())
                .toList();
    }

    /** Returns an observer's bandwidth in rad/s that keeps a rough model near the measurement, without following the noise. */
    double safeBandwidth() {
        return Math.min(4 * Math.PI / period(), 0.5 / (reach() * interval));
    }

    /** Returns whether the speed changes by clearly more than its noise. */
    boolean accelerates() {
        return speedSpread() > Math.max(2 * velocityNoise(), 0.005 * topSpeed);
    }

    /** Returns the standard deviation of the smoothed velocity. */
    double speedSpread() {
        return Math.sqrt(
                StatUtils.variance(inner().mapToDouble(row -> velocity[row]).toArray()));
    }

    /** Returns the RMS of the smoothed acceleration. */
    double accelerationRms() {
        return Math.sqrt(inner().mapToDouble(row -> acceleration[row] * acceleration[row])
                .average()
                .orElse(0));
    }

    boolean movesBothWays() {
        return DoubleStream.of(1, -1)
                .allMatch(sign -> inner().filter(row -> direction[row] == sign).count() > reach());
    }

    /** Returns whether the input has only one value for each direction of motion, as in a single step response. */
    boolean hasOneLevel() {
        double[] smoothed = smooth(input);
        double scatter = 5 * inputNoise / Math.sqrt(2 * halfWidth + 1);
        return DoubleStream.of(1, -1).allMatch(sign -> {
            int[] fast =
                    inner().filter(row -> sign * velocity[row] > 0.3 * topSpeed).toArray();
            double level = StatUtils.percentile(
                    IntStream.of(fast).mapToDouble(row -> input[row]).toArray(), 50);
            double tolerance = 0.05 * Math.abs(level);
            return IntStream.of(fast)
                            .filter(row -> Math.abs(input[row] - level) > tolerance
                                    && Math.abs(smoothed[row] - level)
                                            > Math.max(tolerance, Math.min(scatter, 3 * tolerance)))
                            .count()
                    < 2;
        });
    }

    /** Returns the typical period of the motion in s, from how often the velocity crosses its mean. */
    double period() {
        int[] rows = inner().toArray();
        double mean =
                Arrays.stream(rows).mapToDouble(row -> velocity[row]).average().orElse(0);
        double band = 0.3 * speedSpread();
        int crossings = 0;
        double side = 0;
        for (int row : rows) {
            double excess = velocity[row] - mean;
            if (Math.abs(excess) > band && excess * side <= 0) {
                side = excess;
                crossings++;
            }
        }
        return 2 * size() * interval / Math.max(1, crossings);
    }
}
