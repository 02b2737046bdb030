package org.wavedrive.tuning.fit;

import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.math.Limits;

/**
 * An axis as one rigid body: {@code effort = inertia a + viscous v + coulomb sign(v) + offset}. Units are kg, N and m, or
 * kg m^2, N m and rad.
 */
public record RigidModel(Estimate inertia, Estimate viscous, Estimate coulomb, Estimate offset) {
    @Internal
    public RigidModel {}

    /** Takes the parameters in the order in which they are fitted. If a log cannot separate two, the first includes the second. */
    static RigidModel of(List<Estimate> fitted) {
        return new RigidModel(fitted.get(0), fitted.get(3), fitted.get(1), fitted.get(2));
    }

    static RigidModel exactly(double[] fitted) {
        return of(DoubleStream.of(fitted)
                .mapToObj(value -> new Estimate(value, 0))
                .toList());
    }

    List<Estimate> inFittingOrder() {
        return List.of(inertia, coulomb, offset, viscous);
    }

    /** Returns the force or torque that maintains a constant velocity. */
    public double friction(double velocity) {
        return viscous.orZero() * velocity + coulomb.orZero() * Math.signum(velocity) + offset.orZero();
    }

    /** Returns the velocity a time later, under a constant effort. Friction may stop the body, but never reverses it. */
    double advance(double velocity, double effort, double time) {
        double mass = Math.max(inertia.orZero(), Double.MIN_NORMAL);
        double drag = Math.max(0, viscous.orZero()) * time / 2;
        double momentum = (mass - drag) * velocity + (effort - offset.orZero()) * time;
        return (momentum - Limits.clamp(momentum, Math.max(0, coulomb.orZero()) * time)) / (mass + drag);
    }
}
