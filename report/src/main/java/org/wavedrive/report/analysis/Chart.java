package org.wavedrive.report.analysis;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.Json;
import org.wavedrive.report.Page;

/** A zoomable plot of some series on one pair of axes, which the page's script draws. Values are in the units that the titles name. */
final class Chart {
    /** About ten points for each pixel, which leaves room to zoom. */
    private static final int MAX_LINE_POINTS = 6000;

    private static final int MAX_DOTS = 1500;
    private static final int COLOURS = 6;

    /** How a series is drawn. */
    enum Style {
        LINE,
        DASHED,
        DOTS,
        STEMS
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Series(String label, Style style, int colour, double[] x, double[] y) {}

    private record Mark(String label, double x, double from, double to) {}

    private final String xTitle;
    private final String yTitle;
    private final List<Series> series = new ArrayList<>();
    private final List<Double> levels = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private boolean logarithmic;
    private Range window = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    private double tickStep;

    Chart(String xTitle, String yTitle) {
        this.xTitle = xTitle;
        this.yTitle = yTitle;
    }

    /** Returns amplitudes in SI units as stems over their orders. */
    static <T> Chart harmonics(List<T> terms, ToDoubleFunction<T> order, ToDoubleFunction<T> amplitude, Display unit) {
        return new Chart("order", title("amplitude", unit))
                .level(0)
                .add(
                        "",
                        Style.STEMS,
                        0,
                        IntStream.range(0, terms.size()),
                        i -> order.applyAsDouble(terms.get(i)),
                        i -> unit.convert(amplitude.applyAsDouble(terms.get(i))));
    }

    /** Returns a title with its unit. */
    static String title(String name, Display unit) {
        return unit.symbol().isEmpty() ? name : name + " [" + unit.symbol() + "]";
    }

    Chart logarithmic() {
        logarithmic = true;
        return this;
    }

    /** Leaves values outside a range of y out of view. */
    Chart within(double low, double high) {
        window = new Range(low, high);
        return this;
    }

    Chart ticksEvery(double step) {
        tickStep = step;
        return this;
    }

    /** Draws a level across the plot, and keeps it in view. */
    Chart level(double y) {
        levels.add(y);
        return this;
    }

    /** Draws a labelled vertical bar that measures a distance, such as a stability margin. */
    Chart mark(String label, double x, double from, double to) {
        marks.add(new Mark(label, x, from, to));
        return this;
    }

    /** Adds some points. A NaN breaks a line, and a series with an empty label stays out of the legend. */
    Chart add(String label, Style style, int colour, IntStream points, IntToDoubleFunction x, IntToDoubleFunction y) {
        int[] kept = thinned(points.toArray(), y, style);
        series.add(new Series(
                label,
                style,
                colour % COLOURS,
                IntStream.of(kept).mapToDouble(x).toArray(),
                IntStream.of(kept).mapToDouble(y).toArray()));
        return this;
    }

    /** Adds a line through some numbered points, in the next colour. */
    Chart line(String label, int count, IntToDoubleFunction x, IntToDoubleFunction y) {
        return add(label, Style.LINE, series.size(), IntStream.range(0, count), x, y);
    }

    /** Adds a line without a label, which is broken wherever x advances by more than {@code maxStep}. */
    Chart lineWithGaps(int count, IntToDoubleFunction x, IntToDoubleFunction y, double maxStep) {
        // An even number stands for a point, and an odd one for a break after it.
        IntStream points = IntStream.range(0, 2 * count - 1)
                .filter(i -> i % 2 == 0 || x.applyAsDouble(i / 2 + 1) - x.applyAsDouble(i / 2) > maxStep);
        return add(
                "",
                Style.LINE,
                series.size(),
                points,
                i -> x.applyAsDouble(i / 2),
                i -> i % 2 == 0 ? y.applyAsDouble(i / 2) : Double.NaN);
    }

    /** A long line keeps the minimum and maximum point of each stretch, so no peak is lost. Dots are sampled. */
    private static int[] thinned(int[] points, IntToDoubleFunction y, Style style) {
        int stride = points.length / (style == Style.DOTS ? MAX_DOTS : MAX_LINE_POINTS) + 1;
        Comparator<Integer> byValue = Comparator.comparingDouble(y::applyAsDouble);
        return IntStream.iterate(
                        0,
                        at -> at < points.length,
                        at -> at + (style == Style.DOTS || stride == 1 ? stride : 2 * stride))
                .flatMap(at -> {
                    if (style == Style.DOTS || stride == 1) {
                        return IntStream.of(points[at]);
                    }
                    List<Integer> stretch = Arrays.stream(points, at, Math.min(points.length, at + 2 * stride))
                            .boxed()
                            .toList();
                    return IntStream.of(Collections.min(stretch, byValue), Collections.max(stretch, byValue))
                            .sorted();
                })
                .toArray();
    }

    JsonObject json() {
        return Json.object(
                "xTitle",
                xTitle,
                "yTitle",
                yTitle,
                "logarithmic",
                logarithmic,
                "min",
                window.min(),
                "max",
                window.max(),
                "tickStep",
                tickStep,
                "levels",
                levels,
                "marks",
                Json.array(
                        marks,
                        mark -> Json.object(
                                "label", mark.label(), "x", mark.x(), "from", mark.from(), "to", mark.to())),
                "series",
                Json.array(
                        series,
                        each -> Json.object(
                                "label",
                                each.label(),
                                "style",
                                Words.of(each.style()),
                                "colour",
                                each.colour(),
                                "x",
                                Page.packed(each.x()),
                                "y",
                                Page.packed(each.y()))));
    }
}
