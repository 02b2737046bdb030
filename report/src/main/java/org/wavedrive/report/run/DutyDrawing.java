package org.wavedrive.report.run;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.sizing.DutyChart;
import org.wavedrive.core.sizing.DutyChart.Point;
import org.wavedrive.core.sizing.DutyChart.Stroke;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;

/** Draws a duty on its motor's torque-speed envelope, as SVG. It contains no text from a user's files. */
final class DutyDrawing {
    private static final int WIDTH = 540;
    private static final int HEIGHT = 340;
    private static final int LEFT = 58;
    private static final int RIGHT = WIDTH - 22;
    private static final int TOP = 32;
    private static final int BOTTOM = HEIGHT - 42;
    private static final double HEADROOM = 1.06;
    private static final int MAX_TICKS = 8;

    private final DutyChart chart;
    private final Axis axis;
    private final boolean stepper;
    private final double maxSpeed;
    private final double maxTorque;
    private final StringBuilder svg = new StringBuilder();

    DutyDrawing(DutyChart chart, Drive drive) {
        this.chart = chart;
        axis = drive.motorAxis();
        stepper = drive.motor().isMicrostepped();
        List<Point> all = Stream.concat(
                        chart.peak().stream(),
                        Stream.concat(chart.motoring().stream(), chart.braking().stream())
                                .map(stroke -> new Point(stroke.speed(), stroke.maxTorque())))
                .toList();
        maxSpeed = HEADROOM * all.stream().mapToDouble(Point::speed).max().orElseThrow();
        maxTorque = HEADROOM * all.stream().mapToDouble(Point::torque).max().orElseThrow();
    }

    String svg() {
        svg.setLength(0);
        grid();
        region("peak", chart.peak());
        if (!stepper) {
            region("continuous", chart.continuous());
        }
        strokes("motoring", chart.motoring());
        strokes("braking", chart.braking());
        ring(x(chart.rms().speed()), y(chart.rms().torque()));
        legend();
        return "<svg role=\"img\" aria-label=\"The duty on the motor's envelope\" viewBox=\"0 0 " + WIDTH + " " + HEIGHT
                + "\">" + svg + "</svg>";
    }

    private void grid() {
        Display speed = SizingText.speedUnit(maxSpeed, axis);
        Display torque = Display.fitting(maxTorque, Dimension.EFFORT, axis);
        for (double tick : ticks(speed.convert(maxSpeed))) {
            double x = x(speed.toSi(tick));
            path("grid", "M" + x + "," + TOP + "V" + BOTTOM);
            text("middle", x, BOTTOM + 16, Words.number(tick, 6));
        }
        for (double tick : ticks(torque.convert(maxTorque))) {
            double y = y(torque.toSi(tick));
            path("grid", "M" + LEFT + "," + y + "H" + RIGHT);
            text("end", LEFT - 6, y + 4, Words.number(tick, 6));
        }
        text("middle", (LEFT + RIGHT) / 2.0, HEIGHT - 8, "Motor speed [" + speed.symbol() + "]");
        svg.append("<g transform=\"rotate(-90)\">");
        text("middle", -(TOP + BOTTOM) / 2.0, 16, "Motor " + AxisUnits.effort(axis) + " [" + torque.symbol() + "]");
        svg.append("</g>");
    }

    /** Returns the multiples of 1, 2 or 5 times a power of ten, from 0 up to an end. */
    private static double[] ticks(double end) {
        double decade = Math.pow(10, Math.floor(Math.log10(end / MAX_TICKS)));
        double spacing = DoubleStream.of(decade, 2 * decade, 5 * decade)
                .filter(candidate -> end / candidate <= MAX_TICKS)
                .findFirst()
                .orElse(10 * decade);
        return DoubleStream.iterate(0, tick -> tick <= end, tick -> tick + spacing)
                .limit(MAX_TICKS + 1)
                .toArray();
    }

    private void region(String style, List<Point> edge) {
        if (edge.isEmpty()) {
            return;
        }
        StringBuilder data = new StringBuilder("M" + LEFT + "," + BOTTOM);
        edge.forEach(
                point -> data.append('L').append(x(point.speed())).append(',').append(y(point.torque())));
        path(style, data + "V" + BOTTOM + "Z");
    }

    private void strokes(String style, List<Stroke> strokes) {
        StringBuilder data = new StringBuilder();
        for (Stroke stroke : strokes) {
            data.append('M').append(x(stroke.speed())).append(',').append(y(stroke.minTorque()));
            data.append('V').append(y(stroke.maxTorque()));
        }
        path(style, data.toString());
    }

    private void legend() {
        int x = swatch(LEFT, "peak", stepper ? "Pull-out" : "Peak", 76);
        if (!stepper && !chart.continuous().isEmpty()) {
            x = swatch(x, "continuous", "Continuous", 100);
        }
        x = swatch(x, "motoring", "Motoring", 86);
        x = swatch(x, "braking", "Braking", 80);
        ring(x + 6, 16);
        text("start", x + 17, 20, "RMS, mean speed");
    }

    /** Draws one entry of the legend, and returns where the next one starts. */
    private int swatch(int x, String style, String label, int width) {
        boolean isRegion = style.equals("peak") || style.equals("continuous");
        path(style, "M" + x + (isRegion ? ",11h12v10h-12Z" : ",16h12"));
        text("start", x + 17, 20, label);
        return x + width;
    }

    private void ring(double x, double y) {
        svg.append("<circle class=\"rms\" r=\"4.5\" cx=\"" + x + "\" cy=\"" + y + "\"/>");
    }

    private void path(String style, String data) {
        svg.append("<path class=\"" + style + "\" d=\"" + data + "\"/>");
    }

    private void text(String anchor, double x, double y, String text) {
        svg.append("<text text-anchor=\"" + anchor + "\" x=\"" + x + "\" y=\"" + y + "\">" + text + "</text>");
    }

    private double x(double speed) {
        return rounded(LEFT + (RIGHT - LEFT) * speed / maxSpeed);
    }

    private double y(double torque) {
        return rounded(BOTTOM - (BOTTOM - TOP) * torque / maxTorque);
    }

    private static double rounded(double coordinate) {
        return Math.rint(10 * coordinate) / 10;
    }
}
