package org.wavedrive.tuning.fit;

import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;

/**
 * An axis as one rigid body: {@code effort = inertia a + viscous v + coulomb sign(v) + offset}. Units are kg, N and m, or
 * kg m^2, N m and rad. Where the log supports them, the model also has a Stribeck drop and an arm's weight.
 *
 * @param timeConstant {@code inertia/viscous} in s. A single step shows it even though it shows neither of the two.
 * @param delay the time in s by which the logged motion follows the logged effort; negative if the effort is logged later
 * @param staticFriction the breakaway friction. It adds {@code (staticFriction - coulomb)/(1 + (v/stribeckVelocity)^2)} to
 *     the Coulomb friction. Both values are unknown unless the log clearly shows that drop.
 * @param gravity the factor of an arm's weight, which adds {@code gravity cos(angle - levelAngle)} to the effort
 * @param levelAngle the logged angle in rad at which the arm is level, within a quarter turn of 0
 * @param speedFilter the time constant in s of a first-order filter that the logged speed has passed. It is a part of the delay,
 *     and is unknown unless the log clearly shows it.
 * @param speedWindow the width in s of a moving average, if that is the filter instead. Half of it is a part of the delay.
 */
public record RigidModel(
        Estimate inertia,
        Estimate viscous,
        Estimate coulomb,
        Estimate offset,
        Estimate timeConstant,
        Estimate delay,
        Estimate staticFriction,
        Estimate stribeckVelocity,
        Estimate gravity,
        Estimate levelAngle,
        Estimate speedFilter,
        Estimate speedWindow) {
    static final RigidModel UNKNOWN = of(Collections.nCopies(4, Estimate.UNKNOWN));

    @Internal
    public RigidModel {}

    /** Takes the four basic parameters in the order in which they are fitted. */
    static RigidModel of(List<Estimate> fitted) {
        Estimate none = Estimate.UNKNOWN;
        return new RigidModel(
                fitted.get(0),
                fitted.get(3),
                fitted.get(1),
                fitted.get(2),
                none,
                none,
                none,
                none,
                none,
                none,
                none,
                none);
    }

    static RigidModel exactly(double[] fitted) {
        return of(DoubleStream.of(fitted)
                .mapToObj(value -> new Estimate(value, 0))
                .toList());
    }

    /** Returns the values of a fit by simulation. */
    static RigidModel of(SimulationFit fit) {
        Sensitivities.Deviations fitted = fit.deviations();
        Estimate none = Estimate.UNKNOWN;
        Estimate viscous = fitted.of(Term.VISCOUS);
        boolean drops = fitted.of(Term.STRIBECK_DROP).isKnown();
        boolean weighs = fitted.of(Term.GRAVITY_COSINE).isKnown();
        return new RigidModel(
                fitted.of(Term.INERTIA),
                viscous,
                fitted.of(Term.COULOMB),
                fitted.of(Term.OFFSET),
                viscous.value() > 3 * viscous.deviation()
                        ? fitted.of(p -> Term.INERTIA.in(p) / Term.VISCOUS.in(p))
                        : none,
                fitted.of(Term.DELAY).isKnown()
                        ? fitted.of(p -> Term.DELAY.in(p) + Term.SPEED_FILTER.in(p) + Term.SPEED_WINDOW.in(p) / 2)
                        : none,
                drops ? fitted.of(p -> Term.COULOMB.in(p) + Term.STRIBECK_DROP.in(p)) : none,
                fitted.of(Term.LOG_STRIBECK_VELOCITY).isKnown()
                        ? fitted.of(p -> Math.exp(Term.LOG_STRIBECK_VELOCITY.in(p)))
                        : none,
                weighs ? fitted.of(p -> Term.GRAVITY_COSINE.in(p) / Math.cos(levelAngle(p))) : none,
                fitted.of(Term.GRAVITY_SINE).isKnown() ? fitted.of(RigidModel::levelAngle) : none,
                fitted.of(Term.SPEED_FILTER),
                fitted.of(Term.SPEED_WINDOW));
    }

    private static double levelAngle(double[] parameters) {
        return Math.atan(Term.GRAVITY_SINE.in(parameters) / Term.GRAVITY_COSINE.in(parameters));
    }

    /** If a log cannot separate two of these, the first includes the second. */
    List<Estimate> inFittingOrder() {
        return List.of(inertia, coulomb, offset, viscous);
    }

    /** Returns the model with other values of the four basic parameters. */
    RigidModel with(List<Estimate> fitted) {
        RigidModel basic = of(fitted);
        double ratio = basic.inertia.value() / basic.viscous.value();
        return new RigidModel(
                basic.inertia,
                basic.viscous,
                basic.coulomb,
                basic.offset,
                timeConstant.isKnown() && ratio > 0 ? new Estimate(ratio, timeConstant.deviation()) : Estimate.UNKNOWN,
                delay,
                staticFriction,
                stribeckVelocity,
                gravity,
                levelAngle,
                speedFilter,
                speedWindow);
    }

    RigidModel withoutDrop() {
        Estimate none = Estimate.UNKNOWN;
        return new RigidModel(
                inertia,
                viscous,
                coulomb,
                offset,
                timeConstant,
                delay,
                none,
                none,
                gravity,
                levelAngle,
                speedFilter,
                speedWindow);
    }

    /** Returns the model with deviations that also allow for another model, which may be the true one. */
    RigidModel widenedTowards(RigidModel other) {
        return new RigidModel(
                inertia.widenedTowards(other.inertia),
                viscous.widenedTowards(other.viscous),
                coulomb.widenedTowards(other.coulomb),
                offset.widenedTowards(other.offset),
                timeConstant.widenedTowards(other.timeConstant),
                delay.widenedTowards(other.delay),
                staticFriction,
                stribeckVelocity,
                gravity.widenedTowards(other.gravity),
                levelAngle.widenedTowards(other.levelAngle),
                speedFilter,
                speedWindow);
    }

    /** Returns the model for an effort that is larger by a factor. An unknown factor leaves only times, speeds and angles. */
    RigidModel scaled(Estimate factor) {
        return new RigidModel(
                inertia.times(factor),
                viscous.times(factor),
                coulomb.times(factor),
                offset.times(factor),
                timeConstant,
                delay,
                staticFriction.times(factor),
                stribeckVelocity,
                gravity.times(factor),
                levelAngle,
                speedFilter,
                speedWindow);
    }

    /** Returns the force or torque that maintains a constant velocity, without an arm's weight. */
    public double friction(double velocity) {
        return viscous.orZero() * velocity + dryFriction(velocity) * Math.signum(velocity) + offset.orZero();
    }

    /** Returns the part of the delay in s that the speed's filter does not cause. */
    double pureDelay() {
        return delay.orZero() - speedFilter.orZero() - speedWindow.orZero() / 2;
    }

    boolean hasFilteredSpeed() {
        return speedFilter.isKnown() || speedWindow.isKnown();
    }

    double dryFriction(double velocity) {
        return coulomb.orZero()
                + (staticFriction.isKnown()
                        ? (staticFriction.value() - coulomb.orZero())
                                / (1 + Math.pow(velocity / stribeckVelocity.value(), 2))
                        : 0);
    }

    /** Returns the effort that holds an arm at the angle with this cosine and sine. */
    double weight(double cosine, double sine) {
        return gravity.orZero() * (cosine * Math.cos(levelAngle.orZero()) + sine * Math.sin(levelAngle.orZero()));
    }
}
