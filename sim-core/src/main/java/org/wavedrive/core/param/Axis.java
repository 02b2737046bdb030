package org.wavedrive.core.param;

/**
 * Whether a part is rotary or linear. This decides the units of position, of torque or force, and of derived values.
 */
public enum Axis {
    /** Radians and newton metres. */
    ROTARY,
    /** Metres and newtons. */
    LINEAR
}
