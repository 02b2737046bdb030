package org.wavedrive.dashboard.scope;

import java.util.Arrays;

/**
 * The minimum and maximum of a signal in each pixel column of a plot. Drawing this envelope loses no spike, and takes
 * the same time for any number of samples.
 */
public final class Envelope {
    private final double[] lows;
    private final double[] highs;

    Envelope(int pixels) {
        lows = new double[pixels];
        highs = new double[pixels];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    }

    /** Adds a sample to a pixel column. NaN is ignored. */
    void add(int pixel, double value) {
        if (value < lows[pixel]) {
            lows[pixel] = value;
        }
        if (value > highs[pixel]) {
            highs[pixel] = value;
        }
    }

    public int pixels() {
        return lows.length;
    }

    /** Returns whether a pixel column contains any sample. */
    public boolean has(int pixel) {
        return lows[pixel] <= highs[pixel];
    }

    public double low(int pixel) {
        return lows[pixel];
    }

    public double high(int pixel) {
        return highs[pixel];
    }

    /** Returns the minimum over all pixel columns, or positive infinity if there are no samples. */
    public double lowest() {
        return Arrays.stream(lows).min().orElseThrow();
    }

    /** Returns the maximum over all pixel columns, or negative infinity if there are no samples. */
    public double highest() {
        return Arrays.stream(highs).max().orElseThrow();
    }
}
