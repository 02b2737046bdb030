package org.wavedrive.measurement.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.measurement.text.BadFileException;

/**
 * Forms tables from the arrays of a MAT or JSON file, and reads the chosen one. Arrays of the same length form a table,
 * unless they seem to come from separate recordings. For one thread.
 */
final class NamedArrays {
    private static final Set<String> NOT_SIGNALS = Set.of("string", "function_handle", "function_handle_workspace");

    private final LogInput input;
    private final List<NamedArray> arrays = new ArrayList<>();
    private final Set<String> transposed = new HashSet<>();
    private final List<String> ignored = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();

    NamedArrays(LogInput input) {
        this.input = input;
    }

    void add(NamedArray array) {
        arrays.add(array);
    }

    /** Adds a numeric array of MATLAB. Dimensions of length 1 do not count. */
    void addMatrix(String path, int[] dimensions, NamedArray.Values values) {
        int[] sides = IntStream.of(dimensions).filter(side -> side != 1).toArray();
        if (sides.length == 0 || IntStream.of(sides).anyMatch(side -> side == 0)) {
            ignore(path);
        } else if (sides.length > 2) {
            addUnreadable(path, "an array with " + sides.length + " dimensions");
        } else {
            if (sides.length == 2 && sides[1] > sides[0]) {
                transposed.add(path);
            }
            add(NamedArray.ofMatrix(path, sides[0], sides.length == 2 ? sides[1] : 1, values));
        }
    }

    /** Records a variable that cannot be a signal, such as a single number or a text. */
    void ignore(String path) {
        ignored.add(path);
    }

    /** Records a variable that may hold signals but cannot be read. The rest is then read only if the user chooses it. */
    void addUnreadable(String path, String what) {
        unreadable.add(Cells.brief(path) + " is " + what);
    }

    /** Records an object of MATLAB that has one of the given classes. MathWorks does not publish how objects are stored. */
    void addObject(String path, Collection<String> possibleClasses) {
        if (!possibleClasses.isEmpty() && NOT_SIGNALS.containsAll(possibleClasses)) {
            ignore(path);
        } else {
            addUnreadable(path, "a MATLAB object, such as a table or a timeseries");
        }
    }

    /** Reads the chosen table. The encoding is that of the file, or empty text. */
    Log read(String encoding) throws IOException, BadFileException {
        List<List<NamedArray>> tables = tables();
        String cause = unreadable.isEmpty() ? "" : unreadable.get(0) + ", which cannot be read";
        if (tables.isEmpty()) {
            throw new BadFileException(
                    input.name(),
                    (cause.isEmpty() ? "the file has no array of numbers" : cause)
                            + "; save each signal as a plain vector of real numbers, or export the table as CSV");
        }
        List<TableChoice.Entry> entries =
                tables.stream().map(NamedArrays::entry).toList();
        if (!cause.isEmpty() && !input.choice().isGiven()) {
            throw input.choice().refusal("data in several forms; " + cause + ", and the rest is", entries, false);
        }
        List<NamedArray> chosen =
                tables.get(input.choice().among("groups of arrays that do not form one table", entries, false));
        List<String> notes = new ArrayList<>();
        unreadable.stream().limit(TableChoice.MAX_LISTED).forEach(each -> notes.add(each + ", and is left out."));
        chosen.stream()
                .map(NamedArray::path)
                .filter(transposed::contains)
                .forEach(path -> notes.add("The matrix " + Cells.brief(path)
                        + " is wider than it is long, so each of its rows is read as a signal."));
        if (!ignored.isEmpty()) {
            notes.add("These are not signals, and are left out: " + Cells.briefList(ignored) + ".");
        }
        return log(input, columns(chosen), chosen.get(0).rows(), encoding).withNotes(notes);
    }

    /** Returns a log whose rows are known by their numbers, because the file has no lines. */
    static Log log(LogInput input, List<Column> columns, int rows, String encoding) {
        return new Log(
                input.name(),
                Log.Format.undelimited(encoding, 0),
                columns,
                IntStream.rangeClosed(1, rows).toArray(),
                List.of(),
                Map.of());
    }

    private static TableChoice.Entry entry(List<NamedArray> table) {
        NamedArray first = table.get(0);
        return new TableChoice.Entry(
                first.path(),
                first.rows() + " rows"
                        + (table.size() == 1
                                ? ""
                                : ", with "
                                        + Cells.briefList(table.stream()
                                                .skip(1)
                                                .map(NamedArray::path)
                                                .toList())),
                table.stream().map(NamedArray::path).toList());
    }

    /** Returns the tables, each with its time first. */
    private List<List<NamedArray>> tables() {
        return grouped(arrays, NamedArray::rows)
                .flatMap(NamedArrays::recordings)
                .map(table -> table.stream()
                        .sorted(Comparator.comparing(array -> !array.isClock()))
                        .toList())
                .toList();
    }

    /**
     * Separates arrays of the same length. An array belongs to the nearest structure around it that has a time vector.
     * Without a time vector, each matrix is taken to hold its own time.
     */
    private static Stream<List<NamedArray>> recordings(List<NamedArray> alike) {
        List<String> timed = alike.stream()
                .filter(NamedArray::isClock)
                .map(NamedArray::parent)
                .distinct()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList();
        if (timed.size() > 1) {
            return grouped(
                    alike,
                    array -> timed.stream().filter(array.path()::startsWith).findFirst());
        }
        return timed.isEmpty()
                        && alike.stream().filter(array -> array.width() > 1).count() > 1
                ? grouped(alike, array -> array.width() > 1 ? array.path() : "")
                : Stream.of(alike);
    }

    private static Stream<List<NamedArray>> grouped(List<NamedArray> arrays, Function<NamedArray, Object> key) {
        return arrays.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream();
    }

    /** Loads a table's columns, and names them by their paths without the part that all share. */
    private List<Column> columns(List<NamedArray> table) throws IOException, BadFileException {
        input.limits()
                .requireColumns(table.stream().mapToLong(NamedArray::width).sum());
        String shared = table.get(0).parent();
        for (NamedArray array : table) {
            while (!array.path().startsWith(shared)) {
                shared = shared.substring(0, shared.lastIndexOf('.', shared.length() - 2) + 1);
            }
        }
        List<Column> columns = new ArrayList<>();
        for (NamedArray array : table) {
            String name = array.path().substring(shared.length());
            for (Column column : array.content().columns()) {
                String title = column.title();
                boolean ownName = table.size() == 1 && !title.matches("\\d*");
                Heading heading =
                        Heading.parse(ownName ? title : title.isEmpty() ? name : NamedArray.child(name, title), "");
                columns.add(column.numbered(columns.size() + 1)
                        .titled(
                                column.isUnitStated() && !column.unit().isEmpty()
                                        ? heading.withUnit(column.unit())
                                        : heading));
            }
        }
        return columns;
    }
}
