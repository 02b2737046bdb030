package org.wavedrive.config.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Writes sections as TOML that reads back as the same values. */
public final class TomlText {
    private TomlText() {}

    /** Returns the lines of the given sections, including default values. Quantities are in SI units. */
    public static List<String> lines(Section root, List<Key<Section>> parts, Axis axis) {
        List<String> lines = new ArrayList<>();
        for (Key<Section> part : parts) {
            lines.addAll(lines.isEmpty() ? List.of("[" + part + "]") : List.of("", "[" + part + "]"));
            pairs(root.get(part), axis)
                    .forEach(pair -> lines.addAll(pair.lines().toList()));
        }
        return lines;
    }

    /** Returns a whole drive file with only the values that were set explicitly. */
    public static String of(Drive drive) {
        List<String> lines = new ArrayList<>(List.of(
                pair(Drive.FORMAT, drive.get(Drive.FORMAT), drive.axis()),
                pair(Drive.NAME, drive.get(Drive.NAME), drive.axis())));
        for (Key<?> key : Drive.SCHEMA.keys()) {
            if (key.equals(Drive.STAGES)) {
                drive.links()
                        .forEach(link -> lines.add(table(
                                key, link.values(), new UnitContext(link.input(), link.output(), Dimension.NUMBER))));
            } else if (drive.values().has(key) && drive.get(key) instanceof Section section) {
                lines.add(table(key, section, UnitContext.of(key.equals(Drive.MOTOR) ? Axis.ROTARY : drive.axis())));
            }
        }
        return String.join("\n", lines) + "\n";
    }

    private static String table(Key<?> name, Section section, UnitContext scope) {
        return (name.kind() == Key.Kind.SECTIONS ? "\n[[" + name + "]]" : "\n[" + name + "]")
                + (name.schemas().size() > 1 ? "\ntype = \"" + section.schema() + '"' : "")
                + section.schema().keys().stream()
                        .filter(section::has)
                        .map(key -> "\n" + pair(key, section.get(key), scope.axis(key)))
                        .collect(Collectors.joining());
    }

    /** Returns the lines of only those keys of a section that were set explicitly. */
    public static List<String> given(Section section, Axis axis) {
        return section.schema().keys().stream()
                .filter(section::has)
                .flatMap(key -> pair(key, section.get(key), axis).lines())
                .toList();
    }

    /** Returns one key with its value, which may take several lines. */
    public static String pair(Key<?> key, Object value, Axis axis) {
        return key + " = " + value(key, value, axis);
    }

    private static Stream<String> pairs(Section section, Axis axis) {
        return section.schema().keys().stream()
                .flatMap(key -> section.find(key).map(value -> pair(key, value, axis)).stream());
    }

    /** Returns a key's value as TOML, without the key. A quantity is in SI units, with all its digits. */
    public static String value(Key<?> key, Object value, Axis axis) {
        if (value instanceof Section section) {
            return pairs(section, axis).collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> items) {
            boolean rows = key.kind() == Key.Kind.SECTIONS && !items.isEmpty();
            List<String> texts = items.stream()
                    .map(item -> value(key, item, axis).replace("\n", "\n  "))
                    .toList();
            return rows ? "[\n  " + String.join(",\n  ", texts) + ",\n]" : "[" + String.join(", ", texts) + "]";
        }
        if (value instanceof Double number) {
            String unit = key.dimension().unit(axis);
            return unit.isEmpty() ? number.toString() : '"' + Words.number(number, 17) + " " + unit + '"';
        }
        return value instanceof String text
                ? "\"" + Toml.tomlEscape(text).toString().replace("\\'", "'") + '"'
                : value.toString();
    }
}
