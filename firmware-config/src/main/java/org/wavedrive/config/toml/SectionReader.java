package org.wavedrive.config.toml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;
import org.wavedrive.measurement.text.Spelling;
import org.wavedrive.measurement.unit.BadValueException;

/** Reads TOML tables into {@link Section}s according to their schemas, and records every mistake with its location. */
public final class SectionReader {
    /** The keys whose values a datasheet may mark as per phase, such as "2.8 A/phase". */
    private static final List<Key<Double>> PER_PHASE = List.of(Motor.RESISTANCE, Motor.INDUCTANCE, Motor.RATED_CURRENT);

    /** The key that selects one of several schemas for a table. */
    public static final String TYPE = "type";

    private final Mistakes mistakes;
    /** The location of each value, keyed by the path that a {@link Problem} uses. */
    private final Map<String, Place> places = new HashMap<>();

    public SectionReader(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    /** Returns the list to which this reader adds the mistakes that it finds. */
    public Mistakes mistakes() {
        return mistakes;
    }

    /** Reads a table. An invalid value is marked as unreadable, so that it is not also reported as missing. */
    public Section read(Node.Table table, Schema schema, String path, UnitContext scope) {
        places.put(path, table.place());
        Section section = schema.empty();
        for (Map.Entry<String, Node> entry : table.entries().entrySet()) {
            Optional<Key<?>> key = schema.key(entry.getKey());
            if (key.isPresent()) {
                section = read(section, key.get(), entry.getValue(), join(path, entry.getKey()), scope);
                continue;
            }
            List<String> names = schema.keys().stream().map(Key::name).toList();
            unknown(entry, "in " + schema, names);
            Optional<Key<?>> meant = Spelling.nearest(entry.getKey(), names)
                    .filter(name -> !table.entries().containsKey(name))
                    .flatMap(schema::key);
            section = meant.isPresent() ? section.withUnreadable(meant.get()) : section;
        }
        return section;
    }

    /** Reads a table that is not part of a drive. The result is empty unless the table is complete and valid. */
    public Optional<Section> readWhole(Node.Table table, Schema schema, UnitContext scope) {
        int before = mistakes.count();
        Section section = read(table, schema, schema.name(), scope);
        Problems problems = new Problems();
        problems.requireKeys(section, schema.name());
        report(problems.list());
        return mistakes.count() == before ? Optional.of(section) : Optional.empty();
    }

    /** As {@link #readWhole}, for a table whose {@code type} picks one of several schemas. */
    public Optional<Section> readTyped(
            Node.Table table, List<Schema> schemas, boolean typeRequired, UnitContext scope) {
        int before = mistakes.count();
        Schema schema = type(schemas, table, typeRequired);
        return mistakes.count() > before ? Optional.empty() : readWhole(table.without(List.of(TYPE)), schema, scope);
    }

    /**
     * Records a mistake for each key that is not among the given names, and returns the part of the table that the
     * schema covers.
     */
    public Node.Table known(Node.Table table, List<String> names, Schema schema) {
        table.without(names).entries().entrySet().forEach(entry -> unknown(entry, "in " + schema, names));
        return table.without(table.entries().keySet().stream()
                .filter(name -> schema.key(name).isEmpty())
                .collect(Collectors.toSet()));
    }

    /** Records an unknown key, and suggests a known one. The text {@code where} completes "... is not a key". */
    public void unknown(Map.Entry<String, Node> entry, String where, Collection<String> known) {
        mistakes.add(
                entry.getValue().place(),
                "'" + entry.getKey() + "' is not a key " + where + "; "
                        + DatasheetTerms.advice(entry.getKey(), known)
                                .orElseGet(() -> Spelling.suggestion(entry.getKey(), known)));
    }

    private <T> Section read(Section section, Key<T> key, Node node, String path, UnitContext scope) {
        places.put(path, node.place());
        return value(key, node, path, scope)
                .map(value -> section.with(key, value))
                .orElseGet(() -> section.withUnreadable(key));
    }

    /** Reads one value, or records why it cannot be read. */
    @SuppressWarnings("unchecked") // A key's kind determines the type of its value.
    public <T> Optional<T> value(Key<T> key, Node node, String path, UnitContext scope) {
        try {
            Object value = convert(key, node, path, scope);
            Optional<String> complaint =
                    key.complaint(value, scope.dimension(key).unit(scope.axis(key)));
            if (complaint.isPresent()) {
                throw new BadValueException("this " + complaint.get());
            }
            return Optional.of((T) value);
        } catch (BadValueException bad) {
            note(key.name(), node, bad);
            return Optional.empty();
        }
    }

    /** Records an invalid value, together with its key. */
    public void note(String key, Node node, BadValueException bad) {
        mistakes.add(
                node.place(), key + (node instanceof Node.Scalar ? " = " + node.show() : "") + ": " + bad.getMessage());
    }

    private Object convert(Key<?> key, Node node, String path, UnitContext scope) throws BadValueException {
        return switch (key.kind()) {
            case NUMBER -> Scalars.number(withoutPerPhase(key, node), scope.dimension(key), scope.axis(key));
            case INTEGER -> integer(key, node);
            case FLAG -> Scalars.flag(node);
            case TEXT -> Scalars.text(node, key.choices());
            case NUMBERS -> numbers(key, node, scope);

            case SECTION -> section(key, node, path, scope.within(key));
            case SECTIONS -> sections(key, node, path, scope);
        };
    }

    /** Returns a value without the mark "per phase", if its key is per phase anyway. */
    public static Node withoutPerPhase(Key<?> key, Node node) {
        return PER_PHASE.contains(key) ? Scalars.without(node, "(?i)(/|\\sper)\\s*phase\\s*$") : node;
    }

    /** "17 bit" is 131072 as an encoder's counts, and 17 as a counter's width. */
    private static long integer(Key<?> key, Node node) throws BadValueException {
        if (key.equals(Sensors.ENCODER_COUNTS)) {
            return Scalars.counts(node);
        }
        if (key.equals(Amplifier.MICROSTEPS)) {
            return Scalars.microsteps(node);
        }
        return key.equals(Sensors.COUNTER_BITS) ? Scalars.bits(node) : Scalars.integer(node);
    }

    private static List<Double> numbers(Key<?> key, Node node, UnitContext scope) throws BadValueException {
        List<Double> numbers = new ArrayList<>();
        for (Node item : node.asList()) {
            numbers.add(Scalars.number(item, scope.dimension(key), scope.axis(key)));
        }
        return numbers;
    }

    private List<Section> sections(Key<?> key, Node node, String path, UnitContext scope) throws BadValueException {
        List<Node> items = node.asList();
        if (items.size() > key.maxItems()) {
            throw new BadValueException("this has " + items.size() + " entries, and the limit is " + key.maxItems());
        }
        List<Section> sections = new ArrayList<>();
        Axis axis = scope.motor();
        for (Node item : items) {
            UnitContext own = scope;
            if (key.equals(Drive.STAGES)) {
                own = scope.ofStage(axis, axisAfter(item, axis));
                axis = own.output();
            }
            sections.add(section(key, item, path + "[" + sections.size() + "]", own));
        }
        return sections;
    }

    /** Returns whether a drive file's motor is rotary or linear. This works even if the motor's type is misspelt. */
    public static Axis motorAxis(Node.Table drive) {
        return drive.entries().get(Drive.MOTOR.name()) instanceof Node.Table motor
                ? Motor.axis(likeliest(Drive.MOTOR.schemas(), motor).empty())
                : Axis.ROTARY;
    }

    /** Returns whether a stage's output is rotary or linear. This works even if the stage's type is misspelt. */
    public static Axis axisAfter(Node stage, Axis input) {
        return stage instanceof Node.Table table
                ? Link.axisAfter(likeliest(Drive.STAGES.schemas(), table), input)
                : input;
    }

    private Section section(Key<?> key, Node node, String path, UnitContext scope) throws BadValueException {
        if (!(node instanceof Node.Table table)) {
            throw new BadValueException(
                    node instanceof Node.Array
                            ? "this section may appear only once; write [" + key + "] with single brackets"
                            : "this must be a table, with keys such as "
                                    + key.schemas().get(0).keys().get(0));
        }
        if (key.schemas().size() == 1) {
            return read(table, key.schemas().get(0), path, scope);
        }
        // The type is optional for the motor, but required for a stage.
        return read(
                table.without(List.of(TYPE)), type(key.schemas(), table, key.kind() == Key.Kind.SECTIONS), path, scope);
    }

    /**
     * Returns the schema that a table's {@code type} names, or else the most likely schema, so that reading can
     * continue.
     */
    private Schema type(List<Schema> schemas, Node.Table table, boolean required) {
        Schema likeliest = likeliest(schemas, table);
        Node type = table.entries().get(TYPE);
        if (type != null) {
            try {
                Scalars.text(
                        type,
                        schemas.stream()
                                .flatMap(schema -> schema.names().stream())
                                .toList());
            } catch (BadValueException bad) {
                note(TYPE, type, bad);
            }
        } else if (required) {
            mistakes.add(table.place(), "'type' is missing; add it, such as type = \"" + likeliest + "\"");
        }
        return likeliest;
    }

    /**
     * Returns the schema that the table's type names. If there is none, returns the schema that has most of the table's
     * keys.
     */
    public static Schema likeliest(List<Schema> schemas, Node.Table table) {
        String type = Scalars.word(table.text(TYPE).orElse(""));
        return schemas.stream()
                .filter(schema -> schema.names().contains(type))
                .findFirst()
                .orElseGet(() -> Collections.max(
                        schemas,
                        Comparator.comparingLong(schema -> table.entries().keySet().stream()
                                .filter(name -> schema.key(name).isPresent())
                                .count())));
    }

    /**
     * Records each problem at the location of its value. If the value is not in the file, the enclosing section's
     * location is used.
     */
    public void report(List<Problem> problems) {
        for (Problem problem : problems) {
            String path = problem.path();
            while (!places.containsKey(path)) {
                path = path.substring(0, Math.max(0, Math.max(path.lastIndexOf('.'), path.lastIndexOf('['))));
            }
            String subject = problem.path().replaceAll(".*\\.|\\[\\d+]", "");
            mistakes.add(
                    Objects.requireNonNull(places.get(path)),
                    (subject.isEmpty() ? "" : subject + ": ") + problem.message());
        }
    }

    private static String join(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
