package org.wavedrive.measurement.log;

import com.google.gson.stream.MalformedJsonException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.BadFileException;

/**
 * One JSON document. A table is an array of objects, an array of arrays, or arrays of the same length within an object, at
 * any depth.
 */
final class JsonFormat implements LogFormat {
    /** Blank lines, comments, and the fence of a Markdown block. */
    private static final Pattern PREAMBLE = Pattern.compile("^(?:\\s++|(?://|#|```).*+|/\\*(?s:.*?)\\*/){0,100}+");

    private static final Pattern START =
            Pattern.compile("(\\{\\s*+[\"'}]|\\[\\s*+([\\[{\"\\]]|([-+\\d.eE]++|null|NaN|true|false)\\s*+,))");

    /** Where the parser says that it stands. */
    private static final Pattern POSITION =
            Pattern.compile("(?s)(?:, JsonReader)? at line (\\d{1,9}) column (\\d+) path .*");

    @Override
    public String name() {
        return "JSON";
    }

    /** In JSON lines, the first line is a whole value and another value starts on the next line. */
    @Override
    public boolean recognises(LogInput input) throws BadFileException {
        String start = PREAMBLE.matcher(input.startText()).replaceFirst("");
        List<String> lines =
                start.lines().filter(line -> !line.isBlank()).limit(2).toList();
        return START.matcher(start).lookingAt()
                && !(lines.size() == 2 && JsonLinesFormat.looksLikeRow(lines.get(0)) && isBalanced(lines.get(0)));
    }

    private static boolean isBalanced(String line) {
        return line.chars()
                        .map(c -> c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0)
                        .sum()
                == 0;
    }

    @Override
    public Log read(LogInput input) throws IOException, BadFileException {
        if (input.startText().stripLeading().startsWith("```")) {
            throw new BadFileException(
                    input.name(), 1, "the JSON text is inside a Markdown block; remove the lines with ```");
        }
        JsonDocument document = parse(input);
        String encoding = input.charset().name();
        if (SysIdFormat.recognises(document)) {
            return SysIdFormat.read(input, document, encoding);
        }
        List<String> settings = new ArrayList<>();
        Map<String, NamedArray> found = document.index().addedTo(document.arrays(), settings, input.name());
        for (NamedArray array : List.copyOf(found.values())) {
            nameColumns(array, found);
        }
        NamedArrays arrays = new NamedArrays(input);
        settings.forEach(arrays::ignore);
        Set<Integer> numericLengths = new HashSet<>();
        for (NamedArray array : found.values()) {
            if (!array.content().columns().stream().allMatch(Column::isText)) {
                numericLengths.add(array.rows());
            }
        }
        for (NamedArray array : found.values()) {
            if (numericLengths.contains(array.rows())) {
                arrays.add(array);
            } else {
                arrays.ignore(array.path());
            }
        }
        return arrays.read(encoding);
    }

    private static JsonDocument parse(LogInput input) throws IOException, BadFileException {
        try {
            return new JsonDocument(input);
        } catch (CharacterCodingException foreign) {
            throw new BadFileException(
                    input.name(),
                    0,
                    Phrase.of(
                            "this JSON file is not in " + input.charset().name() + "; name its encoding, as in ",
                            LogOption.ENCODING.with("windows-1252")));
        } catch (EOFException cut) {
            throw new BadFileException(
                    input.name(),
                    "the JSON text ends before its last bracket is closed; the file is incomplete, so save it again");
        } catch (MalformedJsonException malformed) {
            String message = Objects.requireNonNullElse(malformed.getMessage(), "");
            Matcher position = POSITION.matcher(message);
            throw position.find()
                    ? new BadFileException(
                            input.name(),
                            Integer.parseInt(position.group(1)),
                            "the JSON text cannot be read at character " + position.group(2) + ": "
                                    + message.substring(0, position.start()))
                    : new BadFileException(input.name(), message);
        }
    }

    /** If an array of arrays has a list named "columns" beside it, gives it those names. An "index" becomes its last column. */
    private static void nameColumns(NamedArray array, Map<String, NamedArray> found)
            throws IOException, BadFileException {
        NamedArray names = found.get(array.parent() + "columns");
        if (names == null || array.width() < 2 || names.width() != 1 || names.rows() != array.width()) {
            return;
        }
        Column titles = names.content().columns().get(0);
        List<Column> columns = new ArrayList<>();
        for (Column column : array.content().columns()) {
            Heading heading = Heading.parse(titles.text(column.number() - 1), column.unit());
            columns.add(column.titled(heading));
        }
        NamedArray index = found.get(array.parent() + "index");
        if (index != null && index.width() == 1 && index.rows() == array.rows()) {
            Column column = index.content().columns().get(0);
            columns.add(column.titled(Heading.of("index", column.unit())));
            found.remove(index.path());
        }
        found.remove(names.path());
        found.put(array.path(), NamedArray.of(array.path(), array.rows(), columns));
    }
}
