package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.Direction;

/** Finds the orders that dominate an {@link ErrorCurve}, whole or fractional. It repeatedly adds the strongest peak in the spectrum of the residual. */
final class OrderSearch {
    /** The search goes up to this fraction of the highest order that the log can show. */
    static final double REACH = 0.9;

    private static final int MAX_CELLS = 1 << 16;
    private static final int PADDING = 8;

    /** A peak must be this many standard deviations high. Among thousands of noise peaks, hardly one is. */
    private static final double SIGNIFICANT = 5;

    /** A peak below this fraction of the largest harmonic is ignored. */
    private static final double NEGLIGIBLE = 0.01;

    /** An order is taken as whole if the difference adds up to less than this share of a cycle over the log. */
    private static final double WHOLE = 0.1;

    /** Over fewer turns than this, any curve is a sum of whole orders, and fractional ones would only mimic them. */
    private static final double TURNS_FOR_FRACTIONS = 2;

    private final ErrorCurve curve;
    private final Direction direction;
    private final int[] rows;
    private final double turns;

    private OrderSearch(ErrorCurve curve, Direction direction) {
        this.curve = curve;
        this.direction = direction;
        rows = curve.rows(direction);
        turns = curve.turns(direction);
    }

    /** Returns the given orders, followed by up to {@code count} orders that the search finds. */
    static List<Double> extend(ErrorCurve curve, Direction direction, List<Double> given, int count) {
        OrderSearch search = new OrderSearch(curve, direction);
        List<Double> orders = new ArrayList<>(given);
        for (int found = 0; found < count && search.addStrongest(orders); found++) {
            // The earlier orders were biased while this one was missing, so they are refined again.
            for (int sweep = 0; sweep < 3 && search.turns >= TURNS_FOR_FRACTIONS; sweep++) {
                IntStream.range(given.size(), orders.size()).forEach(i -> search.refine(orders, i));
            }
        }
        return orders;
    }

    /** Returns the highest order that has two rows in a cycle. */
    static double finestOrder(ErrorCurve curve, Direction direction) {
        int[] rows = curve.rows(direction);
        double travel = IntStream.range(1, rows.length)
                .filter(i -> rows[i] == rows[i - 1] + 1)
                .mapToDouble(i -> Math.abs(curve.angles[rows[i]] - curve.angles[rows[i - 1]]))
                .average()
                .orElse(Math.PI);
        return Math.PI / travel;
    }

    private boolean addStrongest(List<Double> orders) {
        HarmonicFit fit = new HarmonicFit(curve, direction, orders);
        double finest = finestOrder(curve, direction);
        int cells = Math.min(
                MAX_CELLS, 2 * Integer.highestOneBit((int) Math.max(8, Math.min(MAX_CELLS, 2 * finest * turns))));
        double start = IntStream.of(rows).mapToDouble(curve::angle).min().orElseThrow();
        double[] sums = new double[PADDING * cells];
        IntStream.of(rows)
                .forEach(row -> sums[(int) Math.rint((curve.angles[row] - start) / (2 * Math.PI * turns) * cells)] +=
                        fit.residual(row));
        Complex[] spectrum =
                new FastFourierTransformer(DftNormalization.STANDARD).transform(sums, TransformType.FORWARD);
        IntToDoubleFunction order = line -> turns < TURNS_FOR_FRACTIONS
                ? Math.max(1, Math.rint(line / (PADDING * turns)))
                : line / (PADDING * turns);
        Optional<Integer> peak = IntStream.range(PADDING * 3 / 4, sums.length / 2)
                .filter(line -> order.applyAsDouble(line)
                        < Math.min(REACH * finest, Harmonic.ORDER.range().max()))
                .filter(line -> orders.stream()
                        .allMatch(other -> Math.abs(other - order.applyAsDouble(line)) * Math.max(1, turns) > 0.7))
                .boxed()
                .max(Comparator.comparingDouble(line -> spectrum[line].abs()));
        double minimum = Math.max(
                SIGNIFICANT * fit.scatter() * Math.sqrt(2.0 / rows.length),
                NEGLIGIBLE
                        * fit.terms().stream()
                                .mapToDouble(HarmonicFit.Term::amplitude)
                                .max()
                                .orElse(1e-10));
        if (peak.isEmpty() || 2 * spectrum[peak.get()].abs() / rows.length <= minimum) {
            return false;
        }
        orders.add(order.applyAsDouble(peak.get()));
        return true;
    }

    /** Moves one order to where it best explains the other orders' residual. */
    private void refine(List<Double> orders, int index) {
        double present = orders.get(index);
        HarmonicFit fit = new HarmonicFit(curve, direction, orders);
        HarmonicFit.Term own = fit.terms().stream()
                .filter(term -> term.order() == present)
                .findFirst()
                .orElse(null);
        if (own == null) {
            return;
        }
        double[] rest = new double[curve.angles.length];
        IntStream.of(rows)
                .forEach(row -> rest[row] =
                        fit.residual(row) + own.amplitude() * Math.sin(present * curve.angles[row] + own.phase()));
        UnivariateFunction scatter = order -> new Regression(3, rows, (row, x) -> {
                    x[0] = 1;
                    x[1] = Math.sin(order * curve.angles[row]);
                    x[2] = Math.cos(order * curve.angles[row]);
                    return rest[row];
                })
                .scatter();
        double best = new BrentOptimizer(1e-12, 1e-4 / turns)
                .optimize(
                        new MaxEval(200),
                        new UnivariateObjectiveFunction(scatter),
                        GoalType.MINIMIZE,
                        new SearchInterval(
                                Math.max(0.5 / turns, present - 0.3 / turns), present + 0.3 / turns, present))
                .getPoint();
        boolean whole = Math.rint(best) > 0 && Math.abs(best - Math.rint(best)) * turns < WHOLE;
        orders.set(
                index, whole ? Math.rint(best) : Words.rounded(best, 4 + (int) Math.max(0, Math.log10(best * turns))));
    }
}
