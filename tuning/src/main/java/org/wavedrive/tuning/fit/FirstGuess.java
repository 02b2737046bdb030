package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the values from which a {@link SimulationFit} starts. For each of many delays, least squares on the smoothed inverse
 * dynamics gives a model. The model that simulates the log best is taken.
 */
final class FirstGuess {
    /** The ratio of one delay that is tried to the one before. */
    private static final double DELAY_RATIO = 1.35;

    private final MotionLog log;
    private final List<Term> terms = new ArrayList<>();
    private final List<double[]> regressors = new ArrayList<>();
    private final double[] moving;
    private final int[] rows;
    private final boolean skipRests;

    /** Prepares a log, of which all rows are simulated, or only the moves. */
    FirstGuess(MotionLog log, boolean skipRests) {
        this.skipRests = skipRests;
        this.log = log;
        moving = DoubleStream.of(log.direction).map(Math::abs).toArray();
        rows = log.inner().filter(row -> moving[row] != 0).toArray();
        add(Term.INERTIA, log.acceleration);
        if (!log.hasOneLevel()) {
            add(Term.COULOMB, log.smooth(log.direction));
        }
        if (log.isArm) {
            add(Term.GRAVITY_COSINE, whileMoving(log.cosine));
            add(Term.GRAVITY_SINE, whileMoving(log.sine));
        } else if (log.movesBothWays()) {
            add(Term.OFFSET, log.smooth(moving));
        }
        add(Term.VISCOUS, log.velocity);
    }

    private void add(Term term, double[] regressor) {
        terms.add(term);
        regressors.add(regressor);
    }

    /** At rest the equation does not hold. With a signal masked there, both of its sides are 0. */
    private double[] whileMoving(double[] signal) {
        return log.smooth(IntStream.range(0, signal.length)
                .mapToDouble(row -> moving[row] * signal[row])
                .toArray());
    }

    /** Returns the best model with a positive inertia and a delay of up to some time in s, in either direction. */
    Optional<SimulationFit> within(double maxDelay) {
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        DoubleStream.iterate(
                                        log.interval * log.reach() / 2,
                                        delay -> delay <= maxDelay,
                                        delay -> Math.max(delay + log.interval / 2, delay * DELAY_RATIO))
                                .flatMap(delay -> DoubleStream.of(delay, -delay)))
                .mapToObj(this::at)
                .filter(fit -> Double.isFinite(fit.variance()))
                .min(Comparator.comparingDouble(SimulationFit::variance));
    }

    /** Returns the model for one delay in s. */
    SimulationFit at(double delay) {
        List<Estimate> fitted = Regression.of(regressors, whileMoving(log.delayedInput(delay)), rows)
                .estimates();
        double[] parameters = Term.DELAY.set(
                Term.parameters(term ->
                        terms.contains(term) ? fitted.get(terms.indexOf(term)).orZero() : 0),
                delay);
        // A time constant that is shorter than a row hardly shows in the regression, and may come out negative.
        double inertia = Math.max(Term.INERTIA.in(parameters), Term.VISCOUS.in(parameters) * log.interval / 2);
        return new SimulationFit(log, Term.INERTIA.set(parameters, inertia), terms, skipRests)
                .freeing(Term.DELAY, delay);
    }

    /** Returns whether a model needs an input that is much further from the logged one than that of least squares with no delay. */
    boolean contradicts(double[] parameters) {
        List<Estimate> values =
                terms.stream().map(term -> new Estimate(term.in(parameters), 0)).toList();
        double[] undelayed = whileMoving(log.input);
        double least = Comparison.ofSum(
                        undelayed, Regression.of(regressors, undelayed, rows).estimates(), regressors, rows)
                .error();
        double error = Comparison.ofSum(
                        whileMoving(log.delayedInput(Term.DELAY.in(parameters))), values, regressors, rows)
                .error();
        return error > Math.max(0.25, 2 * least);
    }

    /**
     * Returns whether the input follows the position as that of a spring does, and the loop between them absorbs energy. A
     * body that swings with its sign reversed looks alike, but seems to produce energy.
     */
    boolean isSpring() {
        if (!log.movesBothWays()) {
            return false;
        }
        double[] ones = new double[log.size()];
        Arrays.fill(ones, 1);
        double[] input = log.smooth(log.input);
        double[] position = log.smooth(log.motion);
        double mean =
                IntStream.of(rows).mapToDouble(row -> position[row]).average().orElseThrow();
        double[] deflection =
                DoubleStream.of(position).map(value -> value - mean).toArray();
        double spread = Regression.of(List.of(ones), input, rows).scatter();
        Regression spring = Regression.of(List.of(ones, deflection), input, rows);
        Estimate damping = Regression.of(List.of(ones, deflection, log.velocity), input, rows)
                .estimates()
                .get(2);
        return spring.estimates().get(1).value() > 0
                && spring.scatter() < 0.4 * spread
                && !(damping.value() < -3 * damping.deviation() - 1e-3 * spread / log.topSpeed);
    }
}
