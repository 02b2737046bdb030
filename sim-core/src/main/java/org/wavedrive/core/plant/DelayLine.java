package org.wavedrive.core.plant;

import java.util.Arrays;

/** Delays values by a fixed number of steps. It starts filled with the first value that it receives. */
final class DelayLine {
    private final double[] values;
    private int next = -1;

    DelayLine(double delay, double step) {
        values = new double[(int) Math.rint(delay / step)];
    }

    double pass(double value) {
        if (values.length == 0) {
            return value;
        }
        if (next < 0) {
            Arrays.fill(values, value);
            next = 0;
        }
        double old = values[next];
        values[next] = value;
        next = next + 1 == values.length ? 0 : next + 1;
        return old;
    }
}
