package org.wavedrive.report.analysis;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** A drawing of fixed size, with y downward. */
final class Svg {
    static final double WIDTH = 540;
    static final double HEIGHT = 320;

    private final StringBuilder body = new StringBuilder();

    /** Draws through points {x, y}, in one of the page's styles. */
    Svg path(String style, Stream<double[]> points) {
        body.append(points.map(Svg::point)
                .collect(Collectors.joining(" ", "<polyline class=\"" + style + "\" points=\"", "\"/>")));
        return this;
    }

    /** Draws a dot at each point, as a line of no length with round ends. */
    Svg dots(String style, Stream<double[]> points) {
        body.append(points.map(Svg::point)
                .collect(Collectors.joining("h0M", "<path class=\"" + style + "\" d=\"M", "h0\"/>")));
        return this;
    }

    private static String point(double[] point) {
        return Math.rint(100 * point[0]) / 100 + "," + Math.rint(100 * point[1]) / 100;
    }

    Svg line(String style, double x0, double y0, double x1, double y1) {
        return path(style, Stream.of(new double[] {x0, y0}, new double[] {x1, y1}));
    }

    Svg text(String anchor, double x, double y, String text) {
        body.append(String.format(
                Locale.ROOT,
                "<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>",
                anchor,
                x,
                y + 4,
                StringEscapeUtils.escapeHtml4(text)));
        return this;
    }

    /** Draws a bar for each share from 0 to 1, with its label above it. */
    static Svg bars(List<String> labels, List<Double> shares) {
        Svg svg = new Svg();
        double pitch = Math.min(70, (HEIGHT - 20) / labels.size());
        for (int i = 0; i < labels.size(); i++) {
            double y = 20 + pitch * i;
            svg.text("start", 20, y, labels.get(i)).line("bar", 20, y + 16, 21 + (WIDTH - 41) * shares.get(i), y + 16);
        }
        return svg;
    }

    @Override
    public String toString() {
        return "<svg role=\"img\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\">" + body + "</svg>";
    }
}
