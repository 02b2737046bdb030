package org.wavedrive.tuning.fit;

import static org.wavedrive.tuning.fit.ErrorScatter.dot;
import static org.wavedrive.tuning.fit.ErrorScatter.products;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.tuning.fit.Predictor.Start;

/**
 * A {@link Predictor}'s errors as a linear function of the parameters, near one set of values. It gives the next step of a fit,
 * and the standard deviations at its end.
 *
 * <p>The state in which each part of the log begins is unknown too. It is projected out part by part, so the number of parts
 * costs no time.
 */
final class Sensitivities {
    /** A term is left out if less than this share of its effect differs from that of the terms before it. */
    private static final double DISTINCT = 1e-3;

    /** The relative change of a parameter from which its derivative is taken. */
    private static final double STEP = 1e-5;

    private final MotionLog log;
    private final Predictor predictor;
    private final double[] parameters;
    private final List<Start> starts;
    private final int[] rows;
    private final List<Term> terms = new ArrayList<>();

    /** The derivative of the prediction by each term, scaled to a norm of 1, and the factors that scaled them. */
    private final List<double[]> slopes = new ArrayList<>();

    private final List<Double> scales = new ArrayList<>();
    private final double[] errors;

    /** The derivatives by the start's position and velocity, made orthogonal within each part. */
    private final double[] byPosition;

    private final double[] byVelocity;
    private final double[] overlaps;
    private final List<double[][]> startShares = new ArrayList<>();
    private final double[][] startErrors;
    private final RealMatrix gram;

    /** Linearises in those of the wanted terms that the log can tell apart. */
    Sensitivities(Predictor predictor, double[] parameters, List<Start> starts, List<Term> wanted) {
        this.predictor = predictor;
        log = predictor.log;
        this.parameters = parameters;
        this.starts = starts;
        rows = starts.stream()
                .flatMapToInt(start -> IntStream.range(start.from(), start.to()))
                .toArray();
        double[] base = predictor.errors(parameters, starts);
        double speedStep = STEP * log.topSpeed;
        double positionStep = log.hasPosition ? speedStep * log.interval : 0;
        byPosition = log.hasPosition
                ? slope(base, predictor.errors(parameters, moved(positionStep, 0)), positionStep)
                : new double[base.length];
        byVelocity = slope(base, predictor.errors(parameters, moved(0, speedStep)), speedStep);
        overlaps = starts.stream()
                .mapToDouble(start -> remove(byPosition, byVelocity, start))
                .toArray();
        errors = base.clone();
        startErrors = removeStarts(errors);

        List<double[]> orthogonal = new ArrayList<>();
        for (Term term : wanted) {
            double step = step(term);
            double[] slope =
                    slope(base, predictor.errors(term.set(parameters, term.in(parameters) + step), starts), step);
            double whole = dot(slope, slope);
            double[][] shares = removeStarts(slope);
            double[] rest = slope.clone();
            orthogonal.forEach(earlier -> remove(earlier, rest, 0, rest.length));
            if (dot(rest, rest) > DISTINCT * DISTINCT * whole) {
                double scale = 1 / Math.sqrt(dot(slope, slope));
                orthogonal.add(rest);
                terms.add(term);
                scales.add(scale);
                slopes.add(Arrays.stream(slope).map(value -> value * scale).toArray());
                startShares.add(shares);
            }
        }
        gram = terms.isEmpty() ? MatrixUtils.createRealIdentityMatrix(1) : products(slopes, slopes, 0, errors.length);
    }

    private List<Start> moved(double position, double velocity) {
        return starts.stream().map(start -> start.moved(position, velocity)).toList();
    }

    private double step(Term term) {
        return STEP
                * switch (term) {
                    case INERTIA -> term.in(parameters);
                    case VISCOUS -> log.inputRms / log.topSpeed;
                    case DELAY, SPEED_FILTER, SPEED_WINDOW -> 10 * log.interval;
                    case LOG_STRIBECK_VELOCITY -> 10;
                    default -> log.inputRms;
                };
    }

    private static double[] slope(double[] base, double[] changed, double step) {
        for (int row = 0; row < base.length; row++) {
            changed[row] = (base[row] - changed[row]) / step;
        }
        return changed;
    }

    /** Removes from a signal what other starts could explain, and returns each start's change of position and velocity. */
    private double[][] removeStarts(double[] signal) {
        double[][] shares = new double[starts.size()][];
        for (int i = 0; i < shares.length; i++) {
            double position = remove(byPosition, signal, starts.get(i));
            double velocity = remove(byVelocity, signal, starts.get(i));
            shares[i] = new double[] {position - overlaps[i] * velocity, velocity};
        }
        return shares;
    }

    private static double remove(double[] direction, double[] signal, Start start) {
        return remove(direction, signal, start.from(), start.to());
    }

    /** Subtracts a signal's projection on a direction, and returns its factor. */
    private static double remove(double[] direction, double[] signal, int from, int to) {
        double norm = dot(direction, direction, from, to, 0);
        double factor = norm > 0 ? dot(direction, signal, from, to, 0) / norm : 0;
        for (int row = from; row < to; row++) {
            signal[row] -= factor * direction[row];
        }
        return factor;
    }

    /** Returns the terms that the log determines. */
    List<Term> terms() {
        return List.copyOf(terms);
    }

    /** Passes the parameters and the starts after a Levenberg-Marquardt step to a function. A damping of 0 gives a Gauss-Newton step. */
    <T> T step(double damping, BiFunction<double[], List<Start>, T> result) {
        double[] next = parameters;
        double[][] moves = Stream.of(startErrors).map(double[]::clone).toArray(double[][]::new);
        double[] changes = terms.isEmpty()
                ? new double[0]
                : MatrixUtils.inverse(gram.add(MatrixUtils.createRealIdentityMatrix(terms.size())
                                .scalarMultiply(damping)))
                        .operate(slopes.stream()
                                .mapToDouble(slope -> dot(slope, errors))
                                .toArray());
        for (int k = 0; k < changes.length; k++) {
            double change = changes[k] * scales.get(k);
            next = terms.get(k).set(next, terms.get(k).in(next) + change);
            for (int i = 0; i < moves.length; i++) {
                moves[i][0] -= change * startShares.get(k)[i][0];
                moves[i][1] -= change * startShares.get(k)[i][1];
            }
        }
        return result.apply(
                next,
                IntStream.range(0, moves.length)
                        .mapToObj(i -> starts.get(i).moved(moves[i][0] / (1 + damping), moves[i][1] / (1 + damping)))
                        .toList());
    }

    /** Returns the standard deviations. Each value takes the largest that one of the {@link ErrorScatter} estimates gives it. */
    Deviations deviations() {
        if (terms.isEmpty()) {
            return new Deviations(List.of());
        }
        ErrorScatter scatter = new ErrorScatter(slopes, gram, errors, rows, rows.length - terms.size() - starts.size());
        RealMatrix inverse = MatrixUtils.inverse(gram);
        return new Deviations(
                Stream.of(scatter.stationary(), scatter.byBlocks(), scatter.withInputNoise(inputNoiseEffects()))
                        .map(matrix -> inverse.multiply(matrix).multiply(inverse))
                        .toList());
    }

    /** Returns the errors that noise like that of the input would cause, for one random draw after another. */
    private Supplier<double[]> inputNoiseEffects() {
        double[] base = predictor.errors(parameters, starts);
        double size = STEP * log.inputRms;
        double noise = log.inputNoise;
        SplittableRandom random = new SplittableRandom(0);
        return () -> {
            double[] effect = slope(base, predictor.disturbed(size, random).errors(parameters, starts), size / noise);
            removeStarts(effect);
            return effect;
        };
    }

    /** The uncertainty of the parameters. */
    final class Deviations {
        private final List<RealMatrix> covariances;

        private Deviations(List<RealMatrix> covariances) {
            this.covariances = covariances;
        }

        /** Returns a term, which is unknown if it was not fitted. */
        Estimate of(Term term) {
            return terms.contains(term) ? of(term::in) : Estimate.UNKNOWN;
        }

        /** Returns a function of the parameters, with the standard deviation that their covariance gives it. */
        Estimate of(ToDoubleFunction<double[]> function) {
            double value = function.applyAsDouble(parameters);
            double[] gradient = IntStream.range(0, terms.size())
                    .mapToDouble(k -> {
                        Term term = terms.get(k);
                        double changed = function.applyAsDouble(term.set(parameters, term.in(parameters) + step(term)));
                        return scales.get(k) * (changed - value) / step(term);
                    })
                    .toArray();
            double[] variances = covariances.stream()
                    .mapToDouble(covariance -> dot(gradient, covariance.operate(gradient)))
                    .toArray();
            return new Estimate(value, Math.sqrt(StatUtils.max(variances)));
        }
    }
}
