package org.wavedrive.tuning.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Linear least squares that leaves out the regressors that the data cannot separate.
 *
 * <p>A model's residual is never white noise, so the textbook standard deviations are far too small. These come from how the
 * fit would differ between consecutive blocks of rows: the cluster-robust, or sandwich, estimate.
 */
final class Regression {
    private static final int BLOCKS = 32;

    /** A regressor is left out if less than this share of it differs from those before it. */
    private static final double DISTINCT = 0.02;

    /** Supplies the rows. Each is asked for more than once. */
    @FunctionalInterface
    interface Rows {
        /** Fills in a row's regressors, and returns its target value. */
        double fill(int row, double[] regressors);
    }

    private final int width;
    private final int[] rows;
    private final Rows data;
    private final double[][] gram;
    private final double[] moments;
    private final double[] values;
    private final Estimate[] estimates;
    private double targetSquares;
    private double residualSquares;

    /** Fits some rows. Of two regressors that look alike, the first is kept. */
    Regression(int width, int[] rows, Rows data) {
        this.width = width;
        this.rows = rows;
        this.data = data;
        gram = new double[width][width];
        moments = new double[width];
        values = new double[width];
        estimates = new Estimate[width];
        Arrays.fill(estimates, Estimate.UNKNOWN);
        accumulate();
        int[] kept = distinct();
        residualSquares = targetSquares;
        if (kept.length > 0) {
            solve(kept);
        }
    }

    /** Fits a target as a sum of columns. */
    static Regression of(List<double[]> columns, double[] target, int[] rows) {
        return new Regression(columns.size(), rows, (row, regressors) -> {
            Arrays.setAll(regressors, i -> columns.get(i)[row]);
            return target[row];
        });
    }

    private void accumulate() {
        double[] x = new double[width];
        for (int row : rows) {
            double target = data.fill(row, x);
            targetSquares += target * target;
            for (int i = 0; i < width; i++) {
                moments[i] += x[i] * target;
                for (int j = 0; j < width; j++) {
                    gram[i][j] += x[i] * x[j];
                }
            }
        }
    }

    /** Eliminates in order. What remains on the diagonal is the square of the part of a regressor that the earlier ones do not explain. */
    private int[] distinct() {
        double[][] rest = Stream.of(gram).map(double[]::clone).toArray(double[][]::new);
        IntStream.Builder kept = IntStream.builder();
        for (int i = 0; i < width; i++) {
            if (rest[i][i] > DISTINCT * DISTINCT * gram[i][i]) {
                kept.add(i);
                for (int j = i + 1; j < width; j++) {
                    for (int k = i + 1; k < width; k++) {
                        rest[j][k] -= rest[j][i] * rest[i][k] / rest[i][i];
                    }
                }
            }
        }
        return kept.build().toArray();
    }

    private void solve(int[] kept) {
        RealMatrix scale = MatrixUtils.createRealDiagonalMatrix(
                IntStream.of(kept).mapToDouble(i -> 1 / Math.sqrt(gram[i][i])).toArray());
        RealMatrix scaled = scale.multiply(MatrixUtils.createRealMatrix(gram).getSubMatrix(kept, kept))
                .multiply(scale);
        RealMatrix inverse = scale.multiply(MatrixUtils.inverse(scaled)).multiply(scale);
        double[] solution =
                inverse.operate(IntStream.of(kept).mapToDouble(i -> moments[i]).toArray());
        IntStream.range(0, kept.length).forEach(i -> values[kept[i]] = solution[i]);

        int blocks = Math.min(BLOCKS, rows.length);
        double[][] scores = new double[blocks][kept.length];
        double[] x = new double[width];
        residualSquares = 0;
        for (int at = 0; at < rows.length; at++) {
            double residual = residual(rows[at], x);
            residualSquares += residual * residual;
            double[] score = scores[(int) ((long) at * blocks / rows.length)];
            for (int i = 0; i < kept.length; i++) {
                score[i] += x[kept[i]] * residual;
            }
        }
        RealMatrix shifts = MatrixUtils.createRealMatrix(scores).multiply(inverse);
        double freedom = Math.sqrt((double) blocks / Math.max(blocks / 4.0, blocks - kept.length));
        IntStream.range(0, kept.length)
                .forEach(i -> estimates[kept[i]] = new Estimate(
                        solution[i], freedom * shifts.getColumnVector(i).getNorm()));
    }

    /** Returns a row's target minus its fitted value. The array is scratch space of the fit's width. */
    double residual(int row, double[] scratch) {
        double residual = data.fill(row, scratch);
        for (int i = 0; i < width; i++) {
            residual -= values[i] * scratch[i];
        }
        return residual;
    }

    List<Estimate> estimates() {
        return List.of(estimates);
    }

    /** Returns the RMS of the residuals. */
    double scatter() {
        return Math.sqrt(residualSquares / rows.length);
    }
}
