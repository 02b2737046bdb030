package org.wavedrive.cli.gear;

import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Words;

/** A drawing of fixed size, with y downward. Its text is the program's own, never a user's. */
final class Svg {
    static final double WIDTH = 540;
    static final double HEIGHT = 320;

    private final StringBuilder body = new StringBuilder();

    /** Draws through points {x, y}, in one of the page's styles. */
    Svg path(String style, Stream<double[]> points) {
        body.append(points.map(point -> String.format(Locale.ROOT, "%.2f,%.2f", point[0], point[1]))
                .collect(Collectors.joining(" ", "<polyline class=\"" + style + "\" points=\"", "\"/>")));
        return this;
    }

    Svg line(String style, double x0, double y0, double x1, double y1) {
        return path(style, Stream.of(new double[] {x0, y0}, new double[] {x1, y1}));
    }

    Svg text(String anchor, double x, double y, String text) {
        body.append(String.format(
                Locale.ROOT, "<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>", anchor, x, y + 4, text));
        return this;
    }

    /** Plots a curve, or a stem for each point, on axes that include 0. */
    static Svg plot(double[] x, double[] y, String xTitle, String yTitle, boolean stems) {
        Svg svg = new Svg();
        double[] across = ticks(x);
        double[] up = ticks(y);
        DoubleUnaryOperator left =
                value -> 50 + (WIDTH - 70) * (value - across[0]) / (across[across.length - 1] - across[0]);
        DoubleUnaryOperator top = value -> HEIGHT - 42 - (HEIGHT - 70) * (value - up[0]) / (up[up.length - 1] - up[0]);
        DoubleStream.of(across)
                .forEach(tick -> svg.line("grid", left.applyAsDouble(tick), 28, left.applyAsDouble(tick), HEIGHT - 42)
                        .text("middle", left.applyAsDouble(tick), HEIGHT - 30, Words.number(tick, 6)));
        DoubleStream.of(up)
                .forEach(tick -> svg.line("grid", 50, top.applyAsDouble(tick), WIDTH - 20, top.applyAsDouble(tick))
                        .text("end", 44, top.applyAsDouble(tick), Words.number(tick, 6)));
        Stream<double[]> points = IntStream.range(0, x.length)
                .mapToObj(i -> new double[] {left.applyAsDouble(x[i]), top.applyAsDouble(y[i])});
        if (stems) {
            points.forEach(point -> svg.line("stem", point[0], top.applyAsDouble(0), point[0], point[1]));
        } else {
            svg.path("curve", points);
        }
        return svg.text("middle", WIDTH / 2, HEIGHT - 10, xTitle).text("start", 50, 12, yTitle);
    }

    private static double[] ticks(double[] values) {
        double low = Math.min(0, DoubleStream.of(values).min().orElse(0));
        double high = Math.max(low + 1e-6, DoubleStream.of(values).reduce(0, Math::max));
        double decade = Math.pow(10, Math.floor(Math.log10((high - low) / 8)));
        double step = decade
                * DoubleStream.of(1, 2, 5)
                        .filter(each -> each * decade * 8 >= high - low)
                        .findFirst()
                        .orElse(10);
        return IntStream.rangeClosed((int) Math.floor(low / step), (int) Math.ceil(high / step - 1e-9))
                .mapToDouble(i -> i * step)
                .toArray();
    }

    @Override
    public String toString() {
        return "<svg role=\"img\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\">" + body + "</svg>";
    }
}
