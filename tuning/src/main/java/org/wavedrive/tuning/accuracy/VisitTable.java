package org.wavedrive.tuning.accuracy;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.fit.Readings;

/** Reads the stops of a measured test: one row for each, in any order. */
public final class VisitTable {
    private static final Pattern FORWARD =
            Pattern.compile("(?i)'?(\\+1?|1|↑|→|>|up|f(wd|orwards?|w)?|pos(itive)?|plus|cw)");
    private static final Pattern BACKWARD =
            Pattern.compile("(?i)'?([-−–]1?|↓|←|<|down|b(wd|ackwards?|ack|w)?|rev(erse)?|neg(ative)?|minus|ccw)");

    private VisitTable() {}

    /**
     * Returns the ways in a column: 1 forward, -1 backward, and NaN where a cell is empty.
     *
     * @throws BadInputException at the first cell that is neither
     */
    public static double[] ways(Log log, Column column) throws BadInputException {
        double[] ways = new double[log.rows()];
        for (int row = 0; row < ways.length; row++) {
            String cell = column.text(row);
            ways[row] =
                    FORWARD.matcher(cell).matches() ? 1 : BACKWARD.matcher(cell).matches() ? -1 : Double.NaN;
            if (Double.isNaN(ways[row]) && !cell.isEmpty()) {
                throw new BadInputException(
                        log.name(),
                        log.line(row),
                        column + " holds '" + cell
                                + "', which is no direction; write + or -, or name the column with --direction");
            }
        }
        return ways;
    }

    /** Takes the stops from {@code target}, {@code direction}, and {@code position} or {@code deviation}. */
    public static List<Visit> visits(Readings table) throws BadInputException {
        double[] target = table.get("target");
        List<Visit> visits = IntStream.range(0, table.size())
                .mapToObj(row -> new Visit(
                        target[row],
                        table.get("direction")[row] > 0,
                        table.has("deviation")
                                ? table.get("deviation")[row]
                                : table.get("position")[row] - target[row]))
                .toList();
        double span = visits.isEmpty() ? 0 : StatUtils.max(target) - StatUtils.min(target);
        if (visits.stream().anyMatch(visit -> Math.abs(visit.deviation()) > Math.min(1, 0.25 * span))) {
            throw new BadInputException(
                    table.name(),
                    "a stop is off by over a quarter of the range; check the units, and whether the column is a --position or a --deviation");
        }
        return visits;
    }
}
