package org.wavedrive.core.sim;

/** The events that are not a state change, a controller fault, a reply to a command or a standstill. */
public enum Notice {
    STEP_COUNTER(
            Event.Kind.NOTICE,
            "The step counter and the encoder disagree, so the controller corrected its position from the"
                    + " step counter."),
    TOOTH_SKIP(
            Event.Kind.FAULT,
            "The teeth of '%s' skipped (ratcheted), because the torque exceeded the stage's skip_torque."),
    INTERFERENCE(
            Event.Kind.WARNING,
            "The tooth tips of '%s' collide, because the torque exceeded the stage's interference_torque."),
    WATCHDOG(
            Event.Kind.FAULT,
            "An open-loop command was not repeated within protection.watchdog, so the amplifier is"
                    + " disabled until the next command."),
    ALARM(Event.Kind.ALARM, "The rig deviates from the model: %s exceeds its alarm threshold."),
    ALARM_CLEARED(Event.Kind.NOTICE, "%s is well below its alarm threshold again."),
    TARGET_JUMP(
            Event.Kind.WARNING,
            "The cyclic target position jumped, so the axis moves to it at control.max_velocity. Set the"
                    + " target to the actual position before enabling the drive. Set protection.target_jump to make"
                    + " such a jump a fault."),
    STOP_HOLDS(
            Event.Kind.NOTICE,
            "One client has stopped the drive, so motion commands from other clients are ignored until"
                    + " the drive is enabled again."),
    LOST_STEPS(
            Event.Kind.WARNING,
            "The stepper is losing steps, because it needs more than its pull-out torque or is in resonance. Reduce the"
                    + " load, control.max_acceleration or control.max_velocity, or raise amplifier.supply."),
    BRAKE_RELEASED(Event.Kind.NOTICE, "The brake has released."),
    BRAKE_ENGAGED(Event.Kind.NOTICE, "The brake has engaged."),
    BRAKE_SLIPS(
            Event.Kind.WARNING,
            "The motor turns against the engaged brake. A holding brake is made for only a few such stops."),
    BRAKE_WATCHDOG(
            Event.Kind.WARNING,
            "The command release_brake was not repeated within protection.watchdog, so the brake engages."),
    END_STOP_IMPACT(Event.Kind.WARNING, "The load hit an end stop at speed.");

    final Event.Kind kind;
    final String pattern;

    Notice(Event.Kind kind, String pattern) {
        this.kind = kind;
        this.pattern = pattern;
    }
}
