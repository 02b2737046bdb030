package org.wavedrive.tuning.stiffness;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds a delay and a saturating sensor in two columns of a loop that rise together. Both rest on one property of a spring with
 * backlash and hysteresis: its twist and its torque turn round together.
 */
final class SensorFaults {
    /** A change must be this many standard deviations of its noise. */
    private static final double SIGNIFICANT = 5;

    /** A change below this fraction of a column's range is ignored, however low the noise is. */
    private static final double NEGLIGIBLE = 0.003;

    /** The mean of the lowest 90 % of the absolute second differences of white noise, in its standard deviations. */
    private static final double TRIMMED_MEAN = 0.657 * Math.sqrt(6);

    private SensorFaults() {}

    /** A column without its single wrong readings, with its range and the standard deviation of its noise. */
    private static final class Signal {
        final double[] values;
        final double range;
        final double noise;

        Signal(double[] logged) {
            values = MeasuredLoop.withoutSpikes(logged);
            double roughness = IntStream.range(2, logged.length)
                    .mapToDouble(row -> Math.abs(logged[row] - 2 * logged[row - 1] + logged[row - 2]))
                    .sorted()
                    .limit((long) (0.9 * logged.length))
                    .average()
                    .orElse(0);
            range = StatUtils.max(values) - StatUtils.min(values);
            noise = roughness / TRIMMED_MEAN;
        }

        /** Returns the middle of the rows that have the highest value of a stretch, or the lowest for a side of -1. */
        double peak(int from, int to, double side) {
            double extreme = side > 0 ? StatUtils.max(values, from, to - from) : StatUtils.min(values, from, to - from);
            return IntStream.range(from, to)
                    .filter(row -> values[row] == extreme)
                    .average()
                    .orElseThrow();
        }

        boolean falls(double from, double to, double side) {
            return side * (values[(int) from] - values[(int) to]) > SIGNIFICANT * noise + NEGLIGIBLE * range;
        }

        double mean(int from, int to) {
            return StatUtils.mean(values, from, to - from);
        }
    }

    /**
     * Returns by how many rows the twist turns round after the torque. It is 0 unless, at most reversals, each column is
     * clearly off its own peak at the other's.
     */
    static int delay(double[] loggedTwist, double[] loggedTorque, List<Integer> reversals) {
        Signal twist = new Signal(loggedTwist);
        Signal torque = new Signal(loggedTorque);
        double[] delays = new double[reversals.size()];
        for (int i = 0; i < delays.length; i++) {
            int row = reversals.get(i);
            int before = i == 0 ? 0 : reversals.get(i - 1);
            int after = i + 1 == delays.length ? loggedTwist.length : reversals.get(i + 1);
            int from = (before + row) / 2;
            int to = (row + after) / 2 + 1;
            double side = Math.signum(torque.values[row] - torque.values[before]);
            double twistPeak = twist.peak(from, Math.min(to, after), side);
            double torquePeak = torque.peak(from, Math.min(to, after), side);
            boolean apart = twist.falls(twistPeak, torquePeak, side) && torque.falls(torquePeak, twistPeak, side);
            delays[i] = apart ? twistPeak - torquePeak : 0;
        }
        boolean agreed = Math.abs(DoubleStream.of(delays).map(Math::signum).sum()) > delays.length / 2.0;
        return agreed ? (int) Math.rint(StatUtils.percentile(delays, 50)) : 0;
    }

    /** Returns for each row whether a column is at a limit of its sensor: it stays at its extreme while the other goes on and comes back. */
    static boolean[] clipped(double[] logged, double[] loggedOther) {
        Signal column = new Signal(logged);
        Signal other = new Signal(loggedOther);
        boolean[] clipped = new boolean[logged.length];
        for (int side : new int[] {-1, 1}) {
            double[] values =
                    DoubleStream.of(column.values).map(value -> side * value).toArray();
            double limit = StatUtils.max(values);
            if (saturates(values, limit, column.range, other, side)) {
                IntStream.range(0, values.length).forEach(row -> clipped[row] |= values[row] == limit);
            }
        }
        return clipped;
    }

    private static boolean saturates(double[] values, double limit, double range, Signal other, int side) {
        double below =
                DoubleStream.of(values).filter(value -> value < limit).max().orElse(limit);
        for (int from = 0, to = 1; from < values.length; from = to++) {
            while (to < values.length && values[to] == values[from]) {
                to++;
            }
            int third = (to - from) / 3;
            if (values[from] != limit || third == 0) {
                continue;
            }
            double ends = (other.mean(from, from + third) + other.mean(to - third, to)) / 2;
            double bulge = side * (other.mean(from + third, to - third) - ends);
            // A coarse sensor also rests at its last count, but hardly longer than at the one before.
            int start = from;
            while (start > 0 && values[start - 1] == below) {
                start--;
            }
            double count =
                    Math.max((limit - below) / range * other.range, Math.abs(other.values[from] - other.values[start]));
            if (bulge > count + SIGNIFICANT * other.noise * Math.sqrt(1.5 / third) + NEGLIGIBLE * other.range) {
                return true;
            }
        }
        return false;
    }

    /** Returns a column without as many rows at its start as it is late, or at its end if that number is negative. */
    static double[] advanced(double[] values, int rows) {
        return Arrays.copyOfRange(values, Math.max(0, rows), values.length + Math.min(0, rows));
    }

    /** Returns a column in whose clipped rows the value goes on from the limit, by a slope times the other column's change. */
    static double[] continued(double[] values, boolean[] clipped, double[] other, double slope) {
        double[] result = values.clone();
        for (int row = 1; row < result.length; row++) {
            if (clipped[row] && clipped[row - 1]) {
                result[row] = result[row - 1] + slope * (other[row] - other[row - 1]);
            }
        }
        return result;
    }
}
