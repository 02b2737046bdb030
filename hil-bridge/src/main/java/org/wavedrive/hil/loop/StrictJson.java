package org.wavedrive.hil.loop;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wavedrive.measurement.unit.BadValueException;

/** Parses JSON from a peer into plain maps and lists. Unlike a lenient parser, it refuses ambiguous input. */
public final class StrictJson {
    private static final int MAX_DEPTH = 8;

    private StrictJson() {}

    /**
     * Parses one object of at most {@code maxLength} characters. Numbers become {@code BigDecimal}, and null is
     * refused.
     */
    public static Map<String, Object> object(String text, int maxLength) throws BadValueException {
        if (text.length() > maxLength) {
            throw new BadValueException("the message is longer than the limit of " + maxLength + " bytes");
        }
        try (JsonReader reader =
                new JsonReader(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text))) {
            reader.setStrictness(Strictness.STRICT);
            reader.setNestingLimit(MAX_DEPTH);
            Map<String, Object> object = object(reader);
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("more follows the object");
            }
            return object;
        } catch (IOException | IllegalStateException | NumberFormatException malformed) {
            throw new BadValueException("the message is not one JSON object, nested at most " + MAX_DEPTH
                    + " deep, such as {\"move_to\": \"1 mm\"}");
        }
    }

    private static Map<String, Object> object(JsonReader reader) throws IOException, BadValueException {
        Map<String, Object> object = new LinkedHashMap<>();
        reader.beginObject();
        while (reader.hasNext()) {
            String name = reader.nextName();
            if (object.put(name, value(reader)) != null) {
                throw new BadValueException("'" + name + "' is given twice");
            }
        }
        reader.endObject();
        return object;
    }

    private static Object value(JsonReader reader) throws IOException, BadValueException {
        return switch (reader.peek()) {
            case BEGIN_OBJECT -> object(reader);
            case BEGIN_ARRAY -> array(reader);
            case NUMBER -> new BigDecimal(reader.nextString());
            case BOOLEAN -> reader.nextBoolean();
            case NULL -> throw new BadValueException("null is not a value; leave the key out");
            default -> reader.nextString();
        };
    }

    private static List<Object> array(JsonReader reader) throws IOException, BadValueException {
        List<Object> items = new ArrayList<>();
        reader.beginArray();
        while (reader.hasNext()) {
            items.add(value(reader));
        }
        reader.endArray();
        return items;
    }
}
