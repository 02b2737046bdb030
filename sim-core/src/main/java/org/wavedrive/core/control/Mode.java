package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;

/** The CiA 402 modes of operation. */
public enum Mode {
    PROFILE_POSITION(1),
    PROFILE_VELOCITY(3),
    TORQUE(4),
    HOMING(6),
    CYCLIC_POSITION(8);

    private static final Mode[] ALL = values();

    private final int number;

    Mode(int number) {
        this.number = number;
    }

    /** Returns the mode's number in CiA 402. */
    public int number() {
        return number;
    }

    /** Returns the mode with a number, or null. Allocates nothing. */
    public static @Nullable Mode of(double number) {
        for (Mode mode : ALL) {
            if (mode.number == number) {
                return mode;
            }
        }
        return null;
    }
}
