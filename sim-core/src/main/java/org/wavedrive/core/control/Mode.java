package org.wavedrive.core.control;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;

/** The CiA 402 modes of operation. */
public enum Mode {
    PROFILE_POSITION(1),
    PROFILE_VELOCITY(3),
    TORQUE(4),
    HOMING(6),
    CYCLIC_POSITION(8),
    /** No mode is selected. An enabled drive holds its position. */
    NONE(0),
    CYCLIC_VELOCITY(9),
    CYCLIC_TORQUE(10);

    private static final Mode[] ALL = values();

    private final int number;

    Mode(int number) {
        this.number = number;
    }

    /** Returns the mode's number in CiA 402. */
    public int number() {
        return number;
    }

    /** Returns whether this mode follows the target velocity. */
    @Internal
    public boolean usesVelocity() {
        return this == PROFILE_VELOCITY || this == CYCLIC_VELOCITY;
    }

    /** Returns whether this mode follows the target torque. */
    @Internal
    public boolean usesTorque() {
        return this == TORQUE || this == CYCLIC_TORQUE;
    }

    /** Returns the mode with the given CiA 402 number, or null if there is none. Allocates nothing. */
    public static @Nullable Mode of(double number) {
        for (Mode mode : ALL) {
            if (mode.number == number) {
                return mode;
            }
        }
        return null;
    }
}
