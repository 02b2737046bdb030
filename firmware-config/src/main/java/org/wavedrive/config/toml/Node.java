package org.wavedrive.config.toml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A value in a TOML file, with its location. Tables and arrays are mutable, so that overrides can be applied to them. */
public sealed interface Node {
    Place place();

    /** Returns a short form of the value, for messages. */
    String show();

    /** A {@code String}, {@code Long}, {@code Double}, {@code Boolean}, or a date. */
    record Scalar(Place place, Object value) implements Node {
        private static final int MAX_SHOWN_LENGTH = 60;

        @Override
        public String show() {
            String text = value.toString();
            String brief = text.length() > MAX_SHOWN_LENGTH ? text.substring(0, MAX_SHOWN_LENGTH) + "..." : text;
            return value instanceof String ? '"' + brief + '"' : brief;
        }
    }

    /** A table, with its keys in the order of the file. */
    record Table(Place place, Map<String, Node> entries) implements Node {
        @Override
        public String show() {
            return "{...}";
        }

        /** Returns the value of a key, if that value is a string. */
        public Optional<String> text(String key) {
            return entries.get(key) instanceof Scalar scalar && scalar.value() instanceof String text
                    ? Optional.of(text)
                    : Optional.empty();
        }

        /**
         * Returns a copy in which nested tables have become dotted keys, so that {@code a.b} and {@code "a.b"} mean the
         * same.
         */
        public Table flattened() {
            Map<String, Node> flat = new LinkedHashMap<>();
            entries.forEach((key, node) -> {
                if (node instanceof Table inner) {
                    inner.flattened().entries().forEach((rest, leaf) -> flat.put(key + "." + rest, leaf));
                } else {
                    flat.put(key, node);
                }
            });
            return new Table(place, flat);
        }

        /** Returns a copy without the given keys. */
        public Table without(Collection<String> keys) {
            Map<String, Node> rest = new LinkedHashMap<>(entries);
            rest.keySet().removeAll(keys);
            return new Table(place, rest);
        }
    }

    /** An array of values or of tables. */
    record Array(Place place, List<Node> items) implements Node {
        @Override
        public String show() {
            return "[...]";
        }
    }

    /** Returns the items of an array. Any other value counts as a list of one item, so its brackets are optional. */
    default List<Node> asList() {
        return this instanceof Array array ? array.items() : List.of(this);
    }
}
