package org.wavedrive.core.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/** How a chain answers a torque at the motor, by frequency: linear, without friction, and as the motor feels it. */
final class Mobility {
    /** Twice the minimum damping ratio that is assumed of any spring. No real one has none. */
    private static final double LOSS_FACTOR = 0.01;

    private final double[] inertias;
    private final double[] stiffnesses;
    private final double[] dampings;

    /**
     * @param bodies how many bodies from the motor on take part; the rest lie beyond open backlash or a dwell
     * @param loaded whether each spring is in its last segment, not its first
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

    /** Returns every form that the chain takes: whole, under load, and split at each backlash gap or stepping gear. */
    static List<Mobility> forms(Drive drive) {
        int stages = drive.links().size();
        List<Mobility> forms = new ArrayList<>(List.of(new Mobility(drive, stages + 1, false)));
        if (drive.links().stream()
                .anyMatch(link -> link.values().get(Stage.STIFFNESS).size() > 1)) {
            forms.add(new Mobility(drive, stages + 1, true));
        }
        for (int i = 0; i < stages; i++) {
            Link link = drive.links().get(i);
            if (link.values().get(Stage.BACKLASH) > 0 || link.stepping().isPresent()) {
                forms.add(new Mobility(drive, i + 1, false));
            }
        }
        forms.removeIf(form -> Arrays.stream(form.inertias).sum() == 0);
        return forms;
    }

    /**
     * The answer at one frequency.
     *
     * @param motor the motor's speed per torque, in rad/s per N m
     * @param load the last body's speed per speed of the motor, with the ratio taken out
     */
    record Response(Complex motor, Complex load) {}

    /** Returns the answer at an angular frequency in rad/s. */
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
