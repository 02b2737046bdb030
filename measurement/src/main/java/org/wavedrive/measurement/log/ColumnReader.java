package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Numbers;

/** Converts and collects the cells of one column of a delimited table. */
final class ColumnReader {
    /** The maximum number of different texts that a text column stores. Further texts count as missing values. */
    private static final int MAX_LABELS = 256;

    /** An integer of 16 to 19 digits, which fits in a long but may lose digits in a double. */
    private static final Pattern TICKS = Pattern.compile("[1-8]\\d{15,18}|9\\d{15,17}");

    private final Heading heading;
    private final boolean text;
    private final @Nullable TimeStampReader clock;
    private final long origin;
    private final List<String> labels = new ArrayList<>();
    private Optional<String> decimal;
    private double[] values = new double[1024];
    private int size;

    /**
     * Decides from a column's first cells whether it holds numbers, time stamps or text.
     *
     * @param decimal the file's decimal mark, which is used if the column's own cells do not show one
     * @param forced whether the user has chosen that mark, so that it applies in any case
     */
    ColumnReader(Heading heading, List<String> first, Optional<String> decimal, boolean forced) {
        this.heading = heading;
        List<String> numbers = first.stream()
                .filter(cell -> Cells.kindOf(cell) == Cells.Kind.NUMBER)
                .toList();
        long words = first.stream()
                .filter(cell -> Cells.kindOf(cell) == Cells.Kind.TEXT)
                .count();
        text = words > numbers.size();
        String sample = numbers.isEmpty() ? "" : numbers.get(0);
        clock = TimeStampReader.isStamp(sample) ? new TimeStampReader() : null;
        origin = TICKS.matcher(sample).matches() ? Long.parseLong(sample) : 0;
        this.decimal = forced ? decimal : evidentDecimal(numbers.stream()).or(() -> decimal);
    }

    /** Returns the decimal mark of the first number that can only be read one way. */
    static Optional<String> evidentDecimal(Stream<String> cells) {
        return cells.filter(cell -> cell.indexOf('.') != cell.indexOf(',')
                        && Cells.kindOf(cell) == Cells.Kind.NUMBER
                        && !TimeStampReader.isStamp(cell)
                        && !Numbers.isAmbiguous(cell.replace('.', ',')))
                .filter(cell -> cell.replaceAll("[^.,]", "").matches("[.,]|,+\\.|\\.+,"))
                .findFirst()
                .map(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.') ? "comma" : "point");
    }

    /**
     * Returns a cell's value, or NaN if the value is missing.
     *
     * @throws BadValueException if a comma in the cell could be a decimal mark or a thousands separator
     */
    double read(String cell) throws BadValueException {
        if (text) {
            if (labels.size() < MAX_LABELS && !labels.contains(cell)) {
                labels.add(cell);
            }
            return labels.contains(cell) ? labels.indexOf(cell) : Double.NaN;
        }
        if (clock != null) {
            return clock.read(cell);
        }
        if (origin != 0 && TICKS.matcher(cell).matches()) {
            return (double) (Long.parseLong(cell) - origin);
        }
        double value = parseSimple(cell);
        value = Double.isNaN(value) ? parseGeneral(Cells.signed(cell)) : value;
        return Double.isFinite(value) ? value - (double) origin : Double.NaN;
    }

    /** The fast path, for a cell that has only digits and the file's decimal mark. Returns NaN for any other cell. */
    private double parseSimple(String cell) {
        char mark = decimal.isPresent() && decimal.get().equals("comma") ? ',' : '.';
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if ((c < '0' || c > '9') && c != mark && c != '-' && c != '+' && c != 'e' && c != 'E') {
                return Double.NaN;
            }
        }
        try {
            return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace(mark, '.'));
        } catch (NumberFormatException other) {
            return Double.NaN;
        }
    }

    private double parseGeneral(String cell) throws BadValueException {
        if (cell.isEmpty() || Cells.kindOf(cell) != Cells.Kind.NUMBER) {
            return Double.NaN;
        }
        decimal = decimal.or(() -> evidentDecimal(Stream.of(cell)));
        String unambiguous = cell;
        if (Numbers.isAmbiguous(cell.replace('.', ','))) {
            String mark = decimal.orElseThrow(
                    () -> new BadValueException("the comma in " + cell + " could mark decimals or thousands"));
            unambiguous = mark.equals("comma") ? cell.replace(".", "").replace(',', '.') : cell.replace(",", "");
        }
        try {
            return Numbers.parse(unambiguous).doubleValue();
        } catch (BadValueException damaged) {
            return Double.NaN;
        }
    }

    void add(double value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    boolean isEmpty() {
        return text
                ? labels.equals(List.of(""))
                : Arrays.stream(values, 0, size).allMatch(Double::isNaN);
    }

    Column finish(int number) {
        values = Arrays.copyOf(values, size);
        return new Column(
                number,
                clock == null ? heading : new Heading(heading.title(), heading.name(), "s", true),
                values,
                labels);
    }
}
