package org.wavedrive.core.control;

import org.wavedrive.core.Internal;

/** The kinds of stop. If several are requested at once, a later constant has priority over an earlier one. */
@Internal
public enum Stop {
    NONE,
    /**
     * The {@code stop} command or the halt bit. The axis stops within the acceleration and jerk limits, and stays
     * enabled.
     */
    HALT,
    /** The axis brakes on the quick-stop ramp. */
    QUICK_STOP,
    /** The controlwords "shutdown" and "disable operation", which switch an enabled drive off. */
    SHUTDOWN,
    /** The amplifier switches off. */
    DISABLE;

    /**
     * Returns the stop that a controlword requests. {@code 0x80} is only a fault reset. Any other stopping word takes
     * effect even with the reset bit set, so that a master that leaves this bit set can still stop the drive.
     */
    public static Stop ofControlword(int word) {
        int command = word & Controlword.ENABLE;
        if (command == Controlword.ENABLE || (command == 0 && (word & Controlword.FAULT_RESET) != 0)) {
            return (word & Controlword.HALT) != 0 ? HALT : NONE;
        }
        return (command & 0x02) == 0 ? DISABLE : (command & 0x04) == 0 ? QUICK_STOP : SHUTDOWN;
    }

    /** Returns whether a controlword requests "enable operation". */
    public static boolean enables(int word) {
        return (word & (Controlword.FAULT_RESET | Controlword.ENABLE)) == Controlword.ENABLE;
    }

    /** Returns whether this stop has priority over another. */
    public boolean beats(Stop other) {
        return compareTo(other) > 0;
    }
}
