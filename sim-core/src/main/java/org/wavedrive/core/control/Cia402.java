package org.wavedrive.core.control;

import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Control;

/**
 * The CiA 402 interface of a {@link Controller}: a controlword, a mode, targets and a statusword.
 *
 * <p>A cyclic master writes all of these in every cycle, so every controlword and every finite target is accepted in
 * every state and mode. The reply's remark and the statusword report the effect. Unlike the controller's own commands,
 * a target never enables the drive or changes its mode. This object belongs to the controller's thread and allocates
 * nothing.
 */
public final class Cia402 {
    private static final int VOLTAGE_ENABLED = 1 << 4;
    private static final int WARNING = 1 << 7;
    private static final int REMOTE = 1 << 9;
    private static final int TARGET_REACHED = 1 << 10;
    private static final int LIMIT_ACTIVE = 1 << 11;
    /** Depending on the mode: set-point acknowledged, speed zero, homing attained or target followed. */
    private static final int MODE_BIT = 1 << 12;
    /** A following error, or in the homing mode a homing error. */
    private static final int ERROR_BIT = 1 << 13;
    /** Below this fraction of the speed limit, the speed counts as zero. */
    private static final double STANDSTILL = 0.001;
    /** Within this fraction of the speed limit, a target velocity counts as reached. */
    private static final double VELOCITY_WINDOW = 0.05;

    private final Controller controller;
    private final Cascade cascade;
    private final Targets targets;

    private int controlword;
    private boolean remote = true;
    /** Whether the last request to start a move or homing was carried out. */
    private boolean started;

    private boolean homingFailed;

    public Cia402(Controller controller) {
        this.controller = controller;
        this.cascade = controller.cascade;
        this.targets = controller.targets;
    }

    /** Applies a controlword: first the state transition, then the halt bit, then a fault reset or a start. */
    public Reply write(int word) {
        if (word < 0 || word > 0xFFFF) {
            return Reply.OUT_OF_RANGE;
        }
        State before = controller.state();
        State next = before.after(word);
        int risen = word & ~controlword;
        int fallen = controlword & ~word;
        controlword = word;
        controller.supervisor.enter(next == null ? before : next);
        controller.halted = (word & Controlword.HALT) != 0;
        if ((risen & Controlword.HALT) != 0) {
            halt();
        } else if ((fallen & Controlword.START) != 0 && cascade.motion.isHoming()) {
            controller.halt();
        }
        if (controller.state() == State.ENABLED) {
            return operate(risen, fallen, before != State.ENABLED || (fallen & Controlword.HALT) != 0);
        }
        forgetMove();
        if ((risen & Controlword.FAULT_RESET) != 0 && before.isFaulted()) {
            return controller.reset().isAccepted() ? Reply.OK : Reply.RESET_IGNORED;
        }
        return next == null ? Reply.NO_TRANSITION : Reply.OK;
    }

    private void halt() {
        Motion motion = cascade.motion;
        boolean moving = motion.task() == Motion.Task.MOVE && !motion.isDone();
        targets.haltedTarget = moving ? motion.origin() + cascade.positionEstimator.homeOffset : Double.NaN;
        targets.haltedSpeed = motion.moveSpeed();
        controller.halt();
    }

    /**
     * Acts on the controlword of an enabled drive. {@code released} means just enabled, or just released from a halt.
     */
    private Reply operate(int risen, int fallen, boolean released) {
        if ((risen & Controlword.START) != 0) {
            targets.startWaiting = controller.mode == Mode.HOMING || controller.mode == Mode.PROFILE_POSITION;
            started = false;
        } else if ((fallen & Controlword.START) != 0 && controller.mode == Mode.HOMING) {
            targets.startWaiting = false;
        }
        if (controller.halted) {
            // A new set-point during a halt replaces the halted move.
            return targets.startWaiting && controller.mode == Mode.PROFILE_POSITION ? startHalted() : Reply.OK;
        }
        return targets.startWaiting ? start() : released ? resume() : Reply.OK;
    }

    private Reply start() {
        forgetMove();
        Reply reply;
        if (controller.mode == Mode.HOMING) {
            reply = controller.home(0);
            homingFailed = !reply.isAccepted();
        } else {
            reply = isRelative() ? controller.moveBy(targets.position, 0) : controller.moveTo(targets.position, 0);
            targets.limited = !reply.isAccepted();
        }
        started = reply.isAccepted();
        return started ? reply : Reply.NOT_STARTED;
    }

    private Reply startHalted() {
        double origin = Double.isNaN(targets.haltedTarget)
                ? cascade.motion.origin() + cascade.positionEstimator.homeOffset
                : targets.haltedTarget;
        double target = targets.position + (isRelative() ? origin : 0);
        targets.startWaiting = false;
        started = cascade.travelLimits.allows(target - cascade.positionEstimator.homeOffset);
        targets.limited = !started;
        if (started) {
            targets.haltedTarget = target;
            targets.haltedSpeed = Double.POSITIVE_INFINITY;
        }
        return started ? Reply.OK : Reply.NOT_STARTED;
    }

    private boolean isRelative() {
        return (controlword & Controlword.RELATIVE) != 0;
    }

    /** Resumes the halted move at its original speed, or else the target of the present mode. */
    private Reply resume() {
        double target = targets.haltedTarget;
        targets.haltedTarget = Double.NaN;
        if (controller.mode != Mode.PROFILE_POSITION || Double.isNaN(target)) {
            return targets.resume();
        }
        Reply reply = controller.moveTo(
                target, targets.haltedSpeed < cascade.settings.get(Control.MAX_VELOCITY) ? targets.haltedSpeed : 0);
        return reply.isAccepted() ? reply : Reply.NOT_STARTED;
    }

    private void forgetMove() {
        targets.forgetMove();
        started = false;
    }

    /** Changes the mode. The axis stops, unless the new mode's target velocity or torque has been written already. A stepper ignores the torque modes. */
    public void setMode(Mode mode) {
        if (mode != controller.mode && controller.supports(mode)) {
            controller.halt();
            targets.leave(controller.mode);
            forgetMove();
            homingFailed = false;
            controller.mode = mode;
            targets.resume();
        }
    }

    /** Sets the position for the next start in the profile position mode, and the next point in the cyclic one. */
    public Reply setTargetPosition(double position) {
        return Double.isFinite(position) ? targets.setPosition(position) : Reply.NOT_FINITE;
    }

    /** Sets the target of the two velocity modes. It takes effect once the drive is enabled and not halted. */
    public Reply setTargetVelocity(double velocity) {
        return Double.isFinite(velocity) ? targets.setVelocity(velocity) : Reply.NOT_FINITE;
    }

    /** Sets the motor torque for the two torque modes. It takes effect once the drive is enabled and not halted. */
    public Reply setTargetTorque(double torque) {
        return Double.isFinite(torque) ? targets.setTorque(torque) : Reply.NOT_FINITE;
    }

    /** Sets the statusword's bit 9, which is cleared while a master's controlword is not being obeyed. */
    @Internal
    public void setRemote(boolean obeyed) {
        remote = obeyed;
    }

    public int statusword() {
        State state = controller.state();
        boolean ready = state != State.NOT_READY;
        boolean enabled = state == State.ENABLED;
        boolean atLimit = cascade.travelLimits.blocks(1)
                || cascade.travelLimits.blocks(-1)
                || cascade.isCurrentLimited()
                || (enabled && (targets.limited || (runs(Motion.Task.TORQUE) && cascade.speedLimiter.limiting)));
        boolean failed =
                controller.mode == Mode.HOMING ? hasHomingError() : controller.fault() == Fault.FOLLOWING_ERROR;
        return state.statusBits()
                | (ready && cascade.hasSupply() ? VOLTAGE_ENABLED : 0)
                | (runs(Motion.Task.FOLLOW) && targets.jumped ? WARNING : 0)
                | (ready && remote ? REMOTE : 0)
                | (isTargetReached() ? TARGET_REACHED : 0)
                | (atLimit ? LIMIT_ACTIVE : 0)
                | (modeBit() ? MODE_BIT : 0)
                | (failed ? ERROR_BIT : 0);
    }

    /**
     * Returns whether the drive is on, its reference has reached the target, and the axis is within the window around
     * that position or velocity. In the homing mode, if the drive is off or homing has failed, it returns whether the
     * axis stands still.
     */
    public boolean isTargetReached() {
        boolean on = controller.state() == State.ENABLED || controller.state() == State.QUICK_STOP;
        if (controller.mode == Mode.HOMING && (!on || homingFailed)) {
            return isStandingStill();
        }
        if (!on || cascade.waitsForBrake || !cascade.motion.isDone()) {
            return false;
        }
        boolean byVelocity = runs(Motion.Task.RUN) || runs(Motion.Task.FOLLOW_VELOCITY);
        return byVelocity
                ? !cascade.isCurrentLimited() && isVelocityWithin(cascade.motion.reference.velocity, VELOCITY_WINDOW)
                : cascade.isInWindow() && !(runs(Motion.Task.TORQUE) && cascade.speedLimiter.limiting);
    }

    private boolean modeBit() {
        return switch (controller.mode) {
            case NONE, TORQUE -> false;
            case PROFILE_POSITION ->
                (controlword & Controlword.START) != 0 && started && controller.state() == State.ENABLED;
            case PROFILE_VELOCITY -> isStandingStill();

            case HOMING -> cascade.motion.isHomed() && !hasHomingError();
            case CYCLIC_POSITION -> runs(Motion.Task.FOLLOW) && !targets.limited;
            case CYCLIC_VELOCITY -> runs(Motion.Task.FOLLOW_VELOCITY);
            case CYCLIC_TORQUE -> runs(Motion.Task.TORQUE);
        };
    }

    private boolean hasHomingError() {
        return homingFailed || controller.state().isFaulted();
    }

    private boolean runs(Motion.Task task) {
        return controller.state() == State.ENABLED && !cascade.waitsForBrake && cascade.motion.task() == task;
    }

    /** While the reference is at rest, a single count is encoder jitter on an edge and does not count as motion. */
    private boolean isStandingStill() {
        boolean commandedToMove = controller.isPowered() && cascade.motion.reference.velocity != 0;
        return commandedToMove ? cascade.speedEstimator.speed == 0 : isVelocityWithin(0, STANDSTILL);
    }

    private boolean isVelocityWithin(double velocity, double fractionOfLimit) {
        return Math.abs(cascade.velocity() - velocity)
                <= cascade.velocityResolution() + fractionOfLimit * cascade.settings.get(Control.MAX_VELOCITY);
    }
}
