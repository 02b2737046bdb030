package org.wavedrive.dashboard.scope;

import java.util.stream.IntStream;

/** The span of the horizontal axis that is in view, and two cursors on it. */
public final class Viewport {
    private static final double NARROWEST = 1e-5;

    private final double[] cursors = {Double.NaN, Double.NaN};
    private double from;
    private double to = 1;

    public Viewport() {}

    public double from() {
        return from;
    }

    public double to() {
        return to;
    }

    public double span() {
        return to - from;
    }

    public void show(double start, double end) {
        from = start;
        to = Math.max(end, start + NARROWEST);
    }

    /** Returns the place that is a share of the way across. */
    public double at(double share) {
        return from + share * span();
    }

    /** Scales the span by a factor, about a share of the way across. */
    public void zoom(double factor, double about) {
        double span = Math.max(NARROWEST, Math.min(1e7, span() * factor));
        double fixed = at(about);
        show(fixed - about * span, fixed + (1 - about) * span);
    }

    /** Moves by a share of the span. */
    public void pan(double share) {
        show(at(share), at(1 + share));
    }

    /** Returns cursor 0 or 1, which is NaN until it is set. */
    public double cursor(int which) {
        return cursors[which];
    }

    public void setCursor(int which, double place) {
        cursors[which] = place;
    }

    /** Returns round values between two bounds, about as many as wanted. */
    public static double[] ticks(double low, double high, double wanted) {
        double rough = (high - low) / Math.max(1, wanted);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
        double first = Math.ceil(low / step);
        return IntStream.rangeClosed(0, 100)
                .mapToDouble(i -> (first + i) * step + 0.0)
                .takeWhile(tick -> tick <= high)
                .toArray();
    }
}
