package org.wavedrive.tuning.stiffness;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.util.Pair;

/**
 * Fits a {@link LoopModel} by nonlinear least squares. It tries one to three stiffnesses, each with and without backlash and
 * the terms of the loop's shape, and keeps the simplest model that no other fits clearly better.
 */
final class LoopFit {
    private static final int MAX_SEGMENTS = 3;

    /** Each further parameter must lower the mean square error by this factor, or by more in a log of few points. */
    private static final double GAIN_PER_PARAMETER = 1.1;

    /** An error below this fraction of half the range counts as none. */
    private static final double RESOLUTION = 2e-4;

    /** Two neighbouring segments must differ by this factor in stiffness. */
    private static final double DISTINCT_STIFFNESS = 1.05;

    /** A segment must cover this fraction of the peak torque. */
    private static final double MIN_SEGMENT = 0.04;

    /** A backlash must be this many times the RMS error. */
    private static final double MIN_BACKLASH = 8;

    /** The terms of the width may cancel each other by this scaled width, and by this fraction of their sum. */
    private static final double HARMLESS_WIDTH = 0.01;

    private static final double MAX_CANCELLED = 0.25;

    /** A segment that has less than this fraction of the next one's stiffness counts as backlash. */
    private static final double SLACK = 0.25;

    private static final double DIFFERENCE_STEP = 1e-6;
    private static final int MAX_ITERATIONS = 40;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    private record Candidate(LoopForm form, double[] parameters, double error) {
        LoopModel model() {
            return form.model(parameters);
        }
    }

    private final MeasuredLoop loop;
    private final double[] weights;
    private final long fittedPoints;

    LoopFit(MeasuredLoop loop) {
        this.loop = loop;
        double[] rows =
                loop.points().stream().mapToDouble(MeasuredLoop.Point::rows).toArray();
        fittedPoints = DoubleStream.of(rows).filter(count -> count > 0).count();
        // A point of few rows is noisy, or lies in a jump across the backlash. A long pause must not outweigh the rest.
        double usual = StatUtils.percentile(
                DoubleStream.of(rows).filter(count -> count > 0).toArray(), 50);
        double total =
                DoubleStream.of(rows).map(count -> Math.min(count, usual)).sum();
        weights = DoubleStream.of(rows)
                .map(count -> Math.sqrt(Math.min(count, usual) / total))
                .toArray();
    }

    /** Returns the model that describes the loop best for its number of parameters. */
    LoopModel best() {
        List<Candidate> candidates = new ArrayList<>();
        for (boolean backlash : new boolean[] {false, true}) {
            LoopForm form = new LoopForm(loop, 1, backlash, false);
            List<double[]> guesses = form.firstGuesses();
            List<double[]> shapedGuesses = guesses;
            while (form.segments() <= MAX_SEGMENTS && (candidates.isEmpty() || hasEnoughPoints(form))) {
                Candidate plain = fit(form, guesses);
                candidates.add(plain);
                guesses = form.splits(plain.parameters());
                if (hasEnoughPoints(form.withShape())) {
                    Stream<double[]> narrow = shapedGuesses.stream().map(LoopForm::withoutWidth);
                    Candidate shaped = fit(
                            form.withShape(),
                            Stream.concat(narrow, Stream.of(plain.parameters())).toList());
                    candidates.add(shaped);
                    shapedGuesses = form.splits(shaped.parameters());
                }
                form = form.withAnotherSegment();
            }
        }
        Candidate best = cheapest(candidates.stream());
        return (onlyBends(best, candidates)
                        ? cheapest(candidates.stream()
                                .filter(other -> !other.form().backlash()))
                        : best)
                .model();
    }

    private boolean hasEnoughPoints(LoopForm form) {
        return fittedPoints >= 2L * form.free().length;
    }

    private Candidate cheapest(Stream<Candidate> candidates) {
        return candidates
                .filter(this::isPlausible)
                .min(Comparator.comparingDouble(this::cost))
                .orElseThrow();
    }

    /**
     * Returns whether a model's backlash only stands in for a fourth segment of a smooth curve. A real fourth segment then fits
     * better, and it carries load.
     */
    private boolean onlyBends(Candidate best, List<Candidate> candidates) {
        LoopForm rival = new LoopForm(loop, MAX_SEGMENTS, false, best.form().shaped());
        return best.form().backlash()
                && best.form().segments() == MAX_SEGMENTS
                && candidates.stream()
                        .filter(other -> other.form().equals(rival))
                        .map(other -> fit(rival.withAnotherSegment(), rival.splits(other.parameters())))
                        .anyMatch(finer -> finer.error() < best.error()
                                && finer.model().spring().stiffness()
                                        > SLACK * best.model().spring().stiffness());
    }

    /** Returns a model's RMS error, in scaled units. */
    double error(LoopModel model) {
        return residuals(model).getNorm();
    }

    /** Returns a model's RMS distance from the points, relative to their RMS distance from the loop's centre. */
    double relativeError(LoopModel model) {
        double size = Math.hypot(spread(MeasuredLoop.Point::twist), spread(MeasuredLoop.Point::torque));
        return Math.sqrt(2) * error(model) / size;
    }

    private double spread(ToDoubleFunction<MeasuredLoop.Point> value) {
        double[] shares =
                DoubleStream.of(weights).map(weight -> weight * weight).toArray();
        return Math.sqrt(new Variance(false)
                .evaluate(loop.points().stream().mapToDouble(value).toArray(), shares));
    }

    private RealVector residuals(LoopModel model) {
        return new ArrayRealVector(model.errors(loop), false).ebeMultiply(new ArrayRealVector(weights, false));
    }

    private Candidate fit(LoopForm form, List<double[]> guesses) {
        return guesses.stream()
                .map(guess -> fit(form, guess))
                .min(Comparator.comparingDouble(Candidate::error))
                .orElseThrow();
    }

    private Candidate fit(LoopForm form, double[] start) {
        int[] free = form.free();
        RealVector found = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(0.3)
                .withCostRelativeTolerance(1e-4)
                .optimize(new LeastSquaresBuilder()
                        .start(IntStream.of(free)
                                .mapToDouble(place -> start[place])
                                .toArray())
                        .target(new double[weights.length])
                        .model(point -> linearise(form, merged(start, free, point), free))
                        .checker((iteration, before, now) -> iteration >= MAX_ITERATIONS)
                        .maxIterations(Integer.MAX_VALUE)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .build())
                .getPoint();
        double[] parameters = merged(start, free, found);
        return new Candidate(form, parameters, error(form.model(parameters)));
    }

    private static double[] merged(double[] all, int[] free, RealVector values) {
        double[] merged = all.clone();
        IntStream.range(0, free.length).forEach(i -> merged[free[i]] = values.getEntry(i));
        return merged;
    }

    private Pair<RealVector, RealMatrix> linearise(LoopForm form, double[] parameters, int[] free) {
        RealVector residuals = residuals(form.model(parameters));
        RealMatrix jacobian = new Array2DRowRealMatrix(weights.length, free.length);
        for (int i = 0; i < free.length; i++) {
            double[] moved = parameters.clone();
            moved[free[i]] += DIFFERENCE_STEP;
            jacobian.setColumnVector(
                    i, residuals(form.model(moved)).subtract(residuals).mapDivide(DIFFERENCE_STEP));
        }
        return Pair.create(residuals, jacobian);
    }

    private boolean isPlausible(Candidate candidate) {
        LoopModel model = candidate.model();
        // Terms that cancel each other bend the curve in a way that the stage's keys would not repeat.
        if (model.cancelledWidth(loop) > HARMLESS_WIDTH + MAX_CANCELLED * Math.abs(model.width(loop))) {
            return false;
        }
        StiffnessModel spring = model.spring();
        double peak = loop.peakTorque();
        double start = loop.lowestLoad();
        for (int i = 0; i < spring.breaks().size(); i++) {
            double end = spring.breaks().get(i);
            double ratio =
                    spring.stiffnesses().get(i + 1) / spring.stiffnesses().get(i);
            if (Math.min(end - start, peak - end) < MIN_SEGMENT * peak
                    || Math.max(ratio, 1 / ratio) < DISTINCT_STIFFNESS) {
                return false;
            }
            start = end;
        }
        return !candidate.form().backlash()
                || spring.backlash() > MIN_BACKLASH * Math.max(candidate.error(), RESOLUTION);
    }

    /** In a log of few points, this is the Bayesian information criterion per point, with its penalty doubled. */
    private double cost(Candidate candidate) {
        double penalty = Math.max(Math.log(GAIN_PER_PARAMETER), 2 * Math.log((double) fittedPoints) / fittedPoints);
        return 2 * Math.log(Math.hypot(candidate.error(), RESOLUTION))
                + penalty * candidate.form().free().length;
    }
}
