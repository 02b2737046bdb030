package org.wavedrive.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import org.wavedrive.core.param.Section;

/** Builds JSON. A number that is not finite becomes null, since JSON has no way to write it. */
public final class Json {
    private static final Gson GSON = new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create();

    private Json() {}

    public static String text(JsonElement element) {
        return GSON.toJson(element);
    }

    /** Makes an object of names and values in turn. */
    public static JsonObject object(Object... pairs) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < pairs.length; i += 2) {
            object.add((String) pairs[i], of(pairs[i + 1]));
        }
        return object;
    }

    public static <T> JsonArray array(Collection<T> items, Function<T, Object> form) {
        JsonArray array = new JsonArray();
        items.forEach(item -> array.add(of(form.apply(item))));
        return array;
    }

    /** Converts numbers, text, truth values, lists, maps and {@link Section}s. */
    public static JsonElement of(Object value) {
        if (value instanceof JsonElement element) {
            return element;
        }
        if (value instanceof Double number && number == number.intValue()) {
            return new JsonPrimitive(number.intValue());
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
        }
        if (value instanceof Boolean truth) {
            return new JsonPrimitive(truth);
        }
        if (value instanceof Collection<?> items) {
            return array(items, item -> item);
        }
        JsonObject object = new JsonObject();
        if (value instanceof Section section) {
            section.schema()
                    .keys()
                    .forEach(key -> section.find(key).ifPresent(found -> object.add(key.name(), of(found))));
            return object;
        }
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, each) -> object.add(key.toString(), of(each)));
            return object;
        }
        return new JsonPrimitive(value.toString());
    }
}
