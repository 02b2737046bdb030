package org.wavedrive.gear.mesh;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The forces on one elastic part, and its displacements. Each Fourier mode has two phases. In the first, the radial
 * motion follows the cosine and the tangential motion follows the sine. The second phase is the first one turned by a
 * quarter of a wavelength.
 */
final class Body {
    final Compliance compliance;

    /** The displacements, indexed by channel and node. */
    final double[][] field;

    // Indexed by phase, channel and mode.
    private final double[][][] forces;
    private final double[][][] amplitudes;

    // Indexed by rigid-body mode and phase: the position of the spring's anchor, and the force in the spring.
    private final double[][] anchors;
    private final double[][] springForces;

    /**
     * An external force on the second phase of the first rigid-body mode, in N. On the flexspline it is the load
     * torque.
     */
    double externalForce;

    Body(Compliance compliance) {
        this.compliance = compliance;
        field = new double[compliance.channels][compliance.nodes];
        forces = new double[2][compliance.channels][compliance.modes];
        amplitudes = new double[2][compliance.channels][compliance.modes];
        anchors = new double[compliance.rigidBodyModes.size()][2];
        springForces = new double[compliance.rigidBodyModes.size()][2];
    }

    void unload() {
        Stream.of(forces).flatMap(Stream::of).forEach(channel -> Arrays.fill(channel, 0));
    }

    void push(ContactPoint point, double force) {
        for (int i = 0; i < point.direction.length; i++) {
            int channel = point.channel + i;
            boolean odd = compliance.odd[channel];
            double share = force * point.direction[i];
            Cholesky.addTo(forces[0][channel], share, odd ? point.sin : point.cos, compliance.modes);
            Cholesky.addTo(forces[1][channel], odd ? -share : share, odd ? point.cos : point.sin, compliance.modes);
        }
    }

    /** Computes the displacements from the forces. */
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
                addRigidBodyMotion(i, phase);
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

    private void addRigidBodyMotion(int index, int phase) {
        Compliance.RigidBodyMode motion = compliance.rigidBodyModes.get(index);
        double springForce = index == 0 && phase == 1 ? externalForce : 0;
        for (int channel = 0; channel < compliance.channels; channel++) {
            springForce += motion.shape()[channel] * forces[phase][channel][motion.mode()];
        }
        springForces[index][phase] = springForce;
        for (int channel = 0; channel < compliance.channels; channel++) {
            amplitudes[phase][channel][motion.mode()] +=
                    motion.shape()[channel] * (anchors[index][phase] + motion.springCompliance() * springForce);
        }
    }

    /**
     * Moves the anchor of each spring to the position of the part, and returns the largest spring force before that.
     */
    double relax() {
        double largest = 0;
        for (int i = 0; i < anchors.length; i++) {
            for (int phase = 0; phase < 2; phase++) {
                anchors[i][phase] += compliance.rigidBodyModes.get(i).springCompliance() * springForces[i][phase];
                largest = Math.max(largest, Math.abs(springForces[i][phase]));
            }
        }
        return largest;
    }

    /** Returns the displacement of the first rigid-body mode in its second phase, as of the last {@link #relax}. */
    double travel() {
        return anchors[0][1];
    }

    /** Returns the displacement of a contact point along its direction. */
    double along(ContactPoint point) {
        if (point.node < 0) {
            return point.direction[0]
                    * (Cholesky.dot(amplitudes[0][point.channel], point.cos, compliance.modes)
                            + Cholesky.dot(amplitudes[1][point.channel], point.sin, compliance.modes));
        }
        double sum = 0;
        for (int i = 0; i < point.direction.length; i++) {
            sum += point.direction[i] * field[point.channel + i][point.node];
        }
        return sum;
    }
}
