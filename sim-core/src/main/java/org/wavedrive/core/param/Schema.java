package org.wavedrive.core.param;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that one kind of section may hold. */
public final class Schema {
    private final String name;
    private final List<Key<?>> keys;
    private final List<String> otherNames;

    private Schema(String name, List<Key<?>> keys) {
        this(name, List.of(), keys);
    }

    private Schema(String name, List<String> otherNames, List<Key<?>> keys) {
        this.name = name;
        this.otherNames = otherNames;
        this.keys = keys;
    }

    /** Declares a kind of section. If a key allows several kinds, the name is the value of {@code type} in a file. */
    public static Schema of(String name, Key<?>... keys) {
        return new Schema(name, List.of(keys));
    }

    /** Declares a kind of section that has the given keys, followed by all keys of this schema. */
    public Schema extend(String newName, Key<?>... more) {
        return new Schema(newName, Stream.concat(Stream.of(more), keys.stream()).toList());
    }

    /** Declares the same kind of section, for which a file may also use the given values of {@code type}. */
    public Schema alsoNamed(String... spellings) {
        return new Schema(name, List.of(spellings), keys);
    }

    /** Returns every value of {@code type} that selects this schema, starting with its name. */
    public List<String> names() {
        return Stream.concat(Stream.of(name), otherNames.stream()).toList();
    }

    /** Declares a kind of section that lacks one of this schema's keys. */
    public Schema without(Key<?> removed) {
        return new Schema(
                name, keys.stream().filter(key -> !key.equals(removed)).toList());
    }

    /** Returns a section of this schema with no values. Add values with {@link Section#with}. */
    public Section empty() {
        return new Section(this, Map.of());
    }

    public String name() {
        return name;
    }

    public List<Key<?>> keys() {
        return keys;
    }

    /** Finds a key by its name in files. */
    public Optional<Key<?>> key(String keyName) {
        return keys.stream().filter(key -> key.name().equals(keyName)).findFirst();
    }

    @Override
    public String toString() {
        return name;
    }
}
