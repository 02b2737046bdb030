package org.wavedrive.core.sizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.sizing.DutyChart.Point;
import org.wavedrive.core.sizing.DutyChart.Stroke;

/**
 * The places in the plane of speed and torque that a motor has visited, as one bit for each cell of a grid. When a point
 * falls outside the grid, the cells double in size. Speeds and torques are magnitudes. {@link #add} does not allocate.
 */
final class OperatingPoints {
    private static final int COLUMNS = 512;
    private static final int ROWS = 256;
    private static final int WORDS_PER_COLUMN = ROWS / Long.SIZE;
    /** The grid starts this many times smaller than the motor's range. */
    private static final int INITIAL_ZOOM = 256;

    private final long[] motoring = new long[COLUMNS * WORDS_PER_COLUMN];
    private final long[] braking = new long[COLUMNS * WORDS_PER_COLUMN];
    // The motoring point with the highest torque in each column, without rounding.
    private final double[] topTorques = new double[COLUMNS];
    private final double[] topSpeeds = new double[COLUMNS];

    private double columnsPerSpeed;
    private double rowsPerTorque;

    /** Takes the scale of the motor's speed and torque. Points may lie beyond them. */
    OperatingPoints(double speed, double torque) {
        columnsPerSpeed = INITIAL_ZOOM * COLUMNS / speed;
        rowsPerTorque = INITIAL_ZOOM * ROWS / torque;
    }

    void add(double speed, double torque, boolean brakes) {
        if (speed * columnsPerSpeed >= COLUMNS || torque * rowsPerTorque >= ROWS) {
            growToHold(speed, torque);
        }
        int column = (int) (speed * columnsPerSpeed);
        set(brakes ? braking : motoring, column, (int) (torque * rowsPerTorque));
        if (torque > topTorques[column] && !brakes) {
            topTorques[column] = torque;
            topSpeeds[column] = speed;
        }
    }

    private void growToHold(double speed, double torque) {
        while (speed * columnsPerSpeed >= COLUMNS) {
            mergeColumns();
        }
        while (torque * rowsPerTorque >= ROWS) {
            mergeRows();
        }
    }

    private static void set(long[] cells, int column, int row) {
        cells[column * WORDS_PER_COLUMN + (row >> 6)] |= 1L << (row & 63);
    }

    private void mergeColumns() {
        columnsPerSpeed /= 2;
        shrink(motoring, 2, 1);
        shrink(braking, 2, 1);
        for (int column = 0; column < COLUMNS / 2; column++) {
            int higher = topTorques[2 * column] > topTorques[2 * column + 1] ? 2 * column : 2 * column + 1;
            topTorques[column] = topTorques[higher];
            topSpeeds[column] = topSpeeds[higher];
        }
        Arrays.fill(topTorques, COLUMNS / 2, COLUMNS, 0);
    }

    private void mergeRows() {
        rowsPerTorque /= 2;
        shrink(motoring, 1, 2);
        shrink(braking, 1, 2);
    }

    /** Moves every cell toward the origin. This works in place, because a cell never moves to a later word. */
    private static void shrink(long[] cells, int columnFactor, int rowFactor) {
        for (int word = 0; word < cells.length; word++) {
            long bits = cells[word];
            cells[word] = 0;
            for (; bits != 0; bits &= bits - 1) {
                int row = word % WORDS_PER_COLUMN * Long.SIZE + Long.numberOfTrailingZeros(bits);
                set(cells, word / WORDS_PER_COLUMN / columnFactor, row / rowFactor);
            }
        }
    }

    /** Returns the motoring point with the highest torque at each speed. */
    List<Point> outline() {
        return IntStream.range(0, COLUMNS)
                .filter(column -> topTorques[column] > 0)
                .mapToObj(column -> new Point(topSpeeds[column], topTorques[column]))
                .toList();
    }

    /** Returns the visited cells of one direction of power flow, with neighbours in a column joined. */
    List<Stroke> strokes(boolean brakes) {
        long[] cells = brakes ? braking : motoring;
        List<Stroke> strokes = new ArrayList<>();
        for (int column = 0; column < COLUMNS; column++) {
            BitSet rows = BitSet.valueOf(
                    Arrays.copyOfRange(cells, column * WORDS_PER_COLUMN, (column + 1) * WORDS_PER_COLUMN));
            int from = rows.nextSetBit(0);
            while (from >= 0) {
                int end = rows.nextClearBit(from);
                strokes.add(new Stroke(
                        (column + 0.5) / columnsPerSpeed, (from + 0.5) / rowsPerTorque, (end - 0.5) / rowsPerTorque));
                from = rows.nextSetBit(end);
            }
        }
        return strokes;
    }
}
