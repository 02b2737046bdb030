package org.wavedrive.tuning.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Three estimates of the covariance of {@code J' e}, where e holds the errors of a least-squares fit and J its derivatives. The
 * parameters' covariance follows by multiplying from both sides with the inverse of {@code J' J}. Each estimate is right for
 * one kind of error, and too small for the others.
 */
final class ErrorScatter {
    private static final int BLOCKS = 32;
    private static final int MAX_LAGS = 100;
    private static final int DRAWS = 32;
    private static final double MAX_LEVERAGE = 0.95;

    private final List<double[]> slopes;
    private final RealMatrix gram;
    private final double[] errors;
    private final int[] rows;
    private final double freedom;

    /** Takes J by its columns, {@code J' J}, the errors, the rows that were fitted, and the degrees of freedom. */
    ErrorScatter(List<double[]> slopes, RealMatrix gram, double[] errors, int[] rows, int freedom) {
        this.slopes = slopes;
        this.gram = gram;
        this.errors = errors;
        this.rows = rows;
        this.freedom = Math.max(1, freedom);
    }

    /**
     * Takes the errors as the effect of noise on the input, plus white noise. Such noise makes the model drift, and the fit absorbs
     * that drift, so the errors alone do not show it.
     *
     * @param effects gives the errors that one random draw of that noise would cause
     */
    RealMatrix withInputNoise(Supplier<double[]> effects) {
        RealMatrix inverse = MatrixUtils.inverse(gram);
        RealMatrix scatter = gram.scalarMultiply(0);
        double unabsorbed = 0;
        for (int draw = 0; draw < DRAWS; draw++) {
            double[] effect = effects.get();
            RealMatrix score = products(slopes, List.of(effect), 0, effect.length);
            scatter = scatter.add(score.multiply(score.transpose()));
            unabsorbed += (dot(effect, effect)
                            - score.transpose()
                                    .multiply(inverse)
                                    .multiply(score)
                                    .getEntry(0, 0))
                    / DRAWS;
        }
        // What looks like noise may be a controller's real output. It cannot explain more than the errors that there
        // are.
        double squares = dot(errors, errors);
        double share = unabsorbed > squares ? squares / unabsorbed : 1;
        return scatter.scalarMultiply(share / DRAWS)
                .add(gram.scalarMultiply(Math.max(0, squares - unabsorbed) / freedom));
    }

    /** Takes the errors as stationary noise with their measured autocorrelation. */
    RealMatrix stationary() {
        int lags = Math.min(MAX_LAGS, rows.length / 20);
        // Bartlett's taper keeps the estimate positive.
        double[] covariance = IntStream.rangeClosed(0, lags)
                .mapToDouble(lag -> (1 - lag / (lags + 1.0)) * dot(errors, errors, 0, errors.length, lag) / freedom)
                .toArray();
        covariance[0] /= 2;
        RealMatrix half = products(
                slopes,
                slopes.stream()
                        .map(slope -> {
                            double[] filtered = new double[slope.length];
                            for (int lag = 0; lag <= lags; lag++) {
                                for (int row = lag; row < slope.length; row++) {
                                    filtered[row] += covariance[lag] * slope[row - lag];
                                }
                            }
                            return filtered;
                        })
                        .toList(),
                0,
                errors.length);
        return half.add(half.transpose());
    }

    /**
     * Takes the differences between blocks of rows, which also cover errors of the model. The fit absorbs part of the errors of a
     * block that weighs heavily in it, and Bell and McCaffrey's correction restores that part.
     */
    RealMatrix byBlocks() {
        RealMatrix root = power(gram, 0.5, 0);
        RealMatrix whitening = power(gram, -0.5, Double.MIN_NORMAL);
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(slopes.size());
        RealMatrix scatter = identity.scalarMultiply(0);
        int blocks = Math.min(BLOCKS, rows.length);
        for (int block = 0; block < blocks; block++) {
            int from = rows[(int) ((long) block * rows.length / blocks)];
            int to = rows[(int) ((block + 1L) * rows.length / blocks) - 1] + 1;
            RealMatrix leverage =
                    whitening.multiply(products(slopes, slopes, from, to)).multiply(whitening);
            RealMatrix score = root.multiply(power(identity.subtract(leverage), -0.5, 1 - MAX_LEVERAGE))
                    .multiply(whitening)
                    .multiply(products(slopes, List.of(errors), from, to));
            scatter = scatter.add(score.multiply(score.transpose()));
        }
        return scatter;
    }

    /** Returns a power of a symmetric matrix, whose eigenvalues are first raised to a minimum. */
    private static RealMatrix power(RealMatrix matrix, double exponent, double minimum) {
        EigenDecomposition eigen =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        double[] powers = Arrays.stream(eigen.getRealEigenvalues())
                .map(value -> Math.pow(Math.max(minimum, value), exponent))
                .toArray();
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(powers))
                .multiply(eigen.getVT());
    }

    static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length, 0);
    }

    static double dot(double[] a, double[] b, int from, int to, int lag) {
        double sum = 0;
        for (int row = from + lag; row < to; row++) {
            sum += a[row] * b[row - lag];
        }
        return sum;
    }

    static RealMatrix products(List<double[]> left, List<double[]> right, int from, int to) {
        return MatrixUtils.createRealMatrix(left.stream()
                .map(a ->
                        right.stream().mapToDouble(b -> dot(a, b, from, to, 0)).toArray())
                .toArray(double[][]::new));
    }
}
