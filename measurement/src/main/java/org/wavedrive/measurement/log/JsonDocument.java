package org.wavedrive.measurement.log;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The arrays and the single values of a JSON document, each under its path. The document is read as a stream, so only the
 * numbers are kept. For one thread.
 */
final class JsonDocument {
    /** An array of arrays that is wider than this, and wider than it is long, probably has a signal in each row. */
    private static final int MAX_WIDTH_OF_SHORT_TABLE = 16;

    private final LogInput input;
    private final MeteredReader text;
    private final JsonReader json;
    private final Map<String, NamedArray> arrays = new LinkedHashMap<>();
    private final Map<String, String> values = new HashMap<>();
    private final List<String> valuePaths = new ArrayList<>();
    private final PandasIndex index = new PandasIndex();

    /** Stops a parser that would otherwise collect a string, a row or a comment of any length. */
    private static final class MeteredReader extends FilterReader {
        private long unclaimed;

        MeteredReader(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            unclaimed += count;
            if (unclaimed > SizeLimits.MAX_TEXT_LENGTH) {
                throw new MalformedJsonException("a row or a value is longer than the limit of 1 MiB");
            }
            return count;
        }
    }

    /**
     * Reads a whole document.
     *
     * @throws IOException also if the text is not JSON
     */
    JsonDocument(LogInput input) throws IOException, BadFileException {
        this.input = input;
        text = new MeteredReader(input.characters());
        json = JsonRow.parser(text);
        collect("", 0);
        if (json.peek() != JsonToken.END_DOCUMENT) {
            throw new MalformedJsonException(
                    "a second value follows the first; put them in one array, or each on a line of its own, " + json);
        }
    }

    /** Returns the arrays in the order of the file. */
    Map<String, NamedArray> arrays() {
        return arrays;
    }

    PandasIndex index() {
        return index;
    }

    /** Returns a number, a string or a truth value as text. */
    Optional<String> value(String path) {
        return Optional.ofNullable(values.get(path));
    }

    private void collect(String path, int depth) throws IOException, BadFileException {
        text.unclaimed = 0;
        input.limits().requireDepth(depth);
        input.limits().addArray();
        input.limits().addBytes(2L * path.length());
        if (arrays.containsKey(path)) {
            throw new MalformedJsonException("the name " + Cells.brief(path) + " is used twice, " + json);
        }
        switch (json.peek()) {
            case BEGIN_ARRAY -> {
                json.beginArray();
                if (json.hasNext()) {
                    collectRows(path);
                }
                json.endArray();
            }
            case BEGIN_OBJECT -> {
                json.beginObject();
                collectMembers(path, depth);
                json.endObject();
            }
            default -> {
                String value = JsonRow.read(json, input).getOrDefault("", "");
                input.limits().addBytes(2L * value.length());
                values.put(path, value);
                valuePaths.add(path);
            }
        }
    }

    /** Reads an object's members. If its first key is a number or a time and has no array under it, they are rows. */
    private void collectMembers(String path, int depth) throws IOException, BadFileException {
        for (boolean first = true; json.hasNext(); first = false) {
            String name = json.nextName();
            if (first && name.equals("0")) {
                collectKeyedRows(path, name, JsonRow.read(json, input), depth);
                continue;
            }
            String child = NamedArray.child(path, name);
            int arraysBefore = arrays.size();
            int valuesBefore = valuePaths.size();
            collect(child, depth + 1);
            if (first
                    && PandasIndex.isKey(name)
                    && arrays.size() == arraysBefore
                    && valuePaths.size() > valuesBefore
                    && json.hasNext()) {
                Map<String, String> row = new LinkedHashMap<>();
                for (String each : valuePaths.subList(valuesBefore, valuePaths.size())) {
                    row.put(
                            each.substring(Math.min(each.length(), child.length() + 1)),
                            value(each).orElse(""));
                }
                collectKeyedRows(path, name, row, depth);
            }
        }
    }

    /** Reads the rest of an object whose keys are an index, as pandas writes it by default. */
    private void collectKeyedRows(String path, String firstKey, Map<String, String> firstRow, int depth)
            throws IOException, BadFileException {
        RecordTable table = new RecordTable(input, Optional.of("point"));
        RecordTable keys = new RecordTable(input, Optional.of("point"));
        table.add(1, firstRow);
        keys.add(1, Map.of("", firstKey));
        while (json.hasNext()) {
            text.unclaimed = 0;
            String key = json.nextName();
            if (PandasIndex.isKey(key)) {
                table.add(table.rows() + 1, JsonRow.read(json, input));
                keys.add(table.rows(), Map.of("", key));
            } else if (firstKey.equals("0")) {
                throw new MalformedJsonException("an object has both row numbers and names as its keys, " + json);
            } else {
                collect(NamedArray.child(path, key), depth + 1);
            }
        }
        Optional<NamedArray> array = addArray(path, table);
        if (array.isPresent()) {
            index.add(array.get(), firstKey, keys.columns().get(0));
        }
    }

    /** Reads the rows of an array that has at least one. */
    private void collectRows(String path) throws IOException, BadFileException {
        RecordTable table = new RecordTable(input, Optional.of("point"));
        JsonTable rows = new JsonTable(table);
        boolean records = false;
        for (int row = 1; json.hasNext(); row++) {
            text.unclaimed = 0;
            Map<String, String> cells = JsonRow.read(json, input);
            // The parser reports a comma after the last row as a further value, which is null.
            if (!(records && cells.equals(Map.of("", "")) && !json.hasNext())) {
                rows.add(row, cells);
            }
            records = !cells.containsKey("");
        }
        addArray(path, table);
    }

    private Optional<NamedArray> addArray(String path, RecordTable table) throws BadFileException {
        List<Column> columns = table.columns();
        if (columns.size() > Math.max(table.rows(), MAX_WIDTH_OF_SHORT_TABLE)
                && columns.stream().allMatch(column -> column.name().matches("\\d+"))) {
            throw new BadFileException(
                    input.name(),
                    "an array has " + table.rows() + " rows of " + columns.size()
                            + " values; save one sample in each row, or one object with an array for each signal");
        }
        if (!columns.isEmpty()) {
            arrays.put(path, NamedArray.of(path, table.rows(), columns));
        }
        return Optional.ofNullable(arrays.get(path));
    }
}
