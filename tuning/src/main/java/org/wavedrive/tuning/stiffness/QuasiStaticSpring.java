package org.wavedrive.tuning.stiffness;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The static law of a stage's spring, as docs/model.md gives it: backlash, up to three straight segments, and in parallel a
 * spring of {@code K1/2} in series with a slider. Unlike the plant's spring, it may be moved any distance in one step. It starts
 * unloaded.
 */
final class QuasiStaticSpring {
    private static final double TOLERANCE = 1e-12;
    private static final int MAX_EVALUATIONS = 1000;

    private final BrentSolver solver = new BrentSolver(TOLERANCE, TOLERANCE, TOLERANCE);
    private final double[] stiffnesses;
    private final double[] breaks;
    private final double halfBacklash;
    private final double slipTorque;
    private double twist;
    private double sliderTorque;
    private double lastSum;
    private double twistPerSum;

    QuasiStaticSpring(StiffnessModel model) {
        stiffnesses = model.stiffnesses().stream().mapToDouble(k -> k).toArray();
        breaks = model.breaks().stream().mapToDouble(torque -> torque).toArray();
        halfBacklash = model.backlash() / 2;
        slipTorque = model.stiffness() * model.hysteresis() / 2;
    }

    /**
     * Moves the spring until the sum of its twist and its torque has a value, and returns the twist. This sum always rises with
     * the twist, whereas the torque alone is constant inside the backlash. Both must be scaled to numbers of about 1.
     */
    double moveTo(double sum) {
        double change = sum - lastSum;
        // Most steps stay on the straight piece of the step before.
        double next = twist + twistPerSum * change;
        if (Math.abs(excess(next, sum)) > TOLERANCE) {
            // The sum rises at least as fast as the twist, so the twist changes by less than the sum.
            double reach = 2 * Math.abs(change) + 1e-3;
            next = solver.solve(MAX_EVALUATIONS, trial -> excess(trial, sum), twist - reach, twist + reach, twist);
            twistPerSum = change == 0 ? 0 : (next - twist) / change;
        }
        lastSum = sum;
        sliderTorque = sliderTorque(next);
        twist = next;
        return twist;
    }

    private double excess(double trial, double sum) {
        return trial + elasticTorque(deflection(trial)) + sliderTorque(trial) - sum;
    }

    private double deflection(double at) {
        return at - Math.max(-halfBacklash, Math.min(halfBacklash, at));
    }

    private double elasticTorque(double deflection) {
        double rest = Math.abs(deflection);
        double torque = 0;
        int segment = 0;
        while (segment < breaks.length && torque + stiffnesses[segment] * rest > breaks[segment]) {
            rest -= (breaks[segment] - torque) / stiffnesses[segment];
            torque = breaks[segment++];
        }
        return Math.copySign(torque + stiffnesses[segment] * rest, deflection);
    }

    /** With backlash, the flanks cannot pull, and the slider is unloaded whenever they separate. */
    private double sliderTorque(double next) {
        double from = deflection(twist);
        double to = deflection(next);
        boolean separated = halfBacklash > 0 && from * to <= 0;
        double sticking = separated ? stiffnesses[0] / 2 * to : sliderTorque + stiffnesses[0] / 2 * (to - from);
        double limit = halfBacklash > 0 ? Math.min(slipTorque, Math.abs(elasticTorque(to))) : slipTorque;
        return Math.max(-limit, Math.min(limit, sticking));
    }
}
