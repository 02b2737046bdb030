package org.wavedrive.dashboard.view;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.dashboard.model.Readouts;

/** Draws the brake or the DC bus in a strip that starts at the origin and is centred on it vertically. */
final class AccessorySketch extends Sketch {
    /** The height of the strip, and the width of the brake with its text, in pixels. */
    static final double HEIGHT = 56;

    static final double BRAKE_WIDTH = 210;

    private static final double RAIL = 20;
    private static final String ENERGY = "bus.chopper_energy";
    /** The chopper switches far faster than the window is drawn, so it is shown as on for this long, in s. */
    private static final double CHOPPER_MEMORY = 0.2;

    AccessorySketch(Frame frame) {
        super(frame);
    }

    /** Draws the disc on the motor's shaft from the side, between two pads that press on it or stand clear. */
    void brake() {
        double engaged = samples.latest("brake.engaged");
        double gap = engaged == 1 ? 0 : 6;
        pen.setFill(palette.rule());
        pen.fillRect(0, -3, 56, 6);
        pen.setFill(palette.ink());
        pen.fillRect(25, -22, 6, 44);
        pen.setFill(engaged == 1 ? palette.trace() : palette.quiet());
        for (double top : new double[] {-22, 8}) {
            pen.fillRect(17 - gap, top, 8, 14);
            pen.fillRect(31 + gap, top, 8, 14);
        }
        String state = Readouts.brakeText(samples);
        text(Double.isNaN(engaged) ? "Brake" : "Brake, " + state, 66, 0, TextAlignment.LEFT, palette.ink());
    }

    /** Draws the supply, its diode, the capacitor and any chopper, and then a gauge of the voltage. */
    void bus(double width) {
        OptionalDouble chopper = DcBus.chopperVoltage(drive);
        double end = chopper.isPresent() ? 100 : 64;
        stroke(palette.quiet(), 1.5);
        pen.strokeLine(10, -RAIL, end, -RAIL);
        pen.strokeLine(10, RAIL, end, RAIL);
        plates(10, 10, 5);
        pen.setFill(palette.quiet());
        pen.fillPolygon(new double[] {30, 30, 41}, new double[] {-RAIL - 6, -RAIL + 6, -RAIL}, 3);
        pen.strokeLine(41, -RAIL - 6, 41, -RAIL + 6);
        plates(64, 10, 10);
        boolean conducts = samples.latest(ENERGY) > samples.valueAt(ENERGY, samples.end() - CHOPPER_MEMORY);
        if (chopper.isPresent()) {
            chopper(end, conducts);
        }
        double left = end + 26;
        text(conducts ? "DC bus, chopper on" : "DC bus", left, -17, TextAlignment.LEFT, palette.ink());
        gauge(left, Math.min(320, width - left), chopper);
    }

    /** Draws a battery or a capacitor between the rails, from the half widths of its two plates. */
    private void plates(double x, double upper, double lower) {
        pen.strokeLine(x, -RAIL, x, -3);
        pen.strokeLine(x - upper, -3, x + upper, -3);
        pen.strokeLine(x - lower, 3, x + lower, 3);
        pen.strokeLine(x, 3, x, RAIL);
    }

    private void chopper(double x, boolean conducts) {
        stroke(conducts ? palette.trace() : palette.quiet(), 1.5);
        pen.strokePolyline(new double[] {x, x}, new double[] {-RAIL, 5}, 2);
        pen.strokePolyline(new double[] {conducts ? x : x + 8, x, x}, new double[] {5, 16, RAIL}, 3);
        pen.setFill(conducts ? palette.trace() : palette.paper());
        pen.fillRect(x - 5, -16, 10, 17);
        pen.strokeRect(x - 5, -16, 10, 17);
    }

    /** The gauge covers the range that braking uses: from a little below the supply to a little above the trip level. */
    private void gauge(double left, double length, OptionalDouble chopper) {
        double supply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
        OptionalDouble trip = DcBus.overvoltage(drive);
        double range = trip.orElse(chopper.orElse(1.3 * supply)) - supply;
        DoubleUnaryOperator lengthOf =
                volts -> length * Math.max(0, Math.min(1, 0.15 + 0.75 * (volts - supply) / range));
        double voltage = Readouts.busVoltage(samples);
        pen.setFill(palette.rule());
        pen.fillRect(left, -5, length, 10);
        if (!Double.isNaN(voltage)) {
            pen.setFill(voltage > trip.orElse(Double.POSITIVE_INFINITY) ? palette.alarm() : palette.trace());
            pen.fillRect(left, -5, lengthOf.applyAsDouble(voltage), 10);
        }
        mark("supply", left + lengthOf.applyAsDouble(supply));
        chopper.ifPresent(volts -> mark("chopper", left + lengthOf.applyAsDouble(volts)));
        trip.ifPresent(volts -> mark("trip", left + lengthOf.applyAsDouble(volts)));
    }

    private void mark(String name, double x) {
        stroke(palette.ink(), 1);
        pen.strokeLine(x, -8, x, 9);
        text(name, x, 18, palette.quiet());
    }
}
