package org.wavedrive.gear.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

/** Compares the compliances with the closed forms of Roark, Timoshenko and Woinowsky-Krieger. */
class ComplianceTest {
    private static final double E = 210e9;
    private static final double G = E / 2.6;
    private static final double R = 0.08;
    private static final double T = 1e-3;
    private static final double PLATE = E * T * T * T / 12 / 0.91;

    private static Shell shell(double length, int elements) {
        return new Shell(
                R,
                E,
                IntStream.rangeClosed(0, elements)
                        .mapToDouble(i -> length * i / elements)
                        .toArray(),
                place -> Shell.Wall.plain(T));
    }

    private static double compliance(
            Shell shell, int mode, double place, Shell.Motion motion, Shell.Support... supports) {
        return shell.compliance(mode, List.of(new Shell.Probe(place, motion)), List.of(supports))[0][0];
    }

    /**
     * Two opposite forces excite only the even modes, each twice. The diameter changes by
     * {@code (pi/4 - 2/pi) P R^3/(E I)}.
     */
    @Test
    void aNarrowShellDeflectsLikeAPinchedRing() {
        double width = 2e-3;
        Shell ring = shell(width, 2);
        double change = IntStream.iterate(2, mode -> mode <= 64, mode -> mode + 2)
                .mapToDouble(mode -> 4 * compliance(ring, mode, width / 2, Shell.Motion.RADIAL))
                .sum();
        assertThat(change)
                .isCloseTo(
                        (Math.PI / 4 - 2 / Math.PI) * R * R * R / (E * width * T * T * T / 12), withinPercentage(0.2));
    }

    @Test
    void aRingLoadDentsALongShellAndATorqueTwistsIt() {
        Shell tube = shell(0.2, 50);
        Shell.Support[] held = {tube.fixed(0, Shell.Motion.AXIAL), tube.fixed(0, Shell.Motion.TANGENTIAL)};
        double beta = Math.pow(3 * 0.91 / (R * R * T * T), 0.25);
        assertThat(2 * Math.PI * R * compliance(tube, 0, 0.1, Shell.Motion.RADIAL, held))
                .isCloseTo(1 / (8 * Math.pow(beta, 3) * PLATE), withinPercentage(0.2));
        assertThat(compliance(tube, 0, 0.2, Shell.Motion.TANGENTIAL, held))
                .isCloseTo(0.2 / (G * 2 * Math.PI * R * T), withinPercentage(0.1));
    }

    @Test
    void aLongTubeBendsAndShearsAsABeam() {
        Shell tube = shell(1.6, 40);
        double beam = Math.pow(1.6, 3) / (3 * E * Math.PI * R * R * R * T) + 1.6 / (G * Math.PI * R * T);
        assertThat(compliance(
                        tube,
                        1,
                        1.6,
                        Shell.Motion.TANGENTIAL,
                        tube.fixed(0, Shell.Motion.AXIAL),
                        tube.fixed(0, Shell.Motion.TANGENTIAL)))
                .isCloseTo(beam, withinPercentage(0.5));
    }

    /** Rayleigh's cone, {@code w = x cos 2a}, stretches nothing: it only bends around the axis, and twists. */
    @Test
    void aCupWhoseDiaphragmCanWarpBendsIntoACone() {
        double length = 0.1;
        Shell cup = shell(length, 20);
        double stiffness =
                Math.PI * R * PLATE * (9 * length / (3 * Math.pow(R, 4)) + 2 * 0.7 * 9 / (4 * R * R * length));
        double[][] compliance = cup.compliance(
                2,
                List.of(new Shell.Probe(length, Shell.Motion.RADIAL), new Shell.Probe(length / 2, Shell.Motion.RADIAL)),
                List.of(cup.fixed(0, Shell.Motion.RADIAL), cup.fixed(0, Shell.Motion.TANGENTIAL)));
        assertThat(compliance[0][0]).isCloseTo(1 / stiffness, withinPercentage(2));
        assertThat(compliance[1][0] / compliance[0][0]).isCloseTo(0.5, within(0.005));
    }

    /** The thick ring adds {@code pi/4 P R (1/(E A) + 1.2/(G A))} for stretching and shear. */
    @Test
    void theCircularSplineDeflectsLikeAPinchedThickRing() {
        Structure structure = Cases.structure(Cases.INTERFERENCE);
        Body wheel = new Body(structure.circularSpline);
        ContactPoint one = new ContactPoint(wheel, 0, 1, 0, 0).atNode(0);
        ContactPoint other = new ContactPoint(wheel, 0, 1, 0, 0).atNode(101);
        wheel.push(one, 1);
        wheel.push(other, 1);
        wheel.deform();
        double radius = structure.dimensions.rigidRadius();
        double area = 0.02 * 0.032;
        double change = (Math.PI / 4 - 2 / Math.PI) * Math.pow(radius, 3) / (E * area * 0.02 * 0.02 / 12)
                + Math.PI / 4 * radius * (1 / (E * area) + 1.2 / (G * area));
        assertThat(wheel.along(one) + wheel.along(other)).isCloseTo(change, withinPercentage(0.2));
    }

    @Test
    void aCholeskyFactorWithRowsRemovedSolvesTheSmallerSystem() {
        Random random = new Random(1);
        RealMatrix root = MatrixUtils.createRealMatrix(
                Stream.generate(() -> random.doubles(9).toArray()).limit(9).toArray(double[][]::new));
        RealMatrix matrix = root.multiply(root.transpose());
        Cholesky factor = new Cholesky();
        Stream.of(matrix.getData()).forEach(factor::add);
        factor.remove(6);
        factor.remove(1);
        int[] kept = {0, 2, 3, 4, 5, 7, 8};
        double[] solution = {1, 2, 3, 4, 5, 6, 7};
        double[] loads = matrix.getSubMatrix(kept, kept).operate(solution);
        factor.solve(loads);
        assertThat(loads).containsExactly(solution, within(1e-9));
    }
}
