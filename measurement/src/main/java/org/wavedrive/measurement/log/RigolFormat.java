package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The CSV files of Rigol oscilloscopes whose rows have no time. The DS1000Z and its relatives number the samples, and give
 * {@code Start} and {@code Increment} at the end of the header. The DHO and MSO5000 series give {@code t0} and {@code tInc}
 * in the row of names. Rigol's other layouts are plain tables.
 */
final class RigolFormat implements DelimitedFormat {
    private static final List<String> SETTINGS = List.of("Start", "Increment");
    private static final Pattern NAMED_SETTING = Pattern.compile("(?:t0|tInc) ?= ?\\S+");
    private static final Pattern CHANNEL_WITH_UNIT = Pattern.compile("(CH\\d)([VAW])");

    @Override
    public String name() {
        return "Rigol CSV";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return titles(layout).isPresent();
    }

    private static Optional<Cells> titles(TableLayout layout) {
        return layout.above().stream()
                .filter(row -> row.size() > SETTINGS.size())
                .filter(row -> lastTwo(row).equals(SETTINGS)
                        || lastTwo(row).stream().allMatch(NAMED_SETTING.asMatchPredicate()))
                .findFirst();
    }

    private static List<String> lastTwo(Cells row) {
        return row.all().subList(Math.max(0, row.size() - 2), row.size());
    }

    private static boolean numbersItsSamples(Cells titles) {
        return lastTwo(titles).equals(SETTINGS);
    }

    @Override
    public TableHeader header(String file, TableLayout layout) {
        Cells row = titles(layout).orElseThrow();
        List<String> titles = new ArrayList<>(row.all().subList(0, row.size() - 2));
        if (!numbersItsSamples(row)) {
            titles.replaceAll(title -> CHANNEL_WITH_UNIT.matcher(title).replaceFirst("$1 [$2]"));
            return TableHeader.of(titles, List.of());
        }
        titles.set(0, "time");
        Cells units = layout.above().get(layout.above().size() - 1);
        return TableHeader.of(
                titles,
                IntStream.range(0, titles.size())
                        .mapToObj(cell -> cell == 0 ? "s" : units.get(cell).replace("VOLT", "V"))
                        .toList());
    }

    @Override
    public Log converted(Log log, TableLayout layout) throws BadFileException {
        Cells titles = titles(layout).orElseThrow();
        Column first = log.columns().get(0);
        boolean numbered = numbersItsSamples(titles);
        if (!numbered && first.heading().isClock()) {
            return log;
        }
        Cells settings = numbered ? layout.above().get(layout.above().size() - 1) : titles;
        List<Double> values = lastTwo(settings).stream()
                .flatMap(cell -> Cells.setting(cell.replaceAll("^.*= ?|s$", "")).stream())
                .toList();
        if (values.size() != 2 || values.get(1) <= 0) {
            throw new BadFileException(
                    log.name(),
                    settings.line(),
                    "this line must end with the time of the first sample and the sample interval; export the waveform again");
        }
        double start = values.get(0);
        double interval = values.get(1);
        Log timed = numbered
                ? log.with(Column.time("time", log.rows(), row -> start + first.get(row) * interval))
                : log.withTime(start, interval);
        return timed.withNotes(List.of("Time comes from the start and the increment in the header."));
    }
}
