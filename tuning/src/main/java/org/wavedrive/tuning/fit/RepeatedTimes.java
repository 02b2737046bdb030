package org.wavedrive.tuning.fit;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.AnalysisOption;

/** Finds out why the times of a log repeat or come in bursts, because each cause has another remedy. */
final class RepeatedTimes {
    private static final Pattern CLOCK = Pattern.compile("t|.*(time|micros|millis|tick|stamp|clock).*");

    /** The most motors or axes that are looked for on alternate rows. */
    private static final int MAX_SOURCES = 8;

    private RepeatedTimes() {}

    /** Returns the remedy for a clock that does not resolve the rows: a finer one in the same log, or else the interval. */
    static Phrase remedy(Log log) {
        return log.columns().stream()
                .filter(column -> !column.isText() && isClock(column) && risesSteadily(column, log.rows()))
                .findFirst()
                .map(column -> Phrase.of(
                        column,
                        " seems to be a finer clock, so give ",
                        ColumnRole.TIME.with(
                                (column.name().matches("\\w+") ? column.name() : Integer.toString(column.number()))),
                        column.measures(Dimension.TIME, Axis.ROTARY) ? "" : ", with its unit after a colon"))
                .orElseGet(() -> Phrase.of(
                        "if the rows were measured evenly, give ",
                        AnalysisOption.INTERVAL,
                        " instead of ",
                        ColumnRole.TIME));
    }

    private static boolean isClock(Column column) {
        return column.measures(Dimension.TIME, Axis.ROTARY)
                || CLOCK.matcher(column.name().toLowerCase(Locale.ROOT)).matches();
    }

    private static boolean risesSteadily(Column column, int rows) {
        double mean = (column.get(rows - 1) - column.get(0)) / (rows - 1);
        return IntStream.range(1, rows)
                        .filter(row -> Math.abs(column.get(row) - column.get(row - 1) - mean) < mean / 2)
                        .count()
                > 0.9 * rows;
    }

    /**
     * Refuses a log whose times repeat because several sources take turns. A signal is then much nearer to its value one
     * turn earlier than to that in the row before.
     */
    static void refuseInterleaving(String name, double[] times, Collection<double[]> signals) throws BadInputException {
        long distinct = 1
                + IntStream.range(1, times.length)
                        .filter(row -> times[row] != times[row - 1])
                        .count();
        int sources = (int) Math.rint((double) times.length / distinct);
        if (sources > 1
                && sources <= MAX_SOURCES
                && signals.stream().anyMatch(signal -> change(signal, 1) > 2 * change(signal, sources))) {
            throw new BadInputException(
                    name,
                    "each time appears " + sources
                            + " times, and the values alternate, so the rows seem to be those of " + sources
                            + " motors or axes in turn; keep only the rows of one of them");
        }
    }

    private static double change(double[] signal, int rows) {
        return IntStream.range(rows, signal.length)
                .mapToDouble(row -> Math.abs(signal[row] - signal[row - rows]))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
