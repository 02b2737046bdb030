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
import org.wavedrive.dashboard.scope.Outline;
import org.wavedrive.dashboard.scope.Samples;
import org.wavedrive.dashboard.scope.Viewport;
import org.wavedrive.measurement.unit.Display;

/** Channels stacked on one horizontal axis, each with its unit. The wheel zooms, a drag pans, and a click sets a cursor. */
public final class Plot extends Drawing {
    private static final double LEFT = 68;
    private static final double RIGHT = 14;
    private static final double BOTTOM = 22;
    private static final double TITLE = 17;
    private static final double ZOOM = 1.25;
    private static final double PAN = 0.1;

    private Viewport view = new Viewport();
    private Runnable beforePan = () -> {};
    private double dragX;

    public Plot() {
        setFocusTraversable(true);
        setAccessibleText("Plot. Plus and minus zoom, the arrows pan, and A and B set the cursors.");
        setOnScroll(event -> view.zoom(Math.pow(ZOOM, -Math.signum(event.getDeltaY())), share(event.getX())));
        setOnMousePressed(event -> {
            requestFocus();
            dragX = event.getX();
        });
        setOnMouseDragged(event -> {
            pan(share(dragX) - share(event.getX()));
            dragX = event.getX();
        });
        setOnMouseClicked(event -> {
            if (event.isStillSincePress()) {
                setCursor(
                        event.getButton() == MouseButton.SECONDARY || event.isShiftDown() ? 1 : 0, share(event.getX()));
            }
        });
        setOnKeyPressed(this::key);
    }

    private void key(KeyEvent event) {
        switch (event.getCode()) {
            case PLUS, ADD, EQUALS -> view.zoom(1 / ZOOM, 0.5);
            case MINUS, SUBTRACT -> view.zoom(ZOOM, 0.5);
            case LEFT -> pan(-PAN);
            case RIGHT -> pan(PAN);
            case A -> setCursor(0, 0.5);
            case B -> setCursor(1, 0.5);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void pan(double share) {
        beforePan.run();
        view.pan(share);
    }

    private void setCursor(int which, double share) {
        beforePan.run();
        view.setCursor(which, view.at(share));
    }

    /** Sets what to do before the user pans or sets a cursor, such as to stop following live samples. */
    void setBeforePan(Runnable action) {
        beforePan = action;
    }

    private double share(double x) {
        return (x - LEFT) / width();
    }

    private int width() {
        return Math.max(2, (int) (getWidth() - LEFT - RIGHT));
    }

    private double x(double place) {
        return Math.round(LEFT + (place - view.from()) / view.span() * width());
    }

    /**
     * Draws some channels.
     *
     * @param overlay is drawn behind them, in grey
     * @param unit of the horizontal axis
     * @param mark a place to mark as the trigger's, or NaN
     */
    public void draw(
            Samples samples,
            Optional<Samples> overlay,
            List<String> names,
            Viewport viewport,
            String unit,
            double mark,
            Palette palette) {
        view = viewport;
        clear(palette);
        double bottom = getHeight() - BOTTOM;
        for (double tick : Viewport.ticks(view.from(), view.to(), width() / 110.0)) {
            pen.setFill(palette.rule());
            pen.fillRect(x(tick), 0, 1, bottom);
            text(
                    Words.number(tick, 9) + " " + unit,
                    Math.min(x(tick), getWidth() - 22),
                    bottom + BOTTOM / 2,
                    TextAlignment.CENTER,
                    palette.quiet(),
                    SMALL);
        }
        line(mark, "trigger", bottom, palette);
        line(view.cursor(0), "A", bottom, palette);
        line(view.cursor(1), "B", bottom, palette);
        for (int i = 0; i < names.size(); i++) {
            lane(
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
                    "Tick a signal on the left.",
                    getWidth() / 2,
                    bottom / 2,
                    TextAlignment.CENTER,
                    palette.quiet(),
                    PLAIN);
        }
    }

    private void line(double place, String label, double bottom, Palette palette) {
        if (place >= view.from() && place <= view.to()) {
            pen.setFill(palette.quiet());
            for (int y = 0; y < bottom; y += 8) {
                pen.fillRect(x(place), y, 1, 5);
            }
            text(label, x(place) + 4, bottom - 9, TextAlignment.LEFT, palette.ink(), PLAIN);
        }
    }

    private Optional<Outline> outline(Samples samples, String name) {
        return samples.column(name) < 0
                ? Optional.empty()
                : Optional.of(samples.outline(samples.column(name), view.from(), view.to(), width()));
    }

    /** A spectrum's values are amplitudes, so a temperature among them is not shown from 0 degC. */
    private void lane(
            String name,
            Samples samples,
            Optional<Samples> overlay,
            boolean absolute,
            double top,
            double height,
            Palette palette) {
        Optional<Outline> front = outline(samples, name);
        Optional<Outline> back = overlay.flatMap(other -> outline(other, name));
        double low = Stream.concat(front.stream(), back.stream())
                .mapToDouble(Outline::lowest)
                .min()
                .orElse(0);
        double high = Stream.concat(front.stream(), back.stream())
                .mapToDouble(Outline::highest)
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
            DoubleUnaryOperator y = shown -> top + TITLE + (height - TITLE - 3) * (to - shown) / (to - from);
            for (double tick : Viewport.ticks(from, to, (height - TITLE) / 18 / (height > 150 ? 2 : 1))) {
                pen.setFill(palette.rule());
                pen.fillRect(LEFT, Math.rint(y.applyAsDouble(tick)), width(), 1);
                text(
                        Words.number(tick, 8),
                        LEFT - 6,
                        y.applyAsDouble(tick),
                        TextAlignment.RIGHT,
                        palette.quiet(),
                        SMALL);
            }
            back.ifPresent(outline ->
                    trace(outline, y.compose(unit::convert), palette.quiet().interpolate(palette.paper(), 0.3), 1));
            front.ifPresent(outline -> trace(outline, y.compose(unit::convert), palette.trace(), 1.5));
        }
        pen.setFill(palette.paper());
        pen.fillRect(0, top, getWidth(), TITLE - 2);
        text(
                name
                        + (unit.symbol().isEmpty() ? "" : " [" + Readouts.pretty(unit.symbol()) + "]")
                        + (back.isPresent() ? "   (grey: overlay)" : ""),
                LEFT,
                top + 8,
                TextAlignment.LEFT,
                palette.ink(),
                PLAIN);
        text(atCursors(samples, name, unit), LEFT + width(), top + 8, TextAlignment.RIGHT, palette.ink(), PLAIN);
    }

    private String atCursors(Samples samples, String name, Display unit) {
        double a = unit.convert(samples.valueAt(name, view.cursor(0)));
        double b = unit.convert(samples.valueAt(name, view.cursor(1)));
        BiFunction<String, Double, String> part =
                (label, value) -> value.isNaN() ? "" : "    " + label + " " + Words.number(value, 5);
        return part.apply("A", a) + part.apply("B", b) + part.apply("B−A", b - a);
    }

    /** One upright bar for each pixel, which the software renderer fills far faster than it strokes a path. */
    private void trace(Outline outline, DoubleUnaryOperator y, Color colour, double thickness) {
        pen.setFill(colour);
        pen.setStroke(colour);
        pen.setLineWidth(thickness);
        for (int pixel = 0, last = -1; pixel < outline.pixels(); pixel++) {
            if (!outline.has(pixel)) {
                continue;
            }
            boolean adjoins = last >= 0 && last == pixel - 1;
            double upper =
                    y.applyAsDouble(adjoins ? Math.max(outline.high(pixel), outline.low(last)) : outline.high(pixel));
            double lower =
                    y.applyAsDouble(adjoins ? Math.min(outline.low(pixel), outline.high(last)) : outline.low(pixel));
            pen.fillRect(LEFT + pixel, upper - thickness / 2, 1, lower - upper + thickness);
            if (last >= 0 && !adjoins) {
                pen.strokeLine(
                        LEFT + last + 0.5,
                        y.applyAsDouble(outline.high(last)),
                        LEFT + pixel + 0.5,
                        y.applyAsDouble(outline.high(pixel)));
            }
            last = pixel;
        }
    }
}
