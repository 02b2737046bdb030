package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The CSV files of Rigol oscilloscopes whose rows have no time. Some number the samples, and have the titles {@code Start}
 * and {@code Increment} with their values in the row of units. Others give {@code t0} and {@code tInc} in the row of titles.
 * Rigol's remaining layouts are plain tables.
 */
final class RigolFormat implements DelimitedFormat {
    private static final Pattern START = Pattern.compile("(?i)start|t0 ?=.*");
    private static final Pattern INCREMENT = Pattern.compile("(?i)increment|t ?inc ?=.*");
    private static final Pattern CHANNEL_WITH_UNIT = Pattern.compile("(CH\\d)([VAW])");

    /**
     * The header of a file.
     *
     * @param values the row that holds the start and the increment: the titles themselves, or the row below them
     */
    private record Settings(Cells titles, Cells values, int startCell, int incrementCell) {
        boolean numbersSamples() {
            return values.line() != titles.line();
        }

        Optional<Double> value(int cell) {
            return Cells.setting(values.get(cell).replaceAll("^.*= ?|s$", ""));
        }
    }

    @Override
    public String name() {
        return "Rigol CSV";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return settings(layout).isPresent();
    }

    private static Optional<Settings> settings(TableLayout layout) {
        List<Cells> above = layout.above();
        for (int i = 0; i < above.size(); i++) {
            Cells titles = above.get(i);
            int start = find(titles, START);
            int increment = find(titles, INCREMENT);
            int values = start >= 0 && titles.get(start).contains("=") ? i : i + 1;
            // In a table of measurements, such titles would have numbers below them.
            if (start > 0
                    && increment > 0
                    && values < above.size()
                    && layout.rows().get(0).get(start).isEmpty()) {
                return Optional.of(new Settings(titles, above.get(values), start, increment));
            }
        }
        return Optional.empty();
    }

    private static int find(Cells row, Pattern title) {
        return IntStream.range(0, row.size())
                .filter(cell -> title.matcher(row.get(cell)).matches())
                .findFirst()
                .orElse(-1);
    }

    @Override
    public TableHeader header(String file, TableLayout layout) throws BadFileException {
        Settings settings = settings(layout).orElseThrow();
        Cells row = settings.titles();
        List<String> titles = new ArrayList<>(row.all());
        titles.replaceAll(title -> CHANNEL_WITH_UNIT.matcher(title).replaceFirst("$1 [$2]"));
        List<String> units = new ArrayList<>();
        if (settings.numbersSamples()) {
            if (!row.get(0).equalsIgnoreCase("X")) {
                throw new BadFileException(
                        file,
                        row.line(),
                        "the first column of a Rigol file must be X, the sample's number; export the waveform again");
            }
            settings.values().all().forEach(unit -> units.add(unit.equalsIgnoreCase("volt") ? "V" : unit));
            titles.set(0, "time");
        }
        return TableHeader.of(titles, units)
                .selecting(IntStream.range(0, titles.size())
                        .filter(cell -> cell != settings.startCell() && cell != settings.incrementCell())
                        .boxed()
                        .toList());
    }

    @Override
    public Log converted(Log log, TableLayout layout) throws BadFileException {
        Settings settings = settings(layout).orElseThrow();
        Column first = log.columns().get(0);
        if (!settings.numbersSamples() && first.heading().isClock()) {
            return log;
        }
        double start = settings.value(settings.startCell()).orElse(Double.NaN);
        double interval = settings.value(settings.incrementCell()).orElse(0.0);
        if (Double.isNaN(start) || interval <= 0) {
            throw new BadFileException(
                    log.name(),
                    settings.values().line(),
                    "this line must give the time of the first sample and the sample interval; export the waveform again");
        }
        Log timed = settings.numbersSamples()
                ? log.with(Column.time("time", log.rows(), row -> start + first.get(row) * interval))
                : log.withTime(start, interval);
        return timed.withNotes(List.of("Time comes from the start and the increment in the header."));
    }
}
