package org.wavedrive.dashboard.view;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.wavedrive.core.text.Words;
import org.wavedrive.dashboard.model.Readouts;
import org.wavedrive.dashboard.scope.Envelope;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.dashboard.scope.Viewport;
import org.wavedrive.measurement.unit.Display;

/**
 * Plots channels one above the other on a shared horizontal axis, each in its own unit. The mouse wheel zooms, dragging
 * pans, and a click sets a cursor.
 */
public final class Plot extends Drawing {
    private static final double LEFT_MARGIN = 68;
    private static final double RIGHT_MARGIN = 14;
    private static final double BOTTOM_MARGIN = 22;
    private static final double TITLE_HEIGHT = 17;
    private static final double ZOOM_FACTOR = 1.25;
    private static final double PAN_FRACTION = 0.1;

    private Viewport view = new Viewport();
    private Runnable beforePan = () -> {};
    private double dragX;

    public Plot() {
        setFocusTraversable(true);
        setAccessibleText("Plot. Plus and minus zoom, the arrow keys pan, and A and B set the cursors.");
        setOnScroll(event -> view.zoom(Math.pow(ZOOM_FACTOR, -Math.signum(event.getDeltaY())), fraction(event.getX())));
        setOnMousePressed(event -> {
            requestFocus();
            dragX = event.getX();
        });
        setOnMouseDragged(event -> {
            pan(fraction(dragX) - fraction(event.getX()));
            dragX = event.getX();
        });
        setOnMouseClicked(event -> {
            if (event.isStillSincePress()) {
                setCursor(
                        event.getButton() == MouseButton.SECONDARY || event.isShiftDown() ? 1 : 0,
                        fraction(event.getX()));
            }
        });
        setOnKeyPressed(this::handleKey);
    }

    private void handleKey(KeyEvent event) {
        switch (event.getCode()) {
            case PLUS, ADD, EQUALS -> view.zoom(1 / ZOOM_FACTOR, 0.5);
            case MINUS, SUBTRACT -> view.zoom(ZOOM_FACTOR, 0.5);
            case LEFT -> pan(-PAN_FRACTION);
            case RIGHT -> pan(PAN_FRACTION);
            case A -> setCursor(0, 0.5);
            case B -> setCursor(1, 0.5);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void pan(double fraction) {
        beforePan.run();
        view.pan(fraction);
    }

    private void setCursor(int index, double fraction) {
        beforePan.run();
        view.setCursor(index, view.at(fraction));
    }

    /** Sets an action to run before the user pans or sets a cursor, for example to freeze the live display. */
    void setBeforePan(Runnable action) {
        beforePan = action;
    }

    private double fraction(double x) {
        return (x - LEFT_MARGIN) / width();
    }

    private int width() {
        return Math.max(2, (int) (getWidth() - LEFT_MARGIN - RIGHT_MARGIN));
    }

    private double x(double position) {
        return Math.round(LEFT_MARGIN + (position - view.from()) / view.span() * width());
    }

    /**
     * Draws the named channels.
     *
     * @param overlay samples to draw in grey behind the channels of the same names
     * @param unit the unit of the horizontal axis
     * @param triggerTime the position of the trigger marker, or NaN for no marker
     */
    public void draw(
            Samples samples,
            Optional<Samples> overlay,
            List<String> names,
            Viewport viewport,
            String unit,
            double triggerTime,
            Palette palette) {
        view = viewport;
        clear(palette);
        double bottom = getHeight() - BOTTOM_MARGIN;
        for (double tick : Viewport.ticks(view.from(), view.to(), width() / 110.0)) {
            pen.setFill(palette.rule());
            pen.fillRect(x(tick), 0, 1, bottom);
            text(
                    Words.number(tick, 9) + " " + unit,
                    Math.min(x(tick), getWidth() - 22),
                    bottom + BOTTOM_MARGIN / 2,
                    TextAlignment.CENTER,
                    palette.quiet(),
                    SMALL);
        }
        drawMarker(triggerTime, "trigger", bottom, palette);
        drawMarker(view.cursor(0), "A", bottom, palette);
        drawMarker(view.cursor(1), "B", bottom, palette);
        for (int i = 0; i < names.size(); i++) {
            drawChannel(
                    names.get(i),
                    samples,
                    overlay,
                    unit.equals("s"),
                    bottom * i / names.size(),
                    bottom / names.size(),
                    palette);
        }
        if (names.isEmpty()) {
            text(
                    "Select a signal in the list on the left.",
                    getWidth() / 2,
                    bottom / 2,
                    TextAlignment.CENTER,
                    palette.quiet(),
                    PLAIN);
        }
    }

    private void drawMarker(double position, String label, double bottom, Palette palette) {
        if (position >= view.from() && position <= view.to()) {
            pen.setFill(palette.quiet());
            for (int y = 0; y < bottom; y += 8) {
                pen.fillRect(x(position), y, 1, 5);
            }
            text(label, x(position) + 4, bottom - 9, TextAlignment.LEFT, palette.ink(), PLAIN);
        }
    }

    private Optional<Envelope> envelope(Samples samples, String name) {
        return samples.column(name) < 0
                ? Optional.empty()
                : Optional.of(samples.envelope(samples.column(name), view.from(), view.to(), width()));
    }

    /**
     * Draws one channel. The values of a spectrum are amplitudes and not {@code absolute}, so a unit's offset, such as
     * that of degC, is not applied to them.
     */
    private void drawChannel(
            String name,
            Samples samples,
            Optional<Samples> overlay,
            boolean absolute,
            double top,
            double height,
            Palette palette) {
        Optional<Envelope> front = envelope(samples, name);
        Optional<Envelope> back = overlay.flatMap(other -> envelope(other, name));
        double low = Stream.concat(front.stream(), back.stream())
                .mapToDouble(Envelope::lowest)
                .min()
                .orElse(0);
        double high = Stream.concat(front.stream(), back.stream())
                .mapToDouble(Envelope::highest)
                .max()
                .orElse(0);
        String si = Stream.concat(Stream.of(samples), overlay.stream())
                .filter(each -> each.column(name) >= 0)
                .map(each -> each.channels().get(each.column(name)).unit())
                .findFirst()
                .orElse("");
        Display fitting = Readouts.unit(low <= high ? Math.max(-low, high) : 0, si);
        Display unit = absolute ? fitting : new Display(fitting.symbol(), fitting.size(), 0);
        if (low <= high) {
            double size = Math.max(Math.abs(unit.convert(low)), Math.abs(unit.convert(high)));
            double pad =
                    Math.max(0.06 * (high - low) / unit.size(), low == high ? Math.max(1, size / 10) : size * 1e-7);
            double from = unit.convert(low) - pad;
            double to = unit.convert(high) + pad;
            DoubleUnaryOperator y =
                    shown -> top + TITLE_HEIGHT + (height - TITLE_HEIGHT - 3) * (to - shown) / (to - from);
            for (double tick : Viewport.ticks(from, to, (height - TITLE_HEIGHT) / 18 / (height > 150 ? 2 : 1))) {
                pen.setFill(palette.rule());
                pen.fillRect(LEFT_MARGIN, Math.rint(y.applyAsDouble(tick)), width(), 1);
                text(
                        Words.number(tick, 8),
                        LEFT_MARGIN - 6,
                        y.applyAsDouble(tick),
                        TextAlignment.RIGHT,
                        palette.quiet(),
                        SMALL);
            }
            back.ifPresent(envelope ->
                    trace(envelope, y.compose(unit::convert), palette.quiet().interpolate(palette.paper(), 0.3), 1));
            front.ifPresent(envelope -> trace(envelope, y.compose(unit::convert), palette.trace(), 1.5));
        }
        pen.setFill(palette.paper());
        pen.fillRect(LEFT_MARGIN, top, getWidth() - LEFT_MARGIN, TITLE_HEIGHT - 2);
        text(
                name
                        + (unit.symbol().isEmpty() ? "" : " [" + Readouts.pretty(unit.symbol()) + "]")
                        + (back.isPresent() ? "   (grey: overlay)" : ""),
                LEFT_MARGIN,
                top + 8,
                TextAlignment.LEFT,
                palette.ink(),
                PLAIN);
        text(atCursors(samples, name, unit), LEFT_MARGIN + width(), top + 8, TextAlignment.RIGHT, palette.ink(), PLAIN);
    }

    private String atCursors(Samples samples, String name, Display unit) {
        double a = unit.convert(samples.valueAt(name, view.cursor(0)));
        double b = unit.convert(samples.valueAt(name, view.cursor(1)));
        BiFunction<String, Double, String> part =
                (label, value) -> value.isNaN() ? "" : "    " + label + " " + Words.number(value, 5);
        return part.apply("A", a) + part.apply("B", b) + part.apply("B−A", b - a);
    }

    /**
     * Draws one vertical bar in each pixel column. The software renderer fills bars much faster than it strokes a path.
     */
    private void trace(Envelope envelope, DoubleUnaryOperator y, Color colour, double thickness) {
        pen.setFill(colour);
        pen.setStroke(colour);
        pen.setLineWidth(thickness);
        for (int pixel = 0, last = -1; pixel < envelope.pixels(); pixel++) {
            if (!envelope.has(pixel)) {
                continue;
            }
            boolean adjoins = last >= 0 && last == pixel - 1;
            double upper = y.applyAsDouble(
                    adjoins ? Math.max(envelope.high(pixel), envelope.low(last)) : envelope.high(pixel));
            double lower =
                    y.applyAsDouble(adjoins ? Math.min(envelope.low(pixel), envelope.high(last)) : envelope.low(pixel));
            pen.fillRect(LEFT_MARGIN + pixel, upper - thickness / 2, 1, lower - upper + thickness);
            if (last >= 0 && !adjoins) {
                pen.strokeLine(
                        LEFT_MARGIN + last + 0.5,
                        y.applyAsDouble(envelope.high(last)),
                        LEFT_MARGIN + pixel + 0.5,
                        y.applyAsDouble(envelope.high(pixel)));
            }
            last = pixel;
        }
    }
}
