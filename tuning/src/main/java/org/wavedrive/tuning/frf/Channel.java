package org.wavedrive.tuning.frf;

import java.util.List;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.log.Column;

/**
 * What a column of the log measures.
 *
 * @param unit the SI unit of its values; empty if it is not known
 * @param dimension a current, an effort, a velocity or a position; {@link Dimension#NUMBER} for anything else
 */
public record Channel(String name, String unit, Dimension dimension, Axis axis) {
    /** Recognises a column by its unit, as the first of some dimensions that suits it. */
    static Channel of(Column column, List<Dimension> dimensions) {
        String name = column.name().isEmpty() ? "column " + column.number() : column.name();
        for (Dimension dimension : dimensions) {
            for (Axis axis : List.of(Axis.ROTARY, Axis.LINEAR)) {
                if (column.measures(dimension, axis)) {
                    return new Channel(name, dimension.unit(axis), dimension, axis);
                }
            }
        }
        return new Channel(name, column.siUnit().getKey(), Dimension.NUMBER, Axis.ROTARY);
    }

    /** Returns whether the column is one of the quantities that a fit knows. */
    public boolean isRecognised() {
        return dimension != Dimension.NUMBER;
    }
}
