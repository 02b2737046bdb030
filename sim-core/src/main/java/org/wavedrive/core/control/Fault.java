package org.wavedrive.core.control;

/** The faults that a controller can detect. A fault is latched until it is reset. */
public enum Fault {
    NONE(0, false, "", ""),
    FOLLOWING_ERROR(
            0x8611,
            true,
            "The following error exceeded protection.following_error.",
            "Check for a jam, an overload, an open winding or a failed encoder, or lower control.max_acceleration."),
    OVERCURRENT(
            0x2310,
            false,
            "The measured current exceeded protection.overcurrent.",
            "Check the current loop's gains, and check that the threshold is above control.current_limit."),
    I2T(
            0x2350,
            true,
            "The current stayed above protection.continuous_current for too long.",
            "Reduce the load or the duty cycle, and let the motor cool."),
    OVERSPEED(
            0x8400,
            true,
            "The motor ran faster than protection.overspeed.",
            "Check for an overhauling load, or for a torque command on an unloaded motor."),
    LIMIT_SWITCH(0x8600, true, "The axis ran onto a limit switch.", "Reset the fault, then move away from the switch."),
    SOFT_LIMIT(
            0x8612,
            true,
            "The axis ran past protection.soft_limits.",
            "Reset the fault, then move back inside the limits."),
    ENCODER_LOSS(
            0x7305,
            false,
            "The encoder count did not change while the back-EMF showed that the motor was turning.",
            "Check the encoder and its cable, then home again."),
    WATCHDOG(
            0x8250,
            true,
            "A continuous command was not repeated within protection.watchdog.",
            "Check the link, or repeat the command more often."),
    UNDERVOLTAGE(0x3220, false, "The supply fell below protection.undervoltage.", "Check the supply and its wiring."),
    FEEDBACK_LOSS(
            0x8100,
            false,
            "The sensor readings from the external plant stopped arriving.",
            "Check the link and the rig."),
    INVALID_FEEDBACK(
            0x7300,
            false,
            "A sensor reading was implausible: it jumped, wrapped around, was not a number, was missing, or had the wrong sign.",
            "Check the sensor and its cable, send counters unwrapped, and home again."),
    TARGET_JUMP(
            0x8612,
            true,
            "The cyclic target position jumped by more than protection.target_jump.",
            "Set the target to the actual position before enabling the drive."),
    HOMING_FAILED(
            0x8600,
            true,
            "Homing found no switch within homing.max_distance, or no index pulse within two revolutions of the motor.",
            "Check the switch, the encoder and their cables, and that homing.method suits the switch."),
    HOLDING_TORQUE(
            0x8321,
            false,
            "The motor could not take the load, so the brake was not released.",
            "Check the winding and the supply, and check that control.current_limit is enough to carry the weight."),
    OVERVOLTAGE(
            0x3210,
            false,
            "The DC bus rose above protection.overvoltage.",
            "Brake more gently, add an amplifier.brake_resistor or lower its resistance, and check the supply.");

    private final int errorCode;
    private final boolean brakes;
    private final String cause;
    private final String advice;

    Fault(int errorCode, boolean brakes, String cause, String advice) {
        this.errorCode = errorCode;
        this.brakes = brakes;
        this.cause = cause;
        this.advice = advice;
    }

    /** Returns the error code of CiA 301 or CiA 402, as object 603F holds it; 0 for no fault. */
    public int errorCode() {
        return errorCode;
    }

    /** Returns whether the drive brakes on the quick-stop ramp first. If not, the amplifier switches off at once. */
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
