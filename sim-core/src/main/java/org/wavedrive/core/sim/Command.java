package org.wavedrive.core.sim;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;

/**
 * The commands that a simulated drive accepts. The commands in one scenario entry, frame or message are executed in the
 * order in which they are declared here.
 */
public enum Command {
    RESET(Form.TRIGGER, Dimension.NUMBER, false, "Clears a latched fault."),
    ENABLE(
            Form.SWITCH,
            Dimension.NUMBER,
            false,
            "`true` enables the drive, which then holds its position. `false` disables the drive."),
    MODE(Form.WHOLE, Dimension.NUMBER, false, "Sets the CiA 402 mode of operation: 0, 1, 3, 4, 6, 8, 9 or 10."),
    TARGET_POSITION(
            Form.VARYING, Dimension.POSITION, true, "Sets the CiA 402 target position, which modes 1 and 8 use."),
    CONTROLWORD(Form.WHOLE, Dimension.NUMBER, false, "Writes the CiA 402 controlword, such as `0x0F`."),
    TARGET_VELOCITY(
            Form.VARYING, Dimension.VELOCITY, true, "Sets the CiA 402 target velocity, which modes 3 and 9 use."),
    TARGET_TORQUE(
            Form.VARYING,
            Dimension.TORQUE,
            true,
            "Sets the CiA 402 target torque at the motor, which modes 4 and 10 use."),
    LOAD(
            Form.VARYING,
            Dimension.EFFORT,
            false,
            "Applies an external torque or force to the output. A positive value acts in the positive" + " direction."),
    VOLTAGE(Form.VARYING, Dimension.VOLTAGE, true, "Open loop: applies a voltage to the winding."),
    CURRENT(Form.VARYING, Dimension.CURRENT, true, "Open loop: drives a current through the winding."),
    MOTOR_TORQUE(
            Form.VARYING,
            Dimension.TORQUE,
            true,
            "Open loop: applies an ideal torque to the rotor, with the winding disconnected."),
    MOTOR_SPEED(
            Form.VARYING,
            Dimension.ANGULAR_SPEED,
            true,
            "Open loop: turns the rotor at a given speed, as a dynamometer does."),
    MOVE_TO(
            Form.VARYING,
            Dimension.POSITION,
            true,
            "Moves to a position with a jerk-limited profile. The optional `speed` limits the velocity."),
    MOVE_BY(
            Form.FIXED,
            Dimension.POSITION,
            true,
            "Moves by a distance from the last target, with a jerk-limited profile. The optional `speed`"
                    + " limits the velocity."),
    JUMP_BY(
            Form.FIXED,
            Dimension.POSITION,
            true,
            "Changes the position reference by a small step with no profile, to test the step response."
                    + " The axis must be at rest."),
    STEPS(
            Form.WHOLE,
            Dimension.NUMBER,
            true,
            "Moves a stepping gear by a number of steps, and stops in a dwell. The optional `step_rate`"
                    + " limits the steps per second."),
    VELOCITY(Form.VARYING, Dimension.VELOCITY, true, "Runs the output at a given velocity."),
    FOLLOW(Form.VARYING, Dimension.POSITION, true, "Follows a stream of position setpoints."),
    TORQUE(Form.VARYING, Dimension.TORQUE, true, "Controls the motor's torque through the current loop."),
    HOME(
            Form.TRIGGER_OR_WHOLE,
            Dimension.NUMBER,
            true,
            "Starts homing. `true` uses `homing.method`; a number selects that CiA 402 homing method."),
    RELEASE_BRAKE(
            Form.SWITCH,
            Dimension.NUMBER,
            false,
            "Open loop: `true` powers the brake's coil while the drive is not enabled. `false` or any stop lets the brake engage."),
    STOP(
            Form.TRIGGER,
            Dimension.NUMBER,
            true,
            "Stops within the acceleration and jerk limits of a move, or ends an open-loop command."),
    QUICK_STOP(
            Form.TRIGGER,
            Dimension.NUMBER,
            true,
            "Brakes at `control.quick_stop_deceleration`. The drive then refuses motion commands until it"
                    + " is enabled again.");

    /** How a command's value is written. */
    public enum Form {
        /** A constant quantity, or a {@link Waveform}. */
        VARYING,
        /** A constant quantity. */
        FIXED,
        /** A whole number. */
        WHOLE,
        /** True or false, which have the values 1 and 0. */
        SWITCH,
        /** Only true, which has the value 0. */
        TRIGGER,
        /** True, which has the value 0, or a whole number. */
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

    /** Returns the command's name in files and on links. */
    public String key() {
        return Words.of(this);
    }

    public Form form() {
        return form;
    }

    /** Returns the dimension of the command's value. A position, velocity or load refers to the output. */
    public Dimension dimension() {
        return dimension;
    }

    /** Returns whether this is a motion command, which replaces the previous motion command. */
    public boolean isMotion() {
        return motion;
    }

    /** Returns whether this command sets one of the three CiA 402 targets. */
    public boolean isTarget() {
        return this == TARGET_POSITION || this == TARGET_VELOCITY || this == TARGET_TORQUE;
    }

    /** Returns whether this command drives the motor directly and bypasses the controller. */
    public boolean isOpenLoop() {
        return this == VOLTAGE || this == CURRENT || this == MOTOR_TORQUE || this == MOTOR_SPEED;
    }

    /** Returns the description for the reference manual. */
    public String meaning() {
        return meaning;
    }
}
