package org.wavedrive.dashboard.scope;

import java.util.Arrays;

/** The minimum and the maximum value in each pixel of a plot, so that drawing loses no spike and costs the same for any count. */
public final class Outline {
    private final double[] lows;
    private final double[] highs;

    Outline(int pixels) {
        lows = new double[pixels];
        highs = new double[pixels];
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
        Arrays.fill(highs, Double.NEGATIVE_INFINITY);
    }

    /** A NaN is passed over. */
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

    /** Returns whether any sample falls in a pixel. */
    public boolean has(int pixel) {
        return lows[pixel] <= highs[pixel];
    }

    public double low(int pixel) {
        return lows[pixel];
    }

    public double high(int pixel) {
        return highs[pixel];
    }

    /** Returns the minimum value of all, or infinity if there is none. */
    public double lowest() {
        return Arrays.stream(lows).min().orElseThrow();
    }

    /** Returns the maximum value of all, or minus infinity if there is none. */
    public double highest() {
        return Arrays.stream(highs).max().orElseThrow();
    }
}
