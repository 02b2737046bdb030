package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.wavedrive.tuning.fit.Predictor.Start;

/**
 * A model with its simulation of a log, and the steps that make the simulation match better: the prediction error method.
 * Each step returns a new fit. One thread may use an instance.
 */
final class SimulationFit {
    private static final int MAX_STEPS = 30;

    /** A fit ends when a step lowers the sum of squares by less than this many variances of one row's error. */
    private static final double CONVERGED = 0.1;

    /** An assumption is given up if that lowers the sum of squares by this many variances: four standard deviations. */
    private static final double CLEARLY_BETTER = 16;

    final MotionLog log;
    final double[] parameters;
    final List<Term> terms;

    private final Predictor predictor;
    private final List<Start> starts;
    private final long rows;
    private final double squares;
    private Sensitivities.@Nullable Deviations deviations;

    /**
     * Simulates a log with some parameters, of which the given terms may be fitted.
     *
     * @param skipRests whether to simulate only the moves
     */
    SimulationFit(MotionLog log, double[] parameters, List<Term> terms, boolean skipRests) {
        this(
                new Predictor(log, log.safeBandwidth(), log.staircase),
                parameters,
                terms,
                skipRests
                        ? Start.ofMoves(log, Term.DELAY.in(parameters))
                        : Start.ofParts(log, Term.DELAY.in(parameters)));
    }

    private SimulationFit(Predictor predictor, double[] parameters, List<Term> terms, List<Start> starts) {
        this.predictor = predictor;
        log = predictor.log;
        this.parameters = parameters;
        this.terms = terms.stream().sorted().toList();
        this.starts = starts;
        rows = starts.stream().mapToLong(start -> start.to() - start.from()).sum();
        double sum = Term.INERTIA.in(parameters) > 0 && rows > 0 ? StatUtils.sumSq(errors()) : Double.NaN;
        squares = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    /** Simulates a log with a finished model. */
    static SimulationFit of(MotionLog log, RigidModel model, boolean skipRests) {
        double[] parameters = Term.parameters(term -> switch (term) {
            case INERTIA -> model.inertia().orZero();
            case COULOMB -> model.coulomb().orZero();
            case OFFSET -> model.offset().orZero();
            case VISCOUS -> model.viscous().orZero();
            case GRAVITY_COSINE -> model.weight(1, 0);
            case GRAVITY_SINE -> model.weight(0, 1);
            case DELAY -> model.pureDelay();
            case SPEED_FILTER -> model.speedFilter().orZero();
            case SPEED_WINDOW -> model.speedWindow().orZero();
            case STRIBECK_DROP -> model.dryFriction(0) - model.coulomb().orZero();
            case LOG_STRIBECK_VELOCITY ->
                model.stribeckVelocity().isKnown()
                        ? Math.log(model.stribeckVelocity().value())
                        : 0;
        });
        return new SimulationFit(log, parameters, List.of(), skipRests);
    }

    private double[] errors() {
        return predictor.errors(parameters, starts);
    }

    /** Returns the mean square of the prediction errors, which is infinite for an impossible model. */
    double variance() {
        return squares / rows;
    }

    /** Returns the fit with one term at a value, from which it is fitted. */
    SimulationFit freeing(Term term, double value) {
        List<Term> more = new ArrayList<>(terms);
        more.remove(term);
        more.add(term);
        return new SimulationFit(predictor, term.set(parameters, value), more, starts);
    }

    /** Returns the fit with one term held at a value. */
    SimulationFit fixing(Term term, double value) {
        List<Term> fewer = terms.stream().filter(other -> other != term).toList();
        return new SimulationFit(predictor, term.set(parameters, value), fewer, starts);
    }

    /** Fits the terms, the state in which each part begins, and the observer's bandwidth, up to a maximum in rad/s. */
    SimulationFit converged(double maxBandwidth) {
        SimulationFit fit = improved(MAX_STEPS).restarted().improved(MAX_STEPS);
        for (int round = 0; round < 3; round++) {
            SimulationFit tuned = fit.withBestBandwidth(Math.min(maxBandwidth, fit.unbiasedBandwidth()));
            if (tuned.predictor.bandwidth == fit.predictor.bandwidth) {
                break;
            }
            fit = tuned.improved(MAX_STEPS);
        }
        return fit.withBestHold().restarted().improved(MAX_STEPS);
    }

    /** Returns the fit with the other assumption about the input between two rows, if that is clearly better. */
    SimulationFit withBestHold() {
        SimulationFit other =
                new SimulationFit(new Predictor(log, predictor.bandwidth, !predictor.held), parameters, terms, starts);
        other = log.staircase ? this : other.improved(3);
        return squares - other.squares > CLEARLY_BETTER * variance() ? other : this;
    }

    /** Takes up to some Levenberg-Marquardt steps. */
    SimulationFit improved(int steps) {
        SimulationFit best = this;
        double damping = 0;
        for (int step = 0; step < steps && Double.isFinite(best.squares); step++) {
            Sensitivities linear = best.sensitivities();
            SimulationFit trial = linear.step(damping, this::after);
            while (!(trial.squares < best.squares) && damping < 10) {
                damping = Math.max(1e-4, 10 * damping);
                trial = linear.step(damping, this::after);
            }
            double gain = best.squares - trial.squares;
            best = gain > 0 ? trial : best;
            if (!(gain > CONVERGED * best.variance())) {
                break;
            }
            damping = damping > 1e-3 ? damping / 100 : 0;
        }
        return best;
    }

    private SimulationFit after(double[] values, List<Start> moved) {
        return new SimulationFit(predictor, values, terms, moved);
    }

    /** Returns the standard deviations, which take about as long as four steps, and so are kept. */
    Sensitivities.Deviations deviations() {
        if (deviations == null) {
            deviations = sensitivities().deviations();
        }
        return deviations;
    }

    private Sensitivities sensitivities() {
        return new Sensitivities(predictor, parameters, starts, terms);
    }

    /**
     * The bandwidth that predicts best is that of the Kalman filter. It is 0 if the errors are sensor noise, and high if they
     * come from disturbances.
     */
    private SimulationFit withBestBandwidth(double max) {
        double min = 1 / (log.columns.longestPart() * log.interval);
        return DoubleStream.concat(
                        DoubleStream.of(0), DoubleStream.iterate(max, value -> value > min, value -> value / 1.7))
                .mapToObj(value -> new SimulationFit(predictor.withBandwidth(value), parameters, terms, starts))
                .min(Comparator.comparingDouble(SimulationFit::variance))
                .orElseThrow();
    }

    /**
     * Noise on the logged input moves the model but not the axis, which makes the inertia seem larger. That bias grows with the
     * observer's bandwidth. Returns the bandwidth in rad/s at which it is about a third of the inertia's standard deviation, but no
     * less than the frequency of the motion.
     */
    private double unbiasedBandwidth() {
        double signalToNoise = Term.INERTIA.in(parameters) * log.accelerationRms() / log.inputNoise;
        return Math.max(2 * Math.PI / log.period(), 0.5 * signalToNoise / (Math.sqrt(log.size()) * log.interval));
    }

    /** Chooses the rows again for the present delay, and releases each part that clearly did not begin at rest. */
    private SimulationFit restarted() {
        double delay = Term.DELAY.in(parameters);
        List<Start> moving = starts.stream()
                .map(start -> {
                    Start fresh = Start.of(log, start.part(), start.span(), delay, false);
                    return !start.resting() && fresh.from() == start.from() && fresh.to() == start.to() ? start : fresh;
                })
                .toList();
        SimulationFit released = new SimulationFit(predictor, parameters, List.of(), moving).improved(2);
        double[] asItIs = errors();
        double[] asReleased = released.errors();
        List<Start> chosen = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            Start free = released.starts.get(i);
            int count = free.to() - free.from();
            double gain = StatUtils.sumSq(asItIs, free.from(), count) - StatUtils.sumSq(asReleased, free.from(), count);
            Start old = starts.get(i);
            chosen.add(
                    old.resting() && !(gain > CLEARLY_BETTER * variance())
                            ? Start.of(log, old.part(), old.span(), delay, true)
                                    .moved(old.position() - log.motion[old.from()], 0)
                            : free);
        }
        return new SimulationFit(predictor, parameters, terms, chosen);
    }

    /**
     * Compares the measured velocity with a simulation that is driven by the input alone. To stop its drift, it is pulled towards
     * the measurement with a time constant of one period of the motion, which is too slow to help it follow.
     */
    SimulatedMotion judged() {
        double period = Math.min(log.period(), 2 * Math.PI * log.speedSpread() / log.accelerationRms());
        SimulationFit free = new SimulationFit(predictor, parameters, List.of(), starts)
                .improved(2)
                .restarted();
        double[] simulated = log.smooth(predictor.velocities(parameters, free.starts, period));
        int[] compared = free.starts.stream()
                .flatMapToInt(start -> IntStream.range(start.from() + log.reach(), start.to() - log.reach()))
                .toArray();
        return SimulatedMotion.of(log, new Comparison(log.velocity, simulated, compared));
    }
}
