package org.wavedrive.core.param;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one parameter: its name in files, dimension, range, default and meaning.
 *
 * @param <T> the type of its value; numbers are in SI units
 */
public final class Key<T> {
    /** The data type of a value. */
    public enum Kind {
        /** A {@code Double}. */
        NUMBER,
        /** A {@code Long}. */
        INTEGER,
        /** A {@code Boolean}. */
        FLAG,
        /** A {@code String}, which is one of {@link #choices()} if there are any. */
        TEXT,
        /** A {@code List<Double>}. */
        NUMBERS,
        /** A {@link Section} of one of {@link #schemas()}. */
        SECTION,
        /** A {@code List<Section>}. */
        SECTIONS
    }

    private final String name;
    private final Kind kind;
    private final String meaning;
    // These fields are assigned only on a new copy, before that copy is returned.
    private Dimension dimension = Dimension.NUMBER;
    private Range range = Range.ANY;
    private List<String> choices = List.of();
    private List<Schema> schemas = List.of();
    private int maxItems;
    private boolean required;
    private List<String> alternatives = List.of();
    private boolean onInput;
    private boolean phase;
    private @Nullable T defaultValue;
    private String defaultRule = "";

    private Key(String name, Kind kind, String meaning) {
        this.name = name;
        this.kind = kind;
        this.meaning = meaning;
    }

    /** Declares a quantity or a plain number. */
    public static Key<Double> number(String name, Dimension dimension, Range range, String meaning) {
        Key<Double> key = new Key<>(name, Kind.NUMBER, meaning);
        key.dimension = dimension;
        key.range = range;
        return key;
    }

    /** Declares a quantity such as a loss, a backlash or an inertia, which is never negative and defaults to 0. */
    public static Key<Double> amount(String name, Dimension dimension, String meaning) {
        return number(name, dimension, Range.NOT_NEGATIVE, meaning).orElse(0.0);
    }

    /** Declares a list of quantities, which is empty when it is missing. */
    public static Key<List<Double>> numbers(
            String name, Dimension dimension, Range range, int maxItems, String meaning) {
        Key<List<Double>> key = new Key<>(name, Kind.NUMBERS, meaning);
        key.dimension = dimension;
        key.range = range;
        key.maxItems = maxItems;
        key.defaultValue = List.of();
        return key;
    }

    /** Declares a whole number. */
    public static Key<Long> integer(String name, long min, long max, String meaning) {
        Key<Long> key = new Key<>(name, Kind.INTEGER, meaning);
        key.range = new Range((double) min, (double) max);
        return key;
    }

    /** Declares a boolean value. */
    public static Key<Boolean> flag(String name, String meaning) {
        return new Key<>(name, Kind.FLAG, meaning);
    }

    /** Declares free text. */
    public static Key<String> text(String name, String meaning) {
        return choice(name, List.of(), meaning);
    }

    /** Declares a choice of one word from a list. */
    public static Key<String> choice(String name, List<String> choices, String meaning) {
        Key<String> key = new Key<>(name, Kind.TEXT, meaning);
        key.choices = List.copyOf(choices);
        return key;
    }

    /** Declares a nested section. If there are several schemas, a file selects one with the key {@code type}. */
    public static Key<Section> section(String name, String meaning, Schema... schemas) {
        Key<Section> key = new Key<>(name, Kind.SECTION, meaning);
        key.schemas = List.of(schemas);
        return key;
    }

    /** Declares a list of nested sections, which is empty when it is missing. */
    public static Key<List<Section>> sections(String name, int maxItems, String meaning, Schema... schemas) {
        Key<List<Section>> key = new Key<>(name, Kind.SECTIONS, meaning);
        key.schemas = List.of(schemas);
        key.maxItems = maxItems;
        key.defaultValue = List.of();
        return key;
    }

    /** Returns a copy that must be given a value. */
    public Key<T> required() {
        Key<T> copy = copy();
        copy.required = true;
        return copy;
    }

    /** Returns a copy that must be given a value, unless its section has one of the keys with the given names. */
    public Key<T> requiredUnless(String... otherKeys) {
        return required().replaceableBy(otherKeys);
    }

    /** Returns a copy whose quantity the keys with the given names can give instead, in that order of precedence. */
    public Key<T> replaceableBy(String... otherKeys) {
        Key<T> copy = copy();
        copy.alternatives = List.of(otherKeys);
        return copy;
    }

    /** Returns a copy with a fixed default. */
    public Key<T> orElse(T value) {
        Key<T> copy = copy();
        copy.defaultValue = value;
        return copy;
    }

    /** Returns a copy whose default is derived from other values. The rule describes how, for the reference page. */
    public Key<T> orDerived(String rule) {
        Key<T> copy = copy();
        copy.defaultRule = rule;
        return copy;
    }

    /** Returns a copy whose unit follows the axis of a stage's input instead of its output. */
    public Key<T> onInput() {
        Key<T> copy = copy();
        copy.onInput = true;
        return copy;
    }

    /** Returns a copy that is an angle that nothing turns through, such as a phase, and so stays an angle in a drive with a linear motor. */
    public Key<T> asPhase() {
        Key<T> copy = copy();
        copy.phase = true;
        return copy;
    }

    private Key<T> copy() {
        Key<T> copy = new Key<>(name, kind, meaning);
        copy.dimension = dimension;
        copy.range = range;
        copy.choices = choices;
        copy.schemas = schemas;
        copy.maxItems = maxItems;
        copy.required = required;
        copy.alternatives = alternatives;
        copy.onInput = onInput;
        copy.phase = phase;
        copy.defaultValue = defaultValue;
        copy.defaultRule = defaultRule;
        return copy;
    }

    /**
     * Returns why a value is invalid for this key, or nothing if it is valid. The text completes a sentence that starts
     * with the key's name.
     *
     * @param unit the SI unit in which to state limits
     */
    public Optional<String> complaint(Object value, String unit) {
        if (!(value instanceof List<?> items)) {
            return itemComplaint(value, unit);
        }
        if (items.size() > maxItems) {
            return Optional.of("has " + items.size() + " entries, but the maximum is " + maxItems);
        }
        return items.stream()
                .flatMap(item -> itemComplaint(item, unit).stream())
                .findFirst();
    }

    private Optional<String> itemComplaint(Object value, String unit) {
        if (value instanceof Number number && !range.contains(number.doubleValue())) {
            return Optional.of(range.complaint(number.doubleValue(), unit));
        }
        if (value instanceof String text && !choices.isEmpty() && !choices.contains(text)) {
            return Optional.of("must be one of " + String.join(", ", choices));
        }
        if (value instanceof Section section && !schemas.contains(section.schema())) {
            return Optional.of("cannot be a section of type " + section.schema().name());
        }
        return Optional.empty();
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String meaning() {
        return meaning;
    }

    public Dimension dimension() {
        return dimension;
    }

    /** Returns the dimension in a drive with the given kind of motor; see {@link Dimension#forMotor}. */
    public Dimension dimension(Axis motor) {
        return phase ? dimension : dimension.forMotor(motor);
    }

    public Range range() {
        return range;
    }

    public List<String> choices() {
        return choices;
    }

    public List<Schema> schemas() {
        return schemas;
    }

    public int maxItems() {
        return maxItems;
    }

    public boolean isRequired() {
        return required;
    }

    /** Returns the keys of a schema that can take the place of this key. */
    public List<Key<?>> alternativesIn(Schema schema) {
        return schema.keys().stream()
                .filter(key -> alternatives.contains(key.name))
                .toList();
    }

    public boolean isOnInput() {
        return onInput;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    /** Returns the description of a derived default, or an empty string if the default is not derived. */
    public String defaultRule() {
        return defaultRule;
    }

    @Override
    public String toString() {
        return name;
    }
}
