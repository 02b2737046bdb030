package org.wavedrive.core.table;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.param.Section;

/** A function that is linear between points and constant beyond them. Immutable. */
public final class Polyline {
    private final double[] xs;
    private final double[] ys;

    /**
     * Copies the points. An x value may be repeated, to describe a jump.
     *
     * @throws IllegalArgumentException if there are no points, a value is not finite, or the x values decrease
     */
    public Polyline(double[] xs, double[] ys) {
        if (xs.length == 0 || xs.length != ys.length) {
            throw new IllegalArgumentException("a table needs one or more pairs of values");
        }
        for (int i = 0; i < xs.length; i++) {
            if (!Double.isFinite(xs[i]) || !Double.isFinite(ys[i]) || (i > 0 && xs[i] < xs[i - 1])) {
                throw new IllegalArgumentException(
                        "row " + (i + 1) + " of a table has a value that is not finite, or is not in ascending order");
            }
        }
        this.xs = xs.clone();
        this.ys = ys.clone();
    }

    /** Returns the polyline through {@link ErrorPoint} rows, with each position divided by a scale. */
    static Polyline ofErrors(List<Section> rows, double scale) {
        return new Polyline(
                rows.stream()
                        .mapToDouble(row -> row.get(ErrorPoint.POSITION) / scale)
                        .toArray(),
                rows.stream().mapToDouble(row -> row.get(ErrorPoint.ERROR)).toArray());
    }

    /** Returns the value at {@code x}. Allocates nothing. */
    public double at(double x) {
        int after = firstAbove(x);
        return value(after, x, slope(after));
    }

    void addTo(Curve curve, double x) {
        int after = firstAbove(x);
        double slope = slope(after);
        curve.add(value(after, x, slope), slope, 0, 0);
        curve.narrow(
                after == 0 ? Double.NEGATIVE_INFINITY : xs[after - 1] - x,
                after == xs.length ? Double.POSITIVE_INFINITY : xs[after] - x);
    }

    double maxSlope() {
        return IntStream.range(0, xs.length)
                .mapToDouble(i -> Math.abs(slope(i)))
                .max()
                .orElseThrow();
    }

    private double value(int after, double x, double slope) {
        int before = Math.max(0, after - 1);
        return ys[before] + slope * (x - xs[before]);
    }

    private double slope(int after) {
        return after == 0 || after == xs.length ? 0 : (ys[after] - ys[after - 1]) / (xs[after] - xs[after - 1]);
    }

    private int firstAbove(double x) {
        int low = 0;
        int high = xs.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (xs[middle] > x) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
