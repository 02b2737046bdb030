package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * An axis on a test bench. It shares no code and no method with the fit: it takes many small steps of the trapezoidal rule, and
 * treats dry friction as a bounded impulse.
 */
final class Bench {
    /** Steps for each row of the log. */
    static final int STEPS = 64;

    double inertia;
    double viscous;
    double coulomb;
    double offset;
    double drop;
    double stribeck = 1;
    double gravity;
    double level;
    double start;

    /** Gives the input for the small step that has a number, from the state before it. */
    @FunctionalInterface
    interface Input {
        double at(int step, double position, double velocity);
    }

    Bench(double inertia, double viscous, double coulomb, double offset) {
        this.inertia = inertia;
        this.viscous = viscous;
        this.coulomb = coulomb;
        this.offset = offset;
    }

    /** Runs an input that is a function of time. */
    List<double[]> run(int rows, double interval, double delay, DoubleUnaryOperator input) {
        return run(
                rows,
                interval,
                delay,
                (step, position, velocity) -> input.applyAsDouble((step + 0.5) * interval / STEPS));
    }

    /**
     * Starts at rest, and returns rows of time, position, velocity and input. The motion is logged late by a delay in s, which is
     * rounded to a small step.
     */
    List<double[]> run(int rows, double interval, double delay, Input input) {
        double dt = interval / STEPS;
        int late = (int) Math.rint(delay / dt);
        double[] x = new double[rows * STEPS + Math.abs(late) + 1];
        double[] v = new double[x.length];
        double[] u = new double[x.length];
        x[0] = start;
        for (int i = 0; i + 1 < x.length; i++) {
            u[i] = input.at(i, x[i], v[i]);
            double weight = gravity == 0 ? 0 : gravity * Math.cos(x[i] + v[i] * dt / 2 - level);
            double momentum = (inertia - viscous * dt / 2) * v[i] + (u[i] - offset - weight) * dt;
            double friction = dt * (coulomb + drop / (1 + v[i] * v[i] / (stribeck * stribeck)));
            v[i + 1] =
                    Math.signum(momentum) * Math.max(0, Math.abs(momentum) - friction) / (inertia + viscous * dt / 2);
            x[i + 1] = x[i] + (v[i] + v[i + 1]) * dt / 2;
        }
        List<double[]> log = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            int seen = Math.max(0, row * STEPS - late);
            log.add(new double[] {row * interval, x[seen], v[seen], u[row * STEPS]});
        }
        return log;
    }
}
