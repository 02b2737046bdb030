package org.wavedrive.dashboard.view;

import java.util.stream.IntStream;
import javafx.scene.shape.ArcType;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stepping;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.text.Words;

/** Draws a gear around the origin. The deformation of a flexspline and the size of all teeth are greatly exaggerated. */
final class GearSketch extends Sketch {
    private static final int TEETH = 48;
    private static final int POINTS = 96;
    private static final double OVALITY = 0.07;

    GearSketch(Frame frame) {
        super(frame);
    }

    /** Draws a pinion and a wheel, which stand for one or more gears of any kind. The input is on the left. */
    void gearPair(String name, double ratio, double input, double output, double radius) {
        boolean reduces = ratio >= 1;
        double inputRadius = (reduces ? 0.29 : 0.72) * radius;
        double outputRadius = (reduces ? 0.72 : 0.29) * radius;
        toothedWheel(inputRadius - radius, 0, inputRadius, reduces ? 12 : 30, input);
        toothedWheel(radius - outputRadius, 0, outputRadius, reduces ? 30 : 12, -output);
        text(name + ", " + Words.number(ratio, 4) + ":1", 0, radius + CAPTION_GAP, palette.ink());
    }

    void strainWave(Link link, double generator, double output, double radius) {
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
        text("Strain wave gear" + phase, 0, radius + CAPTION_GAP, palette.ink());
    }

    private void sectors(double moveDegrees, double ring, double radius) {
        stroke(palette.quiet(), 0.16 * radius);
        for (int middle : new int[] {90, 270}) {
            pen.strokeArc(-ring, -ring, 2 * ring, 2 * ring, middle - moveDegrees / 2, moveDegrees, ArcType.OPEN);
            text("move", 0, middle == 90 ? -ring : ring, palette.paper());
            pen.save();
            pen.rotate(middle);
            text("dwell", 0, -ring, palette.ink());
            pen.restore();
        }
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
}
