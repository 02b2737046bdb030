package org.wavedrive.gear.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The elastic compliance of an axisymmetric part: for each Fourier mode, a matrix that relates the forces and
 * displacements of its channels. A channel is one kind of motion (radial, tangential or rotation) of one circle on the
 * part. For evenly spaced nodes, the sum over the modes is computed in advance. Immutable.
 */
final class Compliance {
    /**
     * A rigid-body motion that only contacts restrain. A very soft spring holds it, so that the equations are not
     * singular. After each solution the spring's anchor is moved, until the spring carries no force.
     *
     * @param shape the amplitude of each channel per unit of this motion
     * @param springCompliance the compliance of the spring, in m/N
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record RigidBodyMode(int mode, double[] shape, double springCompliance) {}

    final int modes;
    final int channels;
    final int nodes;
    final boolean[] odd;
    final double[][][] matrices;
    final List<RigidBodyMode> rigidBodyModes;

    // The cosine and sine of mode times angle: first indexed by node and mode, and then by mode and node.
    final double[][] cosAt;
    final double[][] sinAt;
    final double[][] cosOf;
    final double[][] sinOf;

    private final double[][][] withRigidBodyModes;

    /**
     * The influence coefficients, indexed by the distance between two nodes, the first channel and the second channel.
     */
    private final double[] influence;

    /** Creates the compliance from one elastic matrix for each mode, starting with mode 0. */
    Compliance(List<Shell.Motion> motions, List<double[][]> elastic, List<RigidBodyMode> rigidBodyModes, int nodes) {
        this.nodes = nodes;
        this.rigidBodyModes = rigidBodyModes;
        modes = elastic.size();
        channels = motions.size();
        matrices = elastic.toArray(double[][][]::new);
        odd = new boolean[channels];
        IntStream.range(0, channels)
                .forEach(channel -> odd[channel] = motions.get(channel).isOdd());
        cosAt = table(nodes, modes, Math::cos);
        sinAt = table(nodes, modes, Math::sin);
        cosOf = table(modes, nodes, Math::cos);
        sinOf = table(modes, nodes, Math::sin);
        withRigidBodyModes = elastic.stream()
                .map(matrix -> Stream.of(matrix).map(double[]::clone).toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (RigidBodyMode motion : rigidBodyModes) {
            IntStream.range(0, channels)
                    .forEach(row -> Cholesky.addTo(
                            withRigidBodyModes[motion.mode()][row],
                            motion.springCompliance() * motion.shape()[row],
                            motion.shape(),
                            channels));
        }
        influence = new double[nodes * channels * channels];
        for (int one = 0; one < channels; one++) {
            for (int other = 0; other < channels; other++) {
                double[] sum = new double[nodes];
                for (int mode = 0; mode < modes; mode++) {
                    double amplitude = withRigidBodyModes[mode][one][other];
                    Cholesky.addTo(
                            sum,
                            odd[other] && !odd[one] ? -amplitude : amplitude,
                            (odd[one] == odd[other] ? cosOf : sinOf)[mode],
                            nodes);
                }
                for (int node = 0; node < nodes; node++) {
                    influence[(node * channels + one) * channels + other] = sum[node];
                }
            }
        }
    }

    private double[][] table(int rows, int columns, DoubleUnaryOperator function) {
        double[] once = IntStream.range(0, nodes)
                .mapToDouble(node -> function.applyAsDouble(2 * Math.PI * node / nodes))
                .toArray();
        double[][] table = new double[rows][columns];
        IntStream.range(0, rows).forEach(row -> Arrays.setAll(table[row], column -> once[row * column % nodes]));
        return table;
    }

    /**
     * Returns the displacement of one contact point per unit force at another, each along its own direction. A point
     * between nodes must be radial.
     */
    double between(ContactPoint one, ContactPoint other) {
        if (one.node < 0 || other.node < 0) {
            double sum = 0;
            for (int mode = 0; mode < modes; mode++) {
                sum += withRigidBodyModes[mode][one.channel][other.channel]
                        * (one.cos[mode] * other.cos[mode] + one.sin[mode] * other.sin[mode]);
            }
            return sum * one.direction[0] * other.direction[0];
        }
        int apart = one.node - other.node;
        int at = ((apart < 0 ? apart + nodes : apart) * channels + one.channel) * channels + other.channel;
        double[] to = other.direction;
        double sum = 0;
        for (double weight : one.direction) {
            sum += weight
                    * (to.length == 1
                            ? influence[at] * to[0]
                            : influence[at] * to[0] + influence[at + 1] * to[1] + influence[at + 2] * to[2]);
            at += channels;
        }
        return sum;
    }
}
