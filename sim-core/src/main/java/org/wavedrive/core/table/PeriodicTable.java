package org.wavedrive.core.table;

import java.util.function.DoubleUnaryOperator;

/** A function that is periodic except for a fixed rise per period, stored as cubic Hermite pieces. Immutable. */
final class PeriodicTable {
    private final double[] coefficients;
    private final double cellsPerUnit;
    private final double width;
    private final double rise;
    private final int bits;

    /** Samples a function and its derivative over {@code [0, period]} in at least the given number of cells. */
    PeriodicTable(double period, int minCells, double rise, DoubleUnaryOperator value, DoubleUnaryOperator slope) {
        this.bits = Integer.SIZE - Integer.numberOfLeadingZeros(minCells - 1);
        this.rise = rise;
        int cells = 1 << bits;
        this.width = period / cells;
        this.cellsPerUnit = cells / period;
        this.coefficients = new double[4 * cells];
        for (int i = 0; i < cells; i++) {
            double start = value.applyAsDouble(i * width);
            double change = value.applyAsDouble((i + 1) * width) - start;
            double slopeIn = slope.applyAsDouble(i * width) * width;
            double slopeOut = slope.applyAsDouble((i + 1) * width) * width;
            coefficients[4 * i] = start;
            coefficients[4 * i + 1] = slopeIn;
            coefficients[4 * i + 2] = 3 * change - 2 * slopeIn - slopeOut;
            coefficients[4 * i + 3] = slopeIn + slopeOut - 2 * change;
        }
    }

    /** Adds the piece that contains {@code x} to the curve's cubic about {@code x}. */
    void addTo(Curve curve, double x) {
        double scaled = x * cellsPerUnit;
        double whole = Math.floor(scaled);
        double t = scaled - whole;
        long cell = (long) whole;
        int at = 4 * (int) (cell & ((1L << bits) - 1));
        double c1 = coefficients[at + 1];
        double c2 = coefficients[at + 2];
        double c3 = coefficients[at + 3];
        curve.add(
                (double) (cell >> bits) * rise + coefficients[at] + t * (c1 + t * (c2 + t * c3)),
                (c1 + t * (2 * c2 + 3 * t * c3)) * cellsPerUnit,
                (c2 + 3 * t * c3) * cellsPerUnit * cellsPerUnit,
                c3 * cellsPerUnit * cellsPerUnit * cellsPerUnit);
        curve.narrow(-t * width, (1 - t) * width);
    }
}
