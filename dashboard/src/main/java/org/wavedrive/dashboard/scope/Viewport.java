package org.wavedrive.dashboard.scope;

import java.util.stream.IntStream;

/** The visible range of the horizontal axis, and the two cursors on that axis. */
public final class Viewport {
    private static final double MIN_SPAN = 1e-5;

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
        to = Math.max(end, start + MIN_SPAN);
    }

    /** Returns the axis value at a fraction of the view's width, from 0 at the left edge to 1 at the right edge. */
    public double at(double fraction) {
        return from + fraction * span();
    }

    /** Scales the span by a factor. The point at the fraction {@code pivot} of the view's width stays in place. */
    public void zoom(double factor, double pivot) {
        double span = Math.max(MIN_SPAN, Math.min(1e7, span() * factor));
        double fixed = at(pivot);
        show(fixed - pivot * span, fixed + (1 - pivot) * span);
    }

    /** Moves the view by a fraction of its span. */
    public void pan(double fraction) {
        show(at(fraction), at(1 + fraction));
    }

    /** Returns the position of cursor 0 (A) or 1 (B), or NaN if that cursor is not set. */
    public double cursor(int index) {
        return cursors[index];
    }

    public void setCursor(int index, double position) {
        cursors[index] = position;
    }

    /** Returns approximately {@code count} round values between two bounds, for the ticks of an axis. */
    public static double[] ticks(double low, double high, double count) {
        double rough = (high - low) / Math.max(1, count);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
        double first = Math.ceil(low / step);
        return IntStream.rangeClosed(0, 100)
                .mapToDouble(i -> (first + i) * step + 0.0)
                .takeWhile(tick -> tick <= high)
                .toArray();
    }
}
