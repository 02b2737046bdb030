package org.wavedrive.dashboard.view;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.HomeSwitch;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.text.Words;

/** Draws a motor or a rotary output around the origin. Angle 0 points to the right, and positive is anticlockwise. */
final class RotarySketch extends Sketch {
    private static final int STATOR_POLES = 8;
    private static final int ROTOR_TEETH = 25;

    RotarySketch(Frame frame) {
        super(frame);
    }

    void dial(double angle, double radius, String name) {
        scale(radius);
        stroke(palette.trace(), 0.06 * radius);
        radialLine(angle, -0.15 * radius, 0.82 * radius);
        disc(palette.ink(), 0, 0, 0.08 * radius);
        text(name, 0, radius + CAPTION_GAP, palette.ink());
    }

    private void scale(double radius) {
        stroke(palette.rule(), 2);
        circle(radius);
        stroke(palette.quiet(), 1.5);
        IntStream.range(0, 36)
                .forEach(tick -> radialLine(Math.PI * tick / 18, (tick % 9 == 0 ? 0.86 : 0.94) * radius, radius));
    }

    /** Draws a stepper in section. An arc from the rotor's mark to the commanded angle shows the lost steps. */
    void stepper(double angle, double fullStep, double radius) {
        double side = 1.9 * radius;
        stroke(palette.rule(), 0.1 * radius);
        pen.strokeRoundRect(-side / 2, -side / 2, side, side, 0.6 * radius, 0.6 * radius);
        for (int pole = 0; pole < STATOR_POLES; pole++) {
            double direction = 2 * Math.PI * pole / STATOR_POLES;
            stroke(palette.rule(), 0.16 * radius);
            radialLine(direction, 0.58 * radius, (pole % 2 == 0 ? 0.95 : 1.2) * radius);
            stroke(palette.quiet(), 0.3 * radius);
            radialLine(direction, 0.66 * radius, 0.84 * radius);
        }
        toothedWheel(0, 0, 0.54 * radius, ROTOR_TEETH, angle);
        double lost = samples.latest("motor.lost_steps");
        boolean hasLost = Math.abs(lost) > 0;
        if (hasLost) {
            stroke(palette.alarm(), 0.06 * radius);
            arc(0.34 * radius, angle, Math.max(-2 * Math.PI, Math.min(2 * Math.PI, -lost * fullStep)));
        }
        text(
                hasLost ? "Stepper, STEPS LOST" : "Stepper",
                0,
                radius + CAPTION_GAP,
                hasLost ? palette.alarm() : palette.ink());
    }

    void output(double angle, double radius) {
        double weight = drive.get(Drive.LOAD).get(Load.GRAVITY_TORQUE);
        if (weight == 0) {
            dial(angle, radius, "Output");
        } else {
            arm(angle, weight, radius);
        }
        HomeSwitch.of(drive.get(Drive.SENSORS)).ifPresent(home -> homeSwitch(home, radius));
    }

    /** The arm is level at angle 0. A negative weight is a counterweight that outweighs it, on the other side. */
    private void arm(double angle, double weight, double radius) {
        scale(radius);
        pen.setFill(palette.rule());
        pen.fillPolygon(
                new double[] {0, -0.25 * radius, 0.25 * radius}, new double[] {0, 0.55 * radius, 0.55 * radius}, 3);
        double reach = Math.copySign(0.62 * radius, weight);
        stroke(palette.trace(), 0.1 * radius);
        radialLine(angle, Math.min(0, reach), 0.82 * radius);
        disc(palette.ink(), 0, 0, 0.09 * radius);
        double x = reach * Math.cos(angle);
        double y = -reach * Math.sin(angle);
        double tip = y + 0.36 * radius;
        double head = 0.06 * radius;
        stroke(palette.ink(), 2);
        pen.strokeLine(x, y, x, tip - head);
        disc(palette.ink(), x, y, 0.12 * radius);
        pen.fillPolygon(new double[] {x - head, x + head, x}, new double[] {tip - 2 * head, tip - 2 * head, tip}, 3);
        double torque = Math.abs(weight * Math.cos(angle));
        text("Arm, gravity torque " + Words.number(torque, 3) + " Nm", 0, radius + CAPTION_GAP, palette.ink());
    }

    /** A switch with one edge is drawn up to the end stop, or over a quarter of a turn if there is none. */
    private void homeSwitch(HomeSwitch home, double radius) {
        List<Double> travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        double from = Double.isFinite(home.lowEdge())
                ? home.lowEdge()
                : travel.isEmpty() ? home.highEdge() - Math.PI / 2 : travel.get(0);
        double to = Double.isFinite(home.highEdge())
                ? home.highEdge()
                : travel.isEmpty() ? from + Math.PI / 2 : travel.get(1);
        stroke(homeSwitchColour(), 5);
        arc(radius + 6, from, Math.max(0.03, Math.min(2 * Math.PI, to - from)));
        text(homeSwitchText(), 0, radius + CAPTION_GAP + 14, homeSwitchColour());
    }
}
