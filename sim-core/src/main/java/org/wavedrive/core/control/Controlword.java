package org.wavedrive.core.control;

/** The commands and bits of the CiA 402 controlword. */
final class Controlword {
    static final int DISABLE_VOLTAGE = 0x00;
    static final int QUICK_STOP = 0x02;
    static final int SHUTDOWN = 0x06;
    static final int SWITCH_ON = 0x07;
    static final int ENABLE = 0x0F;
    /** On its rising edge, starts a move to the target position or starts homing. */
    static final int START = 0x10;
    /** With {@link #START}, makes the target position relative. */
    static final int RELATIVE = 0x40;
    /** On its rising edge, clears a fault. */
    static final int FAULT_RESET = 0x80;
    /** Stops the axis and keeps it stopped. */
    static final int HALT = 0x100;

    private Controlword() {}
}
