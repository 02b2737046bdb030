package org.wavedrive.core.sim;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;

/** What can be asked of a simulated drive. Commands given for the same instant are carried out in this order. */
public enum Command {
    RESET(Form.TRIGGER, Dimension.NUMBER, false, "Clears a latched fault."),
    ENABLE(Form.SWITCH, Dimension.NUMBER, false, "Switches the drive on to hold its position, or off."),
    MODE(Form.WHOLE, Dimension.NUMBER, false, "Sets the CiA 402 mode: 0, 1, 3, 4, 6, 8, 9 or 10."),
    TARGET_POSITION(Form.VARYING, Dimension.POSITION, true, "The CiA 402 target of modes 1 and 8."),
    CONTROLWORD(Form.WHOLE, Dimension.NUMBER, false, "Writes the CiA 402 controlword, such as `0x0F`."),
    TARGET_VELOCITY(Form.VARYING, Dimension.VELOCITY, true, "The CiA 402 target of modes 3 and 9."),
    TARGET_TORQUE(Form.VARYING, Dimension.TORQUE, true, "The CiA 402 target of modes 4 and 10, at the motor."),
    LOAD(Form.VARYING, Dimension.EFFORT, false, "The outside effort on the output. Positive pushes forward."),
    VOLTAGE(Form.VARYING, Dimension.VOLTAGE, true, "Open loop: the winding's voltage."),
    CURRENT(Form.VARYING, Dimension.CURRENT, true, "Open loop: the winding's current."),
    MOTOR_TORQUE(Form.VARYING, Dimension.TORQUE, true, "Open loop: an ideal source of torque, with the winding open."),
    MOTOR_SPEED(Form.VARYING, Dimension.ANGULAR_SPEED, true, "Open loop: an imposed speed, as on a dynamometer."),
    MOVE_TO(Form.VARYING, Dimension.POSITION, true, "A jerk-limited move to a position. Takes `speed`."),
    MOVE_BY(Form.FIXED, Dimension.POSITION, true, "The same, by a distance from the last target. Takes `speed`."),
    JUMP_BY(
            Form.FIXED,
            Dimension.POSITION,
            true,
            "A small step in the reference, from rest and with no profile, for a step test."),
    STEPS(Form.WHOLE, Dimension.NUMBER, true, "Steps of a stepping gear, ending in a dwell. Takes `step_rate`."),
    VELOCITY(Form.VARYING, Dimension.VELOCITY, true, "Runs the output at a velocity."),
    FOLLOW(Form.VARYING, Dimension.POSITION, true, "Follows a stream of positions."),
    TORQUE(Form.VARYING, Dimension.TORQUE, true, "Holds the motor's torque through the current loop."),
    HOME(
            Form.TRIGGER_OR_WHOLE,
            Dimension.NUMBER,
            true,
            "Homes: `true` for the drive's own method, or 17, 18, 35 or 37."),
    STOP(Form.TRIGGER, Dimension.NUMBER, true, "Stops within the limits of a move, or ends an open-loop command."),
    QUICK_STOP(Form.TRIGGER, Dimension.NUMBER, true, "Brakes hard, and refuses to move until it is enabled.");

    /** How a command's value is written. */
    public enum Form {
        /** A quantity, or a {@link Waveform} of it. */
        VARYING,
        /** A quantity. */
        FIXED,
        /** A whole number. */
        WHOLE,
        /** True or false, as 1 or 0. */
        SWITCH,
        /** Just true; the value is 0. */
        TRIGGER,
        /** True, as 0, or a whole number. */
        TRIGGER_OR_WHOLE
    }

    private final Form form;
    private final Dimension dimension;
    private final boolean motion;
    private final String meaning;

    Command(Form form, Dimension dimension, boolean motion, String meaning) {
        this.form = form;
        this.dimension = dimension;
        this.motion = motion;
        this.meaning = meaning;
    }

    /** Returns its name in files and on links. */
    public String key() {
        return Words.of(this);
    }

    public Form form() {
        return form;
    }

    /** Returns its value's dimension, on the output's axis. */
    public Dimension dimension() {
        return dimension;
    }

    /** Returns whether it says how the motor is to move, and so replaces the last command that did. */
    public boolean isMotion() {
        return motion;
    }

    /** Returns whether it is one of the three targets of CiA 402. */
    public boolean isTarget() {
        return this == TARGET_POSITION || this == TARGET_VELOCITY || this == TARGET_TORQUE;
    }

    /** Returns whether it goes to the plant and bypasses the controller. */
    public boolean isOpenLoop() {
        return this == VOLTAGE || this == CURRENT || this == MOTOR_TORQUE || this == MOTOR_SPEED;
    }

    public String meaning() {
        return meaning;
    }
}
