package org.wavedrive.config.toml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Drive;

/** Parses TOML into {@link Node}s that know their lines. */
public final class TomlReader {
    /** A line whose value is text without quotes, which is the most common mistake. */
    private static final Pattern UNQUOTED = Pattern.compile("(\\s*[\\w.-]+\\s*=\\s*)([^\\s\"'\\[{#][^\"#]*+)(#.*)?");

    /** A number followed by a unit. This is never valid TOML, and the parser is slow to reject it. */
    private static final Pattern WITH_UNIT = Pattern.compile("[-+.\\deE]++ +\\p{L}");

    /** A cache, because a sweep parses the same few texts in each of its runs. */
    private static final Map<String, TomlParseResult> PARSED = new ConcurrentHashMap<>();

    private static final int MAX_CACHED_TEXTS = 64;

    private final IntFunction<Place> places;

    private TomlReader(IntFunction<Place> places) {
        this.places = places;
    }

    /** Parses a scenario or gear file, and removes its {@code format} key, because all formats read these files alike. */
    public static Node.Table read(Source source, Mistakes mistakes) throws BadInputException {
        Node.Table root = readWithFormat(source, mistakes);
        root.entries().remove(Drive.FORMAT.name());
        return root;
    }

    /**
     * Parses a file, and checks its {@code format} key. Text without quotes is recorded as a mistake and then
     * read as if it had quotes, so that other mistakes are reported in the same run. Any other syntax error is thrown at once.
     */
    public static Node.Table readWithFormat(Source source, Mistakes mistakes) throws BadInputException {
        IntFunction<Place> places = line -> new Place(source.name(), line);
        String[] lines = TomlTidier.tidy(source).split("\n", -1);
        TomlParseResult result = parse(String.join("\n", lines));
        if (result.hasErrors()) {
            result.errors().stream()
                    .map(error -> error.position().line())
                    .distinct()
                    .filter(line -> line <= lines.length)
                    .forEach(line -> lines[line - 1] = quote(lines[line - 1], places.apply(line), mistakes));
            result = Toml.parse(String.join("\n", lines));
        }
        if (result.hasErrors()) {
            for (TomlParseError error : result.errors()) {
                mistakes.add(places.apply(error.position().line()), "this is not valid TOML: " + error.getMessage());
            }
            mistakes.throwIfAny();
        }
        Node.Table root = new TomlReader(places).table(result, 1);
        Node format = root.entries().get(Drive.FORMAT.name());
        if (format != null && !isKnownFormat(format)) {
            mistakes.add(
                    format.place(),
                    "format = " + format.show() + ": this release reads formats 1 to " + Drive.LATEST_FORMAT
                            + "; a newer format needs a newer release of wavedrive");
            mistakes.throwIfAny();
        }
        return root;
    }

    private static boolean isKnownFormat(Node format) {
        return format instanceof Node.Scalar scalar
                && LongStream.rangeClosed(1, Drive.LATEST_FORMAT)
                        .anyMatch(
                                known -> String.valueOf(scalar.value()).strip().matches(known + "(\\.0)?"));
    }

    private static TomlParseResult parse(String text) {
        if (PARSED.size() > MAX_CACHED_TEXTS) {
            PARSED.clear();
        }
        return PARSED.computeIfAbsent(text, Toml::parse);
    }

    private static String quote(String line, Place place, Mistakes mistakes) {
        Matcher unquoted = UNQUOTED.matcher(line);
        if (!unquoted.matches()
                || unquoted.group(2).contains("\\")
                || !Toml.parse(line).hasErrors()) {
            return line;
        }
        String value = unquoted.group(2).strip();
        String corrected = unquoted.group(1) + '"' + value + '"';
        boolean isBoolean = value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false");
        mistakes.add(
                place,
                isBoolean
                        ? "write " + value.toLowerCase(Locale.ROOT) + " in lower case"
                        : "the value needs quotes; write " + corrected.strip());
        return isBoolean ? unquoted.group(1) + value.toLowerCase(Locale.ROOT) : corrected;
    }

    /** Parses the value of an override. A value that is not valid TOML is taken as text. */
    static Node value(String text, Place place) throws BadInputException {
        if (text.indexOf('\n') < 0 && !WITH_UNIT.matcher(text).lookingAt()) {
            TomlParseResult result = parse(tidied("value = " + text, place));
            if (!result.hasErrors()) {
                return new TomlReader(line -> place).node(Objects.requireNonNull(result.get("value")), 0);
            }
        }
        return new Node.Scalar(place, text);
    }

    private static String tidied(String line, Place place) throws BadInputException {
        try {
            return TomlTidier.tidy(Source.of("", line));
        } catch (BadInputException bad) {
            throw new BadInputException(place.source(), bad.mistakes().get(0).message());
        }
    }

    private Node node(Object value, int line) {
        if (value instanceof TomlTable table) {
            return table(table, line);
        }
        if (value instanceof TomlArray array) {
            return new Node.Array(
                    places.apply(line),
                    IntStream.range(0, array.size())
                            .mapToObj(i -> node(array.get(i), lineOf(array, i)))
                            .collect(Collectors.toCollection(ArrayList::new)));
        }
        return new Node.Scalar(places.apply(line), value);
    }

    private static int lineOf(TomlArray array, int index) {
        return array.inputPositionOf(index).line();
    }

    private Node.Table table(TomlTable table, int line) {
        Map<String, Node> entries = new LinkedHashMap<>();
        for (Map.Entry<String, Object> entry : table.entrySet()) {
            TomlPosition position = table.inputPositionOf(List.of(entry.getKey()));
            entries.put(entry.getKey(), node(entry.getValue(), position == null ? line : position.line()));
        }
        return new Node.Table(places.apply(line), entries);
    }
}
