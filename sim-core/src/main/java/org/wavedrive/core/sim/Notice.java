package org.wavedrive.core.sim;

/** What can happen to a drive beside a change of state, a fault of its controller, a reply or a standstill. */
public enum Notice {
    STEP_COUNTER(Event.Kind.NOTICE, "The step counter and the encoder disagree; the controller goes by the counter."),
    TOOTH_SKIP(Event.Kind.FAULT, "The teeth of '%s' skipped: the torque passed its skip_torque."),
    INTERFERENCE(
            Event.Kind.WARNING, "The tips of the teeth of '%s' collide: the torque passed its interference_torque."),
    WATCHDOG(
            Event.Kind.FAULT,
            "An open-loop command was not repeated within protection.watchdog, so the winding is open until the next."),
    ALARM(Event.Kind.ALARM, "The rig departs from the model: %s is past its threshold."),
    ALARM_CLEARED(Event.Kind.NOTICE, "%s is well within its threshold again."),
    TARGET_JUMP(
            Event.Kind.WARNING,
            "The cyclic target position jumped, and the axis goes there at control.max_velocity. Set the target to the actual position before enabling; protection.target_jump makes this a fault."),
    STOP_HOLDS(
            Event.Kind.NOTICE,
            "One client has stopped the drive, so another's commands to move are ignored until the drive is enabled again.");

    final Event.Kind kind;
    final String pattern;

    Notice(Event.Kind kind, String pattern) {
        this.kind = kind;
        this.pattern = pattern;
    }
}
