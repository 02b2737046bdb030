package org.wavedrive.measurement.log;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Numbers;

/** Converts and collects the cells of one column of a table. */
final class ColumnReader {
    /** The maximum number of different texts that a text column stores. Further texts count as missing values. */
    private static final int MAX_LABELS = 256;

    /** An integer of 16 to 19 digits, which fits in a long but may lose digits in a double. */
    private static final Pattern TICKS = Pattern.compile("[1-8]\\d{15,18}|9\\d{15,17}");

    private final Heading heading;
    private final CellUnits units;
    private final boolean text;
    private final @Nullable TimeStampReader clock;
    private final long origin;
    private final List<String> labels = new ArrayList<>();
    private Optional<String> decimal;
    private double[] values = new double[16];
    private int size;

    /**
     * Decides from a column's first cells whether it holds numbers, time stamps or text.
     *
     * @param decimal the file's decimal mark, which is used if the column's own cells do not show one
     * @param forced whether the user has chosen that mark, so that it applies in any case
     */
    ColumnReader(Heading heading, List<String> first, Optional<String> decimal, boolean forced) {
        units = new CellUnits(heading, first);
        this.heading = units.heading();
        List<String> bare = first.stream().map(units::withoutUnit).toList();
        List<String> numbers = bare.stream()
                .filter(cell -> Cells.kindOf(cell) == Cells.Kind.NUMBER)
                .toList();
        long words = bare.stream()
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
        return cells.map(
                        cell -> Cells.numberAndUnit(cell).map(Map.Entry::getKey).orElse(cell))
                .filter(cell -> cell.indexOf('.') != cell.indexOf(',')
                        && Cells.kindOf(cell) == Cells.Kind.NUMBER
                        && !TimeStampReader.isStamp(cell)
                        && !Numbers.isAmbiguous(cell.replace('.', ',')))
                .filter(cell -> cell.replaceAll("[^.,]", "").matches("[.,]|,+\\.|\\.+,"))
                .findFirst()
                .map(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.') ? "comma" : "point");
    }

    /**
     * Returns a cell's value, or NaN if the value is missing. The file and the line are for messages.
     *
     * @throws BadFileException if a comma in the cell could be a decimal mark or a thousands separator, or if the cell's
     *     unit contradicts the column's
     */
    double read(String cell, String file, int line) throws BadFileException {
        try {
            return read(cell);
        } catch (CellUnits.ContradictionException contradiction) {
            throw new BadFileException(
                    file,
                    line,
                    "the cell " + Cells.brief(cell) + " stands in a column of " + heading.unit()
                            + "; correct the cell or the header");
        } catch (BadValueException ambiguous) {
            throw new BadFileException(
                    file,
                    line,
                    Phrase.of(
                            ambiguous.getMessage(),
                            "; set ",
                            LogOption.DECIMAL.with("comma"),
                            " or ",
                            LogOption.DECIMAL.with("point")));
        }
    }

    private double read(String cell) throws BadValueException, CellUnits.ContradictionException {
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
        if (Double.isNaN(value)) {
            String number = units.withoutUnit(cell);
            value = parseGeneral(Cells.signed(number))
                    * units.factor(cell.substring(number.length()).strip());
        }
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

    Heading heading() {
        return clock == null ? heading : heading.withUnit("s");
    }

    boolean isEmpty() {
        return text
                ? labels.equals(List.of(""))
                : Arrays.stream(values, 0, size).allMatch(Double::isNaN);
    }

    Column finish(int number) {
        values = Arrays.copyOf(values, size);
        return new Column(number, heading(), values, labels);
    }
}
