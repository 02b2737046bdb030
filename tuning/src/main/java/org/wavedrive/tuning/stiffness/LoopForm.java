package org.wavedrive.tuning.stiffness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Says which terms a {@link LoopModel} has, and maps an optimiser's parameters to them. Stiffnesses are logarithms, each break
 * counts from the one before, frictions are square roots, and the signs of the breaks and the backlash are ignored. So the optimiser
 * needs no bounds.
 *
 * @param shaped whether the model has the terms that a stage does not have
 */
record LoopForm(MeasuredLoop loop, int segments, boolean backlash, boolean shaped) {
    // The places of the parameters. There is room for four segments.
    private static final int TWIST_OFFSET = 0;
    private static final int TORQUE_OFFSET = 1;
    private static final int SLIP_TORQUE = 2;
    private static final int BACKLASH = 3;
    private static final int FRICTION = 4;
    private static final int EVEN_LAG = 5;
    private static final int ROUND_LAG = 6;
    private static final int POINTED_LAG = 7;
    private static final int DRIFT = 8;
    private static final int STIFFNESS = 9;
    private static final int BREAK = 13;
    private static final int PARAMETERS = 16;

    private static final double MAX_LOG_STIFFNESS = 12;

    /**
     * Limits the slider and the friction, as a fraction of half the torque's range. From a third upward the slider would never slip,
     * and would only mimic a stiffer spring. A friction that never slips would explain any torque.
     */
    private static final double MAX_FRICTION = 0.3;

    LoopForm withShape() {
        return new LoopForm(loop, segments, backlash, true);
    }

    LoopForm withAnotherSegment() {
        return new LoopForm(loop, segments + 1, backlash, shaped);
    }

    /** Returns the places of the parameters that are fitted. A straight line cannot show an offset of the torque, nor one cycle a drift. */
    int[] free() {
        return IntStream.range(0, PARAMETERS)
                .filter(place -> switch (place) {
                    case TWIST_OFFSET, SLIP_TORQUE -> true;
                    case TORQUE_OFFSET -> loop.isBidirectional() && (backlash || segments > 1);
                    case BACKLASH -> backlash;
                    case FRICTION, EVEN_LAG, ROUND_LAG, POINTED_LAG -> shaped;
                    case DRIFT -> shaped && loop.reversals() > 3;
                    default -> place < BREAK ? place - STIFFNESS < segments : place - BREAK < segments - 1;
                })
                .toArray();
    }

    LoopModel model(double[] parameters) {
        List<Double> stiffnesses = Arrays.stream(parameters, STIFFNESS, STIFFNESS + segments)
                .mapToObj(log -> Math.exp(Math.max(-MAX_LOG_STIFFNESS, Math.min(MAX_LOG_STIFFNESS, log))))
                .toList();
        List<Double> breaks = IntStream.range(1, segments)
                .mapToObj(count -> Arrays.stream(parameters, BREAK, BREAK + count)
                        .map(Math::abs)
                        .sum())
                .toList();
        double hysteresis = 2 * friction(parameters[SLIP_TORQUE]) / stiffnesses.get(0);
        return new LoopModel(
                new StiffnessModel(stiffnesses, breaks, Math.abs(parameters[BACKLASH]), hysteresis),
                parameters[TWIST_OFFSET],
                parameters[TORQUE_OFFSET],
                parameters[DRIFT],
                friction(parameters[FRICTION]),
                parameters[EVEN_LAG],
                parameters[ROUND_LAG],
                parameters[POINTED_LAG]);
    }

    private static double friction(double root) {
        return Math.min(MAX_FRICTION, root * root);
    }

    /** Returns guesses for one segment. The sensor's zero may be right, or else the loop may be symmetric about the true zero. */
    List<double[]> firstGuesses() {
        double middle = (loop.minTorque + loop.maxTorque) / 2;
        boolean offset = backlash && loop.isBidirectional() && Math.abs(middle) > 0.02;
        double slope = loop.lineUnderLoad().getSlope();
        // A guess of backlash must leave room for some.
        double compliance = !backlash ? 1 : slope > 0 ? Math.min(0.95, slope) : 0.5;
        return (offset ? DoubleStream.of(0, middle) : DoubleStream.of(0))
                .mapToObj(torqueOffset -> {
                    double[] guess = new double[PARAMETERS];
                    guess[TORQUE_OFFSET] = torqueOffset;
                    guess[TWIST_OFFSET] = torqueOffset - middle;
                    guess[SLIP_TORQUE] = 0.12;
                    guess[BACKLASH] = backlash ? 2 * (1 - compliance) : 0;
                    guess[STIFFNESS] = -Math.log(compliance);
                    return guess;
                })
                .toList();
    }

    /**
     * Returns a guess with the loop's width removed. The slider can imitate other shapes together with a wrong curve, so a fit of
     * those shapes must not inherit it.
     */
    static double[] withoutWidth(double[] parameters) {
        double[] guess = parameters.clone();
        Arrays.fill(guess, EVEN_LAG, POINTED_LAG + 1, 0);
        guess[SLIP_TORQUE] = 0.01;
        guess[FRICTION] = 0.05;
        return guess;
    }

    /** Returns guesses for one more segment, each of which splits a segment of a fitted model. A single one is also split low. */
    List<double[]> splits(double[] fitted) {
        return segments == 1
                ? List.of(split(fitted, 0, 0.15), split(fitted, 0, 0.5))
                : IntStream.range(0, segments)
                        .mapToObj(segment -> split(fitted, segment, 0.5))
                        .toList();
    }

    private double[] split(double[] fitted, int segment, double fraction) {
        List<Double> breaks = new ArrayList<>(model(fitted).spring().breaks());
        double from = segment == 0 ? loop.lowestLoad() : breaks.get(segment - 1);
        double to = segment == breaks.size() ? loop.peakTorque() : breaks.get(segment);
        breaks.add(segment, from + fraction * (to - from));
        double[] guess = fitted.clone();
        System.arraycopy(fitted, STIFFNESS + segment, guess, STIFFNESS + segment + 1, segments - segment);
        guess[STIFFNESS + segment + 1] += 0.1;
        for (int i = 0; i < breaks.size(); i++) {
            guess[BREAK + i] = breaks.get(i) - (i == 0 ? 0 : breaks.get(i - 1));
        }
        return guess;
    }
}
