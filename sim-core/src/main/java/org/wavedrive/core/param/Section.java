package org.wavedrive.core.param;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.Internal;

/** Immutable values, in SI units, for the keys of one {@link Schema}. A section corresponds to one table of a file. */
public final class Section {
    private enum Mark {
        UNREADABLE
    }

    private final Schema schema;
    private final Map<Key<?>, Object> values;
    private final Map<Key<?>, String> remarks;

    Section(Schema schema, Map<Key<?>, Object> values) {
        this(schema, values, Map.of());
    }

    private Section(Schema schema, Map<Key<?>, Object> values, Map<Key<?>, String> remarks) {
        this.remarks = remarks;
        this.schema = schema;
        this.values = values;
    }

    public Schema schema() {
        return schema;
    }

    /** Returns whether this is a section of the given kind. */
    public boolean is(Schema kind) {
        return schema.equals(kind);
    }

    /**
     * Returns a copy with one value set.
     *
     * @throws IllegalArgumentException if the key does not belong here or the value is out of its range
     */
    public <T> Section with(Key<T> key, T value) {
        Optional<String> complaint = key.complaint(value, "");
        if (complaint.isPresent()) {
            throw new IllegalArgumentException(schema + "." + key + " = " + value + " " + complaint.get());
        }
        return put(key, value instanceof List<?> list ? List.copyOf(list) : Objects.requireNonNull(value));
    }

    /** Returns a copy with the value set, unless the key already has one. */
    public <T> Section withDefault(Key<T> key, T value) {
        return has(key) ? this : with(key, value);
    }

    /** Returns a copy in which the key has no value. */
    public Section without(Key<?> key) {
        Map<Key<?>, Object> copy = new HashMap<>(values);
        copy.remove(key);
        return new Section(schema, copy, remarksExcept(key));
    }

    /**
     * Returns a copy in which the key counts as given, but throws {@link MissingValueException} when it is read. This
     * lets a file reader go on checking the other keys without reporting the consequences of the same mistake.
     */
    public Section withUnreadable(Key<?> key) {
        return put(key, Mark.UNREADABLE);
    }

    private Section put(Key<?> key, Object value) {
        if (!schema.keys().contains(key)) {
            throw new IllegalArgumentException(key + " is not a key of " + schema);
        }
        Map<Key<?>, Object> copy = new HashMap<>(values);
        copy.put(key, value);
        return new Section(schema, copy, remarksExcept(key));
    }

    /**
     * Returns a copy with a warning about how a value was written, which its SI value no longer shows. The remark lasts
     * until the value is changed, and has no part in {@link #equals}.
     */
    @Internal
    public Section withRemark(Key<?> key, String remark) {
        Map<Key<?>, String> copy = new HashMap<>(remarks);
        copy.put(key, remark);
        return new Section(schema, values, copy);
    }

    /** Returns the remarks, in the order of the schema's keys. */
    @Internal
    public List<String> remarks() {
        return schema.keys().stream()
                .flatMap(key -> Stream.ofNullable(remarks.get(key)))
                .toList();
    }

    private Map<Key<?>, String> remarksExcept(Key<?> key) {
        if (!remarks.containsKey(key)) {
            return remarks;
        }
        Map<Key<?>, String> copy = new HashMap<>(remarks);
        copy.remove(key);
        return copy;
    }

    /** Returns whether the key was given a value. A default does not count. */
    public boolean has(Key<?> key) {
        return values.containsKey(key);
    }

    /**
     * Returns the given value, or else the key's fixed default. The result is empty if there is neither, or if the key
     * belongs to another schema.
     */
    @SuppressWarnings("unchecked") // with() is the only way in, and it ties the value's type to the key's.
    public <T> Optional<T> find(Key<T> key) {
        Object value = values.get(key);
        if (value == Mark.UNREADABLE) {
            throw new MissingValueException(schema, key);
        }
        if (value != null) {
            return Optional.of((T) value);
        }
        return schema.keys().contains(key) ? key.defaultValue() : Optional.empty();
    }

    /**
     * Returns the given value or else the key's fixed default.
     *
     * @throws MissingValueException if there is neither, or if the key belongs to another kind of section
     */
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow(() -> new MissingValueException(schema, key));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Section section && schema.equals(section.schema) && values.equals(section.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(schema, values);
    }

    @Override
    public String toString() {
        return schema.keys().stream()
                .filter(this::has)
                .map(key -> key + "=" + values.get(key))
                .collect(Collectors.joining(", ", schema + "{", "}"));
    }
}
