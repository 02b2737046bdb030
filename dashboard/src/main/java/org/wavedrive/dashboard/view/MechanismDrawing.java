package org.wavedrive.dashboard.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.drive.DcBus;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.StepperFigures;
import org.wavedrive.core.param.Axis;
import org.wavedrive.dashboard.model.DriveSession;
import org.wavedrive.dashboard.scope.Samples;

/**
 * Draws a drive's parts at their present positions: the motor or the gear on the left, the output on the right, and the
 * brake and the DC bus below. This class arranges them, and each {@link Sketch} draws its own.
 */
final class MechanismDrawing extends Drawing {
    private static final double MARGIN = 40;

    void draw(DriveSession session, Palette palette) {
        clear(palette);
        Sketch.Frame frame = new Sketch.Frame(
                this,
                palette,
                getHeight() > 480 ? Font.font(15) : PLAIN,
                session.feed().drive(),
                session.samples());
        Drive drive = frame.drive();
        if (Double.isNaN(position(frame, 0))) {
            text("No data yet.", getWidth() / 2, getHeight() / 2, TextAlignment.CENTER, palette.quiet(), frame.font());
            return;
        }
        boolean hasAccessories = drive.brake().isPresent() || DcBus.hasCapacitor(drive);
        double height = getHeight() - (hasAccessories ? AccessorySketch.HEIGHT : 0);
        List<DoubleConsumer> parts = roundParts(session, frame);
        double size = Math.max(10, Math.min(height / 2 - 34, getWidth() * 0.21));
        double radius = parts.size() > 1 ? Math.min(size, getWidth() * 0.1) : size;
        double left = MARGIN;
        for (DoubleConsumer part : parts) {
            at(left + radius, height / 2 - 10, () -> part.accept(radius));
            left += 2 * radius + MARGIN;
        }
        output(frame, left + 10, height, size);
        if (hasAccessories) {
            accessories(frame, height + AccessorySketch.HEIGHT / 2);
        }
    }

    /** A real rig reports only its sensors, so the other positions are computed from the nominal ratios. */
    private static double position(Sketch.Frame frame, int body) {
        Samples samples = frame.samples();
        if (body == 0) {
            return samples.latest(samples.column("motor.angle") >= 0 ? "motor.angle" : "sensor.angle");
        }
        double measured = samples.latest(frame.drive().links().get(body - 1).name() + ".position");
        return Double.isNaN(measured) ? position(frame, 0) * frame.drive().meanSlope(body) : measured;
    }

    /** Returns the drawings of the parts before the output. Each takes its radius. A gear also shows a servo's angle. */
    private static List<DoubleConsumer> roundParts(DriveSession session, Sketch.Frame frame) {
        Drive drive = frame.drive();
        List<DoubleConsumer> parts = new ArrayList<>();
        RotarySketch motor = new RotarySketch(frame);
        StepperFigures.of(drive)
                .ifPresent(
                        stepper -> parts.add(radius -> motor.stepper(position(frame, 0), stepper.fullStep(), radius)));
        gear(session, frame).ifPresent(parts::add);
        if (parts.isEmpty() && drive.motorAxis() == Axis.ROTARY) {
            parts.add(radius -> motor.dial(position(frame, 0), radius, "Motor"));
        }
        return parts;
    }

    /** Returns the drawing of the strain wave gear, or else one drawing for all other gears. */
    private static Optional<DoubleConsumer> gear(DriveSession session, Sketch.Frame frame) {
        List<Link> links = frame.drive().links();
        GearSketch sketch = new GearSketch(frame);
        if (session.gear().isPresent()) {
            int wave = session.gear().getAsInt();
            return Optional.of(radius ->
                    sketch.strainWave(links.get(wave), position(frame, wave), position(frame, wave + 1), radius));
        }
        int[] gears = IntStream.range(0, links.size())
                .filter(i ->
                        links.get(i).output() == Axis.ROTARY && links.get(i).slope() != 1)
                .toArray();
        if (gears.length == 0) {
            return Optional.empty();
        }
        int after = gears[gears.length - 1] + 1;
        String name = gears.length == 1 ? "Gear '" + links.get(gears[0]).name() + "'" : gears.length + " gears";
        return Optional.of(radius -> sketch.gearPair(
                name, 1 / frame.drive().meanSlope(after), position(frame, gears[0]), position(frame, after), radius));
    }

    private void output(Sketch.Frame frame, double left, double height, double size) {
        double position = position(frame, frame.drive().links().size());
        double room = getWidth() - left;
        if (frame.drive().axis() == Axis.LINEAR) {
            at(left, height / 2, new TrackSketch(frame, position, room - 30, size)::draw);
        } else {
            double radius = Math.max(10, Math.min(size, room / 2 - 20));
            at(left + room / 2 - 15, height / 2 - 10, () -> new RotarySketch(frame).output(position, radius));
        }
    }

    private void accessories(Sketch.Frame frame, double y) {
        AccessorySketch sketch = new AccessorySketch(frame);
        boolean hasBrake = frame.drive().brake().isPresent();
        if (hasBrake) {
            at(MARGIN, y, sketch::brake);
        }
        if (DcBus.hasCapacitor(frame.drive())) {
            double left = MARGIN + (hasBrake ? AccessorySketch.BRAKE_WIDTH : 0);
            at(left, y, () -> sketch.bus(getWidth() - left - 20));
        }
    }

    /** Draws with the origin at a point. */
    private void at(double x, double y, Runnable drawing) {
        pen.save();
        pen.translate(x, y);
        drawing.run();
        pen.restore();
    }
}
