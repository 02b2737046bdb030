package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;

/** A plot of some series on one pair of axes. Values are in the units that the titles name. */
final class Chart {
    private static final double LEFT = 58;
    private static final double RIGHT = Svg.WIDTH - 18;
    private static final double BOTTOM = Svg.HEIGHT - 42;
    private static final double LEGEND_LINE = 15;
    private static final int MOST_POINTS = 1500;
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

    private final String xTitle;
    private final String yTitle;
    private final List<Series> series = new ArrayList<>();
    private final List<Double> levels = new ArrayList<>();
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

    /** Cuts off what lies outside a range of y. */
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

    /** A long line keeps the minimum and maximum point of each stretch, so no peak is lost. Dots are sampled. */
    private static int[] thinned(int[] points, IntToDoubleFunction y, Style style) {
        int stride = points.length / MOST_POINTS + 1;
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

    Svg draw() {
        Svg svg = new Svg();
        double top = legend(svg);
        DoubleUnaryOperator warp = logarithmic ? Math::log10 : x -> x;
        DoubleSummaryStatistics xs = series.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.x()))
                .map(warp)
                .filter(Double::isFinite)
                .summaryStatistics();
        DoubleSummaryStatistics ys = DoubleStream.concat(
                        series.stream().flatMapToDouble(each -> DoubleStream.of(each.y())),
                        levels.stream().mapToDouble(y -> y))
                .filter(Double::isFinite)
                .filter(window::contains)
                .summaryStatistics();
        double[] across =
                logarithmic && xs.getMax() > xs.getMin() ? new double[] {xs.getMin(), xs.getMax()} : ticks(xs, 0);
        double[] up = ticks(ys, tickStep);
        DoubleUnaryOperator left = x ->
                LEFT + (RIGHT - LEFT) * (warp.applyAsDouble(x) - across[0]) / (across[across.length - 1] - across[0]);
        DoubleUnaryOperator down = y -> BOTTOM - (BOTTOM - top) * (y - up[0]) / (up[up.length - 1] - up[0]);
        for (double tick : logarithmic ? decades(across[0], across[across.length - 1]) : across) {
            svg.line("grid", left.applyAsDouble(tick), top, left.applyAsDouble(tick), BOTTOM)
                    .text("middle", left.applyAsDouble(tick), BOTTOM + 12, Words.number(tick, 9));
        }
        for (double tick : up) {
            double y = down.applyAsDouble(tick);
            svg.line("grid", LEFT, y, RIGHT, y).text("end", LEFT - 6, y, Words.number(tick, 9));
        }
        levels.forEach(y -> svg.line("dashed", LEFT, down.applyAsDouble(y), RIGHT, down.applyAsDouble(y)));
        series.forEach(each -> draw(svg, each, left, down));
        return svg.text("middle", (LEFT + RIGHT) / 2, Svg.HEIGHT - 10, xTitle).text("start", 8, 12, yTitle);
    }

    /** Returns where the plot starts below it. */
    private double legend(Svg svg) {
        double x = 30 + 6.6 * yTitle.length();
        double y = 12;
        for (Series each : series) {
            double width = 36 + 6.6 * each.label().length();
            if (!each.label().isEmpty()) {
                y += x + width > Svg.WIDTH ? LEGEND_LINE : 0;
                x = x + width > Svg.WIDTH ? LEFT : x;
                String style = style(each);
                (each.style() == Style.DOTS
                                ? svg.dots(style, Stream.of(new double[] {x + 8, y}))
                                : svg.line(style, x, y, x + 16, y))
                        .text("start", x + 20, y, each.label());
                x += width;
            }
        }
        return y + 18;
    }

    private static String style(Series each) {
        return Words.of(each.style()) + "-series c" + each.colour()
                + (each.style() == Style.DOTS && each.x().length > 200 ? " fine" : "");
    }

    private void draw(Svg svg, Series each, DoubleUnaryOperator left, DoubleUnaryOperator down) {
        List<double[]> run = new ArrayList<>();
        for (int i = 0; i <= each.x().length; i++) {
            if (i < each.x().length
                    && Double.isFinite(left.applyAsDouble(each.x()[i]) + each.y()[i])
                    && window.contains(each.y()[i])) {
                run.add(new double[] {left.applyAsDouble(each.x()[i]), down.applyAsDouble(each.y()[i])});
            } else if (!run.isEmpty()) {
                switch (each.style()) {
                    case DOTS -> svg.dots(style(each), run.stream());
                    case STEMS ->
                        run.forEach(
                                point -> svg.line(style(each), point[0], down.applyAsDouble(0), point[0], point[1]));
                    default -> svg.path(style(each), run.stream());
                }
                run.clear();
            }
        }
    }

    private static double[] ticks(DoubleSummaryStatistics values, double given) {
        double low = values.getCount() == 0 ? 0 : values.getMin();
        double span = values.getCount() == 0 ? 1 : values.getMax() - low;
        if (span <= 1e-7 * Math.abs(low)) {
            span = low == 0 ? 1 : Math.abs(low) / 5;
            low -= span / 2;
        }
        double decade = Math.pow(10, Math.floor(Math.log10(span / 8)));
        double minimum = span / 8 / decade;
        double step = given > 0
                ? given
                : decade
                        * DoubleStream.of(1, 2, 5)
                                .filter(each -> each >= minimum)
                                .findFirst()
                                .orElse(10);
        return LongStream.rangeClosed(
                        (long) Math.floor(low / step + 1e-9), (long) Math.ceil((low + span) / step - 1e-9))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    private static double[] decades(double low, double high) {
        return IntStream.rangeClosed((int) Math.floor(low), (int) Math.ceil(high))
                .boxed()
                .flatMapToDouble(power -> (high - low > 4 ? DoubleStream.of(1) : DoubleStream.of(1, 2, 5))
                        .map(each -> each * Math.pow(10, power)))
                .filter(tick -> Math.log10(tick) >= low - 1e-9 && Math.log10(tick) <= high + 1e-9)
                .toArray();
    }
}
