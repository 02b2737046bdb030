package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Drive;

/** The CiA 402 state machine: it switches the loops on and off, latches faults, and carries out quick stops. */
final class Supervisor {
    private final Cascade cascade;
    private final Feedback feedback;
    private final Braking braking;
    final @Nullable BrakeSequence brake;

    State state = State.NOT_READY;
    Fault fault = Fault.NONE;

    Supervisor(Cascade cascade, Feedback feedback, ControllerConfig config) {
        this.cascade = cascade;
        this.feedback = feedback;
        this.braking =
                new Braking(cascade, config.get(Drive.CONTROL), Machine.hasBrake(config.get(ControllerConfig.MACHINE)));
        this.brake = BrakeSequence.of(config, cascade, braking);
    }

    /** Runs one sample of the loops, and takes the transitions that need no command: 1, 13 and 14. */
    void update() {
        State before = state;
        trip(cascade.update());
        if (brake != null) {
            trip(brake.update(state));
            startLaw();
        }
        if (state != before) {
            return;
        }
        if (state == State.NOT_READY) {
            state = State.SWITCH_ON_DISABLED;
        } else if (cascade.motion.task() == Motion.Task.BRAKE && braking.update()) {
            endBraking();
        } else if (state == State.FAULT_REACTION && brake != null && braking.isSpeedingUp()) {
            // The motor has lost its torque or is overpowered, so only the brake can stop the load.
            enter(State.FAULT);
        }
    }

    private void endBraking() {
        // Engaging the brake starts a new ramp, which clears this flag.
        boolean failed = braking.failed;
        if (state == State.FAULT_REACTION) {
            enter(State.FAULT);
        } else if (brake != null && brake.isEngaging()) {
            brake.hold();
        } else {
            cascade.motion.hold();
        }
        if (failed) {
            cutPower();
        }
    }

    /**
     * Reacts to a fault. The first fault stays latched, but a later fault that forbids braking ends the reaction at
     * once.
     */
    void trip(Fault found) {
        boolean reacting = state == State.FAULT_REACTION || (brake != null && brake.isEngaging());
        if (found == Fault.NONE || !cascade.powered || (reacting && found.brakes())) {
            return;
        }
        fault = state.isFaulted() ? fault : found;
        enter(found.brakes() ? State.FAULT_REACTION : State.FAULT);
        if (!found.brakes()) {
            cutPower();
        }
    }

    /** Switches the amplifier off without waiting for the brake. Call it in a state that is not powered. */
    void cutPower() {
        if (brake != null) {
            brake.switchOff();
        }
    }

    void enter(State next) {
        if (next == state) {
            return;
        }
        if (cascade.userLaw != null) {
            cascade.userLaw.setActive(false);
        }
        if (!next.isPowered()) {
            switchOff();
        } else if (next != State.ENABLED) {
            braking.start(next == State.FAULT_REACTION, fault == Fault.LIMIT_SWITCH && state == State.ENABLED);
        } else if (state != State.QUICK_STOP) {
            switchOn();
        } else if (cascade.motion.task() == Motion.Task.BRAKE) {
            cascade.motion.halt();
        }
        state = next;
        startLaw();
    }

    private void switchOn() {
        if (brake == null) {
            cascade.powerOn();
        } else {
            brake.release();
        }
    }

    private void switchOff() {
        if (brake == null) {
            cascade.powerOff();
        } else {
            brake.engage();
        }
    }

    /** Gives control to a user's law once the drive is enabled, and the built-in loops have taken the load from the brake. */
    private void startLaw() {
        ControlLawRunner law = cascade.userLaw;
        if (law != null && !law.active && state == State.ENABLED && (brake == null || !brake.isTakingLoad())) {
            law.setActive(true);
        }
    }

    /** Resets a fault, which is transition 15. */
    Reply reset() {
        if (state == State.FAULT_REACTION || (state == State.FAULT && cascade.monitor.persists(fault, feedback))) {
            return Reply.FAULT_PERSISTS;
        }
        if (state == State.FAULT) {
            fault = Fault.NONE;
            state = State.SWITCH_ON_DISABLED;
        }
        return Reply.OK;
    }
}
