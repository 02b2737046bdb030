package org.wavedrive.gear.mesh;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The transmission error under a constant torque, over one output revolution. During that revolution, nearly every
 * combination of cam angle and flexspline angle occurs. The error is therefore sampled on a grid, with a row for each
 * flexspline angle and a column for each cam angle. Immutable.
 */
public final class ErrorMap {
    /** Harmonics below this fraction of the largest amplitude are left out. */
    private static final double MIN_RELATIVE_AMPLITUDE = 0.02;

    private static final int MAX_TERMS = 24;

    /** The numbers of cam angles and flexspline angles that are sampled. */
    public record Grid(int cam, int flex) {
        public static final Grid FINE = new Grid(36, 12);
        public static final Grid COARSE = new Grid(16, 6);

        public int size() {
            return cam * flex;
        }
    }

    /**
     * One harmonic of the transmission error: {@code amplitude sin(order a + phase)} in rad, where a is the angle of
     * the wave generator.
     */
    public record Term(double order, double amplitude, double phase) {
        /** Returns this harmonic as an entry of a stage's {@code error}. */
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

    /** The output angle per angle of the flexspline relative to the circular spline. */
    private final double scale;

    /**
     * Solves the mesh at every point of a grid.
     *
     * @param torque the output torque, in N m
     * @param progress is called after each point, on any thread
     * @throws MeshException if tooth tips collide at any point, or a solution does not converge
     */
    public ErrorMap(Structure structure, PartErrors errors, double torque, Grid grid, Runnable progress) {
        this.grid = grid;
        this.torque = torque;
        gear = structure.dimensions;
        scale = gear.gear().get(Wave.FIXED).equals("rigid")
                ? 1
                : gear.flex().teeth() / gear.rigid().teeth();
        rows = Parallel.map(grid.flex(), row -> {
            Assembly assembly = new Assembly(structure, errors);
            return IntStream.range(0, grid.cam())
                    .mapToObj(column -> {
                        Equilibrium state = assembly.solveWithoutInterference(position(row, column), torque / scale);
                        progress.run();
                        return new Sample(
                                state.lag(),
                                state.hasLostContact(),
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

    /** Returns the position of the gear at a grid point. */
    private Position position(int row, int column) {
        double cam = 2 * Math.PI * column / grid.cam();
        return new Position(cam, 2 * Math.PI * row / grid.flex() + cam * Position.lag(gear));
    }

    /** Returns the position at which the error is farthest from its mean. */
    public Position worstPosition() {
        int worst = IntStream.range(0, grid.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(error(i / grid.cam(), i % grid.cam()))))
                .orElseThrow();
        return position(worst / grid.cam(), worst % grid.cam());
    }

    public Grid grid() {
        return grid;
    }

    /** Returns the torque at the output, in N m. */
    public double torque() {
        return torque;
    }

    /** Returns the angle by which the output leads its mean at a grid point, in rad. */
    public double error(int row, int column) {
        return (meanLag - rows.get(row).get(column).lag()) * scale;
    }

    /** Returns whether a mesh zone has no contact on its loaded flanks at a grid point. */
    public boolean hasLostContact(int row, int column) {
        return rows.get(row).get(column).lost();
    }

    /**
     * Returns whether a mesh zone carries none of the torque at a grid point. Either it has lost contact, or its
     * opposite flanks press harder than the loaded ones.
     */
    public boolean hasIdleZone(int row, int column) {
        return rows.get(row).get(column).idle();
    }

    /** Returns the fraction of the grid points at which a mesh zone has lost contact. */
    public double lostContactFraction() {
        return (double) IntStream.range(0, grid.size())
                        .filter(i -> hasLostContact(i / grid.cam(), i % grid.cam()))
                        .count()
                / grid.size();
    }

    /** Returns the peak-to-peak error over one output revolution, in rad. */
    public double peakToPeak() {
        return range(rows.stream().flatMap(List::stream));
    }

    /** Returns the peak-to-peak error over one revolution of the cam, at the flexspline angle of one row, in rad. */
    public double peakToPeak(int row) {
        return range(rows.get(row).stream());
    }

    private double range(Stream<Sample> samples) {
        DoubleSummaryStatistics range = samples.mapToDouble(Sample::lag).summaryStatistics();
        return (range.getMax() - range.getMin()) * scale;
    }

    /**
     * Returns the harmonics, sorted by order. A component with p cycles per cam revolution and q cycles per flexspline
     * revolution has the order {@code p - q/ratio}.
     */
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
        double minimum = MIN_RELATIVE_AMPLITUDE
                * terms.stream().mapToDouble(Term::amplitude).max().orElseThrow();
        return terms.stream()
                .filter(term -> term.amplitude() > minimum && term.order() > 0)
                .sorted(Comparator.comparingDouble(term -> -term.amplitude()))
                .limit(MAX_TERMS)
                .sorted(Comparator.comparingDouble(Term::order))
                .toList();
    }
}
