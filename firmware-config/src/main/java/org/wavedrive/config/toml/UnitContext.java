package org.wavedrive.config.toml;

import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;

/**
 * The information that determines a key's unit if its dimension alone does not. For example, a position is in rad on a
 * rotary axis and in m on a linear axis.
 *
 * @param input the axis of a stage's input side
 * @param output the axis of all other keys
 * @param subject the dimension that replaces {@link Dimension#SUBJECT}, such as that of the signal in an expectation
 * @param motor the axis of the motor; with a linear motor, a key that is declared as a torque is a force, and so on
 */
public record UnitContext(Axis input, Axis output, Dimension subject, Axis motor) {
    /** Returns the context in which all keys refer to the same axis, and the motor is rotary. */
    public static UnitContext of(Axis axis) {
        return of(axis, Axis.ROTARY);
    }

    /** Returns the context of a drive with the given output and motor. */
    public static UnitContext of(Axis axis, Axis motor) {
        return new UnitContext(axis, axis, Dimension.NUMBER, motor);
    }

    /** Returns the context of one section of a drive. The keys of the motor refer to the motor's own axis. */
    public UnitContext within(Key<?> section) {
        return section.equals(Drive.MOTOR) ? of(motor, motor) : this;
    }

    /** Returns the context of a stage of a drive. */
    public UnitContext ofStage(Axis stageInput, Axis stageOutput) {
        return new UnitContext(stageInput, stageOutput, Dimension.NUMBER, motor);
    }

    /** Returns a copy with another subject. */
    public UnitContext about(Dimension dimension) {
        return new UnitContext(input, output, dimension, motor);
    }

    Axis axis(Key<?> key) {
        return key.isOnInput() ? input : output;
    }

    Dimension dimension(Key<?> key) {
        return key.dimension() == Dimension.SUBJECT ? subject.forMotor(motor) : key.dimension(motor);
    }
}
