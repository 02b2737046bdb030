package org.wavedrive.gear.mesh;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One part under load. Each mode comes in two phases: in the first, radial motion goes with the cosine and tangential with
 * the sine; the second is that turned by a quarter of a wave.
 */
final class Body {
    final Compliance compliance;

    /** The displacement by channel and node. */
    final double[][] field;

    // By phase, channel and mode.
    private final double[][][] forces;
    private final double[][][] amplitudes;

    // For each freedom by phase: the far end of its spring, and the force in that spring.
    private final double[][] anchors;
    private final double[][] pulls;

    /** An outside force on the first freedom, in its second phase. */
    double outside;

    Body(Compliance compliance) {
        this.compliance = compliance;
        field = new double[compliance.channels][compliance.nodes];
        forces = new double[2][compliance.channels][compliance.modes];
        amplitudes = new double[2][compliance.channels][compliance.modes];
        anchors = new double[compliance.freedoms.size()][2];
        pulls = new double[compliance.freedoms.size()][2];
    }

    void unload() {
        Stream.of(forces).flatMap(Stream::of).forEach(channel -> Arrays.fill(channel, 0));
    }

    void push(Touch touch, double force) {
        for (int i = 0; i < touch.direction.length; i++) {
            int channel = touch.channel + i;
            boolean odd = compliance.odd[channel];
            double share = force * touch.direction[i];
            Cholesky.addTo(forces[0][channel], share, odd ? touch.sin : touch.cos, compliance.modes);
            Cholesky.addTo(forces[1][channel], odd ? -share : share, odd ? touch.cos : touch.sin, compliance.modes);
        }
    }

    /** Works out the displacements from the forces. */
    void deform() {
        double[] load = new double[compliance.channels];
        for (int phase = 0; phase < 2; phase++) {
            for (int mode = 0; mode < compliance.modes; mode++) {
                for (int channel = 0; channel < load.length; channel++) {
                    load[channel] = forces[phase][channel][mode];
                }
                for (int channel = 0; channel < load.length; channel++) {
                    amplitudes[phase][channel][mode] =
                            Cholesky.dot(compliance.matrices[mode][channel], load, load.length);
                }
            }
            for (int i = 0; i < anchors.length; i++) {
                moveFreely(i, phase);
            }
        }
        for (int channel = 0; channel < load.length; channel++) {
            boolean odd = compliance.odd[channel];
            Arrays.fill(field[channel], 0);
            for (int mode = 0; mode < compliance.modes; mode++) {
                Cholesky.addTo(
                        field[channel],
                        amplitudes[0][channel][mode],
                        (odd ? compliance.sinOf : compliance.cosOf)[mode],
                        compliance.nodes);
                Cholesky.addTo(
                        field[channel],
                        amplitudes[1][channel][mode] * (odd ? -1 : 1),
                        (odd ? compliance.cosOf : compliance.sinOf)[mode],
                        compliance.nodes);
            }
        }
    }

    private void moveFreely(int index, int phase) {
        Compliance.Freedom freedom = compliance.freedoms.get(index);
        double pull = index == 0 && phase == 1 ? outside : 0;
        for (int channel = 0; channel < compliance.channels; channel++) {
            pull += freedom.shape()[channel] * forces[phase][channel][freedom.mode()];
        }
        pulls[index][phase] = pull;
        for (int channel = 0; channel < compliance.channels; channel++) {
            amplitudes[phase][channel][freedom.mode()] +=
                    freedom.shape()[channel] * (anchors[index][phase] + freedom.give() * pull);
        }
    }

    /** Moves each spring's far end to where the part is, and returns the largest force that one still carried. */
    double relax() {
        double largest = 0;
        for (int i = 0; i < anchors.length; i++) {
            for (int phase = 0; phase < 2; phase++) {
                anchors[i][phase] += compliance.freedoms.get(i).give() * pulls[i][phase];
                largest = Math.max(largest, Math.abs(pulls[i][phase]));
            }
        }
        return largest;
    }

    /** Returns how far the first freedom has moved in its second phase, as of {@link #relax}. */
    double travel() {
        return anchors[0][1];
    }

    /** Returns how far a touch has moved along its direction. */
    double along(Touch touch) {
        if (touch.node < 0) {
            return touch.direction[0]
                    * (Cholesky.dot(amplitudes[0][touch.channel], touch.cos, compliance.modes)
                            + Cholesky.dot(amplitudes[1][touch.channel], touch.sin, compliance.modes));
        }
        double sum = 0;
        for (int i = 0; i < touch.direction.length; i++) {
            sum += touch.direction[i] * field[touch.channel + i][touch.node];
        }
        return sum;
    }
}
