package org.wavedrive.tuning.fit;

/**
 * A moving average of a speed that is linear between rows, and constant before the first. The width need not be a whole number of
 * rows, so a fit can vary it. One thread may use an instance.
 */
final class SpeedWindow {
    private final double width;

    /** The speed in each row, less that at the start, and its integral over the rows. */
    private final double[] speeds;

    private final double[] integrals;
    private int last;

    /** Takes the width, and the number of changes that will be added. Both are in rows. */
    SpeedWindow(double width, int rows) {
        this.width = width;
        speeds = new double[rows + 1];
        integrals = new double[rows + 1];
    }

    /** Adds a row in which the speed has changed by some amount, and returns the average minus the speed. */
    double add(double change) {
        last++;
        speeds[last] = speeds[last - 1] + change;
        integrals[last] = integrals[last - 1] + speeds[last] - change / 2;
        double begin = Math.max(0, last - width);
        int row = Math.min(last - 1, (int) begin);
        double part = begin - row;
        double before = integrals[row] + part * (speeds[row] + part * (speeds[row + 1] - speeds[row]) / 2);
        return (integrals[last] - before) / width - speeds[last];
    }
}
