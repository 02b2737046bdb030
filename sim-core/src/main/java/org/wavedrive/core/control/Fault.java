package org.wavedrive.core.control;

/** What a controller can trip on. A fault is latched until it is reset. */
public enum Fault {
    NONE(false, "", ""),
    FOLLOWING_ERROR(
            true,
            "The axis lagged too far behind its reference.",
            "Look for a jam, too much load, an open winding or a dead encoder, or lower control.max_acceleration."),
    OVERCURRENT(
            false,
            "The measured current passed protection.overcurrent.",
            "Check the current loop's gains, and that the threshold is above control.current_limit."),
    I2T(
            true,
            "The current stayed above protection.continuous_current for too long.",
            "Lower the load or the duty, and let the motor cool."),
    OVERSPEED(
            true,
            "The motor ran faster than protection.overspeed.",
            "Look for a load that drives the axis, or a torque command with no load."),
    LIMIT_SWITCH(true, "The axis ran onto a limit switch.", "Reset, then move away from the switch."),
    SOFT_LIMIT(true, "The axis ran past protection.soft_limits.", "Reset, then move back inside them."),
    ENCODER_LOSS(
            false,
            "The encoder stood still while back-EMF showed that the motor turns.",
            "Check the encoder and its cable, then home again."),
    WATCHDOG(
            true,
            "A command with no end of its own was not repeated within protection.watchdog.",
            "Check the link, or repeat the command more often."),
    UNDERVOLTAGE(false, "The supply fell below protection.undervoltage.", "Check the supply and its wiring."),
    FEEDBACK_LOSS(false, "The readings of an outside plant stopped coming.", "Check the link and the rig.");

    private final boolean brakes;
    private final String cause;
    private final String advice;

    Fault(boolean brakes, String cause, String advice) {
        this.brakes = brakes;
        this.cause = cause;
        this.advice = advice;
    }

    /** Returns whether the drive brakes on the quick-stop ramp first. If not, the amplifier goes off at once. */
    public boolean brakes() {
        return brakes;
    }

    /** Returns what happened, as a sentence. */
    public String cause() {
        return cause;
    }

    /** Returns what to do about it, as a sentence. */
    public String advice() {
        return advice;
    }
}
