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
        controlword = word;
        controller.supervisor.enter(next);
        controller.halted = (word & Controlword.HALT) != 0;
        if ((risen & Controlword.FAULT_RESET) != 0) {
            return controller.reset();
        }
        if ((risen & Controlword.HALT) != 0) {
            controller.stop();
        }
        return (risen & Controlword.START) != 0 && next == State.ENABLED ? start() : Reply.OK;
    }

    private Reply start() {
        if (controller.mode == Mode.HOMING) {
            return controller.home(0);
        }
        if (controller.mode != Mode.PROFILE_POSITION) {
            return Reply.OK;
        }
        boolean relative = (controlword & Controlword.RELATIVE) != 0;
        Reply reply = relative ? controller.moveBy(targetPosition, 0) : controller.moveTo(targetPosition, 0);
        if (!reply.isAccepted()) {
            controlword &= ~Controlword.START;
        }
        return reply;
    }

    /** Changes the mode. The axis stops until the new mode gets a target. */
    public void setMode(Mode mode) {
        if (mode != controller.mode) {
            controller.stop();
            controller.mode = mode;
        }
    }

    /** Sets the position for the next start in the profile position mode, or the next point in the cyclic one. */
    public Reply setTargetPosition(double position) {
        if (controller.mode != Mode.PROFILE_POSITION) {
            Reply reply = check(Mode.CYCLIC_POSITION);
            return reply.isAccepted() ? controller.follow(position) : reply;
        }
        if (!Double.isFinite(position)) {
            return Reply.NOT_FINITE;
        }
        targetPosition = position;
        return Reply.OK;
    }

    /** Sets the velocity of the profile velocity mode. */
    public Reply setTargetVelocity(double velocity) {
        Reply reply = check(Mode.PROFILE_VELOCITY);
        return reply.isAccepted() ? controller.velocity(velocity) : reply;
    }

    /** Sets the motor's torque in the torque mode. */
    public Reply setTargetTorque(double torque) {
        Reply reply = check(Mode.TORQUE);
        return reply.isAccepted() ? controller.torque(torque) : reply;
    }

    private Reply check(Mode needed) {
        if (controller.mode != needed) {
            return Reply.WRONG_MODE;
        }
        return controller.state().isPowered() || controller.state().isFaulted() ? Reply.OK : Reply.WRONG_STATE;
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
