package org.wavedrive.dashboard.view;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.paint.Color;

/**
 * The colours for drawing on a canvas. Strong colour is reserved for abnormal states, so the rest are greys and one
 * blue.
 *
 * @param paper the background
 * @param rule grid lines and stationary parts
 * @param quiet axis labels and other secondary items
 * @param ink text and moving parts
 * @param trace the curve of a signal
 * @param alarm abnormal states
 */
public record Palette(Color paper, Color rule, Color quiet, Color ink, Color trace, Color alarm) {
    public static final Palette LIGHT = of("#ffffff", "#dde2e7", "#66707b", "#24292f", "#1f4e79", "#cf222e");
    static final Palette DARK = of("#0d1117", "#2d343d", "#8b949e", "#dfe5ec", "#a9cdf0", "#f85149");

    private static Palette of(String... colours) {
        List<Color> all = Stream.of(colours).map(Color::web).toList();
        return new Palette(all.get(0), all.get(1), all.get(2), all.get(3), all.get(4), all.get(5));
    }
}
