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

/** Gathers one column of a measurement file, cell by cell. */
final class ColumnReader {
    /** A column of text keeps this many different words. */
    private static final int MOST_LABELS = 256;

    /** A whole number of this many digits may not fit a double. */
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
     * Decides from a column's first cells what it holds.
     *
     * @param decimal that of the file, for a column that does not show its own
     * @param forced whether the user has given that mark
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
     * Returns a cell's value, or NaN if it has none.
     *
     * @throws BadValueException if it could be read in two ways
     */
    double read(String cell) throws BadValueException {
        if (text) {
            if (labels.size() < MOST_LABELS && !labels.contains(cell)) {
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
        double value = plain(cell);
        value = Double.isNaN(value) ? unusual(Cells.signed(cell)) : value;
        return Double.isFinite(value) ? value - (double) origin : Double.NaN;
    }

    /** Nearly every cell is digits with the file's own decimal mark. */
    private double plain(String cell) {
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

    private double unusual(String cell) throws BadValueException {
        if (cell.isEmpty() || Cells.kindOf(cell) != Cells.Kind.NUMBER) {
            return Double.NaN;
        }
        decimal = decimal.or(() -> evidentDecimal(Stream.of(cell)));
        String settled = cell;
        if (Numbers.isAmbiguous(cell.replace('.', ','))) {
            String mark = decimal.orElseThrow(
                    () -> new BadValueException("the comma in " + cell + " could mark decimals or thousands"));
            settled = mark.equals("comma") ? cell.replace(".", "").replace(',', '.') : cell.replace(",", "");
        }
        try {
            return Numbers.parse(settled).doubleValue();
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
