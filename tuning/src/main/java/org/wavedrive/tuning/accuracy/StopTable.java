package org.wavedrive.tuning.accuracy;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.text.Complaint;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.LogColumns;

/** Reads the stops of a measured test: one row for each, in any order. */
final class StopTable {
    private static final Pattern FORWARD =
            Pattern.compile("(?i)'?(\\+1?|1|↑|→|>|up|f(wd|orwards?|w)?|pos(itive)?|plus|cw)");
    private static final Pattern BACKWARD =
            Pattern.compile("(?i)'?([-−–]1?|↓|←|<|down|b(wd|ackwards?|ack|w)?|rev(erse)?|neg(ative)?|minus|ccw)");

    private StopTable() {}

    /**
     * Returns the directions of approach in a column: 1 for forward, -1 for backward, and NaN where a cell is empty.
     *
     * @throws BadInputException at the first cell that names no direction
     */
    static double[] directions(Log log, Column column) throws BadInputException {
        double[] directions = new double[log.rows()];
        for (int row = 0; row < directions.length; row++) {
            String cell = column.text(row);
            directions[row] =
                    FORWARD.matcher(cell).matches() ? 1 : BACKWARD.matcher(cell).matches() ? -1 : Double.NaN;
            if (Double.isNaN(directions[row]) && !cell.isEmpty()) {
                throw new BadInputException(new Complaint(
                        Phrase.of(log.name()),
                        log.line(row),
                        Phrase.of(
                                column,
                                " holds '",
                                cell,
                                "', which is not a direction; write + or -, or name another column with ",
                                ColumnRole.DIRECTION)));
            }
        }
        return directions;
    }

    /** Returns the stops, from the columns of target, direction, and position or deviation. */
    static List<TargetStop> stops(LogColumns table) throws BadInputException {
        double[] target = table.get(ColumnRole.TARGET);
        List<TargetStop> stops = IntStream.range(0, table.size())
                .mapToObj(row -> new TargetStop(
                        target[row],
                        table.get(ColumnRole.DIRECTION)[row] > 0,
                        table.has(ColumnRole.DEVIATION)
                                ? table.get(ColumnRole.DEVIATION)[row]
                                : table.get(ColumnRole.POSITION)[row] - target[row]))
                .toList();
        double span = stops.isEmpty() ? 0 : StatUtils.max(target) - StatUtils.min(target);
        if (stops.stream().anyMatch(stop -> Math.abs(stop.deviation()) > Math.min(1, 0.25 * span))) {
            throw new BadInputException(
                    table.name(),
                    Phrase.of(
                            "a stop misses its target by more than a quarter of the range; check the units, and whether the column is a ",
                            ColumnRole.POSITION,
                            " or a ",
                            ColumnRole.DEVIATION));
        }
        return stops;
    }
}
