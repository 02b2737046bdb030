package org.wavedrive.config.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/** Writes sections as TOML that reads back as the same values. */
public final class TomlText {
    private TomlText() {}

    /** Returns the lines of the given sections, including default values. Quantities are in SI units. */
    public static List<String> lines(Section root, List<Key<Section>> parts, Axis axis) {
        return lines(root, parts, UnitContext.of(axis));
    }

    /** As {@link #lines(Section, List, Axis)}, for a drive with any kind of motor. */
    public static List<String> lines(Section root, List<Key<Section>> parts, UnitContext scope) {
        List<String> lines = new ArrayList<>();
        for (Key<Section> part : parts) {
            lines.addAll(lines.isEmpty() ? List.of("[" + part + "]") : List.of("", "[" + part + "]"));
            pairs(root.get(part), scope)
                    .forEach(pair -> lines.addAll(pair.lines().toList()));
        }
        return lines;
    }

    /** Returns a whole drive file with only the values that were set explicitly. */
    public static String of(Drive drive) {
        UnitContext scope = UnitContext.of(drive.axis(), drive.motorAxis());
        List<String> lines = new ArrayList<>(List.of(
                pair(Drive.FORMAT, drive.get(Drive.FORMAT), drive.axis()),
                pair(Drive.NAME, drive.get(Drive.NAME), drive.axis())));
        for (Key<?> key : Drive.SCHEMA.keys()) {
            if (key.equals(Drive.STAGES)) {
                for (int i = 0; i < drive.links().size(); i++) {
                    Link link = drive.links().get(i);
                    lines.add(table(key, drive.get(Drive.STAGES).get(i), scope.ofStage(link.input(), link.output())));
                }
            } else if (drive.values().has(key) && drive.get(key) instanceof Section section) {
                lines.add(table(key, section, scope.within(key)));
            }
        }
        return String.join("\n", lines) + "\n";
    }

    private static String table(Key<?> name, Section section, UnitContext scope) {
        return (name.kind() == Key.Kind.SECTIONS ? "\n[[" + name + "]]" : "\n[" + name + "]")
                + (name.schemas().size() > 1 ? "\ntype = \"" + section.schema() + '"' : "")
                + section.schema().keys().stream()
                        .filter(section::has)
                        .map(key -> "\n" + pair(key, section.get(key), scope))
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
        return pair(key, value, UnitContext.of(axis));
    }

    private static String pair(Key<?> key, Object value, UnitContext scope) {
        return key + " = " + value(key, value, scope);
    }

    private static Stream<String> pairs(Section section, UnitContext scope) {
        return section.schema().keys().stream()
                .flatMap(key -> section.find(key).map(value -> pair(key, value, scope)).stream());
    }

    /** Returns a key's value as TOML, without the key. A quantity is in SI units, with all its digits. */
    public static String value(Key<?> key, Object value, Axis axis) {
        return value(key, value, UnitContext.of(axis));
    }

    /** As {@link #value(Key, Object, Axis)}, for a drive with any kind of motor. */
    public static String value(Key<?> key, Object value, UnitContext scope) {
        if (value instanceof Section section) {
            return pairs(section, scope).collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof List<?> items) {
            boolean rows = key.kind() == Key.Kind.SECTIONS && !items.isEmpty();
            List<String> texts = items.stream()
                    .map(item -> value(key, item, scope).replace("\n", "\n  "))
                    .toList();
            return rows ? "[\n  " + String.join(",\n  ", texts) + ",\n]" : "[" + String.join(", ", texts) + "]";
        }
        if (value instanceof Double number) {
            String unit = scope.dimension(key).unit(scope.axis(key));
            return unit.isEmpty() ? number.toString() : '"' + Words.number(number, 17) + " " + unit + '"';
        }
        return value instanceof String text
                ? "\"" + Toml.tomlEscape(text).toString().replace("\\'", "'") + '"'
                : value.toString();
    }
}
