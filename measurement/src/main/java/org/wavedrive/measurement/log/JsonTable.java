package org.wavedrive.measurement.log;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import org.wavedrive.measurement.text.BadFileException;

/** Adds JSON rows to a table. If the first row is an array of different words, it names the cells of the other arrays. */
final class JsonTable {
    private final RecordTable table;
    private Map<String, String> titles = Map.of();
    private boolean started;

    JsonTable(RecordTable table) {
        this.table = table;
    }

    void add(int line, Map<String, String> cells) throws BadFileException {
        if (!started && isHeader(cells)) {
            titles = cells;
        } else if (titles.isEmpty()) {
            table.add(line, cells);
        } else {
            Map<String, String> named = new LinkedHashMap<>();
            cells.forEach((number, cell) -> named.put(titles.getOrDefault(number, number), cell));
            table.add(line, named);
        }
        started = true;
    }

    private static boolean isHeader(Map<String, String> cells) {
        return cells.containsKey("1")
                && cells.values().stream().allMatch(cell -> Cells.kindOf(cell) == Cells.Kind.TEXT)
                && new HashSet<>(cells.values()).size() == cells.size();
    }
}
