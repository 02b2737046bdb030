package org.wavedrive.dashboard.view;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.scene.paint.Color;
import javafx.scene.shape.ArcType;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Axis;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.model.Readouts;
import org.wavedrive.dashboard.scope.Samples;

/**
 * Draws the strain wave gear and the output at their current positions. The deformation of the flexspline and the size
 * of the teeth are greatly exaggerated.
 */
final class MechanismDrawing extends Drawing {
    private static final int TEETH = 48;
    private static final int POINTS = 96;
    private static final double OVALITY = 0.07;

    private Palette palette = Palette.LIGHT;
    private Font font = PLAIN;

    void draw(DriveSession session, Palette colours) {
        palette = colours;
        font = getHeight() > 480 ? Font.font(15) : PLAIN;
        clear(palette);
        Drive drive = session.feed().drive();
        Samples samples = session.samples();
        double radius = Math.max(10, Math.min(getHeight() / 2 - 34, getWidth() * 0.21));
        double centre = radius + 40;
        double motor = samples.latest(samples.column("motor.angle") >= 0 ? "motor.angle" : "sensor.angle");
        // A real rig reports only its sensors, so the other positions are computed from the nominal ratios.
        IntToDoubleFunction bodyPosition = index -> {
            double measured = index == 0
                    ? motor
                    : samples.latest(drive.links().get(index - 1).name() + ".position");
            return Double.isNaN(measured) ? motor * drive.meanSlope(index) : measured;
        };
        if (Double.isNaN(motor)) {
            text("No data yet.", getWidth() / 2, getHeight() / 2, TextAlignment.CENTER, palette.quiet(), font);
            return;
        }
        pen.save();
        pen.translate(centre, getHeight() / 2 - 10);
        session.gear()
                .ifPresentOrElse(
                        index -> gear(
                                drive.links().get(index),
                                bodyPosition.applyAsDouble(index),
                                bodyPosition.applyAsDouble(index + 1),
                                radius),
                        () -> dial(motor, radius, "Motor"));
        pen.restore();
        double left = centre + radius + 50;
        double position = bodyPosition.applyAsDouble(drive.links().size());
        pen.save();
        if (drive.axis() == Axis.LINEAR) {
            pen.translate(left, getHeight() / 2);
            screw(drive, samples, position, getWidth() - left - 30, radius);
        } else {
            pen.translate((left + getWidth()) / 2 - 15, getHeight() / 2 - 10);
            dial(position, Math.min(radius, (getWidth() - left) / 2 - 20), "Output");
        }
        pen.restore();
    }

    private void stroke(Color colour, double width) {
        pen.setStroke(colour);
        pen.setLineWidth(width);
        pen.setLineCap(StrokeLineCap.BUTT);
    }

    /** Draws a radial line between two radii. The angle is measured anticlockwise from the positive x axis. */
    private void radialLine(double angle, double from, double to) {
        pen.strokeLine(from * Math.cos(angle), -from * Math.sin(angle), to * Math.cos(angle), -to * Math.sin(angle));
    }

    private void oval(double radius, double generator) {
        pen.beginPath();
        for (int i = 0; i < POINTS; i++) {
            double angle = 2 * Math.PI * i / POINTS;
            double ovalRadius = ovalRadius(radius, angle, generator);
            pen.lineTo(ovalRadius * Math.cos(angle), -ovalRadius * Math.sin(angle));
        }
        pen.closePath();
    }

    private static double ovalRadius(double radius, double angle, double generator) {
        return radius * (1 - OVALITY + OVALITY * Math.cos(2 * (angle - generator)));
    }

    private void gear(Link link, double generator, double output, double radius) {
        boolean flexsplineFixed = link.values().get(Wave.FIXED).equals("flex");
        double circularSplineAngle = flexsplineFixed ? output : 0;
        double flexsplineAngle = flexsplineFixed ? 0 : -output;
        double ring = 0.92 * radius;
        stroke(palette.rule(), 0.16 * radius);
        pen.strokeOval(-ring, -ring, 2 * ring, 2 * ring);
        stroke(palette.quiet(), 0.04 * radius);
        IntStream.range(0, TEETH)
                .forEach(tooth -> radialLine(
                        circularSplineAngle + 2 * Math.PI * (tooth + 0.5) / TEETH, 0.79 * radius, 0.84 * radius));
        link.stepping().ifPresent(sectors -> sectors(Math.toDegrees(sectors.get(Stepping.MOVE_ANGLE)), ring, radius));

        stroke(palette.ink(), 0.04 * radius);
        oval(0.76 * radius, generator);
        pen.stroke();
        for (int tooth = 0; tooth < TEETH; tooth++) {
            double angle = flexsplineAngle + 2 * Math.PI * tooth / TEETH;
            double root = ovalRadius(0.76 * radius, angle, generator);
            radialLine(angle, tooth == TEETH / 4 ? root - 0.11 * radius : root, root + 0.065 * radius);
        }
        pen.setFill(palette.rule());
        oval(0.62 * radius, generator);
        pen.fill();
        stroke(palette.trace(), 0.035 * radius);
        radialLine(generator, -0.62 * radius, 0.62 * radius);
        pen.setFill(palette.trace());
        pen.fillOval(-0.07 * radius, -0.07 * radius, 0.14 * radius, 0.14 * radius);

        String phase = link.stepping()
                .map(sectors -> Math.abs(Math.IEEEremainder(generator, Math.PI))
                                < (Math.PI - sectors.get(Stepping.MOVE_ANGLE)) / 2
                        ? ", in a dwell sector"
                        : ", in a move sector")
                .orElse("");
        text("Strain wave gear" + phase, 0, radius + 24, TextAlignment.CENTER, palette.ink(), font);
    }

    private void sectors(double moveDegrees, double ring, double radius) {
        stroke(palette.quiet(), 0.16 * radius);
        for (int middle : new int[] {90, 270}) {
            pen.strokeArc(-ring, -ring, 2 * ring, 2 * ring, middle - moveDegrees / 2, moveDegrees, ArcType.OPEN);
            text("move", 0, middle == 90 ? -ring : ring, TextAlignment.CENTER, palette.paper(), font);
            pen.save();
            pen.rotate(middle);
            text("dwell", 0, -ring, TextAlignment.CENTER, palette.ink(), font);
            pen.restore();
        }
    }

    private void dial(double angle, double radius, String name) {
        stroke(palette.rule(), 2);
        pen.strokeOval(-radius, -radius, 2 * radius, 2 * radius);
        stroke(palette.quiet(), 1.5);
        IntStream.range(0, 36)
                .forEach(tick -> radialLine(Math.PI * tick / 18, (tick % 9 == 0 ? 0.86 : 0.94) * radius, radius));
        stroke(palette.trace(), 0.06 * radius);
        radialLine(angle, -0.15 * radius, 0.82 * radius);
        pen.setFill(palette.ink());
        pen.fillOval(-0.08 * radius, -0.08 * radius, 0.16 * radius, 0.16 * radius);
        text(name, 0, radius + 24, TextAlignment.CENTER, palette.ink(), font);
    }

    private void screw(Drive drive, Samples samples, double position, double width, double size) {
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        double lead = drive.links().stream()
                .flatMap(link -> link.values().find(Screw.LEAD).stream())
                .findFirst()
                .orElseThrow();
        double span = travel.isEmpty() ? 20 * lead : travel.get(1) - travel.get(0);
        double low = travel.isEmpty() ? span * (Math.rint(position / span) - 0.5) : travel.get(0);
        double y = -0.5 * size;
        double half = 0.1 * size;
        double carriage = 2.4 * half + (width - 4.8 * half) * Math.max(-0.02, Math.min(1.02, (position - low) / span));
        double pitch = Math.max(8, (width - 4.8 * half) * lead / span);
        pen.setFill(palette.rule());
        pen.fillRect(0, y - half, width, 2 * half);
        stroke(palette.quiet(), 2);
        for (double x = pitch * (position / lead - Math.floor(position / lead)); x + half < width; x += pitch) {
            pen.strokeLine(x, y + half, x + half, y - half);
        }
        pen.setFill(palette.trace());
        pen.fillRoundRect(carriage - 2.4 * half, y - 2.2 * half, 4.8 * half, 4.4 * half, 6, 6);
        text("Screw and carriage", width / 2, y - 2.2 * half - 16, TextAlignment.CENTER, palette.ink(), font);
        for (int end = 0; end < travel.size(); end++) {
            boolean pressed = samples.latest(end == 0 ? "sensor.low_switch" : "sensor.high_switch") == 1;
            pen.setFill(pressed ? palette.alarm() : palette.quiet());
            pen.fillRect(end * width - (end == 0 ? 5 : 0), y - 2.6 * half, 5, 5.2 * half);
            text(
                    (pressed ? "LIMIT SWITCH " : "") + Readouts.quantity(travel.get(end), "m"),
                    end * width,
                    y + 2.6 * half + 12,
                    end == 0 ? TextAlignment.LEFT : TextAlignment.RIGHT,
                    pressed ? palette.alarm() : palette.quiet(),
                    font);
        }
        magnifier(position, drive.steppingIndex().isPresent() ? drive.stepLength() : lead / 10, width, 0.55 * size);
    }

    /** Draws a magnified scale that slides under a fixed pointer, because one step is too small to see on the screw. */
    private void magnifier(double position, double division, double width, double y) {
        double pixels = width / 5;
        stroke(palette.quiet(), 1);
        pen.strokeLine(0, y, width, y);
        for (int i = -12; i <= 12; i++) {
            double quarters = Math.rint(4 * position / division) + i;
            double x = width / 2 + (quarters / 4 - position / division) * pixels;
            if (x >= 0 && x <= width) {
                pen.strokeLine(x, y, x, y + (quarters % 4 == 0 ? 12 : 5));
                text(
                        quarters % 4 == 0 && x > 25 && x < width - 25
                                ? Readouts.quantity(quarters / 4 * division, "m")
                                : "",
                        x,
                        y + 23,
                        TextAlignment.CENTER,
                        palette.quiet(),
                        font);
            }
        }
        pen.setFill(palette.trace());
        pen.fillPolygon(new double[] {width / 2 - 8, width / 2 + 8, width / 2}, new double[] {y - 16, y - 16, y}, 3);
        text("Carriage position, magnified", width / 2, y - 30, TextAlignment.CENTER, palette.ink(), font);
    }
}
