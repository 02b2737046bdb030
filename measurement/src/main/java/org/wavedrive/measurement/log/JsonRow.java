package org.wavedrive.measurement.log;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.MalformedJsonException;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import org.wavedrive.measurement.text.BadFileException;

/** Turns one JSON value into the cells of a row. The names of nested values are joined with points, as in {@code motor.rpm}. */
final class JsonRow {
    /** An array within a row may hold one value for each joint or phase. A longer one is a signal. */
    private static final int MAX_NESTED_LENGTH = 64;

    private final JsonReader json;
    private final LogInput input;
    private final Map<String, String> cells = new LinkedHashMap<>();
    private long length;

    private JsonRow(JsonReader json, LogInput input) {
        this.json = json;
        this.input = input;
    }

    /** Returns a parser that also accepts the NaN and Infinity which Python writes. */
    static JsonReader parser(Reader text) {
        JsonReader json = new JsonReader(text);
        json.setStrictness(Strictness.LENIENT);
        return json;
    }

    /** Reads the next value. The cells of an array are named by their numbers from 1, and a single value has an empty name. */
    static Map<String, String> read(JsonReader json, LogInput input) throws IOException, BadFileException {
        JsonRow row = new JsonRow(json, input);
        row.collect("", 0);
        return row.cells;
    }

    private void collect(String path, int depth) throws IOException, BadFileException {
        input.limits().requireDepth(depth);
        switch (json.peek()) {
            case BEGIN_OBJECT -> {
                json.beginObject();
                while (json.hasNext()) {
                    collect(NamedArray.child(path, json.nextName()), depth + 1);
                }
                json.endObject();
            }
            case BEGIN_ARRAY -> {
                json.beginArray();
                for (int number = 1; json.hasNext(); number++) {
                    if (depth > 0 && number > MAX_NESTED_LENGTH) {
                        throw new BadFileException(
                                input.name(),
                                "the array " + Cells.brief(path) + " within a row has more than " + MAX_NESTED_LENGTH
                                        + " values; save one sample in each row, or one object with an array for each signal");
                    }
                    collect(NamedArray.child(path, Integer.toString(number)), depth + 1);
                }
                json.endArray();
            }
            case BOOLEAN -> put(path, json.nextBoolean() ? "1" : "0");
            case NULL -> {
                json.nextNull();
                put(path, "");
            }
            default -> put(path, json.nextString());
        }
    }

    private void put(String name, String cell) throws IOException, BadFileException {
        length += name.length() + cell.length();
        if (length > SizeLimits.MAX_TEXT_LENGTH) {
            throw new BadFileException(input.name(), "a row is longer than the limit of 1 MiB");
        }
        if (cells.put(name, cell.strip()) != null) {
            throw new MalformedJsonException("the name " + Cells.brief(name) + " is used twice in one row, " + json);
        }
        input.limits().requireColumns(cells.size());
    }
}
