package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Protection;
import org.wavedrive.core.math.Limits;

/**
 * The three targets of CiA 402. Like objects in a drive's dictionary, each takes any value at any time. The drive follows
 * the one that its mode uses while it is enabled and not halted, and keeps that within its limits.
 */
final class Targets {
    /** A stream's first position may be this much time at the speed limit away from the axis, in s. */
    private static final double FIRST_CYCLE = 1e-3;
    /** Frames that a link has bunched together are taken to be at least this far apart, in s. */
    private static final double SHORTEST_CYCLE = 10e-3;

    private final Controller controller;
    private final Cascade cascade;
    private final double period;

    /** NaN while there is none. */
    private double velocity = Double.NaN;

    private double torque = Double.NaN;
    private double lastFollowed;
    private long lastFollowedSample;

    double position;
    /** The target of the move that the halt bit stopped, or NaN. */
    double haltedTarget = Double.NaN;

    double haltedSpeed;
    /** Whether bit 4 has risen during a halt, so that a start waits for its end. */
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

    /** Follows the mode's target velocity or torque, if it has one and may. */
    Reply resume() {
        Mode mode = controller.mode;
        double wanted = mode.usesVelocity() ? velocity : mode.usesTorque() ? torque : Double.NaN;
        if (!isFree() || Double.isNaN(wanted)) {
            return Reply.OK;
        }
        double limit = mode.usesVelocity() ? cascade.settings.get(Control.MAX_VELOCITY) : controller.maxTorque();
        double allowed = cascade.bounds.blocks(wanted) ? 0 : Limits.clamp(wanted, limit);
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
            // The master is alive, and the axis waits at the last target that it could follow.
            controller.keepAlive();
            return Reply.TARGET_LIMITED;
        }
        jumped &= !first;
        if (!jumped && step > longestStep(first)) {
            jumped = true;
            cascade.targetJumps++;
        }
        lastFollowed = position;
        lastFollowedSample = cascade.samples;
        return Reply.OK;
    }

    /** Returns how far a target can be from the last one if the master keeps to the speed limit. */
    private double longestStep(boolean first) {
        double cycle = first
                ? FIRST_CYCLE
                : Math.max(SHORTEST_CYCLE, (double) (cascade.samples - lastFollowedSample) * period);
        return Follower.JUMP
                        * cascade.settings.get(Control.MAX_VELOCITY)
                        * Math.max(cycle, cascade.settings.get(Control.FOLLOW_PERIOD))
                + cascade.settings.get(Control.POSITION_WINDOW);
    }

    /** Forgets the velocity or torque that a mode has used, so that it does not come back by itself with that mode. */
    void leave(Mode mode) {
        velocity = mode.usesVelocity() ? Double.NaN : velocity;
        torque = mode.usesTorque() ? Double.NaN : torque;
        limited = false;
    }

    /** Forgets a move or a start that waits for the end of a halt. */
    void forgetMove() {
        haltedTarget = Double.NaN;
        startWaiting = false;
    }

    /** Forgets all that could set the axis in motion without a new target. */
    void forget() {
        forgetMove();
        velocity = Double.NaN;
        torque = Double.NaN;
        limited = false;
    }
}
