package org.wavedrive.report.run;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The minimum and maximum value in each of a bounded number of equal spans of a series. When all spans are full,
 * neighbouring pairs are merged. So memory is constant, and no peak is lost however long the series grows.
 */
final class Envelope {
    private final double[] lows;
    private final double[] highs;
    /** Whether a span's minimum value came before its maximum. */
    private final boolean[] rising;

    private int spans;
    private long spanLength = 1;
    private long left;

    /** Makes an envelope with a maximum number of spans, which must be even. */
    Envelope(int capacity) {
        lows = new double[capacity];
        highs = new double[capacity];
        rising = new boolean[capacity];
    }

    void add(double value) {
        if (left == 0) {
            if (spans == lows.length) {
                halve();
            }
            lows[spans] = value;
            highs[spans++] = value;
            left = spanLength;
        }
        left--;
        int last = spans - 1;
        if (value < lows[last]) {
            lows[last] = value;
            rising[last] = false;
        } else if (value > highs[last]) {
            highs[last] = value;
            rising[last] = true;
        }
    }

    private void halve() {
        spans /= 2;
        spanLength *= 2;
        for (int i = 0; i < spans; i++) {
            int low = lows[2 * i] <= lows[2 * i + 1] ? 2 * i : 2 * i + 1;
            int high = highs[2 * i] >= highs[2 * i + 1] ? 2 * i : 2 * i + 1;
            rising[i] = low == high ? rising[low] : low < high;
            lows[i] = lows[low];
            highs[i] = highs[high];
        }
    }

    /** Returns how many values of the series lie between two of {@link #points()}. */
    double spacing() {
        return spanLength == 1 ? 1 : spanLength / 2.0;
    }

    /** Returns the values themselves while they all fit, and after that each span's two extremes in their order. */
    double[] points() {
        if (spanLength == 1) {
            return Arrays.copyOf(lows, spans);
        }
        return IntStream.range(0, 2 * spans)
                .mapToDouble(i -> rising[i / 2] == (i % 2 == 0) ? lows[i / 2] : highs[i / 2])
                .toArray();
    }

    double lowest() {
        return Arrays.stream(lows, 0, spans).min().orElse(Double.NaN);
    }

    double highest() {
        return Arrays.stream(highs, 0, spans).max().orElse(Double.NaN);
    }
}
