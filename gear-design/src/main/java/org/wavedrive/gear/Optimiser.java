package org.wavedrive.gear;

import java.util.List;
import java.util.function.IntToDoubleFunction;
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

/** Chooses those of beta, gamma and delta that are not given, for the largest contact ratio with no jamming. */
final class Optimiser {
    static final List<Key<Double>> KEYS = List.of(Gear.WRAP_ANGLE, Gear.DEFLECTION_FACTOR, Gear.SHIFT_FACTOR);

    private static final double[] SPREADS = {0.1, 1, 0.05};
    private static final int LEVELS = 9;
    private static final int GENERATIONS = 150;
    private static final int POPULATION = 40;
    /** Any gear that jams scores below any that does not, and one with no geometry below both. */
    private static final double JAMMED = -1e3;

    private final Section given;
    private final Well19937c random = new Well19937c(1);
    private double[] bestPoint = new double[3];
    private Section best;
    private double bestScore = Double.NEGATIVE_INFINITY;

    private Optimiser(Section given) {
        this.given = given;
        best = at(bestPoint);
    }

    /** Returns the published ranges, in the order of {@link #KEYS}. */
    static List<Range> ranges(Section gear) {
        Range wrap = new Range(Math.toRadians(35), Math.toRadians(65));
        return Gear.side(gear) > 0
                ? List.of(wrap, new Range(0.9, 1.2), new Range(1, 1.4))
                : List.of(wrap, new Range(0.8, 1.2), new Range(0.8, 1.1));
    }

    /** If every choice jams, returns the one that jams least. */
    static Section complete(Section gear) {
        if (KEYS.stream().allMatch(gear::has)) {
            return gear;
        }
        Optimiser search = new Optimiser(gear);
        // There can be several peaks, often in corners, so a coarse grid picks the start for ever finer searches.
        IntToDoubleFunction level = index -> Math.asin(2.0 * (index % LEVELS) / (LEVELS - 1) - 1);
        for (int i = 0; i < LEVELS * LEVELS * LEVELS; i++) {
            search.score(new double[] {
                level.applyAsDouble(i), level.applyAsDouble(i / LEVELS), level.applyAsDouble(i / (LEVELS * LEVELS))
            });
        }
        for (double spread : SPREADS) {
            search.around(spread);
        }
        return search.best;
    }

    private void around(double spread) {
        new CMAESOptimizer(GENERATIONS, 0, true, 0, 0, random, false, null)
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::score),
                        GoalType.MAXIMIZE,
                        new InitialGuess(bestPoint),
                        SimpleBounds.unbounded(3),
                        new CMAESOptimizer.Sigma(new double[] {spread, spread, spread}),
                        new CMAESOptimizer.PopulationSize(POPULATION));
    }

    /** A sine folds each coordinate into its range, so that an optimum on a bound is a smooth peak. */
    private Section at(double[] point) {
        Section gear = given;
        for (int i = 0; i < KEYS.size(); i++) {
            Range range = ranges(given).get(i);
            gear = gear.withDefault(
                    KEYS.get(i), range.min() + (range.max() - range.min()) * (1 + Math.sin(point[i])) / 2);
        }
        return gear;
    }

    private double score(double[] point) {
        Section gear = at(point);
        double score;
        try {
            Geometry geometry = new Geometry(gear);
            score = geometry.spareClearance() >= 0
                    ? geometry.mesh().contactRatio()
                    : JAMMED + geometry.spareClearance() / gear.get(Gear.MODULE);
        } catch (InvalidParametersException none) {
            score = 2 * JAMMED;
        }
        if (score > bestScore) {
            bestScore = score;
            best = gear;
            bestPoint = point.clone();
        }
        return score;
    }
}
