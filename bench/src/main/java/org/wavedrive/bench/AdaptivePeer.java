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
 * The stepping positioner as differential equations, integrated by Commons Math's Dormand-Prince 5(4) under wavedrive's
 * controller. The integrator must stop at each control sample, because the voltage jumps there. Static friction follows
 * Karnopp's model: friction holds a body whose speed is within a narrow band around zero.
 */
final class AdaptivePeer implements FirstOrderDifferentialEquations {
    private static final int BODIES = 4;
    private static final int CURRENT = 2 * BODIES;

    /** The speed below which friction can hold a body, in rad/s at the motor. */
    private static final double STICK_BAND = 1e-3;

    private final double step;
    private final double resistance;
    private final double inductance;
    private final double torqueConstant;
    private final double[] frictions;
    private final double[] inertias;
    private final double[] stickBands;
    private final ElasticStage[] stages;
    private final FirstOrderIntegrator integrator;
    private final Feedback feedback = new Feedback();
    private final Controller controller;
    private final double[] state = new double[CURRENT + 1];
    private double voltage;

    private record ElasticStage(
            Curve law,
            double stiffness,
            double damping,
            double backlash,
            double drivingFactor,
            double backDrivenFactor) {}

    /** Creates the model. The integrator's absolute tolerance is given as a motor angle, in rad. */
    AdaptivePeer(Drive drive, double tolerance) {
        Section motor = drive.get(Drive.MOTOR);
        step = drive.step();
        resistance = motor.get(Motor.RESISTANCE);
        inductance = motor.get(Motor.INDUCTANCE);
        torqueConstant = motor.get(Motor.TORQUE_CONSTANT);
        frictions = frictions(drive);
        inertias = IntStream.range(0, BODIES).mapToDouble(drive::inertia).toArray();
        stickBands = IntStream.range(0, BODIES)
                .mapToDouble(body -> STICK_BAND * drive.slope(body))
                .toArray();
        stages = drive.links().stream()
                .map(link -> new ElasticStage(
                        Curve.withErrors(link),
                        link.values().get(Stage.STIFFNESS).get(0),
                        link.values().get(Stage.DAMPING),
                        link.values().get(Stage.BACKLASH),
                        1 / link.efficiency(),
                        link.backEfficiency()))
                .toArray(ElasticStage[]::new);
        double[] tolerances = IntStream.rangeClosed(0, CURRENT)
                .mapToDouble(i -> tolerance * (i == CURRENT ? 1 : drive.slope(i % BODIES) / (i < BODIES ? 1 : step)))
                .toArray();
        DormandPrince54Integrator method =
                new DormandPrince54Integrator(0, step, tolerances, new double[tolerances.length]);
        method.setInitialStepSize(step);
        integrator = method;
        IntStream.range(1, BODIES)
                .forEach(body -> state[body] = stages[body - 1].law().evaluate(state[body - 1]));
        feedback.supply = drive.get(Drive.AMPLIFIER).get(Amplifier.SUPPLY);
        controller = new Controller(ControllerConfig.of(drive), feedback);
        controller.velocity(Workload.VELOCITY);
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

    /** Advances by one control sample, and returns the output position in m. */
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
        rate[CURRENT] = (voltage - resistance * y[CURRENT] - torqueConstant * y[BODIES]) / inductance;
        double applied = torqueConstant * y[CURRENT];
        for (int body = 0; body < BODIES; body++) {
            double speed = y[BODIES + body];
            double forward = applied - frictions[body];
            double backward = applied + frictions[body];
            if (body == BODIES - 1) {
                forward += Workload.LOAD;
                backward += Workload.LOAD;
            } else {
                ElasticStage stage = stages[body];
                double twist = stage.law().evaluate(y[body]) - y[body + 1];
                double elastic = stage.stiffness() * (twist - Limits.clamp(twist, stage.backlash() / 2));
                double damper = stage.damping() * (stage.law().slope() * speed - y[BODIES + body + 1]);
                applied = elastic + (stage.backlash() > 0 ? Limits.clamp(damper, Math.abs(elastic)) : damper);
                double reflected = stage.law().slope() * applied;
                forward -= reflected * (reflected > 0 ? stage.drivingFactor() : stage.backDrivenFactor());
                backward -= reflected * (reflected < 0 ? stage.drivingFactor() : stage.backDrivenFactor());
            }
            double net = Math.abs(speed) > stickBands[body]
                    ? speed > 0 ? forward : backward
                    : forward > 0 ? forward : Math.min(0, backward);
            rate[body] = speed;
            rate[BODIES + body] = net == 0 ? -speed / step : net / inertias[body];
        }
    }
}
