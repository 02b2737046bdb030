package org.wavedrive.tuning.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;

/**
 * The inverse dynamics of a log: the input that a {@link RigidModel} needs for the measured motion. Both sides of the equation
 * pass the same low-pass filter. Least squares on it needs no knowledge of the controller, so the log may be taken in closed loop.
 */
final class AxisFit {
    /** Most axes move as one rigid body up to this frequency, in Hz. */
    static final double DEFAULT_MAX_CUTOFF = 50;

    /** Below this fraction of its top speed the axis may be stuck, and static friction can then have any value. */
    private static final double STANDSTILL = 0.002;

    /** If noise is more than this fraction of the acceleration's power, the inertia is not fitted. */
    private static final double MAX_NOISE_SHARE = 0.1;

    private static final int MIN_ROWS = 50;

    private final MotionLog log;
    private final ZeroPhaseFilter filter;
    private final double[] velocity;
    private final double[] acceleration;
    private final double[] direction;
    private final int[] rows;
    private final boolean accelerates;

    private AxisFit(MotionLog log, ZeroPhaseFilter filter) {
        this.log = log;
        this.filter = filter;
        int order = log.hasPosition ? 2 : 1;
        velocity = filter.derivative(log.motion, order - 1);
        double top = log.columns
                .inner(filter.margin())
                .mapToDouble(row -> Math.abs(velocity[row]))
                .max()
                .orElse(0);
        double minimum = Math.max(STANDSTILL * top, 6 * filter.noise(log.motion, order - 1));
        direction = DoubleStream.of(velocity)
                .map(speed -> Math.abs(speed) > minimum ? Math.signum(speed) : 0)
                .toArray();
        rows = log.columns
                .inner(filter.margin())
                .filter(row -> direction[row] != 0)
                .toArray();
        acceleration = filter.derivative(log.motion, order);
        double swing = IntStream.of(rows)
                        .mapToDouble(row -> Math.abs(acceleration[row]))
                        .sum()
                * log.interval;
        accelerates = filter.noiseShare(log.motion, order) < MAX_NOISE_SHARE && swing > 0.05 * top;
    }

    /** Prepares a log, unless it is too short for the filter. Without a cutoff in Hz, one is chosen from the log's noise. */
    static Optional<AxisFit> of(MotionLog log, OptionalDouble cutoff) throws BadInputException {
        if (!ZeroPhaseFilter.suits(log.columns)) {
            return Optional.empty();
        }
        ZeroPhaseFilter filter = cutoff.isPresent()
                ? ZeroPhaseFilter.given(log.columns, cutoff.getAsDouble())
                : ZeroPhaseFilter.forNoiseOf(log.columns, log.motion, log.hasPosition ? 2 : 1, DEFAULT_MAX_CUTOFF);
        return Optional.of(new AxisFit(log, filter)).filter(fit -> fit.rows.length >= MIN_ROWS);
    }

    /** Returns the filter's cutoff in Hz. */
    double cutoff() {
        return filter.cutoff();
    }

    /** Returns whether the filtered acceleration stands clear of its noise. */
    boolean showsInertia() {
        return accelerates;
    }

    /** Fits the four basic parameters by least squares, with no delay. */
    RigidModel fit() {
        List<double[]> regressors = List.of(
                accelerates ? acceleration : new double[acceleration.length],
                filter.smooth(direction),
                whileMoving(row -> 1),
                velocity);
        return RigidModel.of(Regression.of(regressors, whileMoving(row -> log.input[row]), rows)
                .estimates());
    }

    /** At rest the equation does not hold. With a signal masked there, both of its sides are 0. */
    private double[] whileMoving(IntToDoubleFunction signal) {
        return filter.smooth(IntStream.range(0, direction.length)
                .mapToDouble(row -> direction[row] == 0 ? 0 : signal.applyAsDouble(row))
                .toArray());
    }

    /** Compares the filtered input with what a model needs for the measured motion. */
    Comparison effort(RigidModel model) {
        double[] input = model.delay().isKnown() ? log.alignedInput(model) : log.input;
        double[] needed = whileMoving(row -> direction[row] * model.dryFriction(velocity[row])
                + model.offset().orZero()
                + model.weight(log.cosine[row], log.sine[row]));
        for (int row : rows) {
            needed[row] += model.inertia().orZero() * acceleration[row]
                    + model.viscous().orZero() * velocity[row];
        }
        return new Comparison(whileMoving(row -> input[row]), needed, rows);
    }
}
