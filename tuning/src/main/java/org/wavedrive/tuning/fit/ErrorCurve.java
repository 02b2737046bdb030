package org.wavedrive.tuning.fit;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Words;

/** A position's error against an angle, in the rows of a log in which that angle moves. */
public final class ErrorCurve {
    /** The way that the angle moves. */
    public enum Way {
        FORWARD,
        BACKWARD,
        BOTH
    }

    /** Rows this far apart show the way, since one count of jitter between neighbours does not. */
    private static final int REACH = 3;

    /** Below this share of its usual speed the angle stands, and a long stay must not outweigh the rest. */
    private static final double STANDSTILL = 0.05;

    final double[] angles;
    final double[] errors;
    final double[] ways;
    private final String name;

    /**
     * Takes a log's {@code reference} as an angle in rad, and its {@code measured} position. An angle that wraps round is
     * counted on.
     *
     * @param slope the measured position's nominal travel per radian
     * @param wraps whether the measured position is an angle too
     */
    public ErrorCurve(Readings log, double slope, boolean referenceWraps, boolean wraps) throws BadInputException {
        name = log.name();
        angles = referenceWraps ? unwrapped(log.get("reference")) : log.get("reference");
        double[] measured = wraps ? unwrapped(log.get("measured")) : log.get("measured");
        if (angles.length < 8 || StatUtils.variance(angles) == 0) {
            throw new BadInputException(name, "the reference does not move in this log, or it has fewer than 8 rows");
        }
        double travel = new Covariance().covariance(angles, measured) / StatUtils.variance(angles) / slope;
        if (Math.abs(travel - 1) > 0.1) {
            throw new BadInputException(
                    name,
                    "the measured position moves " + Words.number(travel, 5)
                            + " times as far as it should; check both units, and give --ratio or --lead, negative if it counts the other way");
        }
        // Two angles that wrap may start a whole turn apart.
        double turns = wraps && slope == 1 ? 2 * Math.PI * Math.rint((measured[0] - angles[0]) / (2 * Math.PI)) : 0;
        errors = IntStream.range(0, angles.length)
                .mapToDouble(row -> measured[row] - slope * angles[row] - turns)
                .toArray();
        int reach = Math.max(1, Math.min(REACH, angles.length / 50));
        double[] moves = IntStream.range(0, angles.length)
                .mapToDouble(row -> angles[Math.min(angles.length - 1, row + reach)] - angles[Math.max(0, row - reach)])
                .toArray();
        double usual =
                StatUtils.sumSq(moves) / DoubleStream.of(moves).map(Math::abs).sum();
        ways = DoubleStream.of(moves)
                .map(move -> Math.abs(move) > STANDSTILL * usual ? Math.signum(move) : 0)
                .toArray();
    }

    /** A log that stays within one turn and jumps by most of one has wrapped. */
    private static double[] unwrapped(double[] angles) {
        if (angles.length == 0 || StatUtils.max(angles) - StatUtils.min(angles) > 2.02 * Math.PI) {
            return angles;
        }
        double[] counted = angles.clone();
        for (int row = 1; row < counted.length; row++) {
            counted[row] += 2 * Math.PI * Math.rint((counted[row - 1] - angles[row]) / (2 * Math.PI));
        }
        return counted;
    }

    /** Returns the rows in which the angle moves one way. */
    public int[] rows(Way way) {
        return IntStream.range(0, ways.length)
                .filter(row -> way == Way.BOTH ? ways[row] != 0 : ways[row] == (way == Way.FORWARD ? 1 : -1))
                .toArray();
    }

    /** Returns the turns that the angle covers one way. */
    public double turns(Way way) {
        DoubleSummaryStatistics range =
                IntStream.of(rows(way)).mapToDouble(this::angle).summaryStatistics();
        return Math.max(0, range.getMax() - range.getMin()) / (2 * Math.PI);
    }

    /** Returns a row's angle in rad. */
    public double angle(int row) {
        return angles[row];
    }

    /** Returns a row's measured less its nominal position, in rad or m. */
    public double error(int row) {
        return errors[row];
    }
}
