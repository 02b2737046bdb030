package org.wavedrive.config.toml;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A value of a TOML file with its place. Tables and arrays can be changed, which is how overrides are applied. */
public sealed interface Node {
    Place place();

    /** Returns it briefly, for messages. */
    String show();

    /** A {@code String}, {@code Long}, {@code Double}, {@code Boolean}, or a date. */
    record Scalar(Place place, Object value) implements Node {
        private static final int LONGEST_SHOWN = 60;

        @Override
        public String show() {
            String text = value.toString();
            String brief = text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
            return value instanceof String ? '"' + brief + '"' : brief;
        }
    }

    record Table(Place place, Map<String, Node> entries) implements Node {
        @Override
        public String show() {
            return "{...}";
        }

        /** Returns the text under a key, if that is what it holds. */
        public Optional<String> text(String key) {
            return entries.get(key) instanceof Scalar scalar && scalar.value() instanceof String text
                    ? Optional.of(text)
                    : Optional.empty();
        }

        /** Returns a copy with its inner tables spelt out as dotted keys, so {@code a.b} and {@code "a.b"} are alike. */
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

        /** Returns a copy without some keys. */
        public Table without(Collection<String> keys) {
            Map<String, Node> rest = new LinkedHashMap<>(entries);
            rest.keySet().removeAll(keys);
            return new Table(place, rest);
        }
    }

    record Array(Place place, List<Node> items) implements Node {
        @Override
        public String show() {
            return "[...]";
        }
    }

    /** Returns an array's items, or else the one value: a list of one may be written without its brackets. */
    default List<Node> asList() {
        return this instanceof Array array ? array.items() : List.of(this);
    }
}
