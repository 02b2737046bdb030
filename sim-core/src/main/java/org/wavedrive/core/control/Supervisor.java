package org.wavedrive.core.control;

import org.wavedrive.core.param.Section;

/** The CiA 402 state machine: it switches the loops on and off, latches faults, and carries out quick stops. */
final class Supervisor {
    private final Cascade cascade;
    private final Feedback feedback;
    private final Braking braking;

    State state = State.NOT_READY;
    Fault fault = Fault.NONE;

    Supervisor(Cascade cascade, Feedback feedback, Section control) {
        this.cascade = cascade;
        this.feedback = feedback;
        this.braking = new Braking(cascade, control);
    }

    /** Runs one sample of the loops, and takes the transitions that need no command: 1, 13 and 14. */
    void update() {
        State before = state;
        trip(cascade.update());
        if (state != before) {
            return;
        }
        if (state == State.NOT_READY) {
            state = State.SWITCH_ON_DISABLED;
        } else if (cascade.motion.task() == Motion.Task.BRAKE && braking.update()) {
            if (state == State.FAULT_REACTION) {
                enter(State.FAULT);
            } else {
                cascade.motion.hold();
            }
        }
    }

    /**
     * Reacts to a fault. The first fault stays latched, but a later fault that forbids braking ends the reaction at
     * once.
     */
    void trip(Fault found) {
        boolean reacting = state == State.FAULT_REACTION;
        if (found == Fault.NONE || !state.isPowered() || (reacting && found.brakes())) {
            return;
        }
        fault = reacting ? fault : found;
        enter(found.brakes() ? State.FAULT_REACTION : State.FAULT);
    }

    void enter(State next) {
        if (next == state) {
            return;
        }
        if (cascade.userLaw != null) {
            cascade.userLaw.setActive(next == State.ENABLED);
        }
        if (!next.isPowered()) {
            cascade.powerOff();
        } else if (next != State.ENABLED) {
            braking.start(next == State.FAULT_REACTION, fault == Fault.LIMIT_SWITCH && state == State.ENABLED);
        } else if (state != State.QUICK_STOP) {
            cascade.powerOn();
        } else if (cascade.motion.task() == Motion.Task.BRAKE) {
            cascade.motion.halt();
        }
        state = next;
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
