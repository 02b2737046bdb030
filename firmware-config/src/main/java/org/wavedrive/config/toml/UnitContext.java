package org.wavedrive.config.toml;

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
 */
public record UnitContext(Axis input, Axis output, Dimension subject) {
    /** Returns the context in which all keys refer to the same axis. */
    public static UnitContext of(Axis axis) {
        return new UnitContext(axis, axis, Dimension.NUMBER);
    }

    /** Returns a copy with another subject. */
    public UnitContext about(Dimension dimension) {
        return new UnitContext(input, output, dimension);
    }

    Axis axis(Key<?> key) {
        return key.isOnInput() ? input : output;
    }

    Dimension dimension(Key<?> key) {
        return key.dimension() == Dimension.SUBJECT ? subject : key.dimension();
    }
}
