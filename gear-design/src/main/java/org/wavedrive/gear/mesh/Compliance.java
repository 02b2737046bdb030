package org.wavedrive.gear.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a part that is round gives under forces: a matrix between its channels for each Fourier mode. A channel is one motion
 * of one circle on the part. Between evenly spaced nodes the modes are summed ahead of time. Immutable.
 */
final class Compliance {
    /**
     * A rigid-body motion that only contacts restrain. It hangs on a very soft spring, whose far end is moved after each
     * solve until the spring carries nothing.
     *
     * @param shape each channel's amplitude per unit of it
     * @param give the spring's compliance
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Freedom(int mode, double[] shape, double give) {}

    final int modes;
    final int channels;
    final int nodes;
    final boolean[] odd;
    final double[][][] matrices;
    final List<Freedom> freedoms;

    // The cosine and sine of mode times angle, by node and mode, and again by mode and node.
    final double[][] cosAt;
    final double[][] sinAt;
    final double[][] cosOf;
    final double[][] sinOf;

    private final double[][][] withFreedoms;

    /** By the nodes' difference, the first channel and the second. */
    private final double[] influence;

    /** Takes a matrix for each mode from 0. */
    Compliance(List<Shell.Motion> motions, List<double[][]> elastic, List<Freedom> freedoms, int nodes) {
        this.nodes = nodes;
        this.freedoms = freedoms;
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
        withFreedoms = elastic.stream()
                .map(matrix -> Stream.of(matrix).map(double[]::clone).toArray(double[][]::new))
                .toArray(double[][][]::new);
        for (Freedom freedom : freedoms) {
            IntStream.range(0, channels)
                    .forEach(row -> Cholesky.addTo(
                            withFreedoms[freedom.mode()][row],
                            freedom.give() * freedom.shape()[row],
                            freedom.shape(),
                            channels));
        }
        influence = new double[nodes * channels * channels];
        for (int one = 0; one < channels; one++) {
            for (int other = 0; other < channels; other++) {
                double[] sum = new double[nodes];
                for (int mode = 0; mode < modes; mode++) {
                    double amplitude = withFreedoms[mode][one][other];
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

    /** Returns how far one touch moves along its direction per force along another's. A touch between nodes is radial. */
    double between(Touch one, Touch other) {
        if (one.node < 0 || other.node < 0) {
            double sum = 0;
            for (int mode = 0; mode < modes; mode++) {
                sum += withFreedoms[mode][one.channel][other.channel]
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
