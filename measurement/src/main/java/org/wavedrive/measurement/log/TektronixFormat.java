package org.wavedrive.measurement.log;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * The CSV file of a Tektronix TDS oscilloscope. It has no header rows. The settings stand to the left of the first rows of
 * numbers, followed by the time and one channel.
 */
final class TektronixFormat implements DelimitedFormat {
    private static final String TIME_UNIT = "Horizontal Units";

    @Override
    public String name() {
        return "Tektronix CSV";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return !setting(layout, TIME_UNIT).isEmpty()
                && layout.firstCell() > 1
                && PlainTableFormat.titleCandidates(layout).isEmpty();
    }

    @Override
    public TableHeader header(String file, TableLayout layout) {
        return TableHeader.of(
                afterSettings(layout, "time", setting(layout, "Source")),
                afterSettings(layout, setting(layout, TIME_UNIT), setting(layout, "Vertical Units")));
    }

    /** Returns the value of a setting, or empty text if the file does not have it. */
    private static String setting(TableLayout layout, String key) {
        return layout.rows().stream()
                .filter(row -> row.get(0).equalsIgnoreCase(key))
                .map(row -> row.get(1))
                .findFirst()
                .orElse("");
    }

    private static List<String> afterSettings(TableLayout layout, String time, String channel) {
        return Stream.concat(Collections.nCopies(layout.firstCell(), "").stream(), Stream.of(time, channel))
                .toList();
    }
}
