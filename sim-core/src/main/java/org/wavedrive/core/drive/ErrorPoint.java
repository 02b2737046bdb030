package org.wavedrive.core.drive;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of one row in a table of position errors. */
public final class ErrorPoint {
    /** The maximum number of rows in one table. */
    public static final int LIMIT = 4096;

    public static final Key<Double> POSITION = Key.number(
                    "position",
                    Dimension.POSITION,
                    Range.ANY,
                    "The nominal position. Positions must be in ascending order.")
            .required();
    public static final Key<Double> ERROR = Key.number(
                    "error", Dimension.POSITION, new Range(-1, 1), "The actual position minus the nominal position.")
            .required();

    public static final Schema SCHEMA = Schema.of("error point", POSITION, ERROR);

    private ErrorPoint() {}

    /** Returns one row. The position and the error are in rad or m. */
    public static Section of(double position, double error) {
        return SCHEMA.empty().with(POSITION, position).with(ERROR, error);
    }

    /** Checks that the nominal positions of a table ascend, and that the actual positions clearly do too. */
    static void checkTable(List<Section> rows, String path, Problems problems) {
        for (int i = 1; i < rows.size(); i++) {
            double run = rows.get(i).get(POSITION) - rows.get(i - 1).get(POSITION);
            double rise = rows.get(i).get(ERROR) - rows.get(i - 1).get(ERROR);
            if (run <= 0) {
                problems.add(
                        path + "[" + i + "]",
                        "positions must be in ascending order; sort the rows and remove duplicates");
            } else if (Math.abs(rise) > 0.5 * run) {
                problems.add(
                        path + "[" + i + "]",
                        "the error changes by more than half of the distance from the previous row; check the units");
            }
        }
    }
}
