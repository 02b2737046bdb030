package org.wavedrive.measurement.log;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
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
                    collectRows(path, false);
                }
                json.endArray();
            }
            case BEGIN_OBJECT -> {
                json.beginObject();
                for (boolean first = true; json.hasNext(); first = false) {
                    String name = json.nextName();
                    if (first && name.equals("0")) {
                        collectRows(path, true);
                    } else {
                        collect(NamedArray.child(path, name), depth + 1);
                    }
                }
                json.endObject();
            }
            default -> {
                String value = JsonRow.read(json, input).getOrDefault("", "");
                input.limits().addBytes(2L * value.length());
                values.put(path, value);
            }
        }
    }

    /** Reads at least one row. By default, pandas writes an object with the keys "0", "1" and so on instead of an array. */
    private void collectRows(String path, boolean keyed) throws IOException, BadFileException {
        RecordTable table = new RecordTable(input, Optional.of("point"));
        JsonTable rows = new JsonTable(table);
        boolean records = false;
        for (int row = 1; row == 1 || json.hasNext(); row++) {
            text.unclaimed = 0;
            if (keyed && row > 1 && !json.nextName().matches("\\d+")) {
                throw new MalformedJsonException("an object has both row numbers and names as its keys, " + json);
            }
            Map<String, String> cells = JsonRow.read(json, input);
            // The parser reports a comma after the last row as a further value, which is null.
            if (!(records && cells.equals(Map.of("", "")) && !json.hasNext())) {
                rows.add(row, cells);
            }
            records = !cells.containsKey("");
        }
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
    }
}
