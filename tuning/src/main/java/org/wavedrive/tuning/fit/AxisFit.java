package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.tuning.AnalysisOption;

/**
 * Fits a {@link RigidModel} to a log of force or torque, and of position or speed, by least squares on the
 * inverse dynamics. That needs no knowledge of the controller, so the log may be taken in closed loop.
 */
@Internal
public final class AxisFit {
    /** Most axes move as one rigid body up to this frequency, in Hz. */
    private static final double DEFAULT_MAX_CUTOFF = 50;

    /** Below this fraction of its top speed the axis may be stuck, and static friction can then have any value. */
    private static final double STANDSTILL = 0.002;

    /** If noise is more than this fraction of the acceleration's power, the inertia is not fitted. */
    private static final double MAX_NOISE_SHARE = 0.1;

    private final LogColumns log;
    private final ZeroPhaseFilter filter;
    private final double[] velocity;
    private final double[] effort;
    private final List<double[]> regressors;
    private final int[] rows;

    /** Prepares a log. Without a cutoff in Hz, one is chosen from the log's noise. */
    AxisFit(LogColumns log, OptionalDouble cutoff) throws BadInputException {
        this.log = log;
        int order = log.has(ColumnRole.POSITION) ? 2 : 1;
        double[] motion = log.get(order == 2 ? ColumnRole.POSITION : ColumnRole.SPEED);
        filter = cutoff.isPresent()
                ? ZeroPhaseFilter.given(log, cutoff.getAsDouble())
                : ZeroPhaseFilter.forNoiseOf(log, motion, order, DEFAULT_MAX_CUTOFF);
        velocity = filter.derivative(motion, order - 1);
        double top = log.inner(filter.margin())
                .mapToDouble(row -> Math.abs(velocity[row]))
                .max()
                .orElse(0);
        double minimum = Math.max(STANDSTILL * top, 6 * filter.noise(motion, order - 1));
        double[] direction = DoubleStream.of(velocity)
                .map(speed -> Math.abs(speed) > minimum ? Math.signum(speed) : 0)
                .toArray();
        rows = log.inner(filter.margin()).filter(row -> direction[row] != 0).toArray();
        if (rows.length < 50 || (StatUtils.variance(motion) == 0 && order == 2)) {
            throw new BadInputException(
                    log.name(),
                    "the axis hardly moves in this log; record it moving both directions, at several speeds");
        }

        // At rest the equation does not hold. With effort and offset masked there, both of its sides are 0.
        double[] moving = DoubleStream.of(direction).map(Math::abs).toArray();
        double[] measured = log.get(ColumnRole.EFFORT);
        effort = filter.smooth(IntStream.range(0, direction.length)
                .mapToDouble(row -> moving[row] * measured[row])
                .toArray());
        double[] acceleration = filter.derivative(motion, order);
        double swing = IntStream.of(rows)
                        .mapToDouble(row -> Math.abs(acceleration[row]))
                        .sum()
                * log.interval();
        boolean accelerates = filter.noiseShare(log, motion, order) < MAX_NOISE_SHARE && swing > 0.05 * top;
        regressors = List.of(
                accelerates ? acceleration : new double[direction.length],
                filter.smooth(direction),
                filter.smooth(moving),
                velocity);
    }

    /** Returns the filter's cutoff in Hz. */
    public double cutoff() {
        return filter.cutoff();
    }

    RigidModel fit() {
        return RigidModel.of(Regression.of(regressors, effort, rows).estimates());
    }

    /** Compares the filtered force or torque with what a model needs for the measured motion. */
    Comparison effort(RigidModel model) {
        return Comparison.ofSum(effort, model.inFittingOrder(), regressors, rows);
    }

    /** Returns the smoothed velocity in a row. */
    public double velocity(int row) {
        return velocity[row];
    }

    /** Returns the measured force or torque in a row minus the part that accelerates the inertia. The rest is friction and offset. */
    public double friction(int row, RigidModel model) {
        return effort[row] - model.inertia().orZero() * regressors.get(0)[row];
    }

    /**
     * Refines a model so that, driven by the measured effort, it follows the measured velocity. An axis in open loop drifts
     * away, so the simulation is pulled gently towards the measurement. Both pass the same filter.
     */
    RigidModel refine(RigidModel start) {
        double[] measured = log.get(ColumnRole.EFFORT);
        double[] raw = log.has(ColumnRole.POSITION)
                ? filter.difference(log.get(ColumnRole.POSITION), 1)
                : log.get(ColumnRole.SPEED);
        double pull = 0.2 / filter.margin();
        return RigidModel.of(Comparison.refine(start.inFittingOrder(), values -> {
            RigidModel model = RigidModel.exactly(values);
            double[] simulated = velocity.clone();
            for (int row = 1; row < simulated.length; row++) {
                double drawn = simulated[row - 1] + pull * (raw[row - 1] - simulated[row - 1]);
                simulated[row] = model.advance(drawn, (measured[row - 1] + measured[row]) / 2, log.interval());
            }
            return new Comparison(velocity, filter.smooth(simulated), rows);
        }));
    }

    /** Returns a sentence for each parameter that the log does not determine well. */
    static List<Phrase> warnings(RigidModel model, Axis axis) {
        String inertia = axis == Axis.LINEAR ? "mass" : "inertia";
        String effort = axis == Axis.LINEAR ? "force" : "torque";
        List<Phrase> warnings = new ArrayList<>();
        if (!model.inertia().isKnown()) {
            warnings.add(Phrase.of(
                    "The log does not excite the ",
                    inertia,
                    ": the speed changes too little compared with the noise. Record harder starts and stops."));
        } else if (model.inertia().value() <= 0) {
            warnings.add(Phrase.of(
                    "The fitted ",
                    inertia,
                    " is negative. Check that a positive ",
                    effort,
                    " moves the position forward; a negative ",
                    AnalysisOption.GAIN,
                    " reverses the sign."));
        } else if (model.inertia().deviation() > 0.1 * model.inertia().value()) {
            warnings.add(Phrase.of(
                    "The log excites the ",
                    inertia,
                    " only weakly: its standard deviation is over 10 % of its value."));
        }
        if (!model.offset().isKnown()) {
            warnings.add(
                    Phrase.of(
                            "The log does not excite the offset: the axis moves in one direction only, so the offset is included in the Coulomb friction."));
        }
        if (!model.viscous().isKnown()) {
            warnings.add(
                    Phrase.of(
                            "The log does not excite the viscous friction: the axis moves at one speed only, so the viscous friction is included in the Coulomb friction."));
        } else if (model.coulomb().deviation() > 0.2 * Math.abs(model.coulomb().value())
                && model.viscous().deviation() > 0.2 * Math.abs(model.viscous().value())) {
            warnings.add(Phrase.of(
                    "The log hardly separates viscous friction from Coulomb friction. Record moves at more speeds."));
        }
        if (Stream.of(model.viscous(), model.coulomb())
                .anyMatch(friction -> friction.value() < -3 * friction.deviation())) {
            warnings.add(Phrase.of(
                    "A fitted friction is negative, which a drive file does not allow. The axis may not be rigid, or its ",
                    effort,
                    " may be logged with a delay."));
        }
        return warnings;
    }
}
