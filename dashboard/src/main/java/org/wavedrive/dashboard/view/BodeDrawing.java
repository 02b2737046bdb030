package org.wavedrive.dashboard.view;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.loop.Response;

/** The gain and phase of an open loop, with the closed loop's gain and an earlier loop behind it. */
final class BodeDrawing extends Drawing {
    private static final double LEFT = 48;
    private static final double RIGHT = 16;
    private static final double TITLE = 22;
    private static final double BOTTOM = 22;
    private static final double DECADES = 3.5;

    /** One of the two plots: its range, its grid, and the level that margins are measured from. */
    private record Lane(String title, double low, double high, double step, double critical) {}

    private static final Lane GAIN = new Lane("Gain [dB]: open loop, and closed loop dashed", -40, 60, 20, 0);
    private static final Lane PHASE = new Lane("Phase [°] of the open loop", -270, 90, 90, -180);

    private double nyquist;

    void draw(Optional<Response> open, Optional<Response> earlier, Palette palette) {
        clear(palette);
        if (open.isEmpty()) {
            return;
        }
        Response loop = open.get();
        nyquist = loop.hertz(loop.size() - 1);
        double height = (getHeight() - BOTTOM) / 2;
        Color grey = palette.quiet().interpolate(palette.paper(), 0.3);
        DoubleUnaryOperator gain = lane(GAIN, 0, height, palette);
        DoubleUnaryOperator phase = lane(PHASE, height, height, palette);
        BiConsumer<Response, Color> both = (response, colour) -> {
            trace(response, i -> gain.applyAsDouble(response.decibels(i)), height, colour);
            trace(response, i -> phase.applyAsDouble(Math.toDegrees(response.phase(i))), height, colour);
        };
        earlier.ifPresent(response -> both.accept(response, grey));
        both.accept(loop, palette.trace());
        Response closed = loop.closed();
        pen.setLineDashes(4, 4);
        trace(closed, i -> gain.applyAsDouble(closed.decibels(i)), height, palette.ink());
        pen.setLineDashes();
        decades()
                .forEach(hertz -> text(
                        Words.number(hertz, 3) + " Hz",
                        x(hertz),
                        getHeight() - BOTTOM / 2,
                        TextAlignment.CENTER,
                        palette.quiet(),
                        SMALL));
    }

    private DoubleStream decades() {
        return DoubleStream.iterate(
                Math.pow(10, Math.ceil(Math.log10(nyquist) - DECADES)), hertz -> hertz < nyquist, hertz -> 10 * hertz);
    }

    private double x(double hertz) {
        return LEFT + (getWidth() - LEFT - RIGHT) * (1 + Math.log10(hertz / nyquist) / DECADES);
    }

    /** Draws a lane's grid, and returns the height of a value in it, which is NaN outside it. */
    private DoubleUnaryOperator lane(Lane lane, double top, double height, Palette palette) {
        DoubleUnaryOperator y = value -> value < lane.low() || value > lane.high()
                ? Double.NaN
                : top + TITLE + (height - TITLE - 6) * (lane.high() - value) / (lane.high() - lane.low());
        text(lane.title(), LEFT, top + 9, TextAlignment.LEFT, palette.ink(), PLAIN);
        for (double value = lane.low(); value <= lane.high(); value += lane.step()) {
            pen.setFill(value == lane.critical() ? palette.quiet() : palette.rule());
            pen.fillRect(LEFT, Math.rint(y.applyAsDouble(value)), getWidth() - LEFT - RIGHT, 1);
            text(Words.number(value, 3), LEFT - 6, y.applyAsDouble(value), TextAlignment.RIGHT, palette.quiet(), SMALL);
        }
        pen.setFill(palette.rule());
        decades().forEach(hertz -> pen.fillRect(Math.rint(x(hertz)), top + TITLE, 1, height - TITLE - 6));
        return y;
    }

    /** A jump of over half a lane is the phase wrapping round, and is left open. */
    private void trace(Response response, IntToDoubleFunction y, double height, Color colour) {
        pen.setStroke(colour);
        pen.setLineWidth(1.5);
        pen.beginPath();
        double last = Double.NaN;
        for (int i = 0; i < response.size(); i++) {
            double x = x(response.hertz(i));
            double now = x < LEFT ? Double.NaN : y.applyAsDouble(i);
            if (Math.abs(now - last) < height / 2) {
                pen.lineTo(x, now);
            } else if (!Double.isNaN(now)) {
                pen.moveTo(x, now);
            }
            last = now;
        }
        pen.stroke();
    }
}
