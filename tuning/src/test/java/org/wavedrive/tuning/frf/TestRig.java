package org.wavedrive.tuning.frf;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.Samples;

/**
 * Two inertias and a spring under a PI speed controller, integrated by Runge and Kutta's method. It shares no code with the
 * simulator. A test changes the fields that it is about, all in SI units.
 */
final class TestRig {
    static final double TORQUE_CONSTANT = 0.1;
    private static final int STEPS_PER_ROW = 4;

    double motorInertia = 1e-4;
    double loadInertia = 3e-4;
    double stiffness = 100;
    double damping = 0.006;
    double viscousFriction = 0;
    double coulombFriction = 0;
    double backlash = 0;

    /** A third inertia on a spring of its own, on the motor's far side. It is absent while its stiffness is 0. */
    double fanInertia = 2e-5;

    double fanStiffness = 0;

    /** The speed loop's crossover in Hz, or 0 for an open loop. */
    double crossover = 0;

    double speed = 0;
    double loadTorque = 0;

    /** The RMS value of a random torque on the motor. */
    double disturbance = 0;

    double currentNoise = 0;
    double resolution = 1e-9;
    double interval = 5e-4;
    double duration = 4;

    /** By how many rows the motion is logged late. */
    int lateRows = 0;

    /** The test signal on the current, against time. */
    DoubleUnaryOperator excitation = chirp(1, 2, 600);

    final Random random;

    TestRig(long seed) {
        random = new Random(seed);
    }

    /** Returns a logarithmic sweep over the whole log. */
    DoubleUnaryOperator chirp(double amplitude, double from, double to) {
        double growth = Math.log(to / from);
        return time ->
                amplitude * Math.sin(2 * Math.PI * from * duration / growth * Math.expm1(growth * time / duration));
    }

    /** Returns noise with about an RMS value, which fades out around a frequency. */
    DoubleUnaryOperator noise(double rms, double to) {
        double[] knots = random.doubles((int) (2 * to * duration) + 8)
                .map(each -> random.nextGaussian())
                .toArray();
        return time -> {
            // A quadratic B-spline through random values is smooth, so it hardly aliases.
            int knot = (int) (2 * to * time);
            double share = 2 * to * time - knot;
            return rms
                    * (knots[knot] * (1 - share) * (1 - share)
                            + knots[knot + 1] * (1 + 2 * share * (1 - share))
                            + knots[knot + 2] * share * share)
                    / 1.5;
        };
    }

    double antiresonance() {
        return Math.sqrt(stiffness / loadInertia) / (2 * Math.PI);
    }

    double resonance() {
        return Math.sqrt(stiffness / loadInertia + stiffness / motorInertia) / (2 * Math.PI);
    }

    double dampingRatio() {
        return Math.PI * resonance() * damping / stiffness;
    }

    /** The state is the angle and the speed of the motor, the load and the fan, and then the current of the speed loop. */
    private double[] rates(double[] x, double time, double command, double torque) {
        double twist = x[0] - x[2];
        double contact = twist - Math.max(-backlash / 2, Math.min(backlash / 2, twist));
        double spring = contact == 0 && backlash > 0 ? 0 : stiffness * contact + damping * (x[1] - x[3]);
        double fan = fanStiffness * (x[0] - x[4] + 1e-5 * (x[1] - x[5]));
        double friction = viscousFriction * x[3] + coulombFriction * Math.tanh(x[3] / 0.1);
        return new double[] {
            x[1],
            (TORQUE_CONSTANT * (x[6] + excitation.applyAsDouble(time)) + torque - spring - fan) / motorInertia,
            x[3],
            (spring - friction - loadTorque) / loadInertia,
            x[5],
            fan / fanInertia,
            (command - x[6]) / interval
        };
    }

    private static double[] moved(double[] x, double[] rates, double time) {
        double[] moved = x.clone();
        for (int i = 0; i < x.length; i++) {
            moved[i] += time * rates[i];
        }
        return moved;
    }

    /** Returns rows of the time, the excitation, the current, the motor's angle and speed, and the load's angle. */
    List<double[]> rows() {
        double gain = 2 * Math.PI * crossover * (motorInertia + loadInertia) / TORQUE_CONSTANT;
        double step = interval / STEPS_PER_ROW;
        double[] x = {0, speed, 0, speed, 0, speed, 0};
        double integral = (loadTorque + coulombFriction * Math.signum(speed)) / TORQUE_CONSTANT;
        double before = -speed * interval;
        List<double[]> states = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        for (int row = 0; row * interval < duration; row++) {
            double time = row * interval;
            double test = excitation.applyAsDouble(time);
            states.add(x);
            double[] seen = states.get(Math.max(0, row - lateRows));
            double current = x[6] + test + currentNoise * random.nextGaussian();
            rows.add(new double[] {time, test, current, counted(seen[0]), seen[1], counted(seen[2])});
            double error = speed - (counted(x[0]) - before) / interval;
            before = counted(x[0]);
            integral += gain * error * crossover * interval;
            double command = gain * error + integral;
            double torque = disturbance * random.nextGaussian();
            for (int i = 0; i < STEPS_PER_ROW; i++, time += step) {
                double[] a = rates(x, time, command, torque);
                double[] b = rates(moved(x, a, step / 2), time + step / 2, command, torque);
                double[] c = rates(moved(x, b, step / 2), time + step / 2, command, torque);
                double[] d = rates(moved(x, c, step), time + step, command, torque);
                x = moved(moved(moved(moved(x, a, step / 6), b, step / 3), c, step / 3), d, step / 6);
            }
        }
        return rows.subList(lateRows, rows.size());
    }

    private double counted(double angle) {
        return resolution * Math.floor(angle / resolution);
    }

    static Log log(List<double[]> rows) {
        return Samples.log("t [s],test [A],current [A],angle [rad],speed [rad/s],load [rad]", rows.stream());
    }

    Log log() {
        return log(rows());
    }
}
