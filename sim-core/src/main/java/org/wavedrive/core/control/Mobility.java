package org.wavedrive.core.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/**
 * The frequency response of a chain to a motor torque. The model is linear, has no friction, and is reflected to the
 * motor shaft.
 */
final class Mobility {
    /** Twice the minimum damping ratio that is assumed for any spring, since every real spring has some damping. */
    private static final double LOSS_FACTOR = 0.01;

    private final double[] inertias;
    private final double[] stiffnesses;
    private final double[] dampings;

    /**
     * Creates the model of one contact state.
     *
     * @param bodies the number of bodies, from the motor on, that are coupled; open backlash or a dwell separates the
     *     rest
     * @param loaded whether each spring uses its last stiffness instead of its first
     */
    Mobility(Drive drive, int bodies, boolean loaded) {
        inertias = new double[bodies];
        stiffnesses = new double[bodies];
        dampings = new double[bodies];
        for (int i = 0; i < bodies; i++) {
            double lever = Math.pow(drive.slope(i), 2);
            inertias[i] = drive.inertia(i) * lever;
            if (i > 0 && !drive.links().get(i - 1).isRigid()) {
                Section stage = drive.links().get(i - 1).values();
                List<Double> segments = stage.get(Stage.STIFFNESS);
                stiffnesses[i] = segments.get(loaded ? segments.size() - 1 : 0) * lever;
                dampings[i] = stage.get(Stage.DAMPING) * lever;
            }
        }
    }

    /**
     * Returns every contact state of the chain: closed, closed under load, and open at each backlash or stepping gear.
     */
    static List<Mobility> contactStates(Drive drive) {
        int stages = drive.links().size();
        List<Mobility> contactStates = new ArrayList<>(List.of(new Mobility(drive, stages + 1, false)));
        if (drive.links().stream()
                .anyMatch(link -> link.values().get(Stage.STIFFNESS).size() > 1)) {
            contactStates.add(new Mobility(drive, stages + 1, true));
        }
        for (int i = 0; i < stages; i++) {
            Link link = drive.links().get(i);
            if (link.values().get(Stage.BACKLASH) > 0 || link.stepping().isPresent()) {
                contactStates.add(new Mobility(drive, i + 1, false));
            }
        }
        contactStates.removeIf(state -> Arrays.stream(state.inertias).sum() == 0);
        return contactStates;
    }

    /**
     * The response at one frequency.
     *
     * @param motor the motor speed per unit of torque, in rad/s per N m
     * @param load the speed of the last body divided by the motor speed, without the gear ratio
     */
    record Response(Complex motor, Complex load) {}

    /** Returns the response at an angular frequency in rad/s. */
    Response at(double omega) {
        Complex impedance = Complex.ZERO;
        Complex load = Complex.ONE;
        for (int i = inertias.length - 1; i >= 0; i--) {
            impedance = impedance.add(new Complex(0, omega * inertias[i]));
            if (stiffnesses[i] > 0) {
                Complex spring = new Complex(
                        Math.max(dampings[i], LOSS_FACTOR * stiffnesses[i] / omega), -stiffnesses[i] / omega);
                Complex passed = spring.divide(spring.add(impedance));
                impedance = impedance.multiply(passed);
                load = load.multiply(passed);
            }
        }
        return new Response(impedance.reciprocal(), load);
    }
}
