package org.wavedrive.tuning.fit;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Direction;

/** The error of a measured position against a reference angle, in the rows of a log in which that angle moves. */
@Internal
public final class ErrorCurve {
    /** The direction is taken from rows this far apart, so that one count of jitter cannot reverse it. */
    private static final int REACH = 3;

    /** Below this fraction of its typical speed the angle counts as standing still. Such rows would outweigh the others. */
    private static final double STANDSTILL = 0.05;

    final double[] angles;
    final double[] errors;
    final double[] directions;
    private final String name;

    /**
     * Takes a log's reference, as an angle in rad, and its measured position. An angle that wraps round is unwrapped.
     *
     * @param slope the measured position's nominal travel per radian
     * @param referenceWraps whether the reference was logged as an angle
     * @param wraps whether the measured position is an angle too
     */
    ErrorCurve(LogColumns log, double slope, boolean referenceWraps, boolean wraps) throws BadInputException {
        name = log.name();
        angles = referenceWraps ? unwrapped(log.get(ColumnRole.REFERENCE)) : log.get(ColumnRole.REFERENCE);
        double[] measured = wraps ? unwrapped(log.get(ColumnRole.MEASURED)) : log.get(ColumnRole.MEASURED);
        if (angles.length < 8 || StatUtils.variance(angles) == 0) {
            throw new BadInputException(name, "the reference does not move in this log, or it has fewer than 8 rows");
        }
        double travel = new Covariance().covariance(angles, measured) / StatUtils.variance(angles) / slope;
        if (Math.abs(travel - 1) > 0.1) {
            throw new BadInputException(
                    name,
                    Phrase.of(
                            "the measured position moves ",
                            Words.number(travel, 5),
                            " times as far as the reference predicts; check both units, and give ",
                            AnalysisOption.RATIO,
                            " or ",
                            AnalysisOption.LEAD,
                            ", with a minus sign if it counts in the opposite direction"));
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
        directions = DoubleStream.of(moves)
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

    /** Returns a row's measured position minus its nominal position, in rad or m. */
    public double error(int row) {
        return errors[row];
    }
}
