package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/** The mechanics for small motions: inertias, viscous friction, springs, and losses in proportion to effort. */
final class LinearChain {
    /** Twice the minimum damping ratio that is assumed of any spring. No real one has none. */
    private static final double LOSS_FACTOR = 0.01;

    /** Gains must hold for springs that are this factor softer or stiffer than the file says. */
    private static final double STIFFNESS_DOUBT = 1.1;

    private final Drive drive;
    private final int stages;
    private final double[] inertias;
    private final double[] slopes;
    private final double[] stiffnesses;
    private final double[] dampings;

    /** The effort at a stage's input per effort at its output. */
    private final double[] levers;

    /** The steady effort that keeps each stage's flanks together, or less where its stiffness changes nearby. */
    private final double[] preloads;

    /**
     * The answer to a torque on the rotor, per N m.
     *
     * @param speed of the rotor, in rad/s
     * @param outputSpeed of the load, with the ratio taken out
     * @param swing the highest speed of any body, with the ratios taken out
     * @param strain the highest effort in any stage that has backlash or losses, over its preload
     */
    record Answer(Complex speed, Complex outputSpeed, double swing, double strain) {}

    /** Takes the stages up to some number. The rest lie beyond open backlash or a dwell. */
    private LinearChain(Drive drive, int stages, double effort) {
        this.drive = drive;
        this.stages = stages;
        List<Link> links = drive.links().subList(0, stages);
        inertias = IntStream.rangeClosed(0, stages).mapToDouble(drive::inertia).toArray();
        slopes = links.stream().mapToDouble(Link::slope).toArray();
        levers = links.stream()
                .mapToDouble(link -> link.slope() / link.efficiency())
                .toArray();
        dampings = links.stream()
                .mapToDouble(link -> link.values().get(Stage.DAMPING))
                .toArray();
        preloads = new double[stages];
        stiffnesses = new double[stages];
        Section load = drive.get(Drive.LOAD);
        double carried = isWhole()
                ? effort + load.get(Load.COULOMB_FRICTION)
                : drive.links().get(stages).values().get(Stage.NO_LOAD_TORQUE);
        for (int i = stages - 1; i >= 0; i--) {
            double steady = carried;
            preloads[i] = links.get(i).values().get(Stage.STIFFNESS_BREAKS).stream()
                    .mapToDouble(start -> Math.max(0.1 * steady, 2 * Math.abs(start - steady)))
                    .reduce(steady, Math::min);
            stiffnesses[i] = stiffness(links.get(i).values(), carried);
            carried = carried * levers[i] + links.get(i).values().get(Stage.NO_LOAD_TORQUE);
        }
    }

    static LinearChain at(Drive drive, Condition condition) {
        return new LinearChain(
                drive,
                condition.dwell()
                        ? drive.steppingIndex().orElseThrow()
                        : drive.links().size(),
                condition.effort());
    }

    /** Within its loop, hysteresis is a further spring of half the first stiffness. */
    private static double stiffness(Section stage, double effort) {
        List<Double> segments = stage.get(Stage.STIFFNESS);
        long segment = stage.get(Stage.STIFFNESS_BREAKS).stream()
                .filter(start -> effort > start)
                .count();
        return segments.isEmpty()
                ? 0
                : segments.get((int) segment) + (stage.get(Stage.HYSTERESIS) > 0 ? segments.get(0) / 2 : 0);
    }

    /** Returns the forms that a drive takes in service: as measured, soft, stiff, driven by its load, and split at each backlash gap. */
    static List<LinearChain> forms(Drive drive) {
        int stages = drive.links().size();
        List<LinearChain> forms = new ArrayList<>(Condition.of(drive, OptionalDouble.empty()).stream()
                .map(condition -> at(drive, condition))
                .toList());
        LinearChain soft = new LinearChain(drive, stages, 0);
        LinearChain stiff = new LinearChain(drive, stages, Double.POSITIVE_INFINITY);
        for (int i = 0; i < stages; i++) {
            Link link = drive.links().get(i);
            soft.stiffnesses[i] =
                    link.values().get(Stage.STIFFNESS).stream().findFirst().orElse(0.0) / STIFFNESS_DOUBT;
            stiff.stiffnesses[i] *= STIFFNESS_DOUBT;
            stiff.levers[i] = link.slope() * Math.max(0, link.backEfficiency());
            if (link.values().get(Stage.BACKLASH) > 0) {
                forms.add(new LinearChain(drive, i, 0));
            }
        }
        forms.addAll(List.of(soft, stiff));
        forms.removeIf(form ->
                !Double.isFinite(form.at(1).speed().abs()) || form.at(1).speed().abs() == 0);
        return forms;
    }

    /** Returns whether the motor reaches the load. */
    boolean isWhole() {
        return stages == drive.links().size();
    }

    /** Returns the answer at an angular frequency in rad/s. */
    Answer at(double omega) {
        Complex[] passed = new Complex[stages];
        Complex[] behind = new Complex[stages];
        Complex impedance =
                new Complex(isWhole() ? drive.get(Drive.LOAD).get(Load.VISCOUS_FRICTION) : 0, omega * inertias[stages]);
        for (int i = stages - 1; i >= 0; i--) {
            Complex spring = new Complex(
                    Math.max(dampings[i], LOSS_FACTOR * stiffnesses[i] / Math.abs(omega)), -stiffnesses[i] / omega);
            behind[i] = impedance;
            passed[i] = stiffnesses[i] == 0 ? Complex.ONE : spring.divide(spring.add(impedance));
            impedance = impedance
                    .multiply(passed[i])
                    .multiply(levers[i] * slopes[i])
                    .add(new Complex(0, omega * inertias[i]));
        }
        Complex speed = impedance.add(drive.motor().viscousFriction()).reciprocal();
        Complex body = speed;
        double slope = 1;
        double swing = speed.abs();
        double strain = 0;
        for (int i = 0; i < stages; i++) {
            body = body.multiply(passed[i]);
            slope *= slopes[i];
            swing = Math.max(swing, body.abs());
            strain = preloads[i] > 0 && (levers[i] != slopes[i] || stiffnesses[i] > 0)
                    ? Math.max(strain, body.abs() * slope * behind[i].abs() / preloads[i])
                    : strain;
        }
        return new Answer(speed, body, swing, strain);
    }
}
