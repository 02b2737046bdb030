package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.math.Limits;

/**
 * The target position, velocity and torque of CiA 402. Like objects in an object dictionary, each accepts any value at
 * any time. While the drive is enabled and not halted, it follows the target of its mode, restricted to its limits.
 */
final class Targets {
    /** The first position of a stream may be as far from the axis as the speed limit covers in this time, in s. */
    private static final double FIRST_CYCLE = 1e-3;
    /** A link may deliver frames in bursts, so the time between two frames is assumed to be at least this, in s. */
    private static final double MIN_CYCLE = 10e-3;

    private final Controller controller;
    private final Cascade cascade;
    private final double period;

    /** The target velocity and torque are NaN while they are not set. */
    private double velocity = Double.NaN;

    private double torque = Double.NaN;
    private double lastFollowed;
    private long lastFollowedSample;

    double position;
    /** The target of the move that the halt bit stopped, or NaN. */
    double haltedTarget = Double.NaN;

    double haltedSpeed;
    /** Whether bit 4 rose during a halt, so that a start is waiting for the halt to end. */
    boolean startWaiting;
    /** Whether the mode's last target was beyond a limit. */
    boolean limited;
    /** Whether the cyclic target position has jumped since the stream began. */
    boolean jumped;

    Targets(Controller controller) {
        this.controller = controller;
        this.cascade = controller.cascade;
        this.period = controller.config().get(Drive.CONTROL).get(Control.CURRENT_PERIOD);
    }

    private boolean isFree() {
        return controller.state() == State.ENABLED && !controller.halted;
    }

    Reply setPosition(double target) {
        position = target;
        return controller.mode == Mode.CYCLIC_POSITION && isFree() ? followPosition() : Reply.OK;
    }

    Reply setVelocity(double target) {
        velocity = target;
        return controller.mode.usesVelocity() ? resume() : Reply.OK;
    }

    Reply setTorque(double target) {
        torque = target;
        return controller.mode.usesTorque() ? resume() : Reply.OK;
    }

    /** Follows the mode's target velocity or torque, if one is set and the drive is free to move. */
    Reply resume() {
        Mode mode = controller.mode;
        double wanted = mode.usesVelocity() ? velocity : mode.usesTorque() ? torque : Double.NaN;
        if (!isFree() || Double.isNaN(wanted)) {
            return Reply.OK;
        }
        double limit = mode.usesVelocity() ? cascade.settings.get(Control.MAX_VELOCITY) : controller.maxTorque();
        double allowed = cascade.travelLimits.blocks(wanted) ? 0 : Limits.clamp(wanted, limit);
        limited = allowed != wanted;
        Reply reply = mode.usesVelocity() ? controller.velocity(allowed, mode) : controller.torque(allowed, mode);
        return limited ? Reply.TARGET_LIMITED : reply;
    }

    private Reply followPosition() {
        boolean first = cascade.motion.task() != Motion.Task.FOLLOW;
        double step = Math.abs(position
                - (first ? cascade.motion.reference.position + cascade.positionEstimator.homeOffset : lastFollowed));
        if (step > cascade.settings.threshold(Protection.TARGET_JUMP)) {
            controller.trip(Fault.TARGET_JUMP);
            return Reply.OK;
        }
        limited = !controller.follow(position).isAccepted();
        if (limited) {
            // The master is still alive. The axis waits at the last target that it could follow.
            controller.keepAlive();
            return Reply.TARGET_LIMITED;
        }
        jumped &= !first;
        if (!jumped && step > maxStep(first)) {
            jumped = true;
            cascade.targetJumps++;
        }
        lastFollowed = position;
        lastFollowedSample = cascade.samples;
        return Reply.OK;
    }

    /** Returns the maximum distance between two targets from a master that respects the speed limit. */
    private double maxStep(boolean first) {
        double cycle =
                first ? FIRST_CYCLE : Math.max(MIN_CYCLE, (double) (cascade.samples - lastFollowedSample) * period);
        return StreamFollower.JUMP_FACTOR
                        * cascade.settings.get(Control.MAX_VELOCITY)
                        * Math.max(cycle, cascade.settings.get(Control.FOLLOW_PERIOD))
                + cascade.settings.get(Control.POSITION_WINDOW);
    }

    /** Clears the target velocity or torque of a mode that is left, so that it is not active when that mode returns. */
    void leave(Mode mode) {
        velocity = mode.usesVelocity() ? Double.NaN : velocity;
        torque = mode.usesTorque() ? Double.NaN : torque;
        limited = false;
    }

    /** Clears a move or a start that is waiting for a halt to end. */
    void forgetMove() {
        haltedTarget = Double.NaN;
        startWaiting = false;
    }

    /** Clears everything that could start the axis without a new target. */
    void forget() {
        forgetMove();
        velocity = Double.NaN;
        torque = Double.NaN;
        limited = false;
    }
}
