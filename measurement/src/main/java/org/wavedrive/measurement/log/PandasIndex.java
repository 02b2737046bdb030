package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * The keys of JSON objects that stand for arrays. By default, pandas writes each value under its row's index, which is a
 * row number or a time. An index that does more than count the rows becomes a column. For one thread.
 */
final class PandasIndex {
    private static final Pattern NUMBER = Pattern.compile("-?\\d++(\\.\\d++)?([eE][-+]?\\d++)?");

    /** The first key is kept as text, because a column holds time stamps relative to it. */
    private record Keys(String first, Column all) {
        boolean sameAs(Keys other) {
            return first.equals(other.first)
                    && Arrays.equals(all.stream().toArray(), other.all.stream().toArray());
        }
    }

    private final Map<String, Keys> keysByPath = new HashMap<>();

    static boolean isKey(String name) {
        return NUMBER.matcher(name).matches() || TimeStampReader.isStamp(name);
    }

    void add(NamedArray array, String firstKey, Column keys) {
        if (!firstKey.equals("0") || IntStream.range(0, array.rows()).anyMatch(row -> keys.get(row) != row)) {
            keysByPath.put(array.path(), new Keys(firstKey, keys));
        }
    }

    /**
     * Returns the arrays with each index before those that share it. Beside ordinary arrays of numbers, objects with such
     * keys are settings, as in {@code "gains": {"1": 0.5, "2": 0.7}}, and their paths are added to {@code ignored}.
     */
    Map<String, NamedArray> addedTo(Map<String, NamedArray> arrays, List<String> ignored, String file)
            throws IOException, BadFileException {
        boolean settings = false;
        for (NamedArray array : arrays.values()) {
            settings |= !keysByPath.containsKey(array.path())
                    && !array.content().columns().stream().allMatch(Column::isText);
        }
        Map<String, NamedArray> all = new LinkedHashMap<>();
        Map<Integer, Keys> keysByLength = new HashMap<>();
        for (NamedArray array : arrays.values()) {
            Keys keys = keysByPath.get(array.path());
            if (keys != null && settings) {
                ignored.add(array.path());
                continue;
            }
            Keys known = keys == null ? null : keysByLength.putIfAbsent(array.rows(), keys);
            if (keys != null && known == null) {
                String path = array.parent() + "index";
                while (arrays.containsKey(path) || all.containsKey(path)) {
                    path += "_";
                }
                all.put(path, NamedArray.of(path, array.rows(), List.of(keys.all())));
            } else if (keys != null && known != null && !keys.sameAs(known)) {
                throw new BadFileException(
                        file,
                        "the keys of " + Cells.brief(array.path())
                                + " differ from those of the other signals, so their values do not form rows; save it in a file of its own");
            }
            all.put(array.path(), array);
        }
        return all;
    }
}
