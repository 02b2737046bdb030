package org.wavedrive.dashboard.view;

import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.layout.Pane;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** A canvas that resizes to fill the space that its parent gives it. */
class Drawing extends Pane {
    static final Font SMALL = Font.font(11);
    static final Font PLAIN = Font.font(12);

    private final Canvas canvas = new Canvas();
    final GraphicsContext pen = canvas.getGraphicsContext2D();

    Drawing() {
        canvas.setManaged(false);
        canvas.widthProperty().bind(widthProperty());
        canvas.heightProperty().bind(heightProperty());
        getChildren().add(canvas);
    }

    final void clear(Palette palette) {
        pen.setFill(palette.paper());
        pen.fillRect(0, 0, getWidth(), getHeight());
        pen.setTextBaseline(VPos.CENTER);
    }

    final void text(String text, double x, double y, TextAlignment alignment, Color colour, Font font) {
        pen.setFill(colour);
        pen.setFont(font);
        pen.setTextAlign(alignment);
        pen.fillText(text, x, y);
    }
}
