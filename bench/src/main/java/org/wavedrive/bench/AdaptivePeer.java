package org.wavedrive.bench;

import java.util.stream.IntStream;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.FirstOrderIntegrator;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;
import org.wavedrive.core.control.Controller;
import org.wavedrive.core.control.ControllerConfig;
import org.wavedrive.core.control.Feedback;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.math.Limits;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

/**
 * The positioner as differential equations for Commons Math's Dormand-Prince 5(4), under the product's own controller. It
 * must stop at each sample, where the voltage jumps. Sticking is Karnopp's: within a narrow band of speed, friction holds.
 */
final class AdaptivePeer implements FirstOrderDifferentialEquations {
    private static final int BODIES = 4;
    private static final int CURRENT = 2 * BODIES;

    /** The band, and the scale of each body's errors, as an angular speed of the motor. */
    private static final double BAND = 1e-3;

    private final double step;
    private final double resistance;
    private final double inductance;
    private final double constant;
    private final double[] frictions;
    private final double[] inertias;
    private final double[] bands;
    private final Elastic[] stages;
    private final FirstOrderIntegrator integrator;
    private final Feedback feedback = new Feedback();
    private final Controller controller;
    private final double[] state = new double[CURRENT + 1];
    private double voltage;

    private record Elastic(
            Curve law, double stiffness, double damping, double backlash, double driving, double driven) {}

    /** The tolerance is an angle of the motor, in rad. */
    AdaptivePeer(Drive drive, double tolerance) {
        Section motor = drive.get(Drive.MOTOR);
        step = drive.step();
        resistance = motor.get(Motor.RESISTANCE);
        inductance = motor.get(Motor.INDUCTANCE);
        constant = motor.get(Motor.TORQUE_CONSTANT);
        frictions = frictions(drive);
        inertias = IntStream.range(0, BODIES).mapToDouble(drive::inertia).toArray();
        bands = IntStream.range(0, BODIES)
                .mapToDouble(body -> BAND * drive.slope(body))
                .toArray();
        stages = drive.links().stream()
                .map(link -> new Elastic(
                        Curve.withErrors(link),
                        link.values().get(Stage.STIFFNESS).get(0),
                        link.values().get(Stage.DAMPING),
                        link.values().get(Stage.BACKLASH),
                        1 / link.efficiency(),
                        link.backEfficiency()))
                .toArray(Elastic[]::new);
        double[] allowed = IntStream.rangeClosed(0, CURRENT)
                .mapToDouble(i -> tolerance * (i == CURRENT ? 1 : drive.slope(i % BODIES) / (i < BODIES ? 1 : step)))
                .toArray();
        DormandPrince54Integrator method = new DormandPrince54Integrator(0, step, allowed, new double[allowed.length]);
        method.setInitialStepSize(step);
        integrator = method;
        IntStream.range(1, BODIES)
                .forEach(body -> state[body] = stages[body - 1].law().evaluate(state[body - 1]));
        feedback.supply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
        controller = new Controller(ControllerConfig.of(drive), feedback);
        controller.velocity(Duty.VELOCITY);
    }

    /** Returns each body's Coulomb friction. */
    static double[] frictions(Drive drive) {
        return IntStream.range(0, BODIES)
                .mapToDouble(body -> (body == 0 ? Motor.friction(drive.get(Drive.MOTOR)) : 0)
                        + (body == BODIES - 1
                                ? drive.get(Drive.LOAD).get(Load.COULOMB_FRICTION)
                                : drive.links().get(body).values().get(Stage.NO_LOAD_TORQUE)))
                .toArray();
    }

    /** Advances by one sample, and returns the output's position. */
    double step() {
        voltage = controller.voltage();
        feedback.motorAngle = state[0];
        feedback.stepCount = Math.round(state[1] / Math.PI);
        feedback.current = state[CURRENT];
        controller.keepAlive();
        controller.update();
        integrator.integrate(this, 0, state, step, state);
        return state[BODIES - 1];
    }

    @Override
    public int getDimension() {
        return state.length;
    }

    @Override
    public void computeDerivatives(double time, double[] y, double[] rate) {
        rate[CURRENT] = (voltage - resistance * y[CURRENT] - constant * y[BODIES]) / inductance;
        double applied = constant * y[CURRENT];
        for (int body = 0; body < BODIES; body++) {
            double speed = y[BODIES + body];
            double forward = applied - frictions[body];
            double backward = applied + frictions[body];
            if (body == BODIES - 1) {
                forward += Duty.LOAD;
                backward += Duty.LOAD;
            } else {
                Elastic stage = stages[body];
                double twist = stage.law().evaluate(y[body]) - y[body + 1];
                double elastic = stage.stiffness() * (twist - Limits.clamp(twist, stage.backlash() / 2));
                double damper = stage.damping() * (stage.law().slope() * speed - y[BODIES + body + 1]);
                applied = elastic + (stage.backlash() > 0 ? Limits.clamp(damper, Math.abs(elastic)) : damper);
                double felt = stage.law().slope() * applied;
                forward -= felt * (felt > 0 ? stage.driving() : stage.driven());
                backward -= felt * (felt < 0 ? stage.driving() : stage.driven());
            }
            double net = Math.abs(speed) > bands[body]
                    ? speed > 0 ? forward : backward
                    : forward > 0 ? forward : Math.min(0, backward);
            rate[body] = speed;
            rate[BODIES + body] = net == 0 ? -speed / step : net / inertias[body];
        }
    }
}
