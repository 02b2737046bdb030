package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Section;

/** The linear model of the mechanics for small motions: inertias, viscous friction, springs, and losses in proportion to effort. */
final class LinearChain {
    private static final double LOSS_FACTOR = 2 * Damping.MINIMUM;

    /** Gains must hold for springs that are this factor softer or stiffer than the file says. */
    private static final double STIFFNESS_UNCERTAINTY = 1.1;

    private final Drive drive;
    private final Condition condition;
    private final int stages;
    private final double[] inertias;
    private final double[] slopes;
    private final double[] stiffnesses;
    private final double[] dampings;
    /** Each spring's minimum loss factor at any frequency. It is 0 where the damping itself is assumed. */
    private final double[] lossFactors;

    private final double motorFriction;
    private final double loadFriction;

    /** The effort at a stage's input per effort at its output. It is negative if the load back-drives a self-locking stage. */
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

    /**
     * The chain reduced to the motor's shaft.
     *
     * @param impedance the torque per speed at the rotor
     * @param passed each stage's output speed per input speed, with its ratio taken out
     * @param behind the impedance that each stage drives
     * @param pivots the product of the divisors on the way; times the impedance, it is the determinant of the equations of motion
     */
    private record Reduction(Complex impedance, List<Complex> passed, List<Complex> behind, Complex pivots) {}

    /**
     * Parts that are rigidly joined, and the spring that drives them, referred to the motor by the ratios alone.
     *
     * @param name the motor's, or that of the stage with the spring
     * @param losses the torque that the spring takes from the body before it, per torque that it gives to this one
     */
    record Body(
            String name,
            double inertia,
            double friction,
            double stiffness,
            double damping,
            double lossFactor,
            double losses) {
        private Body plus(double moreInertia, double moreFriction) {
            return new Body(
                    name, inertia + moreInertia, friction + moreFriction, stiffness, damping, lossFactor, losses);
        }
    }

    /** Includes only the stages before open backlash or a dwell. */
    private LinearChain(Drive drive, Condition condition) {
        this.drive = drive;
        this.condition = condition;
        stages = condition.dwell()
                ? drive.steppingIndex().orElseThrow()
                : condition.openStage().orElse(drive.links().size());
        List<Link> links = drive.links().subList(0, stages);
        inertias = IntStream.rangeClosed(0, stages).mapToDouble(drive::inertia).toArray();
        slopes = links.stream().mapToDouble(Link::slope).toArray();
        effortRatios = new double[stages];
        dampings = IntStream.range(0, stages)
                .mapToDouble(stage -> Damping.assumed(drive, stage))
                .toArray();
        lossFactors = IntStream.range(0, stages)
                .mapToDouble(
                        stage -> dampings[stage] > links.get(stage).values().get(Stage.DAMPING) ? 0 : LOSS_FACTOR)
                .toArray();
        preloads = new double[stages];
        stiffnesses = new double[stages];
        Section load = drive.get(Drive.LOAD);
        motorFriction = drive.motor().viscousFriction();
        loadFriction = isWhole() ? load.get(Load.VISCOUS_FRICTION) : 0;
        double carried = isWhole()
                ? condition.effort() + load.get(Load.COULOMB_FRICTION)
                : drive.links().get(stages).values().get(Stage.NO_LOAD_TORQUE);
        for (int i = stages - 1; i >= 0; i--) {
            Link link = links.get(i);
            double steady = Math.abs(carried);
            preloads[i] = link.values().get(Stage.STIFFNESS_BREAKS).stream()
                    .mapToDouble(start -> Math.max(0.1 * steady, 2 * Math.abs(start - steady)))
                    .reduce(steady, Math::min);
            stiffnesses[i] = stiffness(link.values(), steady);
            // The motor must drive a self-locking stage even downhill, so the stages before it are never back-driven.
            effortRatios[i] = slopes[i] * (carried < 0 ? link.backEfficiency() : 1 / link.efficiency());
            carried = carried * effortRatios[i] + link.values().get(Stage.NO_LOAD_TORQUE);
        }
    }

    static LinearChain at(Drive drive, Condition condition) {
        return new LinearChain(drive, condition);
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

    /** Returns the mechanics in a condition: as given and, if the load hangs on springs, also at their softest and their stiffest. */
    static List<LinearChain> variants(Drive drive, Condition condition) {
        LinearChain nominal = at(drive, condition);
        if (!nominal.isWhole() || drive.links().stream().allMatch(Link::isRigid)) {
            return List.of(nominal);
        }
        LinearChain soft = at(drive, condition);
        LinearChain stiff = at(drive, condition);
        for (int i = 0; i < nominal.stages; i++) {
            Section stage = drive.links().get(i).values();
            soft.stiffnesses[i] =
                    stage.get(Stage.STIFFNESS).stream().findFirst().orElse(0.0) / STIFFNESS_UNCERTAINTY;
            stiff.stiffnesses[i] = stiffness(stage, Double.POSITIVE_INFINITY) * STIFFNESS_UNCERTAINTY;
        }
        return List.of(nominal, soft, stiff);
    }

    Condition condition() {
        return condition;
    }

    /** Returns whether the chain can only absorb energy, which holds unless the load back-drives a self-locking stage. */
    boolean isPassive() {
        return DoubleStream.of(effortRatios).allMatch(ratio -> ratio >= 0);
    }

    /** Returns the same chain with no negative ratio of efforts. */
    LinearChain passive() {
        LinearChain passive = at(drive, condition);
        System.arraycopy(stiffnesses, 0, passive.stiffnesses, 0, stages);
        Arrays.setAll(passive.effortRatios, i -> Math.abs(effortRatios[i]));
        return passive;
    }

    /** Returns the lowest frequency in Hz at which the load lags the motor by 90 degrees: its resonance with the motor held. */
    double loadResonance() {
        double first = Modes.motorHeld(drive).stream().findFirst().orElse(Double.POSITIVE_INFINITY);
        return DoubleStream.iterate(first / 4, hertz -> hertz < 4 * first, hertz -> 1.002 * hertz)
                .filter(hertz -> {
                    TorqueResponse response = at(2 * Math.PI * hertz);
                    return response.outputSpeed().divide(response.speed()).getReal() < 0;
                })
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the chain as bodies between springs, starting with the motor's, which has no spring. */
    List<Body> bodies() {
        List<Body> bodies = new ArrayList<>();
        Body body = new Body(Drive.MOTOR.name(), inertias[0], motorFriction, 0, 0, 0, 1);
        double square = 1;
        double losses = 1;
        for (int i = 0; i < stages; i++) {
            square *= slopes[i] * slopes[i];
            losses *= effortRatios[i] / slopes[i];
            if (stiffnesses[i] > 0) {
                bodies.add(body);
                body = new Body(
                        drive.links().get(i).name(),
                        0,
                        0,
                        stiffnesses[i] * square,
                        dampings[i] * square,
                        lossFactors[i],
                        losses);
                losses = 1;
            }
            body = body.plus(inertias[i + 1] * square * losses, 0);
        }
        bodies.add(body.plus(0, loadFriction * square * losses));
        return bodies;
    }

    /** Returns whether the motor is coupled to the load. */
    boolean isWhole() {
        return stages == drive.links().size();
    }

    /** Returns the determinant of the equations of motion at a frequency in rad/s, with a further impedance on the rotor. */
    Complex determinant(double omega, Complex added) {
        Reduction reduction = reduce(omega);
        return reduction.impedance().add(added).multiply(reduction.pivots());
    }

    private Reduction reduce(double omega) {
        Complex pivots = Complex.ONE;
        Complex[] passed = new Complex[stages];
        Complex[] behind = new Complex[stages];
        Complex impedance = new Complex(loadFriction, omega * inertias[stages]);
        for (int i = stages - 1; i >= 0; i--) {
            Complex spring = new Complex(
                    Math.max(dampings[i], lossFactors[i] * stiffnesses[i] / Math.abs(omega)), -stiffnesses[i] / omega);
            behind[i] = impedance;
            passed[i] = stiffnesses[i] == 0 ? Complex.ONE : spring.divide(spring.add(impedance));
            pivots = pivots.divide(passed[i]);
            impedance = impedance
                    .multiply(passed[i])
                    .multiply(effortRatios[i] * slopes[i])
                    .add(new Complex(0, omega * inertias[i]));
        }
        return new Reduction(impedance.add(motorFriction), Arrays.asList(passed), Arrays.asList(behind), pivots);
    }

    /** Returns the response at an angular frequency in rad/s. */
    TorqueResponse at(double omega) {
        Reduction reduction = reduce(omega);
        Complex speed = reduction.impedance().reciprocal();
        Complex body = speed;
        double slope = 1;
        double swing = speed.abs();
        double strain = 0;
        for (int i = 0; i < stages; i++) {
            body = body.multiply(reduction.passed().get(i));
            slope *= slopes[i];
            swing = Math.max(swing, body.abs());
            strain = preloads[i] > 0 && (effortRatios[i] != slopes[i] || stiffnesses[i] > 0)
                    ? Math.max(
                            strain,
                            body.abs() * slope * reduction.behind().get(i).abs() / preloads[i])
                    : strain;
        }
        return new TorqueResponse(speed, body, swing, strain);
    }
}
