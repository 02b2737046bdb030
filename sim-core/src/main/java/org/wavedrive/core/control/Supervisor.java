package org.wavedrive.core.control;

import org.wavedrive.core.drive.Control;

/** The CiA 402 state machine: it switches the loops on and off, latches faults, and carries out quick stops. */
final class Supervisor {
    /** How long after the end of the ramp a drive that has not come to rest is taken as stopped, in s. */
    private static final double BRAKE_GRACE = 0.1;
    /** Below this share of the speed limit the axis counts as stopped. */
    private static final double STOPPED = 0.01;

    private final Cascade cascade;
    private final Feedback feedback;
    private final double period;
    private double sinceRamp;

    State state = State.NOT_READY;
    Fault fault = Fault.NONE;

    Supervisor(Cascade cascade, Feedback feedback, double period) {
        this.cascade = cascade;
        this.feedback = feedback;
        this.period = period;
    }

    /** Runs one sample of the loops, and takes the transitions that need no command: 1, 13 and 14. */
    void update() {
        if (trip(cascade.update())) {
            return;
        }
        if (state == State.NOT_READY) {
            state = State.SWITCH_ON_DISABLED;
        } else if (cascade.motion.task() == Motion.Task.BRAKE && hasStopped()) {
            if (state == State.FAULT_REACTION) {
                enter(State.FAULT);
            } else {
                cascade.motion.hold();
            }
        }
    }

    /**
     * Reacts to a fault, and returns whether that changed the state. The first fault stays latched, but a later one that
     * forbids braking cuts the reaction short.
     */
    boolean trip(Fault found) {
        boolean reacting = state == State.FAULT_REACTION;
        if (found == Fault.NONE || !state.isPowered() || (reacting && found.brakes())) {
            return false;
        }
        fault = reacting ? fault : found;
        enter(found.brakes() ? State.FAULT_REACTION : State.FAULT);
        return true;
    }

    private boolean hasStopped() {
        if (!cascade.motion.isDone()) {
            return false;
        }
        sinceRamp += period;
        return sinceRamp > BRAKE_GRACE
                || Math.abs(cascade.velocity()) <= STOPPED * cascade.settings.get(Control.MAX_VELOCITY);
    }

    void enter(State next) {
        if (next == state) {
            return;
        }
        if (!next.isPowered()) {
            cascade.powerOff();
        } else if (next != State.ENABLED) {
            sinceRamp = 0;
            cascade.motion.brake(cascade.velocity());
        } else if (state != State.QUICK_STOP) {
            cascade.powerOn();
        } else if (cascade.motion.task() == Motion.Task.BRAKE) {
            cascade.motion.halt();
        }
        state = next;
    }

    /** Transition 15. */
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
