package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Handles a table in which each channel has a time column of its own. If those times differ, the values in one row were
 * not measured together, so the channels of each time base count as a table of their own.
 */
final class TimeBases {
    private TimeBases() {}

    /**
     * Returns a header that selects the chosen channels and one time column. If all channels share their times and the
     * format selects no cells itself, every column stays.
     */
    static TableHeader select(TableHeader header, TableLayout layout, TableChoice choice) throws BadFileException {
        List<String> titles = header.titles();
        if (titles.isEmpty() || !header.heading(0).isClock() || Collections.frequency(titles, titles.get(0)) < 2) {
            return header;
        }
        List<Cells> rows = layout.rows().stream()
                .filter(row -> row.size() > 0 && Cells.kindOf(row.get(0)) != Cells.Kind.TEXT)
                .toList();
        // The last row may be cut short.
        List<Cells> whole = rows.subList(0, Math.max(Math.min(1, rows.size()), rows.size() - 1));
        Map<List<String>, List<Integer>> cellsByTimes = new LinkedHashMap<>();
        List<Integer> cells = new ArrayList<>();
        for (int cell = 0; cell < titles.size(); cell++) {
            int index = cell;
            if (titles.get(cell).equals(titles.get(0))) {
                cells = cellsByTimes.computeIfAbsent(
                        whole.stream().map(row -> row.get(index)).toList(), times -> new ArrayList<>(List.of(index)));
            } else {
                cells.add(cell);
            }
        }
        List<List<Integer>> groups = List.copyOf(cellsByTimes.values());
        if (groups.size() == 1) {
            return header.cells().isEmpty() ? header : header.selecting(groups.get(0));
        }
        List<List<String>> channels = groups.stream()
                .map(group -> group.stream()
                        .skip(1)
                        .map(cell -> header.heading(cell).name())
                        .toList())
                .toList();
        return header.selecting(groups.get(choose(channels, choice)));
    }

    /** Returns the index of the group that the user has chosen, given the names of each group's channels. */
    static int choose(List<List<String>> channels, TableChoice choice) throws BadFileException {
        List<TableChoice.Entry> entries = channels.stream()
                .map(names -> new TableChoice.Entry(names.isEmpty() ? "" : names.get(0), Cells.briefList(names)))
                .toList();
        return choice.among("groups of channels with different times", entries, false);
    }
}
