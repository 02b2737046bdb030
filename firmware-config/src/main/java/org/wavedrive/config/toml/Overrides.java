package org.wavedrive.config.toml;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.measurement.text.Spelling;

/**
 * Applies {@code section.key=value} to a parsed file. A stage is selected by its name, and an entry of any
 * other list by its number, counted from 1. An empty value removes the key.
 */
public final class Overrides {
    private Overrides() {}

    /**
     * Applies one override, or records a mistake. Its path starts with one of the named tables, or with one of the root
     * keys.
     */
    public static void apply(
            String override,
            Node.Table root,
            Map<String, Node.Table> named,
            Collection<String> rootKeys,
            Mistakes mistakes) {
        Place place = new Place(FileOption.OVERRIDE.with(override), 0);
        String name = named.keySet().stream()
                .filter(each -> override.startsWith(each + "."))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        String rest = override.substring(name.isEmpty() ? 0 : name.length() + 1);
        int equals = rest.indexOf('=');
        List<String> path = Stream.of(rest.substring(0, Math.max(0, equals)).split("\\.", -1))
                .map(String::strip)
                .toList();
        if (path.contains("") || path.size() > TomlTidier.MAX_DEPTH) {
            mistakes.add(place, "write it as section.key=value, such as \"motor.resistance=20 ohm\"");
        } else if (name.isEmpty() && !rootKeys.contains(path.get(0))) {
            mistakes.add(
                    place,
                    "there is no section or stage named '" + path.get(0) + "'; "
                            + Spelling.suggestion(
                                    path.get(0),
                                    Stream.concat(named.keySet().stream(), rootKeys.stream())
                                            .toList()));
        } else {
            try {
                set(
                        named.getOrDefault(name, root),
                        path,
                        rest.substring(equals + 1).strip(),
                        place);
            } catch (BadInputException bad) {
                mistakes.addAll(bad);
            }
        }
    }

    /** Sets the value at a path below a node, and creates any missing tables on the way. An empty value removes the key. */
    public static void set(Node start, List<String> path, String value, Place place) throws BadInputException {
        Node parent = start;
        for (String part : path.subList(0, path.size() - 1)) {
            parent = parent instanceof Node.Table table
                    ? table.entries().computeIfAbsent(part, missing -> new Node.Table(place, new LinkedHashMap<>()))
                    : parent.asList().get(index(parent, part, place));
        }
        String last = path.get(path.size() - 1);
        if (parent instanceof Node.Table table) {
            if (!value.isEmpty()) {
                table.entries().put(last, TomlReader.value(value, place));
            } else if (table.entries().remove(last) == null) {
                throw new BadInputException(
                        place.source(), "an empty value removes a key, but '" + last + "' is not set");
            }
        } else if (value.isEmpty()) {
            parent.asList().remove(index(parent, last, place));
        } else {
            parent.asList().set(index(parent, last, place), TomlReader.value(value, place));
        }
    }

    private static int index(Node parent, String part, Place place) throws BadInputException {
        if (!(parent instanceof Node.Array array)) {
            throw new BadInputException(
                    place.source(), parent.show() + " is a single value, so it has no key '" + part + "'");
        }
        int number = part.matches("\\d{1,9}") ? Integer.parseInt(part) : 0;
        if (number < 1 || number > array.items().size()) {
            throw new BadInputException(
                    place.source(),
                    "this is a list of " + array.items().size() + " entries, so '" + part
                            + "' must be the number of an entry, counted from 1");
        }
        return number - 1;
    }
}
