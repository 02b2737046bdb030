package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The kinematic error under a constant torque, over a whole turn of the output. In that turn the cam passes every angle with
 * the flexspline at nearly every angle, so the error is sampled on a grid of the two. Immutable.
 */
public final class ErrorMap {
    /** Terms below this share of the largest are left out. */
    private static final double NEGLIGIBLE = 0.02;

    private static final int MOST_TERMS = 24;

    /** How many angles of the cam and of the flexspline. */
    public record Grid(int cam, int flex) {
        public static final Grid FINE = new Grid(36, 12);
        public static final Grid COARSE = new Grid(16, 6);

        public int size() {
            return cam * flex;
        }
    }

    /** One term {@code amplitude sin(order a + phase)} of the output's error, with a the wave generator's angle. */
    public record Term(double order, double amplitude, double phase) {
        /** Returns it as an entry of a stage's {@code error}. */
        public Section harmonic() {
            return Harmonic.of(Words.rounded(order, 9), Words.rounded(amplitude, 4), Words.rounded(phase, 4));
        }
    }

    private record Sample(double lag, boolean lost, boolean idle) {}

    private final Dimensions gear;
    private final Grid grid;
    private final double torque;
    private final List<List<Sample>> rows;
    private final double meanLag;

    /** The output's angle per angle of the flexspline against the circular spline. */
    private final double scale;

    /**
     * Solves every point of a grid.
     *
     * @param progress is called on any thread after each solve
     * @throws MeshException if tips collide anywhere, or a solve does not converge
     */
    ErrorMap(Structure structure, Flaws flaws, double torque, Grid grid, Runnable progress) {
        this.grid = grid;
        this.torque = torque;
        gear = structure.dimensions;
        scale = gear.gear().get(Wave.FIXED).equals("rigid")
                ? 1
                : gear.flex().teeth() / gear.rigid().teeth();
        rows = Work.inOrder(grid.flex(), row -> {
            Assembly assembly = new Assembly(structure, flaws);
            return IntStream.range(0, grid.cam())
                    .mapToObj(column -> {
                        Equilibrium state = assembly.solveClear(position(row, column), torque / scale);
                        progress.run();
                        return new Sample(
                                state.lag(),
                                state.hasLostAZone(),
                                state.zoneTorques().stream().anyMatch(zone -> zone * torque <= 0));
                    })
                    .toList();
        });
        meanLag = rows.stream()
                .flatMap(List::stream)
                .mapToDouble(Sample::lag)
                .average()
                .orElseThrow();
    }

    /** Returns a point of the grid. */
    Position position(int row, int column) {
        double cam = 2 * Math.PI * column / grid.cam();
        return new Position(cam, 2 * Math.PI * row / grid.flex() + cam * Position.lag(gear));
    }

    public Grid grid() {
        return grid;
    }

    /** Returns the torque at the output, in N m. */
    public double torque() {
        return torque;
    }

    /** Returns how far the output is ahead of its mean at a point, in rad. */
    public double error(int row, int column) {
        return (meanLag - rows.get(row).get(column).lag()) * scale;
    }

    /** Returns whether a zone has no contact on its loaded flanks at a point. */
    public boolean hasLostAZone(int row, int column) {
        return rows.get(row).get(column).lost();
    }

    /** Returns whether a zone carries none of the torque at a point: it has lost contact, or its other flanks press harder. */
    public boolean hasIdleZone(int row, int column) {
        return rows.get(row).get(column).idle();
    }

    /** Returns the share of the points at which something holds. */
    public double share(BiPredicate<Integer, Integer> holds) {
        return (double) IntStream.range(0, grid.size())
                        .filter(i -> holds.test(i / grid.cam(), i % grid.cam()))
                        .count()
                / grid.size();
    }

    /** Returns the error's range over the whole turn of the output. */
    public double peakToPeak() {
        return range(rows.stream().flatMap(List::stream));
    }

    /** Returns its range over one turn of the cam, with the flexspline at one of its angles. */
    public double peakToPeak(int row) {
        return range(rows.get(row).stream());
    }

    private double range(Stream<Sample> samples) {
        DoubleSummaryStatistics range = samples.mapToDouble(Sample::lag).summaryStatistics();
        return (range.getMax() - range.getMin()) * scale;
    }

    /** Returns the harmonics, by order. A wave of p cycles with the cam and q with the flexspline has the order {@code p - q/ratio}. */
    public List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        for (int p = 0; 2 * p < grid.cam(); p++) {
            for (int q = -(grid.flex() - 1) / 2; 2 * q < grid.flex() && (p > 0 || q < 0); q++) {
                Complex sum = Complex.ZERO;
                for (int i = 0; i < grid.size(); i++) {
                    int row = i / grid.cam();
                    int column = i % grid.cam();
                    double angle = 2 * Math.PI * ((double) p * column / grid.cam() + (double) q * row / grid.flex());
                    sum = sum.add(new Complex(Math.sin(angle), Math.cos(angle))
                            .multiply(2 * error(row, column) / grid.size()));
                }
                terms.add(new Term((p - q * Position.lag(gear)) * scale, sum.abs(), sum.getArgument()));
            }
        }
        double minimum =
                NEGLIGIBLE * terms.stream().mapToDouble(Term::amplitude).max().orElseThrow();
        return terms.stream()
                .filter(term -> term.amplitude() > minimum && term.order() > 0)
                .sorted(Comparator.comparingDouble(term -> -term.amplitude()))
                .limit(MOST_TERMS)
                .sorted(Comparator.comparingDouble(Term::order))
                .toList();
    }
}
