package org.wavedrive.tuning.loop;

/** The running statistics of a signal. Commons Math's also take a logarithm of each value, which costs more than a simulation step. */
final class Tally {
    private long count;
    private double first;
    private double sum;
    private double squares;
    private double min;
    private double max;

    /** The sums are taken about the first value, so that a small ripple on a large value is not lost in rounding. */
    void add(double value) {
        if (count++ == 0) {
            first = value;
            min = value;
            max = value;
        }
        sum += value - first;
        squares += (value - first) * (value - first);
        min = value < min ? value : min;
        max = value > max ? value : max;
    }

    double mean() {
        return count == 0 ? 0 : first + sum / count;
    }

    /** Returns the RMS about the mean. */
    double deviation() {
        return count == 0 ? 0 : Math.sqrt(Math.max(0, squares / count - Math.pow(sum / count, 2)));
    }

    double rms() {
        return Math.hypot(mean(), deviation());
    }

    double min() {
        return min;
    }

    double max() {
        return max;
    }

    double range() {
        return max - min;
    }

    /** Returns the largest magnitude. */
    double peak() {
        return Math.max(max, -min);
    }
}
