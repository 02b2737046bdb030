package org.wavedrive.tuning.fit;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds the rigid body that reproduces a log's motion from its input, and decides what the log supports: a delay, a filter on the speed, a Stribeck
 * drop, or the opposite sign.
 *
 * @param fit the fit with constant dry friction
 * @param withDrop the fit with a Stribeck drop, if that is better
 * @param reversed whether the model holds for the input with its sign reversed
 * @param skipsRests whether only the moves were simulated, because something held the axis between them
 */
record MotionFit(
        SimulationFit fit,
        Optional<SimulationFit> withDrop,
        SimulatedMotion simulated,
        boolean reversed,
        boolean skipsRests) {
    /** Up to this {@link SimulatedMotion#misfit} a model describes a log well. */
    static final double GOOD = 0.15;

    /** Above this error a model does not describe a log. */
    static final double BAD = 0.35;

    /** A Stribeck drop must be this many standard deviations. Several velocities are tried, so the usual two are too few. */
    private static final double SIGNIFICANT = 4;

    /** A smaller drop, relative to the static friction, is not worth the full solver that it needs in the simulator. */
    private static final double MIN_DROP = 0.05;

    /** A larger drop, relative to the Coulomb friction, is taken for a brake or a stop and not for friction. */
    private static final double MAX_DROP = 3;

    /** A drop below this fraction of the top speed costs the other values no precision, so it is always allowed for. */
    private static final double NARROW = 0.02;

    /** A drop below this fraction of the top speed may only make up for noise on the input, which would unstick the model. */
    private static final double MIN_STRIBECK_VELOCITY = 0.004;

    /** A filter on the speed is kept if it leaves at most this share of the errors' variance. */
    private static final double FILTER_GAIN = 0.97;

    /**
     * Fits a log in which the speed changes. The result is empty if no positive inertia fits it with either sign.
     *
     * @param reversedLog the same log with the sign of its input reversed
     * @param cutoff the frequency in Hz up to which the axis is taken to be rigid
     */
    static Optional<MotionFit> of(MotionLog log, Supplier<MotionLog> reversedLog, double cutoff) {
        double bandwidth = Math.min(2 * Math.PI * cutoff, 1 / log.interval);
        // In a periodic motion, a delay of half a period looks like the opposite sign. So short delays are tried first.
        double longest = log.columns.longestPart() * log.interval / 4;
        double near = Math.min(longest, log.period() / 4);
        Optional<MotionFit> best = search(log, near, bandwidth, false, false);
        // A brake, a self-locking gear or cogging can hold an axis against more than its friction.
        if (misfit(best) > GOOD / 3 && log.rests()) {
            Optional<MotionFit> moves = search(log, near, bandwidth, false, true);
            best = misfit(moves) < misfit(best) / 2 ? moves : best;
        }
        if (misfit(best) > GOOD) {
            best = better(best, search(reversedLog.get(), near, bandwidth, true, log.rests()));
        }
        if (misfit(best) > GOOD && longest > near) {
            best = better(best, search(log, longest, bandwidth, false, false));
        }
        return best;
    }

    private static double misfit(Optional<MotionFit> fit) {
        return fit.filter(MotionFit::isPassive)
                .map(found -> found.simulated.misfit())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** An unlikely explanation replaces the plain one only if it is good, and clearly better. */
    private static Optional<MotionFit> better(Optional<MotionFit> plain, Optional<MotionFit> unlikely) {
        return misfit(unlikely) < Math.min(GOOD, misfit(plain) / 2) ? unlikely : plain;
    }

    /** Returns whether friction absorbs energy, or is too small to tell. In one direction only, a weight may hide it. */
    boolean isPassive() {
        double coulomb = Term.COULOMB.in(fit.parameters);
        double viscous = Term.VISCOUS.in(fit.parameters) * fit.log.topSpeed;
        double tolerance = -0.1 * fit.log.inputRms;
        return !fit.log.movesBothWays() || coulomb + viscous > tolerance;
    }

    private static Optional<MotionFit> search(
            MotionLog log, double maxDelay, double bandwidth, boolean reversed, boolean skipRests) {
        FirstGuess guess = new FirstGuess(log, skipRests);
        return guess.within(maxDelay).map(start -> {
            SimulationFit fit =
                    withSpeedFilter(withDelayIfShown(start.converged(bandwidth), guess, bandwidth), bandwidth);
            Optional<SimulationFit> withDrop = withStribeckDrop(fit, bandwidth);
            return new MotionFit(fit, withDrop, withDrop.orElse(fit).judged(), reversed, skipRests);
        });
    }

    /** Returns the model with constant dry friction. Its deviations include the difference that a Stribeck drop would make. */
    private RigidModel plainModel() {
        RigidModel plain = RigidModel.of(fit);
        return withDrop.map(RigidModel::of).map(plain::widenedTowards).orElse(plain);
    }

    /**
     * Returns the best model. If static friction is clearly higher but the log does not show how it drops, the drop is not
     * reported, and serves only to keep it out of the Coulomb friction.
     */
    RigidModel model() {
        if (withDrop.isEmpty()) {
            return plainModel();
        }
        Estimate drop = withDrop.get().deviations().of(Term.STRIBECK_DROP);
        RigidModel model = RigidModel.of(withDrop.get());
        Estimate velocity = model.stribeckVelocity();
        boolean narrow = Math.exp(Term.LOG_STRIBECK_VELOCITY.in(withDrop.get().parameters)) < NARROW * fit.log.topSpeed;
        if (!narrow && !(drop.value() > 3 * drop.deviation())) {
            return plainModel();
        }
        boolean determined = drop.value()
                        > Math.max(
                                SIGNIFICANT * drop.deviation(),
                                MIN_DROP * model.staticFriction().value())
                && velocity.deviation() < velocity.value() / 2
                && velocity.value() > MIN_STRIBECK_VELOCITY * fit.log.topSpeed;
        return determined ? model : model.withoutDrop();
    }

    private static SimulationFit withDelayIfShown(SimulationFit delayed, FirstGuess guess, double bandwidth) {
        // A long delay can make a wrong model simulate well, but then its inverse dynamics are far off.
        boolean spurious = guess.contradicts(delayed.parameters)
                && Math.abs(Term.DELAY.in(delayed.parameters)) > delayed.log.interval;
        if (!spurious && showsDelay(delayed)) {
            return delayed;
        }
        SimulationFit undelayed = guess.at(0).fixing(Term.DELAY, 0).converged(bandwidth);
        return undelayed.variance() < (spurious ? Double.POSITIVE_INFINITY : 1.1 * delayed.variance())
                ? undelayed
                : delayed;
    }

    /** In a pure sine or a ramp, a delay has nearly the same effect as another inertia and friction. */
    private static boolean showsDelay(SimulationFit fit) {
        Sensitivities.Deviations deviations = fit.deviations();
        Estimate inertia = deviations.of(Term.INERTIA);
        return deviations.of(Term.DELAY).isKnown() && inertia.deviation() < 0.3 * inertia.value();
    }

    /**
     * A filter on a logged speed delays it, but also rounds its corners, which a pure delay can only explain by more inertia. So
     * a part of the delay is tried as a first-order filter, and as a moving average.
     */
    private static SimulationFit withSpeedFilter(SimulationFit plain, double bandwidth) {
        double delay = Term.DELAY.in(plain.parameters);
        if (plain.log.hasPosition || !(delay > plain.log.interval)) {
            return plain;
        }
        SimulationFit sooner = plain.freeing(Term.DELAY, delay / 2);
        return Stream.of(sooner.freeing(Term.SPEED_FILTER, delay / 2), sooner.freeing(Term.SPEED_WINDOW, delay))
                .map(fit -> fit.improved(5))
                .filter(fit -> fit.variance() < FILTER_GAIN * plain.variance())
                .map(fit -> fit.converged(bandwidth))
                .min(Comparator.comparingDouble(SimulationFit::variance))
                .filter(fit -> Stream.of(Term.SPEED_FILTER, Term.SPEED_WINDOW)
                        .map(fit.deviations()::of)
                        .anyMatch(time -> time.value() > SIGNIFICANT * time.deviation()))
                .orElse(plain);
    }

    private static Optional<SimulationFit> withStribeckDrop(SimulationFit plain, double bandwidth) {
        if (!plain.terms.contains(Term.COULOMB) || !plain.log.movesBothWays()) {
            return Optional.empty();
        }
        double top = plain.log.topSpeed;
        return DoubleStream.of(0.01, 0.04, 0.16)
                .mapToObj(share -> plain.fixing(Term.LOG_STRIBECK_VELOCITY, Math.log(share * top))
                        .freeing(Term.STRIBECK_DROP, 0)
                        .improved(3))
                .filter(fit -> Term.STRIBECK_DROP.in(fit.parameters) > 0)
                .min(Comparator.comparingDouble(SimulationFit::variance))
                .filter(fit -> (plain.variance() - fit.variance()) * plain.log.size() > 4 * fit.variance())
                .map(fit -> fit.freeing(Term.LOG_STRIBECK_VELOCITY, Term.LOG_STRIBECK_VELOCITY.in(fit.parameters))
                        .converged(bandwidth))
                .filter(fit -> Term.STRIBECK_DROP.in(fit.parameters) > 0
                        && Term.STRIBECK_DROP.in(fit.parameters) < MAX_DROP * Term.COULOMB.in(fit.parameters)
                        && Term.LOG_STRIBECK_VELOCITY.in(fit.parameters) < Math.log(top / 3));
    }
}
