package org.wavedrive.measurement.log;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The CSV export of NI DAQExpress. Each channel has a column of times in s and a column of values. The name of a setting
 * stands above the times, and the setting's value above the values.
 */
final class DaqExpressFormat implements DelimitedFormat {
    private static final String NAME = "Channel name";

    @Override
    public String name() {
        return "NI DAQExpress CSV";
    }

    @Override
    public boolean recognises(TableLayout layout) {
        return layout.setting(NAME).isPresent() && layout.setting("Interval").isPresent();
    }

    @Override
    public TableHeader header(String file, TableLayout layout) {
        List<String> titles = layout.settingByColumn(NAME, "time");
        TableHeader header = TableHeader.of(titles, layout.settingByColumn("Unit", "s"))
                .selecting(IntStream.range(0, titles.size()).boxed().toList());
        long starts = layout.settingByColumn("Timestamp", "").stream()
                .filter(stamp -> !stamp.isEmpty())
                .distinct()
                .count();
        return starts > 1
                ? header.withNote(
                        "The channels have different time stamps in the header. Each one's time counts from its own start.")
                : header;
    }
}
