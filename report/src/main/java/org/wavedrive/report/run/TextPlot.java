package org.wavedrive.report.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.measurement.unit.Display;

/** A small plot for the terminal. Each column spans the minimum and maximum value in its time, so it keeps peaks too. */
final class TextPlot {
    private static final int COLUMNS = 64;
    private static final int ROWS = 9;

    private TextPlot() {}

    static List<String> of(Plots.Series series, Display unit, double duration) {
        double[] points = series.envelope().points();
        double low = series.envelope().lowest();
        double high = series.envelope().highest();
        Signal signal = series.signal();

        if (low == high) {
            return List.of("  " + signal.name() + " stays at " + unit.text(low, 5) + ".", "");
        }
        char[][] grid = new char[ROWS][COLUMNS];
        Stream.of(grid).forEach(row -> Arrays.fill(row, ' '));
        for (int i = 0; i < points.length; i++) {
            int row = (int) Math.round((high - points[i]) / (high - low) * (ROWS - 1));
            grid[row][i * COLUMNS / points.length] = '*';
        }
        List<String> lines = new ArrayList<>(List.of(" ".repeat(15) + signal.name()));
        for (int row = 0; row < ROWS; row++) {
            String label = row == 0 ? unit.text(high, 4) : row == ROWS - 1 ? unit.text(low, 4) : "";
            lines.add(String.format("%13s |%s", label, new String(grid[row])).stripTrailing());
        }
        lines.add(String.format("%15s0%" + (COLUMNS - 1) + "s", "", VerdictText.seconds(duration)));
        lines.add("");
        return lines;
    }
}
