package org.wavedrive.core.control;

import org.wavedrive.core.Internal;

/**
 * A view of the values inside a {@link Controller}, for traces and displays. Positions and velocities are at the
 * output, in rad or m, and count from home. It belongs to the controller's thread and allocates nothing.
 */
@Internal
public final class Probes {
    private final Cascade cascade;

    public Probes(Controller controller) {
        cascade = controller.cascade;
    }

    public double referencePosition() {
        return cascade.motion.reference.position + cascade.positionEstimator.homeOffset;
    }

    /** Returns the reference position, extrapolated from its last sample to the time of the next update. */
    public double presentReference() {
        return referencePosition() + referenceVelocity() * cascade.referenceAge();
    }

    /** Returns the target of the current move, or else the reference position. */
    public double target() {
        return cascade.motion.origin() + cascade.positionEstimator.homeOffset;
    }

    /** Returns whether the reference has yet to reach the target of a move. */
    public boolean isMoveUnderWay() {
        return cascade.motion.isMoveUnderWay();
    }

    public double referenceVelocity() {
        return cascade.motion.reference.velocity;
    }

    public double referenceAcceleration() {
        return cascade.motion.reference.acceleration;
    }

    /** Returns the controller's estimate of the output position. */
    public double position() {
        return cascade.position() + cascade.positionEstimator.homeOffset;
    }

    /** Returns the following error: the reference position minus the estimated position. */
    public double error() {
        return cascade.error;
    }

    /** Returns the motor's speed as estimated from the encoder, in rad/s. */
    public double motorSpeed() {
        return cascade.speedEstimator.speed;
    }

    /** Returns the speed command of the velocity loop, in rad/s at the motor. */
    public double speedCommand() {
        return cascade.speedCommand;
    }

    /** Returns the current command of the current loop, in A. */
    public double currentCommand() {
        return cascade.currentCommand();
    }

    /** Returns whether the current command is at its limit. */
    public boolean isCurrentLimited() {
        return cascade.isCurrentLimited();
    }

    /** Returns whether the voltage is at its limit. */
    public boolean isVoltageLimited() {
        return cascade.currentLoop.saturation != 0;
    }

    /** Returns the I2t load: 0 when cold, 1 at the fault. */
    public double i2t() {
        return cascade.monitor.heat;
    }

    /** Returns how often the cyclic target position has jumped. */
    public long targetJumps() {
        return cascade.targetJumps;
    }

    /** Returns how often the step counter has corrected the encoder. */
    public long stepCorrections() {
        return cascade.stepCorrections;
    }

    /** Returns the rotor angle in rad that the controller commands of a stepper, or 0 for another motor. */
    public double commandedAngle() {
        return cascade.stepper == null ? 0 : cascade.stepper.angle;
    }

    /** Returns whether the controller drove a stepper open loop in its last sample. */
    public boolean isMicrostepping() {
        return cascade.stepper != null && cascade.stepper.driving;
    }
}
