package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;

/** The states of a CiA 402 drive, and the transitions that a controlword requests. */
public enum State {
    NOT_READY(0x00),
    SWITCH_ON_DISABLED(0x40),
    READY(0x21),
    SWITCHED_ON(0x23),
    ENABLED(0x27),
    QUICK_STOP(0x07),
    FAULT_REACTION(0x0F),
    FAULT(0x08);

    private final int statusBits;

    State(int statusBits) {
        this.statusBits = statusBits;
    }

    int statusBits() {
        return statusBits;
    }

    /** Returns whether the amplifier is on in this state. */
    public boolean isPowered() {
        return this == ENABLED || this == QUICK_STOP || this == FAULT_REACTION;
    }

    /** Returns whether a fault is latched in this state. */
    public boolean isFaulted() {
        return this == FAULT_REACTION || this == FAULT;
    }

    /** Returns the state that a controlword leads to, or null if this state has no transition for it. */
    @Nullable
    State after(int controlword) {
        boolean off = this == NOT_READY || this == SWITCH_ON_DISABLED;
        // With the fault reset bit set, a controlword can still stop the drive, but it cannot advance toward enabled.
        if ((controlword & Controlword.FAULT_RESET) != 0
                && !(isPowered() && Stop.ofControlword(controlword).beats(Stop.HALT))) {
            return this;
        }
        if ((controlword & 0x02) == 0) { // Disable voltage: transitions 7, 9, 10 and 12.
            return isFaulted() ? this : SWITCH_ON_DISABLED;
        }
        if ((controlword & 0x04) == 0) { // Quick stop: transitions 7, 10 and 11.
            return isFaulted() ? this : isPowered() ? QUICK_STOP : SWITCH_ON_DISABLED;
        }
        if (isFaulted()) {
            return null;
        }
        if ((controlword & 0x01) == 0) { // Shutdown: transitions 2, 6 and 8.
            return this == QUICK_STOP ? null : READY;
        }
        if ((controlword & 0x08) == 0) { // Switch on or disable operation: transitions 3 and 5.
            return off || this == QUICK_STOP ? null : SWITCHED_ON;
        }
        return off ? null : ENABLED; // Enable operation: transitions 3 with 4, 4 and 16.
    }
}
