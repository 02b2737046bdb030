package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of one row in a table of position errors. */
public final class ErrorPoint {
    /** The most rows in one table. */
    public static final int LIMIT = 4096;

    public static final Key<Double> POSITION = Key.number(
                    "position", Dimension.POSITION, Range.ANY, "The nominal position. Rows must ascend.")
            .required();
    public static final Key<Double> ERROR = Key.number(
                    "error", Dimension.POSITION, new Range(-1, 1), "Actual less nominal position.")
            .required();

    public static final Schema SCHEMA = Schema.of("error point", POSITION, ERROR);

    private ErrorPoint() {}

    /** Returns one row, in rad or m. */
    public static Section of(double position, double error) {
        return SCHEMA.empty().with(POSITION, position).with(ERROR, error);
    }
}
