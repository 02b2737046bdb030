package org.wavedrive.core.sizing;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The mean square of the current in consecutive spans of time. When the spans run out, neighbours are merged, so the
 * memory is constant. {@link #add} does not allocate.
 */
final class CurrentHistory {
    private static final int SPANS = 512;

    private final double step;
    private final double[] sums = new double[SPANS];
    private long stepsPerSpan = 1;
    private int span;
    private long stepsInSpan;

    CurrentHistory(double step) {
        this.step = step;
    }

    /** Adds one step's {@code id^2 + iq^2}, in A^2. */
    void add(double square) {
        if (stepsInSpan == stepsPerSpan) {
            startSpan();
        }
        sums[span] += square;
        stepsInSpan++;
    }

    private void startSpan() {
        stepsInSpan = 0;
        if (++span == SPANS) {
            span = SPANS / 2;
            stepsPerSpan *= 2;
            for (int i = 0; i < span; i++) {
                sums[i] = sums[2 * i] + sums[2 * i + 1];
            }
            Arrays.fill(sums, span, SPANS, 0);
        }
    }

    int spans() {
        return span + 1;
    }

    /** Returns the length of a span in s. The last one may be shorter than the others. */
    double duration(int index) {
        return steps(index) * step;
    }

    double meanSquare(int index) {
        return sums[index] / steps(index);
    }

    /** Returns the mean square over all spans. */
    double meanSquare() {
        return DoubleStream.of(sums).sum() / (double) (span * stepsPerSpan + stepsInSpan);
    }

    private double steps(int index) {
        return (double) (index == span ? stepsInSpan : stepsPerSpan);
    }
}
