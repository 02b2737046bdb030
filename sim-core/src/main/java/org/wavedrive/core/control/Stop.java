package org.wavedrive.core.control;

import org.wavedrive.core.Internal;

/** The ways to stop a drive. Where several are asked for at once, a later constant beats an earlier one. */
@Internal
public enum Stop {
    NONE,
    /** The {@code stop} command or the halt bit: the axis stops within the limits of a move, and stays enabled. */
    HALT,
    /** The axis brakes on the quick-stop ramp. */
    QUICK_STOP,
    /** The controlwords "shutdown" and "disable operation", which switch an enabled drive off. */
    SHUTDOWN,
    /** The amplifier goes off. */
    DISABLE;

    /**
     * Returns the stop that a controlword asks for. {@code 0x80} is a fault reset and nothing else. Any other word stops
     * the drive even with the reset bit set, so that a master which leaves that bit set can still stop.
     */
    public static Stop ofControlword(int word) {
        int command = word & Controlword.ENABLE;
        if (command == Controlword.ENABLE || (command == 0 && (word & Controlword.FAULT_RESET) != 0)) {
            return (word & Controlword.HALT) != 0 ? HALT : NONE;
        }
        return (command & 0x02) == 0 ? DISABLE : (command & 0x04) == 0 ? QUICK_STOP : SHUTDOWN;
    }

    /** Returns whether a controlword asks for "enable operation". */
    public static boolean enables(int word) {
        return (word & (Controlword.FAULT_RESET | Controlword.ENABLE)) == Controlword.ENABLE;
    }

    /** Returns whether this is the stronger of two stops. */
    public boolean beats(Stop other) {
        return compareTo(other) > 0;
    }
}
