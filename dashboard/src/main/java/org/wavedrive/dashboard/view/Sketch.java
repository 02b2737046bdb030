package org.wavedrive.dashboard.view;

import java.util.stream.IntStream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.ArcType;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.dashboard.scope.Samples;

/** The drawing of one kind of part in one frame, with the tools that all such drawings share. */
abstract class Sketch {
    /** The distance in pixels from a round part to the middle of its caption. */
    static final double CAPTION_GAP = 24;

    /** What is drawn, and how. */
    record Frame(Drawing target, Palette palette, Font font, Drive drive, Samples samples) {}

    final GraphicsContext pen;
    final Palette palette;
    final Drive drive;
    final Samples samples;
    private final Frame frame;

    Sketch(Frame frame) {
        this.frame = frame;
        pen = frame.target().pen;
        palette = frame.palette();
        drive = frame.drive();
        samples = frame.samples();
    }

    final void stroke(Color colour, double width) {
        pen.setStroke(colour);
        pen.setLineWidth(width);
        pen.setLineCap(StrokeLineCap.BUTT);
    }

    /** Draws a radial line between two radii. The angle is measured anticlockwise from the positive x axis. */
    final void radialLine(double angle, double from, double to) {
        pen.strokeLine(from * Math.cos(angle), -from * Math.sin(angle), to * Math.cos(angle), -to * Math.sin(angle));
    }

    final void circle(double radius) {
        pen.strokeOval(-radius, -radius, 2 * radius, 2 * radius);
    }

    final void disc(Color colour, double x, double y, double radius) {
        pen.setFill(colour);
        pen.fillOval(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    /** Draws an arc anticlockwise from an angle, both in rad. */
    final void arc(double radius, double from, double extent) {
        pen.strokeArc(
                -radius, -radius, 2 * radius, 2 * radius, Math.toDegrees(from), Math.toDegrees(extent), ArcType.OPEN);
    }

    /** Draws a wheel whose teeth end at a radius, with a mark that shows its angle. */
    final void toothedWheel(double x, double y, double radius, int teeth, double angle) {
        double thickness = Math.PI * radius / teeth;
        double root = radius - thickness;
        pen.save();
        pen.translate(x, y);
        stroke(palette.quiet(), 0.85 * thickness);
        IntStream.range(0, teeth).forEach(tooth -> radialLine(angle + 2 * Math.PI * tooth / teeth, root - 1, radius));
        disc(palette.rule(), 0, 0, root);
        stroke(palette.trace(), Math.max(2, 0.06 * radius));
        radialLine(angle, 0, 0.9 * root);
        disc(palette.ink(), 0, 0, Math.max(2, 0.08 * radius));
        pen.restore();
    }

    /** Returns the colour of the home switch, which stands out while it is pressed. */
    final Color homeSwitchColour() {
        return isOn("sensor.home_switch") ? palette.trace() : palette.quiet();
    }

    final String homeSwitchText() {
        return isOn("sensor.home_switch") ? "Home switch, pressed" : "Home switch";
    }

    final boolean isOn(String signal) {
        return samples.latest(signal) == 1;
    }

    /** Writes a text that is centred on a point. */
    final void text(String text, double x, double y, Color colour) {
        text(text, x, y, TextAlignment.CENTER, colour);
    }

    final void text(String text, double x, double y, TextAlignment alignment, Color colour) {
        frame.target().text(text, x, y, alignment, colour, frame.font());
    }
}
