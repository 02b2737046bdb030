package org.wavedrive.tuning.fit;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Phrase;

/**
 * Fits a {@link RigidModel} to a log, in the units of the log's input, and judges it by simulation. It chooses between the
 * {@link MotionFit fit by simulation} and {@link AxisFit least squares on the inverse dynamics}.
 */
final class MechanicsFit {
    /** A smaller swing, in rad, is too little to show how an arm's weight changes. */
    static final double MIN_ARM_SWING = 0.3;

    /** Least squares counts as equally precise if its standard deviations are larger by at most this factor. */
    private static final double AS_PRECISE = 1.3;

    /** Above this relative RMS error of the input that it needs for the measured motion, a model does not describe a log. */
    private static final double BAD_INPUT_ERROR = 0.5;

    /**
     * The settings of the fit.
     *
     * @param input the column that drives the motion
     * @param armRatio an arm's angle per unit of the logged position, or 0 if the axis is not an arm
     * @param cutoff in Hz, or empty to choose it
     * @param alwaysSimulate whether to take the fit by simulation even where least squares is as good
     */
    record Settings(ColumnRole input, double armRatio, OptionalDouble cutoff, boolean alwaysSimulate) {}

    private final Settings settings;
    private final MotionLog log;
    private final Optional<AxisFit> inverse;
    private final Optional<MotionFit> motion;
    private final Optional<RigidModel> leastSquares;
    private final RigidModel model;
    private final boolean bySimulation;
    private final Optional<SimulatedMotion> simulated;
    private final double inputError;

    MechanicsFit(LogColumns columns, Settings settings) throws BadInputException {
        this.settings = settings;
        MotionLog asLogged = prepare(columns, false);
        refuseUseless(asLogged);
        motion = asLogged.accelerates()
                ? MotionFit.of(
                        asLogged,
                        () -> prepare(columns, true),
                        settings.cutoff().orElse(AxisFit.DEFAULT_MAX_CUTOFF))
                : Optional.empty();
        log = motion.map(found -> found.fit().log).orElse(asLogged);
        inverse = AxisFit.of(log, settings.cutoff());
        leastSquares = inverse.map(AxisFit::fit);
        Optional<RigidModel> fromSimulation = motion.map(MotionFit::model);
        Optional<RigidModel> kept = leastSquares.filter(plain -> !log.accelerates()
                || (!settings.alwaysSimulate()
                        && fromSimulation
                                .filter(other -> confirms(other, plain))
                                .isPresent()));
        bySimulation = kept.isEmpty();
        model = kept.map(plain -> fromSimulation
                        .map(other -> other.with(plain.inFittingOrder()))
                        .orElse(plain))
                .or(() -> fromSimulation)
                .orElse(RigidModel.UNKNOWN);
        simulated = bySimulation ? motion.map(MotionFit::simulated) : simulate(log, model);
        inputError = inverse.filter(
                        fit -> fit.showsInertia() || !model.inertia().isKnown())
                .map(fit -> fit.effort(model).error())
                .orElse(0.0);
    }

    private MotionLog prepare(LogColumns columns, boolean reversed) {
        double[] input = columns.get(settings.input());
        return new MotionLog(
                columns, reversed ? DoubleStream.of(input).map(value -> -value).toArray() : input, settings.armRatio());
    }

    private void refuseUseless(MotionLog asLogged) throws BadInputException {
        String name = asLogged.columns.name();
        if (!asLogged.moves()) {
            throw new BadInputException(
                    name, "the axis hardly moves in this log; record it moving both directions, at several speeds");
        }
        if (asLogged.inputRms == 0) {
            throw new BadInputException(
                    name,
                    Phrase.of(
                            "the column of ", settings.input(), " is 0 in every row; check that it is the right one"));
        }
        if (settings.input() == ColumnRole.EFFORT
                && asLogged.hasPosition
                && Math.abs(settings.armRatio()) * asLogged.columns.range(ColumnRole.POSITION) < MIN_ARM_SWING
                && new FirstGuess(asLogged, false).isSpring()) {
            throw new BadInputException(
                    name,
                    "the force or torque follows the position and not the acceleration, so this log shows a spring and not a"
                            + " moving body; use the command fit-stiffness for its stiffness and backlash");
        }
    }

    /**
     * Least squares is the established method for a servo axis, so its values are kept where simulation only confirms them. That
     * is where the two fits agree within a standard deviation, and are about as precise.
     */
    private boolean confirms(RigidModel simulation, RigidModel plain) {
        return !simulation.staticFriction().isKnown()
                && !simulation.hasFilteredSpeed()
                && !log.isArm
                && IntStream.range(0, 4).allMatch(i -> {
                    Estimate first = plain.inFittingOrder().get(i);
                    Estimate second = simulation.inFittingOrder().get(i);
                    return first.isKnown() == second.isKnown()
                            && !(Math.abs(first.value() - second.value()) > first.deviation())
                            && !(first.deviation() > AS_PRECISE * second.deviation());
                });
    }

    private Optional<SimulatedMotion> simulate(MotionLog log, RigidModel model) {
        return model.inertia().value() > 0 && log.accelerates()
                ? Optional.of(SimulationFit.of(log, model, skipsRests()).judged())
                : Optional.empty();
    }

    /** Returns the model. If {@link #hasOneLevel}, its values hold only for an axis with no Coulomb friction. */
    RigidModel model() {
        return model;
    }

    /** Returns the model from least squares, if the log is long enough for it. */
    Optional<RigidModel> leastSquares() {
        return leastSquares;
    }

    MotionLog log() {
        return log;
    }

    boolean isBySimulation() {
        return bySimulation;
    }

    /** Returns the cutoff of the filter in Hz, if the log is long enough for one. */
    Optional<Double> cutoff() {
        return inverse.map(AxisFit::cutoff);
    }

    /** Returns whether the model holds for the input with its sign reversed. */
    boolean isReversed() {
        return motion.filter(MotionFit::reversed).isPresent();
    }

    /** Returns whether only the moves were fitted, because the model does not hold while the axis rests. */
    boolean skipsRests() {
        return motion.filter(MotionFit::skipsRests).isPresent();
    }

    /** Returns whether the input has one level while the axis moves, so that friction cannot be told from a smaller input. */
    boolean hasOneLevel() {
        return motion.isPresent() && !model.coulomb().isKnown();
    }

    /** Returns whether no rigid body reproduces the log. A long delay can make a wrong model simulate well, so both ways are checked. */
    boolean isBad() {
        return inputError > BAD_INPUT_ERROR
                || (log.accelerates()
                        && (motion.filter(MotionFit::isPassive).isEmpty()
                                || simulated
                                        .filter(found -> found.misfit() <= MotionFit.BAD)
                                        .isEmpty()));
    }

    /** Returns whether the model reproduces the log only roughly. */
    boolean isRough() {
        return inputError > BAD_INPUT_ERROR / 2
                || simulated.filter(found -> found.misfit() > MotionFit.GOOD).isPresent();
    }

    /** The comparisons of a model with one log. */
    record Match(Optional<Comparison> input, Optional<SimulatedMotion> simulated) {}

    /** Compares a model with the fitted log. */
    Match match(RigidModel tested) {
        return new Match(
                inverse.map(fit -> fit.effort(tested)), tested.equals(model) ? simulated : simulate(log, tested));
    }

    /** Compares a model with another log of the same columns. */
    Match match(RigidModel tested, LogColumns columns) throws BadInputException {
        MotionLog other = prepare(columns, isReversed());
        refuseUseless(other);
        return new Match(AxisFit.of(other, settings.cutoff()).map(fit -> fit.effort(tested)), simulate(other, tested));
    }
}
