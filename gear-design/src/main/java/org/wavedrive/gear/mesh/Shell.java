package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;

/**
 * A thin orthotropic cylinder by Sanders' theory, one Fourier mode at a time, with cubic elements along its axis. In mode n
 * the axial, tangential and radial displacements are {@code U cos}, {@code V sin} and {@code W cos}, and
 *
 * <pre>
 * stretch  U',  (n V + W)/R,  shear  V' - n U/R
 * bending  -W'',  (n V + n^2 W)/R^2,  twist  (2 n W' + 1.5 V' + 0.5 n U/R)/R
 * </pre>
 */
final class Shell {
    private static final int PER_NODE = 6;
    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(4);

    /** A kind of motion of a circle on the shell, in which it can be loaded and its displacement read. */
    enum Motion {
        AXIAL,
        TANGENTIAL,
        RADIAL,
        /** The rotation of the shell's normal about the axial direction: {@code (V + n W)/R}. */
        ROTATION;

        /** Returns whether this motion follows the sine when the radial motion follows the cosine. */
        boolean isOdd() {
            return this == TANGENTIAL || this == ROTATION;
        }
    }

    /** A motion at an axial position, in m. */
    record Probe(double position, Motion motion) {}

    /** A spring to the ground, in N/m for each m of circumference. */
    record Support(Probe probe, double stiffness) {}

    /**
     * The thicknesses of plain walls that are as stiff as this wall: in axial tension, in axial bending, and around the
     * circumference.
     */
    record Wall(double stretchAlong, double bendAlong, double around) {
        static Wall plain(double thickness) {
            return new Wall(thickness, thickness, thickness);
        }
    }

    private final double radius;
    private final double modulus;
    private final double[] nodes;
    private final DoubleFunction<Wall> walls;

    /**
     * Creates a shell from the axial positions of its nodes, in ascending order, and its wall as a function of axial
     * position.
     */
    Shell(double radius, double modulus, double[] nodes, DoubleFunction<Wall> walls) {
        this.radius = radius;
        this.modulus = modulus;
        this.nodes = nodes;
        this.walls = walls;
    }

    /** Returns a support that is practically rigid. */
    Support fixed(double position, Motion motion) {
        return new Support(new Probe(position, motion), 1e4 * modulus);
    }

    /**
     * Returns the compliance matrix of the probes in one mode: the amplitude of each per generalised force on each. The
     * generalised force of a point force equals that force.
     */
    double[][] compliance(int mode, List<Probe> probes, List<Support> supports) {
        int size = PER_NODE * nodes.length;
        double[][] stiffness = new double[size][size];
        for (int element = 0; element + 1 < nodes.length; element++) {
            addElement(stiffness, element, mode);
        }
        for (Support support : supports) {
            double[] shape = shape(support.probe(), mode);
            add(stiffness, 0, support.stiffness(), shape, shape);
        }
        Cholesky factor = new Cholesky();
        for (double[] row : stiffness) {
            if (!factor.add(row)) {
                throw Gear.invalidKey(
                        Construction.SHELL_THICKNESS,
                        "the proportions of the cup are too extreme to be solved; check shell_thickness and shell_length");
            }
        }
        List<double[]> halves = probes.stream().map(probe -> shape(probe, mode)).toList();
        halves.forEach(factor::forward);
        double circle = (mode == 0 ? 2 : 1) * Math.PI * radius;
        return halves.stream()
                .map(one -> halves.stream()
                        .mapToDouble(other -> Cholesky.dot(one, other, size) / circle)
                        .toArray())
                .toArray(double[][]::new);
    }

    private void addElement(double[][] stiffness, int element, int n) {
        double length = nodes[element + 1] - nodes[element];
        Wall wall = walls.apply(nodes[element] + length / 2);
        double plate = modulus / (1 - Dimensions.POISSON * Dimensions.POISSON);
        double shear = modulus / (2 + 2 * Dimensions.POISSON);
        double bendAround = Math.pow(wall.around(), 3) / 12;
        for (int point = 0; point < GAUSS.getNumberOfPoints(); point++) {
            double[][] cubic = hermite((1 + GAUSS.getPoint(point)) / 2, length);
            double[] zero = new double[4];
            double[] along = strain(cubic[1], zero, zero);
            double[] around = strain(zero, times(n / radius, cubic[0]), times(1 / radius, cubic[0]));
            double[] shearStrain = strain(times(-n / radius, cubic[0]), cubic[1], zero);
            double[] axialBending = strain(zero, zero, times(-1, cubic[2]));
            double[] hoopBending =
                    strain(zero, times(n / radius / radius, cubic[0]), times(n * n / radius / radius, cubic[0]));
            double[] twist = strain(
                    times(0.5 * n / radius / radius, cubic[0]),
                    times(1.5 / radius, cubic[1]),
                    times(2 * n / radius, cubic[1]));
            double weight = GAUSS.getWeight(point) * length / 2;
            int at = PER_NODE * element;
            addPair(stiffness, at, along, around, weight * plate * wall.stretchAlong(), weight * plate * wall.around());
            addPair(
                    stiffness,
                    at,
                    axialBending,
                    hoopBending,
                    weight * plate * Math.pow(wall.bendAlong(), 3) / 12,
                    weight * plate * bendAround);
            add(stiffness, at, weight * shear * wall.around(), shearStrain, shearStrain);
            add(stiffness, at, weight * shear * bendAround, twist, twist);
        }
    }

    /**
     * Adds the energy of two perpendicular strains. Only the wall that is continuous in both directions couples them by
     * Poisson's ratio.
     */
    private static void addPair(
            double[][] stiffness,
            int at,
            double[] along,
            double[] around,
            double rigidityAlong,
            double rigidityAround) {
        double coupling = Dimensions.POISSON * Math.min(rigidityAlong, rigidityAround);
        add(stiffness, at, rigidityAlong, along, along);
        add(stiffness, at, rigidityAround, around, around);
        add(stiffness, at, coupling, along, around);
        add(stiffness, at, coupling, around, along);
    }

    private static void add(double[][] stiffness, int at, double factor, double[] one, double[] other) {
        for (int i = 0; i < one.length; i++) {
            for (int j = 0; j < other.length && one[i] != 0; j++) {
                stiffness[at + i][at + j] += factor * one[i] * other[j];
            }
        }
    }

    /** Orders an element's unknowns: at each end U, U', V, V', W, W'. */
    private static double[] strain(double[] u, double[] v, double[] w) {
        return new double[] {u[0], u[1], v[0], v[1], w[0], w[1], u[2], u[3], v[2], v[3], w[2], w[3]};
    }

    private static double[] times(double factor, double[] values) {
        return new double[] {factor * values[0], factor * values[1], factor * values[2], factor * values[3]};
    }

    /**
     * Returns the four Hermite cubics at a fraction t of an element's length, with their first and second derivatives.
     */
    private static double[][] hermite(double t, double length) {
        double s = 1 - t;
        return new double[][] {
            {s * s * (1 + 2 * t), length * t * s * s, t * t * (1 + 2 * s), -length * t * t * s},
            {-6 * t * s / length, s * (1 - 3 * t), 6 * t * s / length, t * (3 * t - 2)},
            times(1 / length, new double[] {(12 * t - 6) / length, 6 * t - 4, (6 - 12 * t) / length, 6 * t - 2})
        };
    }

    private double[] shape(Probe probe, int n) {
        int element = (int) IntStream.range(1, nodes.length - 1)
                .filter(node -> nodes[node] < probe.position())
                .count();
        double length = nodes[element + 1] - nodes[element];
        double[] cubic = hermite((probe.position() - nodes[element]) / length, length)[0];
        double[] zero = new double[4];
        double[] local = switch (probe.motion()) {
            case AXIAL -> strain(cubic, zero, zero);
            case TANGENTIAL -> strain(zero, cubic, zero);
            case RADIAL -> strain(zero, zero, cubic);
            case ROTATION -> strain(zero, times(1 / radius, cubic), times(n / radius, cubic));
        };
        double[] shape = new double[PER_NODE * nodes.length];
        System.arraycopy(local, 0, shape, PER_NODE * element, local.length);
        return shape;
    }
}
