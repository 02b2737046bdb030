package org.wavedrive.core.control;

/** The answer to a command. A refused command changes nothing. An accepted one may come with a remark. */
public enum Reply {
    OK(true, "done"),
    NEAREST_DWELL(true, "the target lies between two steps, so the drive goes to the nearest dwell"),
    NOT_FINITE(false, "the value is not a finite number"),
    OUT_OF_RANGE(false, "the value is outside its allowed range"),
    BEYOND_LIMITS(false, "the target lies beyond the soft limits or the limit switches"),
    INTO_LIMIT(false, "the axis is at a limit, and this command would drive it further into the limit"),
    TOO_FAST(false, "the speed is above control.max_velocity"),
    TOO_MUCH_TORQUE(false, "the torque needs more current than control.current_limit"),
    FAULTED(false, "a fault is latched; reset it first"),
    FAULT_PERSISTS(false, "the cause of the fault is still present"),
    QUICK_STOPPED(false, "a quick stop is active; enable the drive first"),
    HALTED(false, "the controlword's halt bit is set; clear it first"),
    WRONG_STATE(
            false, "the present state does not allow this command; send shutdown, switch on and enable in that order"),
    WRONG_MODE(false, "the present mode does not use this target"),
    NO_STEPPING_GEAR(false, "the drive has no stepping gear"),
    NO_SWITCHES(false, "the drive has no limit switches to home on"),
    MOVING(false, "the axis must be at rest for this command"),
    JUMP_TOO_FAR(false, "the jump is larger than protection.following_error"),
    TOO_MANY(false, "too many injected faults are active; clear them first"),
    FIXED_WHILE_RUNNING(false, "this parameter cannot change while the drive runs"),
    NO_TRANSITION(
            true, "this controlword causes no transition from the present state; the statusword shows that state"),
    RESET_IGNORED(true, "the fault stays latched, because the drive is still braking or the cause is still present"),
    TARGET_LIMITED(true, "the target is beyond a limit, so the drive stays within that limit"),
    NOT_STARTED(
            true,
            "the motion did not start, because the target is beyond the limits or the drive has no switch to home on"),
    OVERRIDDEN(
            true,
            "the stop was carried out, and it overrides any command sent with it that enables or moves the drive"),
    STOP_HOLDS(
            false,
            "the drive has been stopped, and this command repeats what was being sent before the stop; to continue, send one enable with no other command. On a serial line that repeats its enable, send enable=0 first"),
    NO_HOME_SWITCH(
            false, "the drive has no home switch of the kind that this homing method needs; see sensors.home_switch"),
    NO_INDEX(false, "this homing method needs an index pulse, and the drive has none; see sensors.index"),
    NO_TORQUE_MODE(false, "a stepper runs open loop at a constant current, so it has no torque mode"),
    NOT_FOR_STEPPER(false, "a stepper runs open loop, so it has no loop or sensor for this parameter to act on"),
    NO_BRAKE(false, "the drive has no brake"),
    BRAKE_IN_USE(false, "the controller operates the brake while the drive is enabled; disable it first");

    private final boolean accepted;
    private final String reason;

    Reply(boolean accepted, String reason) {
        this.accepted = accepted;
        this.reason = reason;
    }

    public boolean isAccepted() {
        return accepted;
    }

    /** Returns the reason as a clause that can follow a colon. */
    public String reason() {
        return reason;
    }
}
