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

/** The linear model of the mechanics for small motions: inertias, viscous friction, springs, and losses in proportion to effort. */
final class LinearChain {
    /** Twice the minimum damping ratio that is assumed of any spring. Every real spring has some damping. */
    private static final double LOSS_FACTOR = 0.01;

    /** Gains must hold for springs that are this factor softer or stiffer than the file says. */
    private static final double STIFFNESS_UNCERTAINTY = 1.1;

    private final Drive drive;
    private final int stages;
    private final double[] inertias;
    private final double[] slopes;
    private final double[] stiffnesses;
    private final double[] dampings;

    /** The effort at a stage's input per effort at its output. */
    private final double[] effortRatios;

    /** The steady load that keeps each stage's flanks in contact, or a lower one if the stage's stiffness changes nearby. */
    private final double[] preloads;

    /**
     * The response to a torque on the rotor, per N m.
     *
     * @param speed of the rotor, in rad/s
     * @param outputSpeed of the load, with the ratio taken out
     * @param swing the highest speed of any body, with the ratios taken out
     * @param strain the highest effort in any stage that has backlash or losses, over its preload
     */
    record TorqueResponse(Complex speed, Complex outputSpeed, double swing, double strain) {}

    /** Includes only the first {@code stages} stages. The others are decoupled by open backlash or by a dwell. */
    private LinearChain(Drive drive, int stages, double effort) {
        this.drive = drive;
        this.stages = stages;
        List<Link> links = drive.links().subList(0, stages);
        inertias = IntStream.rangeClosed(0, stages).mapToDouble(drive::inertia).toArray();
        slopes = links.stream().mapToDouble(Link::slope).toArray();
        effortRatios = links.stream()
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
            carried = carried * effortRatios[i] + links.get(i).values().get(Stage.NO_LOAD_TORQUE);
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

    /** Returns the variants of the mechanics that occur in service: nominal, soft, stiff and driven by the load, and with each backlash open. */
    static List<LinearChain> variants(Drive drive) {
        int stages = drive.links().size();
        List<LinearChain> variants = new ArrayList<>(Condition.of(drive, OptionalDouble.empty()).stream()
                .map(condition -> at(drive, condition))
                .toList());
        LinearChain soft = new LinearChain(drive, stages, 0);
        LinearChain stiff = new LinearChain(drive, stages, Double.POSITIVE_INFINITY);
        for (int i = 0; i < stages; i++) {
            Link link = drive.links().get(i);
            soft.stiffnesses[i] =
                    link.values().get(Stage.STIFFNESS).stream().findFirst().orElse(0.0) / STIFFNESS_UNCERTAINTY;
            stiff.stiffnesses[i] *= STIFFNESS_UNCERTAINTY;
            stiff.effortRatios[i] = link.slope() * Math.max(0, link.backEfficiency());
            if (link.values().get(Stage.BACKLASH) > 0) {
                variants.add(new LinearChain(drive, i, 0));
            }
        }
        variants.addAll(List.of(soft, stiff));
        variants.removeIf(form ->
                !Double.isFinite(form.at(1).speed().abs()) || form.at(1).speed().abs() == 0);
        return variants;
    }

    /** Returns whether the motor is coupled to the load. */
    boolean isWhole() {
        return stages == drive.links().size();
    }

    /** Returns the response at an angular frequency in rad/s. */
    TorqueResponse at(double omega) {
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
                    .multiply(effortRatios[i] * slopes[i])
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
            strain = preloads[i] > 0 && (effortRatios[i] != slopes[i] || stiffnesses[i] > 0)
                    ? Math.max(strain, body.abs() * slope * behind[i].abs() / preloads[i])
                    : strain;
        }
        return new TorqueResponse(speed, body, swing, strain);
    }
}
