package org.wavedrive.config.toml;

import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;

/**
 * What gives a key its unit, where its own dimension leaves that open.
 *
 * @param input the axis of a stage's input side
 * @param output the axis of all else
 * @param subject what {@link Dimension#SUBJECT} stands for
 */
public record UnitContext(Axis input, Axis output, Dimension subject) {
    public static UnitContext of(Axis axis) {
        return new UnitContext(axis, axis, Dimension.NUMBER);
    }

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
