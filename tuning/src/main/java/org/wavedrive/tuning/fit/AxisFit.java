package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;

/**
 * Fits a {@link RigidModel} to a log of {@code effort} and of {@code position} or {@code speed}, by least squares on the
 * inverse dynamics. That needs no knowledge of the controller, so the log may be taken in closed loop.
 */
public final class AxisFit {
    /** Most axes move as one body up to here, in Hz. */
    private static final double USUAL_CUTOFF = 50;

    /** Below this share of its top speed the axis may be stuck, and then friction can be anything. */
    private static final double STANDSTILL = 0.002;

    /** With more than this share of its power being noise, the acceleration shows no inertia. */
    private static final double DROWNED = 0.1;

    private final Readings log;
    private final Smoother smoother;
    private final double[] velocity;
    private final double[] effort;
    private final List<double[]> regressors;
    private final int[] rows;

    /** Prepares a log. Without a cutoff in Hz, one is chosen from the log's noise. */
    AxisFit(Readings log, OptionalDouble cutoff) throws BadInputException {
        this.log = log;
        int order = log.has("position") ? 2 : 1;
        double[] motion = log.get(order == 2 ? "position" : "speed");
        smoother = cutoff.isPresent()
                ? Smoother.given(log, cutoff.getAsDouble())
                : Smoother.quieting(log, motion, order, USUAL_CUTOFF);
        velocity = smoother.derivative(motion, order - 1);
        double top = log.inner(smoother.margin())
                .mapToDouble(row -> Math.abs(velocity[row]))
                .max()
                .orElse(0);
        double minimum = Math.max(STANDSTILL * top, 6 * smoother.noise(motion, order - 1));
        double[] way = DoubleStream.of(velocity)
                .map(speed -> Math.abs(speed) > minimum ? Math.signum(speed) : 0)
                .toArray();
        rows = log.inner(smoother.margin()).filter(row -> way[row] != 0).toArray();
        if (rows.length < 50 || (StatUtils.variance(motion) == 0 && order == 2)) {
            throw new BadInputException(
                    log.name(), "the axis hardly moves in this log; record it moving both ways, at several speeds");
        }

        // At rest the equation does not hold. With effort and offset masked there, both of its sides are 0.
        double[] moving = DoubleStream.of(way).map(Math::abs).toArray();
        double[] measured = log.get("effort");
        effort = smoother.smooth(IntStream.range(0, way.length)
                .mapToDouble(row -> moving[row] * measured[row])
                .toArray());
        double[] acceleration = smoother.derivative(motion, order);
        double swing = IntStream.of(rows)
                        .mapToDouble(row -> Math.abs(acceleration[row]))
                        .sum()
                * log.interval();
        boolean accelerates = smoother.noiseShare(log, motion, order) < DROWNED && swing > 0.05 * top;
        regressors = List.of(
                accelerates ? acceleration : new double[way.length],
                smoother.smooth(way),
                smoother.smooth(moving),
                velocity);
    }

    /** Returns the filter's cutoff in Hz. */
    public double cutoff() {
        return smoother.cutoff();
    }

    RigidModel fit() {
        return RigidModel.of(Regression.of(regressors, effort, rows).estimates());
    }

    /** Compares the smoothed effort with what a model needs for the measured motion. */
    Comparison effort(RigidModel model) {
        return Comparison.ofSum(effort, model.inFittingOrder(), regressors, rows);
    }

    /** Returns the smoothed velocity in a row. */
    public double velocity(int row) {
        return velocity[row];
    }

    /** Returns the measured effort in a row less what inertia takes, which leaves friction and offset. */
    public double friction(int row, RigidModel model) {
        return effort[row] - model.inertia().orZero() * regressors.get(0)[row];
    }

    /**
     * Refines a model so that, driven by the measured effort, it follows the measured velocity. An axis in open loop drifts
     * away, so the simulation is drawn gently toward the measurement, and both are smoothed alike.
     */
    RigidModel refine(RigidModel start) {
        double[] measured = log.get("effort");
        double[] raw = log.has("position") ? smoother.difference(log.get("position"), 1) : log.get("speed");
        double pull = 0.2 / smoother.margin();
        return RigidModel.of(Comparison.refine(start.inFittingOrder(), values -> {
            RigidModel model = RigidModel.exactly(values);
            double[] simulated = velocity.clone();
            for (int row = 1; row < simulated.length; row++) {
                double drawn = simulated[row - 1] + pull * (raw[row - 1] - simulated[row - 1]);
                simulated[row] = model.advance(drawn, (measured[row - 1] + measured[row]) / 2, log.interval());
            }
            return new Comparison(velocity, smoother.smooth(simulated), rows);
        }));
    }

    /** Returns what the log leaves open about a model, in sentences. */
    static List<String> doubts(RigidModel model, String inertiaName) {
        List<String> doubts = new ArrayList<>();
        if (!model.inertia().isKnown()) {
            doubts.add("The log does not excite the " + inertiaName
                    + ": the speed changes too little for the noise. Add harder starts and stops.");
        } else if (model.inertia().value() <= 0) {
            doubts.add(
                    "The " + inertiaName
                            + " comes out below 0. Check that positive effort moves the position forward; a negative --gain turns it round.");
        } else if (model.inertia().deviation() > 0.1 * model.inertia().value()) {
            doubts.add("The log excites the " + inertiaName + " only weakly: it is uncertain by over 10 %.");
        }
        if (!model.offset().isKnown()) {
            doubts.add(
                    "The log does not excite the offset: the axis moves one way only, so the Coulomb friction includes it.");
        }
        if (!model.viscous().isKnown()) {
            doubts.add(
                    "The log does not excite the viscous friction: the axis moves at one speed only, so the Coulomb friction includes it.");
        } else if (model.coulomb().deviation() > 0.2 * Math.abs(model.coulomb().value())
                && model.viscous().deviation() > 0.2 * Math.abs(model.viscous().value())) {
            doubts.add("The log tells viscous from Coulomb friction only weakly. Add moves at other speeds.");
        }
        Stream.of(model.viscous(), model.coulomb())
                .filter(friction -> friction.value() < -3 * friction.deviation())
                .findAny()
                .ifPresent(
                        negative -> doubts.add(
                                "A friction comes out below 0, which a drive file cannot hold. The axis may not be rigid, or its effort may be logged late."));
        return doubts;
    }
}
