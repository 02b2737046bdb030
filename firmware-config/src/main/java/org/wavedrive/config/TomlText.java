package org.wavedrive.config;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.param.Words;

/** Writes sections as TOML that reads back as the same values. */
public final class TomlText {
    private TomlText() {}

    /** Returns the lines of some of a root's sections, which must hold no free text. Quantities are in SI units. */
    public static List<String> lines(Section root, List<Key<Section>> parts, Axis axis) {
        List<String> lines = new ArrayList<>();
        for (Key<Section> part : parts) {
            lines.addAll(lines.isEmpty() ? List.of("[" + part + "]") : List.of("", "[" + part + "]"));
            pairs(root.get(part), axis)
                    .forEach(pair -> lines.addAll(pair.lines().toList()));
        }
        return lines;
    }

    private static Stream<String> pairs(Section section, Axis axis) {
        return section.schema().keys().stream()
                .flatMap(key -> section.find(key).map(value -> key + " = " + value(key, value, axis)).stream());
    }

    static String value(Key<?> key, Object value, Axis axis) {
        if (value instanceof Section section) {
            return pairs(section, axis).collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> items) {
            boolean rows = key.kind() == Key.Kind.SECTIONS && !items.isEmpty();
            List<String> texts =
                    items.stream().map(item -> value(key, item, axis)).toList();
            return rows ? "[\n  " + String.join(",\n  ", texts) + ",\n]" : "[" + String.join(", ", texts) + "]";
        }
        if (value instanceof Double number) {
            String unit = key.dimension().unit(axis);
            return unit.isEmpty() ? number.toString() : '"' + Words.number(number, 17) + " " + unit + '"';
        }
        return value instanceof String ? "\"" + value + '"' : value.toString();
    }
}
