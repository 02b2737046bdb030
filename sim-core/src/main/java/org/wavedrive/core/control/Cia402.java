package org.wavedrive.core.control;

/**
 * A {@link Controller} as a CiA 402 master sees it: a controlword, a mode, targets and a statusword. Unlike the
 * controller's own commands, a target never enables the drive or changes its mode. It belongs to the controller's
 * thread and allocates nothing.
 */
public final class Cia402 {
    private static final int VOLTAGE_ENABLED = 1 << 4;
    private static final int REMOTE = 1 << 9;
    private static final int TARGET_REACHED = 1 << 10;
    private static final int LIMIT_ACTIVE = 1 << 11;
    /** Set-point acknowledged, speed zero, homing attained or target followed, by the mode. */
    private static final int MODE_BIT = 1 << 12;
    /** A following error, or in the homing mode any fault. */
    private static final int ERROR_BIT = 1 << 13;

    private final Controller controller;
    private final Cascade cascade;
    private int controlword;
    private double targetPosition;
    /** The velocity or torque that was last set, or NaN. It counts only in the mode that it was set in. */
    private double heldTarget = Double.NaN;

    private Mode heldMode = Mode.PROFILE_VELOCITY;
    /** The target of the move that the halt bit stopped, or NaN. */
    private double interrupted = Double.NaN;

    public Cia402(Controller controller) {
        this.controller = controller;
        this.cascade = controller.cascade;
    }

    /** Takes a controlword: the state's transition first, then the halt bit, then a start. */
    public Reply write(int word) {
        if (word < 0 || word > 0xFFFF) {
            return Reply.OUT_OF_RANGE;
        }
        State next = controller.state().after(word);
        if (next == null) {
            // A master may lower the reset bit with any word, and the next rise must count.
            controlword &= ~Controlword.FAULT_RESET;
            return controller.state().isFaulted() ? Reply.FAULTED : Reply.WRONG_STATE;
        }
        int risen = word & ~controlword;
        int fallen = controlword & ~word;
        boolean wasEnabled = controller.state() == State.ENABLED;
        controlword = word;
        controller.supervisor.enter(next);
        controller.halted = (word & Controlword.HALT) != 0;
        if ((risen & Controlword.FAULT_RESET) != 0) {
            forgetTargets();
            return controller.reset();
        }
        Motion motion = cascade.motion;
        if ((risen & Controlword.HALT) != 0) {
            interrupted = motion.task() == Motion.Task.MOVE && !motion.isDone()
                    ? motion.origin() + cascade.locator.homeOffset
                    : Double.NaN;
        }
        if ((risen & Controlword.HALT) != 0 || ((fallen & Controlword.START) != 0 && motion.isHoming())) {
            controller.stop();
        }
        if (next != State.ENABLED) {
            interrupted = Double.NaN;
            return Reply.OK;
        }
        if ((risen & Controlword.START) != 0
                && (controller.mode == Mode.HOMING || controller.mode == Mode.PROFILE_POSITION)) {
            return start();
        }
        return !wasEnabled || (fallen & Controlword.HALT) != 0 ? resume() : Reply.OK;
    }

    private Reply start() {
        if (controller.mode == Mode.HOMING) {
            return controller.home(0);
        }
        boolean relative = (controlword & Controlword.RELATIVE) != 0;
        Reply reply = relative ? controller.moveBy(targetPosition, 0) : controller.moveTo(targetPosition, 0);
        if (!reply.isAccepted()) {
            controlword &= ~Controlword.START;
        }
        return reply;
    }

    /** Takes up the mode's target, once the drive is enabled and not halted. */
    private Reply resume() {
        if (!isFree()) {
            return Reply.OK;
        }
        boolean held = heldMode == controller.mode && !Double.isNaN(heldTarget);
        double position = interrupted;
        interrupted = Double.NaN;
        return switch (controller.mode) {
            case PROFILE_POSITION -> Double.isNaN(position) ? Reply.OK : controller.moveTo(position, 0);
            case PROFILE_VELOCITY -> !held ? Reply.OK : controller.velocity(heldTarget);
            case TORQUE -> !held ? Reply.OK : controller.torque(heldTarget);
            case HOMING, CYCLIC_POSITION -> Reply.OK;
        };
    }

    private boolean isFree() {
        return controller.state() == State.ENABLED && !controller.halted;
    }

    private void forgetTargets() {
        heldTarget = Double.NaN;
        interrupted = Double.NaN;
    }

    /** Changes the mode. The axis stops until the new mode gets a target. */
    public void setMode(Mode mode) {
        if (mode != controller.mode) {
            controller.stop();
            controller.mode = mode;
            forgetTargets();
        }
    }

    /** Sets the position for the next start in the profile position mode, or the next point in the cyclic one. */
    public Reply setTargetPosition(double position) {
        if (controller.mode == Mode.CYCLIC_POSITION) {
            return isFree() ? controller.follow(position) : Reply.OK;
        }
        if (controller.mode != Mode.PROFILE_POSITION || !Double.isFinite(position)) {
            return Double.isFinite(position) ? Reply.WRONG_MODE : Reply.NOT_FINITE;
        }
        targetPosition = position;
        return Reply.OK;
    }

    /** Sets the velocity of the profile velocity mode, which is taken up once the drive is enabled and not halted. */
    public Reply setTargetVelocity(double velocity) {
        return controller.mode != Mode.PROFILE_VELOCITY
                ? Reply.WRONG_MODE
                : hold(velocity, isFree() ? controller.velocity(velocity) : controller.checkSpeed(velocity));
    }

    /** Sets the motor's torque in the torque mode, which is taken up in the same way. */
    public Reply setTargetTorque(double torque) {
        return controller.mode != Mode.TORQUE
                ? Reply.WRONG_MODE
                : hold(torque, isFree() ? controller.torque(torque) : controller.checkTorque(torque));
    }

    private Reply hold(double target, Reply reply) {
        if (reply.isAccepted()) {
            heldTarget = target;
            heldMode = controller.mode;
        }
        return reply;
    }

    public int statusword() {
        State state = controller.state();
        boolean atLimit = cascade.bounds.blocks(1) || cascade.bounds.blocks(-1) || cascade.velocityLoop.saturation != 0;
        boolean failed =
                controller.fault() == Fault.FOLLOWING_ERROR || (controller.mode == Mode.HOMING && state.isFaulted());
        return state.statusBits()
                | (state == State.NOT_READY ? 0 : VOLTAGE_ENABLED | REMOTE)
                | (isTargetReached() ? TARGET_REACHED : 0)
                | (atLimit ? LIMIT_ACTIVE : 0)
                | (modeBit() ? MODE_BIT : 0)
                | (failed ? ERROR_BIT : 0);
    }

    /** Returns whether the drive is on, its reference has arrived, and the axis is within its window of a position. */
    public boolean isTargetReached() {
        Motion motion = cascade.motion;
        boolean on = controller.state() == State.ENABLED || controller.state() == State.QUICK_STOP;
        return on && motion.isDone() && (motion.task() == Motion.Task.RUN || cascade.isInWindow());
    }

    private boolean modeBit() {
        return switch (controller.mode) {
            case PROFILE_POSITION -> (controlword & Controlword.START) != 0 && controller.state() == State.ENABLED;
            case PROFILE_VELOCITY -> cascade.estimator.speed == 0;
            case HOMING -> cascade.motion.isHomed();
            case CYCLIC_POSITION -> cascade.motion.task() == Motion.Task.FOLLOW;
            case TORQUE -> false;
        };
    }
}
