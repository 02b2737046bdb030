package org.wavedrive.config;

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
record Scope(Axis input, Axis output, Dimension subject) {
    static Scope of(Axis axis) {
        return new Scope(axis, axis, Dimension.NUMBER);
    }

    Scope about(Dimension dimension) {
        return new Scope(input, output, dimension);
    }

    Axis axis(Key<?> key) {
        return key.isOnInput() ? input : output;
    }

    Dimension dimension(Key<?> key) {
        return key.dimension() == Dimension.SUBJECT ? subject : key.dimension();
    }
}
