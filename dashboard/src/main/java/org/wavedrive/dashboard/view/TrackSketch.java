package org.wavedrive.dashboard.view;

import java.util.List;
import java.util.Optional;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.HomeSwitch;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Screw;
import org.wavedrive.dashboard.model.Readouts;

/**
 * Draws a linear output to the right of the origin: a carriage on a screw, a belt, a rack or a magnet track, and a
 * magnified scale below it.
 */
final class TrackSketch extends Sketch {
    /** Threads, teeth and magnets are drawn at least this many pixels apart. */
    private static final double MIN_PITCH = 8;
    /** The labels of the magnified scale are at least this many pixels apart. */
    private static final double MIN_LABEL_PITCH = 80;

    private final List<Double> travel;
    private final double position;
    private final double width;
    private final double size;
    /** The height of the track's centre line, and half of its thickness, in pixels. */
    private final double y;

    private final double half;
    /** The output's travel in m per revolution of the last rotary part, or the magnet period. */
    private final double lead;
    /** The travel in m that the track shows, and its low end. */
    private final double span;

    private final double low;
    /** The stage that converts rotation to travel. A linear motor has none. */
    private final Optional<Link> converter;

    TrackSketch(Frame frame, double position, double width, double size) {
        super(frame);
        this.position = position;
        this.width = width;
        this.size = size;
        travel = drive.get(Drive.LOAD).get(Load.TRAVEL);
        converter = drive.links().stream()
                .filter(link -> link.input() != link.output())
                .findFirst();
        lead = converter
                .map(link -> 2 * Math.PI * link.slope())
                .orElseGet(() -> drive.motor().cycle());
        span = travel.isEmpty() ? 20 * lead : travel.get(1) - travel.get(0);
        low = travel.isEmpty() ? span * (Math.rint(position / span) - 0.5) : travel.get(0);
        y = -0.5 * size;
        half = 0.1 * size;
    }

    void draw() {
        String name;
        if (converter.isEmpty()) {
            magnets();
            name = "Linear motor on its magnet track";
        } else if (converter.get().values().find(Screw.LEAD).isPresent()) {
            screw();
            name = "Screw and carriage";
        } else if (converter.get().law().hasBelt()) {
            belt();
            name = "Belt and carriage";
        } else {
            rack();
            name = "Rack and pinion";
        }
        text(name, width / 2, y - 2.6 * half - 12, palette.ink());
        endStops();
        HomeSwitch.of(drive.get(Drive.SENSORS)).ifPresent(this::homeSwitch);
        magnifier(drive.steppingIndex().isPresent() ? drive.stepLength() : Math.min(lead / 10, 1e-3), 0.55 * size);
    }

    /** Returns the x coordinate of the carriage's centre at a position. */
    private double xOf(double where) {
        return 2.4 * half + (width - 4.8 * half) * Math.max(-0.02, Math.min(1.02, (where - low) / span));
    }

    private double pixels(double distance) {
        return (width - 4.8 * half) * distance / span;
    }

    /** Draws the carriage between two heights, which are in units of {@link #half} from the centre line. */
    private void carriage(double top, double bottom) {
        pen.setFill(palette.trace());
        pen.fillRoundRect(xOf(position) - 2.4 * half, y + top * half, 4.8 * half, (bottom - top) * half, 6, 6);
    }

    private void screw() {
        double pitch = Math.max(MIN_PITCH, pixels(lead));
        pen.setFill(palette.rule());
        pen.fillRect(0, y - half, width, 2 * half);
        stroke(palette.quiet(), 2);
        for (double x = pitch * (position / lead - Math.floor(position / lead)); x + half < width; x += pitch) {
            pen.strokeLine(x, y + half, x + half, y - half);
        }
        carriage(-2.2, 2.2);
    }

    /** The upper run moves with the carriage, and the lower run against it. */
    private void belt() {
        double pulley = 1.5 * half;
        stroke(palette.quiet(), 2);
        pen.strokeRoundRect(2, y - pulley, width - 4, 2 * pulley, 2 * pulley, 2 * pulley);
        double shift = xOf(position) % MIN_PITCH;
        for (double x = pulley + MIN_PITCH; x < width - pulley - MIN_PITCH; x += MIN_PITCH) {
            pen.strokeLine(x + shift, y - pulley, x + shift, y - pulley + 4);
            pen.strokeLine(x - shift, y + pulley, x - shift, y + pulley - 4);
        }
        for (double x : new double[] {2 + pulley, width - 2 - pulley}) {
            toothedWheel(x, y, pulley - 1, 12, -2 * Math.PI * position / lead);
        }
        carriage(-2.6, -1.1);
    }

    /** The pinion travels with the carriage along a fixed rack. */
    private void rack() {
        pen.setFill(palette.rule());
        pen.fillRect(0, y + 1.6 * half, width, half);
        stroke(palette.quiet(), MIN_PITCH / 2);
        for (double x = MIN_PITCH / 2; x < width; x += MIN_PITCH) {
            pen.strokeLine(x, y + 1.6 * half, x, y + 1.2 * half);
        }
        carriage(-2.6, -0.2);
        toothedWheel(xOf(position), y - 0.2 * half, 1.6 * half, 14, -2 * Math.PI * position / lead);
    }

    private void magnets() {
        double pitch = Math.max(MIN_PITCH, pixels(lead / 2));
        for (int magnet = 0; magnet * pitch < width; magnet++) {
            double x = magnet * pitch;
            boolean north = magnet % 2 == 0;
            pen.setFill(north ? palette.quiet() : palette.rule());
            pen.fillRect(x, y + 0.4 * half, Math.min(pitch - 1, width - x), 2 * half);
            if (pitch > 2 * MIN_PITCH && x + pitch <= width) {
                text(north ? "N" : "S", x + pitch / 2, y + 1.4 * half, north ? palette.paper() : palette.ink());
            }
        }
        carriage(-2.2, 0.1);
    }

    private void endStops() {
        for (int end = 0; end < travel.size(); end++) {
            boolean pressed = isOn(end == 0 ? "sensor.low_switch" : "sensor.high_switch");
            Color colour = pressed ? palette.alarm() : palette.quiet();
            pen.setFill(colour);
            pen.fillRect(end * width - (end == 0 ? 5 : 0), y - 2.6 * half, 5, 5.2 * half);
            text(
                    (pressed ? "LIMIT SWITCH " : "") + Readouts.quantity(travel.get(end), "m"),
                    end * width,
                    y + 2.6 * half + 16,
                    end == 0 ? TextAlignment.LEFT : TextAlignment.RIGHT,
                    colour);
        }
    }

    /** Draws a bar under the positions of the carriage's centre at which the switch is pressed. */
    private void homeSwitch(HomeSwitch home) {
        double from = xOf(home.lowEdge());
        double to = xOf(home.highEdge());
        double top = y + 2.6 * half + 2;
        pen.setFill(homeSwitchColour());
        pen.fillRect(from, top, Math.max(3, to - from), 5);
        text(homeSwitchText(), Math.max(70, Math.min(width - 70, (from + to) / 2)), top + 30, homeSwitchColour());
    }

    /** Draws a magnified scale that slides under a fixed pointer, because one step is too small to see on the track. */
    private void magnifier(double division, double level) {
        double pixels = Math.max(MIN_LABEL_PITCH, width / 5);
        stroke(palette.quiet(), 1);
        pen.strokeLine(0, level, width, level);
        for (int i = -12; i <= 12; i++) {
            double quarters = Math.rint(4 * position / division) + i;
            double x = width / 2 + (quarters / 4 - position / division) * pixels;
            if (x >= 0 && x <= width) {
                pen.strokeLine(x, level, x, level + (quarters % 4 == 0 ? 12 : 5));
                text(
                        quarters % 4 == 0 && x > 25 && x < width - 25
                                ? Readouts.quantity(quarters / 4 * division, "m")
                                : "",
                        x,
                        level + 23,
                        palette.quiet());
            }
        }
        pen.setFill(palette.trace());
        pen.fillPolygon(
                new double[] {width / 2 - 8, width / 2 + 8, width / 2},
                new double[] {level - 16, level - 16, level},
                3);
        text("Carriage position, magnified", width / 2, level - 30, palette.ink());
    }
}
