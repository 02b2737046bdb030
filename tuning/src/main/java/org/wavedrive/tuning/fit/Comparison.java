package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.wavedrive.core.Internal;

/**
 * A measured signal and a model's prediction of it, in SI units.
 */
@Internal
public final class Comparison {
    private final double[] measured;
    private final double[] modelled;
    private final int[] rows;

    Comparison(double[] measured, double[] modelled, int[] rows) {
        this.measured = measured;
        this.modelled = modelled;
        this.rows = rows;
    }

    /** Compares a signal with a sum of regressors. A regressor whose factor is not known is left out. */
    static Comparison ofSum(double[] measured, List<Estimate> factors, List<double[]> regressors, int[] rows) {
        double[] sum = new double[measured.length];
        for (int i = 0; i < factors.size(); i++) {
            for (int row : rows) {
                sum[row] += factors.get(i).orZero() * regressors.get(i)[row];
            }
        }
        return new Comparison(measured, sum, rows);
    }

    /** Returns the RMS of the difference, relative to the measured signal's RMS. */
    public double error() {
        return Math.sqrt(IntStream.of(rows)
                        .mapToDouble(row -> Math.pow(measured[row] - modelled[row], 2))
                        .sum()
                / IntStream.of(rows)
                        .mapToDouble(row -> Math.pow(measured[row], 2))
                        .sum());
    }

    /** Returns the rows that are compared. */
    public IntStream rows() {
        return IntStream.of(rows);
    }

    public double measured(int row) {
        return measured[row];
    }

    public double modelled(int row) {
        return modelled[row];
    }

    /** Adjusts the known parameters of a simulation until it fits best, by Gauss-Newton steps that are halved until they reduce the error. */
    static List<Estimate> refine(List<Estimate> start, Function<double[], Comparison> simulation) {
        double[] values = start.stream().mapToDouble(Estimate::orZero).toArray();
        Comparison best = simulation.apply(values);
        List<Estimate> changes = start;
        boolean improving = true;
        for (int round = 0; round < 8 && improving; round++) {
            changes = best.step(start, values, simulation);
            improving = false;
            for (double share = 1; share > 0.1 && !improving; share /= 2) {
                double[] trial = values.clone();
                for (int i = 0; i < trial.length; i++) {
                    trial[i] += share * changes.get(i).orZero();
                }
                Comparison tried = simulation.apply(trial);
                if (tried.error() < best.error() * (1 - 1e-6)) {
                    values = trial;
                    best = tried;
                    improving = true;
                }
            }
        }
        List<Estimate> refined = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            refined.add(
                    changes.get(i).isKnown()
                            ? new Estimate(values[i], changes.get(i).deviation())
                            : start.get(i));
        }
        return refined;
    }

    /** The derivatives use large differences, because sticking and quantisation make a simulation rough on a small scale. */
    private List<Estimate> step(List<Estimate> start, double[] values, Function<double[], Comparison> simulation) {
        List<double[]> slopes = IntStream.range(0, values.length)
                .parallel()
                .mapToObj(i -> {
                    double change = 0.02 * Math.abs(values[i]) + start.get(i).deviation();
                    if (!(change > 0)) {
                        return new double[measured.length];
                    }
                    double[] moved = values.clone();
                    moved[i] += change;
                    double[] other = simulation.apply(moved).modelled;
                    return IntStream.range(0, other.length)
                            .mapToDouble(row -> (other[row] - modelled[row]) / change)
                            .toArray();
                })
                .toList();
        double[] residuals = IntStream.range(0, measured.length)
                .mapToDouble(row -> measured[row] - modelled[row])
                .toArray();
        return Regression.of(slopes, residuals, rows).estimates();
    }
}
