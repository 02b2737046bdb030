package org.wavedrive.gear;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;

/**
 * Chooses the wrap angle (beta), deflection factor (gamma) and shift factor (delta), as far as the file does not give
 * them. It maximises the contact ratio without letting the teeth jam.
 */
final class Optimiser {
    static final List<Key<Double>> KEYS = List.of(Gear.WRAP_ANGLE, Gear.DEFLECTION_FACTOR, Gear.SHIFT_FACTOR);

    private static final double SPREAD = 0.15;
    private static final int LEVELS = 9;
    private static final int GENERATIONS = 150;
    private static final int POPULATION = 16;
    /**
     * The score of a gear that jams. It is below that of every working gear, and above that of an impossible geometry.
     */
    private static final double JAMMED_SCORE = -1e3;

    private final Section given;
    private final Well19937c random = new Well19937c(1);
    private double[] bestPoint = new double[3];
    private Section best;
    private double bestScore = Double.NEGATIVE_INFINITY;

    private Optimiser(Section given) {
        this.given = given;
        best = gearAt(bestPoint);
    }

    /** Returns the published ranges, in the order of {@link #KEYS}. */
    static List<Range> ranges(Section gear) {
        Range wrap = new Range(Math.toRadians(35), Math.toRadians(65));
        return Gear.side(gear) > 0
                ? List.of(wrap, new Range(0.9, 1.2), new Range(1, 1.4))
                : List.of(wrap, new Range(0.8, 1.2), new Range(0.8, 1.1));
    }

    /**
     * Returns the gear with all three values set. If every choice jams, it returns the choice with the least
     * interference.
     */
    static Section complete(Section gear) {
        if (KEYS.stream().allMatch(gear::has)) {
            return gear;
        }
        Optimiser search = new Optimiser(gear);
        // The score can have several peaks along gamma. So one search runs for each level of gamma, and starts from the
        // best point of a coarse grid at that level.
        double[] levels = IntStream.range(0, LEVELS)
                .mapToDouble(i -> Math.asin(2.0 * i / (LEVELS - 1) - 1))
                .toArray();
        for (double gamma : levels) {
            Stream<double[]> grid = DoubleStream.of(levels)
                    .boxed()
                    .flatMap(beta -> DoubleStream.of(levels).mapToObj(delta -> new double[] {beta, gamma, delta}));
            search.searchAround(
                    grid.max(Comparator.comparingDouble(search::score)).orElseThrow(), SPREAD);
        }
        search.searchAround(search.bestPoint, SPREAD / 10);
        return search.best;
    }

    private void searchAround(double[] start, double spread) {
        new CMAESOptimizer(GENERATIONS, 0, true, 0, 0, random, false, null)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::score),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        SimpleBounds.unbounded(3),
                        new CMAESOptimizer.Sigma(new double[] {spread, spread, spread}),
                        new CMAESOptimizer.PopulationSize(POPULATION));
    }

    /**
     * Returns the gear at a search point. A sine maps each coordinate into its range, so that an optimum on a bound is
     * a smooth peak.
     */
    private Section gearAt(double[] point) {
        Section gear = given;
        for (int i = 0; i < KEYS.size(); i++) {
            Range range = ranges(given).get(i);
            gear = gear.withDefault(
                    KEYS.get(i), range.min() + (range.max() - range.min()) * (1 + Math.sin(point[i])) / 2);
        }
        return gear;
    }

    private double score(double[] point) {
        Section gear = gearAt(point);
        double score;
        try {
            Geometry geometry = new Geometry(gear);
            score = geometry.spareClearance() >= 0
                    ? geometry.mesh().contactRatio()
                    : JAMMED_SCORE + geometry.spareClearance() / gear.get(Gear.MODULE);
        } catch (InvalidParametersException impossible) {
            score = 2 * JAMMED_SCORE;
        }
        if (score > bestScore) {
            bestScore = score;
            best = gear;
            bestPoint = point.clone();
        }
        return score;
    }
}
