package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.Quantity;

/**
 * Finds time columns that disagree in a table of any format. If their names show which channels belong to each, the user
 * must choose one group. Otherwise a note reports them. {@link TimeBases} handles time columns with identical titles earlier.
 */
final class SeparateClocks {
    /** A capital T with a number or a word is more often a temperature. */
    private static final Pattern NUMBERED = Pattern.compile("(t|(?i:time|time ?stamp))( ?[\\[(].*[\\])])?[_ .]?\\d*");

    private static final Pattern OF_CHANNEL = Pattern.compile("(?:t|(?i:time))[_ ](.+)|(.+)[_ .](?:t|(?i:time))");

    /** Clocks that differ by less than this fraction of the mean interval count as the same. */
    private static final double SAME = 0.01;

    /** Beyond this fraction of the mean interval, a value is nearer to another row than to its own. */
    private static final double OTHER_ROW = 0.5;

    private SeparateClocks() {}

    /** Returns the chosen group of channels, or else the whole log with a note if its clocks disagree. */
    static Log resolved(Log log, TableChoice choice) throws BadFileException {
        List<Column> clocks =
                log.columns().stream().filter(SeparateClocks::isClock).toList();
        if (clocks.size() < 2) {
            return log;
        }
        if (!choice.isAll() && !differing(log, clocks, clocks.get(0), OTHER_ROW).isEmpty()) {
            Optional<List<List<Column>>> groups = byName(log, clocks).or(() -> byPosition(log, clocks));
            if (groups.isPresent()) {
                List<List<String>> channels = groups.get().stream()
                        .map(group -> names(group.subList(1, group.size())))
                        .toList();
                return log.only(groups.get().get(TimeBases.choose(channels, choice)));
            }
        }
        Column time = clocks.contains(log.time()) ? log.time() : clocks.get(0);
        List<Column> others = differing(log, clocks, time, SAME);
        return others.isEmpty()
                ? log
                : log.withNotes(
                        List.of(
                                "The times in " + Cells.briefList(names(others)) + " differ from those in "
                                        + Cells.brief(time.name())
                                        + ". All values in a row are taken as measured together; if they were not, resample them to one time."));
    }

    private static boolean isClock(Column column) {
        String name = column.name();
        boolean named =
                NUMBERED.matcher(name).matches() || OF_CHANNEL.matcher(name).matches();
        // The end of a name such as t_rpm is not the unit.
        boolean timed = Quantity.ratio(column.unit(), "s").isPresent()
                || (named && (column.unit().isEmpty() || !column.isUnitStated()));
        return timed && !name.equals(ArduinoMonitorFormat.ARRIVAL) && column.rises();
    }

    /** Returns the clocks that differ from one of them, in any row, by more than a fraction of its mean interval. */
    private static List<Column> differing(Log log, List<Column> clocks, Column time, double fraction) {
        DoubleSummaryStatistics range = time.stream().filter(Double::isFinite).summaryStatistics();
        double tolerance = fraction * (range.getMax() - range.getMin()) / (double) (range.getCount() - 1);
        return clocks.stream()
                .filter(clock -> {
                    double scale = Quantity.ratio(clock.unit(), time.unit()).orElse(1);
                    return IntStream.range(0, log.rows())
                            .anyMatch(row -> Math.abs(scale * clock.get(row) - time.get(row)) > tolerance);
                })
                .toList();
    }

    /** Groups columns such as {@code t_pos, t_tq, pos, tq}. A channel that no clock names is in every group. */
    private static Optional<List<List<Column>>> byName(Log log, List<Column> clocks) {
        List<Column> channels = log.columns().stream()
                .filter(column -> !clocks.contains(column))
                .toList();
        if (!clocks.stream().allMatch(clock -> channels.stream().anyMatch(channel -> isClockOf(clock, channel)))) {
            return Optional.empty();
        }
        List<Column> shared = channels.stream()
                .filter(channel -> clocks.stream().noneMatch(clock -> isClockOf(clock, channel)))
                .toList();
        return Optional.of(clocks.stream()
                .map(clock -> Stream.of(
                                Stream.of(clock),
                                channels.stream().filter(channel -> isClockOf(clock, channel)),
                                shared.stream())
                        .flatMap(columns -> columns)
                        .toList())
                .toList());
    }

    private static boolean isClockOf(Column clock, Column channel) {
        Matcher name = OF_CHANNEL.matcher(clock.name());
        if (!name.matches()) {
            return false;
        }
        String owner = name.group(name.group(1) != null ? 1 : 2).toLowerCase(Locale.ROOT);
        return channel.name().toLowerCase(Locale.ROOT).matches(Pattern.quote(owner) + "([_ .].*)?");
    }

    /** Groups columns such as {@code t1, pos, t2, tq}, in which each numbered clock stands before its channels. */
    private static Optional<List<List<Column>>> byPosition(Log log, List<Column> clocks) {
        if (clocks.get(0).number() != 1
                || clocks.stream()
                                .map(clock -> clock.title().replaceAll("[\\d_. ]", ""))
                                .distinct()
                                .count()
                        > 1) {
            return Optional.empty();
        }
        List<List<Column>> groups = new ArrayList<>();
        for (Column column : log.columns()) {
            if (clocks.contains(column)) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(column);
        }
        return groups.stream().allMatch(group -> group.size() > 1) ? Optional.of(groups) : Optional.empty();
    }

    private static List<String> names(List<Column> columns) {
        return columns.stream().map(Column::name).toList();
    }
}
