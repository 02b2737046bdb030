package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.tuning.loop.LinearChain.Body;
import org.wavedrive.tuning.loop.StateSpace.Variable;

/**
 * A {@link LinearChain} as a continuous state-space system, from the torque on the rotor to the speeds of the first and the
 * last body. The states are each body's speed and then each spring's deflection, all referred to the motor.
 */
final class MechanicalStates {
    /** A body between two springs that has no inertia gets this fraction of the largest one, so that it can have a speed. */
    private static final double NEGLIGIBLE = 1e-7;

    private MechanicalStates() {}

    static StateSpace of(Drive drive, LinearChain chain) {
        List<Body> bodies = chain.bodies();
        int count = bodies.size();
        int springs = count - 1;
        double largest = bodies.stream()
                .mapToDouble(body -> Math.abs(body.inertia()))
                .max()
                .orElseThrow();
        double[] inertias = bodies.stream()
                .mapToDouble(body -> body.inertia() == 0 ? NEGLIGIBLE * largest : body.inertia())
                .toArray();
        RealMatrix a = MatrixUtils.createRealMatrix(count + springs, count + springs);
        if (springs > 0) {
            // Each spring's rate of deflection per speed, and each body's acceleration per torque in a spring.
            RealMatrix rates = MatrixUtils.createRealMatrix(springs, count);
            RealMatrix accelerations = MatrixUtils.createRealMatrix(count, springs);
            for (int i = 0; i < springs; i++) {
                rates.setEntry(i, i, 1);
                rates.setEntry(i, i + 1, -1);
                accelerations.setEntry(i, i, -bodies.get(i + 1).losses() / inertias[i]);
                accelerations.setEntry(i + 1, i, 1 / inertias[i + 1]);
            }
            RealMatrix elastic = accelerations.multiply(MatrixUtils.createRealDiagonalMatrix(
                    bodies.stream().skip(1).mapToDouble(Body::stiffness).toArray()));
            RealMatrix dampers = dampers(bodies.subList(1, count), rates.multiply(elastic));
            a.setSubMatrix(accelerations.multiply(dampers).multiply(rates).getData(), 0, 0);
            a.setSubMatrix(elastic.getData(), 0, count);
            a.setSubMatrix(rates.getData(), count, 0);
        }
        IntStream.range(0, count).forEach(i -> a.addToEntry(i, i, -bodies.get(i).friction() / inertias[i]));
        double[][] b = new double[count + springs][1];
        b[0][0] = 1 / inertias[0];
        double[][] c = new double[2][count + springs];
        c[0][0] = 1;
        c[1][springs] = chain.isWhole() ? 1 : 0;
        String speed = Dimension.VELOCITY.unit(drive.motorAxis());
        List<Variable> states = new ArrayList<>();
        bodies.forEach(body -> states.add(new Variable(body.name() + ".speed", speed)));
        bodies.stream()
                .skip(1)
                .forEach(body ->
                        states.add(new Variable(body.name() + ".twist", Dimension.POSITION.unit(drive.motorAxis()))));
        return new StateSpace(
                0,
                states,
                List.of(new Variable("motor.torque", Dimension.EFFORT.unit(drive.motorAxis()))),
                List.of(states.get(0), new Variable("load.speed", speed)),
                a.getData(),
                b,
                c,
                new double[2][1]);
    }

    /**
     * Returns each spring's damping torque per rate of deflection. The chain's minimum damping falls with the frequency, which
     * no state space can do. So each mode gets the dampers that the chain has at that mode's own frequency.
     *
     * @param dynamics the second derivative of the deflections per deflection
     */
    private static RealMatrix dampers(List<Body> springs, RealMatrix dynamics) {
        EigenDecomposition modes = new EigenDecomposition(dynamics);
        RealMatrix shapes = modes.getV();
        RealMatrix torques = shapes.copy();
        for (int mode = 0; mode < springs.size(); mode++) {
            double omega = Math.sqrt(Math.hypot(modes.getRealEigenvalue(mode), modes.getImagEigenvalue(mode)));
            for (int i = 0; i < springs.size(); i++) {
                Body spring = springs.get(i);
                double floor = omega > 0 ? spring.lossFactor() * spring.stiffness() / omega : 0;
                torques.multiplyEntry(i, mode, Math.max(spring.damping(), floor));
            }
        }
        return torques.multiply(new LUDecomposition(shapes, 0).getSolver().getInverse());
    }
}
