package org.wavedrive.tuning.fit;

import org.wavedrive.core.Internal;

/**
 * A motor and its load as the voltage sees them: {@code u = kS sign(v) + kV v + kA a + kG}. These are the feed-forward gains
 * that WPILib's SysId fits. The speed is in rad/s or m/s. The input is in V, or else a duty cycle in which 1 is full.
 *
 * @param kG a constant, or for an arm the factor of {@code cos(angle - levelAngle)}
 * @param levelAngle the logged angle in rad at which an arm is level
 * @param timeConstant {@code kA/kV} in s
 * @param delay the time in s by which the logged motion follows the logged input. It includes the winding's time constant.
 * @param inVolts whether the input is a voltage, and not a duty cycle
 */
public record VoltageModel(
        Estimate kS,
        Estimate kV,
        Estimate kA,
        Estimate kG,
        Estimate levelAngle,
        Estimate timeConstant,
        Estimate delay,
        boolean inVolts) {
    @Internal
    public VoltageModel {}

    static VoltageModel of(RigidModel fitted, boolean inVolts) {
        return new VoltageModel(
                fitted.coulomb(),
                fitted.viscous(),
                fitted.inertia(),
                fitted.gravity().isKnown() ? fitted.gravity() : fitted.offset(),
                fitted.levelAngle(),
                fitted.timeConstant(),
                fitted.delay(),
                inVolts);
    }

    /** Returns the change of the steady speed per unit of the input: {@code 1/kV}. */
    public Estimate gain() {
        return timeConstant.isKnown()
                ? new Estimate(1 / kV.value(), kV.deviation() / (kV.value() * kV.value()))
                : Estimate.UNKNOWN;
    }
}
