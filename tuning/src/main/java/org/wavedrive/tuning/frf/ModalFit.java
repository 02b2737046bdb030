package org.wavedrive.tuning.frf;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.Pair;

/**
 * Fits a {@link ModalModel} to measured bands, by least squares on the logarithm of the response. Each band is weighted by
 * its standard deviation, and a Cauchy loss keeps a few wild bands from pulling the result. Modes are added one at a time
 * for as long as each explains much of what is left.
 */
final class ModalFit {
    private static final int MAX_MODES = 3;

    /** No real axis follows a linear model more closely than this fraction, however clean its log is. */
    private static final double MODEL_ERROR = 0.01;

    /**
     * A log has only samples of a current that a digital controller moves in steps. That shifts a root by about this
     * fraction of its frequency, and leaves no trace in the fit's errors.
     */
    private static final double SAMPLING_ERROR = 0.002;

    /** Beyond this many standard deviations, a band's weight falls. */
    private static final double OUTLIER = 3;

    /** A further mode must lower the cost to this fraction, and by more than chance could. */
    private static final double WORTHWHILE = 0.8;

    private static final double CHANCE = 30;

    /** A damping ratio that the log cannot show stays within a factor of about e to this power of its first guess. */
    private static final double DAMPING_SPREAD = 3;

    private static final int MAX_ITERATIONS = 40;
    private static final double DIFFERENCE = 1e-6;

    private final List<Band> bands;
    private final double scale;

    /** Takes the usable bands, in ascending order. */
    ModalFit(List<Band> bands) {
        this.bands = bands;
        scale = 2 * Math.PI * bands.get(bands.size() - 1).hertz();
    }

    /** Returns the best model, with its modes in ascending order. A rigid axis has none. */
    ModalModel best() {
        FirstGuess guess = new FirstGuess(bands);
        ModalModel rigid = new ModalModel(1, 0, 0, 0, List.of());
        ModalModel best = refined(guess.aligned(rigid));
        while (best.modes().size() < MAX_MODES && cost(best) > CHANCE) {
            // A rigid model bends its friction and roll-off to imitate a mode, so the first mode starts afresh.
            ModalModel base = best.modes().isEmpty() ? rigid : best;
            ModalModel next = Stream.of(true, false)
                    .map(paired -> refined(guess.aligned(guess.withMode(base, paired))))
                    .min(Comparator.comparingDouble(this::penalisedCost))
                    .orElseThrow();
            if (!(cost(next) < Math.min(WORTHWHILE * cost(best), cost(best) - CHANCE))) {
                break;
            }
            best = next;
        }
        return best.sorted();
    }

    /** An antiresonance can hide above the measured range and so imitate its absence. It has to earn its place. */
    private double penalisedCost(ModalModel model) {
        boolean paired =
                model.modes().get(model.modes().size() - 1).antiresonance().isPresent();
        return paired ? cost(model) / WORTHWHILE : cost(model);
    }

    private double cost(ModalModel model) {
        double cost = Arrays.stream(residuals(model)).map(each -> each * each).sum();
        return Double.isNaN(cost) ? Double.POSITIVE_INFINITY : cost;
    }

    /** Returns the errors of each band's gain and phase in standard deviations, and then how far the loosely held values stray. */
    private double[] residuals(ModalModel model) {
        double[] parameters = model.parameters(scale);
        int roots = (parameters.length - ModalModel.RIGID_PARAMETERS) / 2;
        double[] residuals = new double[2 * bands.size() + 1 + roots];
        for (int i = 0; i < bands.size(); i++) {
            Band band = bands.get(i);
            Complex error = band.error(model).divide(Math.hypot(MODEL_ERROR, band.deviation() / Math.sqrt(2)));
            double square = Math.pow(error.abs() / OUTLIER, 2);
            double weight = square > 0 ? Math.sqrt(Math.log1p(square) / square) : 1;
            residuals[2 * i] = weight * error.getReal();
            residuals[2 * i + 1] = weight * error.getImaginary();
        }
        residuals[2 * bands.size()] = model.rollOff() * scale;
        for (int root = 0; root < roots; root++) {
            double damping = parameters[ModalModel.RIGID_PARAMETERS + 2 * root + 1];
            residuals[2 * bands.size() + 1 + root] = (damping - Math.log(FirstGuess.DAMPING)) / DAMPING_SPREAD;
        }
        return residuals;
    }

    private Pair<RealVector, RealMatrix> linearised(ModalModel shape, double[] parameters) {
        RealVector residuals = new ArrayRealVector(residuals(shape.withParameters(parameters, scale)));
        RealMatrix jacobian = MatrixUtils.createRealMatrix(residuals.getDimension(), parameters.length);
        for (int i = 0; i < parameters.length; i++) {
            double[] moved = parameters.clone();
            moved[i] += DIFFERENCE;
            jacobian.setColumnVector(
                    i,
                    new ArrayRealVector(residuals(shape.withParameters(moved, scale)))
                            .subtract(residuals)
                            .mapDivide(DIFFERENCE));
        }
        return Pair.create(residuals, jacobian);
    }

    private ModalModel refined(ModalModel start) {
        try {
            RealVector found = new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.1)
                    .withCostRelativeTolerance(1e-4)
                    .optimize(new LeastSquaresBuilder()
                            .start(start.parameters(scale))
                            .target(new double[residuals(start).length])
                            .model(point -> linearised(start, point.toArray()))
                            .checker((iteration, before, now) -> iteration >= MAX_ITERATIONS)
                            .maxIterations(Integer.MAX_VALUE)
                            .maxEvaluations(10 * MAX_ITERATIONS)
                            .build())
                    .getPoint();
            return start.withParameters(found.toArray(), scale);
        } catch (MathIllegalStateException diverged) {
            // The start then competes as it is, and the checks of the result reject it if it is poor.
            return start;
        }
    }

    /**
     * Returns the covariance of a model's {@link ModalModel#parameters}. It grows with errors that are larger than the
     * noise explains, and with errors that neighbouring bands share.
     */
    RealMatrix covariance(ModalModel model) {
        Pair<RealVector, RealMatrix> at = linearised(model, model.parameters(scale));
        double[] errors = at.getFirst().getSubVector(0, 2 * bands.size()).toArray();
        double power = Arrays.stream(errors).map(each -> each * each).sum();
        double shared = IntStream.range(2, errors.length)
                .mapToDouble(i -> errors[i] * errors[i - 2])
                .sum();
        double correlation = power > 0 ? Math.max(0, Math.min(0.9, shared / power)) : 0;
        double inflation = Math.max(1, power / errors.length * (1 + correlation) / (1 - correlation));
        RealMatrix inverse =
                new SingularValueDecomposition(at.getSecond()).getSolver().getInverse();
        RealMatrix covariance = inverse.multiply(inverse.transpose()).scalarMultiply(inflation);
        double[] parameters = model.parameters(scale);
        covariance.addToEntry(0, 0, SAMPLING_ERROR * SAMPLING_ERROR);
        for (int i = ModalModel.RIGID_PARAMETERS; i < parameters.length; i += 2) {
            covariance.addToEntry(i, i, SAMPLING_ERROR * SAMPLING_ERROR);
            covariance.addToEntry(i + 1, i + 1, Math.pow(SAMPLING_ERROR / 2 / Math.exp(parameters[i + 1]), 2));
        }
        return covariance;
    }

    /** Returns the angular frequency by which the parameters are scaled, in rad/s. */
    double scale() {
        return scale;
    }
}
