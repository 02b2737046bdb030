package org.wavedrive.report;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What was run, for the foot of every page, so that a reader can repeat it.
 *
 * @param command the name of the analysis or of the kind of run
 * @param inputs the files and presets that were read
 * @param overrides each value that replaced a file's own, as {@code key=value}
 * @param options the other settings that were given
 * @param release the name and version of the program
 */
public record Provenance(
        String command,
        List<String> inputs,
        List<String> overrides,
        List<String> options,
        ZonedDateTime date,
        String release) {
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

    /** Returns the same with other overrides, such as those that a recording holds. */
    public Provenance withOverrides(List<String> others) {
        return new Provenance(command, inputs, others, options, date, release);
    }

    /** Returns the rows of its table, each with a {@code label} and its {@code values}. */
    public List<Map<String, Object>> rows() {
        List<Map<String, Object>> rows = new ArrayList<>();
        rows.add(row("Command", List.of(command)));
        rows.add(row("Inputs", inputs));
        rows.add(row("Overrides", overrides));
        rows.add(row("Options", options));
        rows.add(row("Date", List.of(DATE.format(date))));
        rows.add(row("Release", List.of(release)));
        return rows;
    }

    private static Map<String, Object> row(String label, List<String> values) {
        return Map.of("label", label, "values", values.isEmpty() ? List.of("none") : values);
    }
}
