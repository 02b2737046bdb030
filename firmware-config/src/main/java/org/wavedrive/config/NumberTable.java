package org.wavedrive.config;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.wavedrive.config.unit.BadValueException;
import org.wavedrive.config.unit.Display;
import org.wavedrive.config.unit.Numbers;
import org.wavedrive.config.unit.Quantity;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Range;

/**
 * A table of numbers as a spreadsheet or a script saves it: any common separator, decimal points or commas, and a title,
 * a header and a row of units above the numbers. A row among the numbers that is not one is an error, never dropped.
 */
final class NumberTable {
    /** The size limit in bytes. */
    static final int LIMIT = 32 << 20;

    private static final int SNIFFED_LINES = 200;
    private static final int LONGEST_CELL = 100;
    private static final Pattern NAME_WITH_UNIT = Pattern.compile("(.*?) ?[\\[(]([^\\[\\]]*)[])]");

    private record Row(int line, List<String> cells) {
        boolean isNumeric() {
            return isNumber(cell(0));
        }

        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final String name;
    private final List<Row> rows;
    private final List<String> names = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final Optional<String> decimal;

    private NumberTable(String name, List<Row> all, Optional<String> decimal) throws BadInputException {
        this.name = name;
        int first = IntStream.range(0, all.size())
                .filter(i -> all.get(i).isNumeric() && all.get(i).cells().size() > 1)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        name, "no row has a time and a value; part the columns with commas, semicolons or tabs"));
        // A first row whose time is damaged must be reported, not taken for the header.
        while (first > 0
                && all.get(first - 1).cells().stream().skip(1).anyMatch(NumberTable::isNumber)
                && all.get(first - 1).cells().size() == all.get(first).cells().size()) {
            first--;
        }
        this.rows = all.subList(first, all.size());
        this.decimal = decimal.or(this::evidentDecimal);
        readHeader(all.subList(0, first).stream()
                .filter(row -> row.cells().size() > 1)
                .toList());
    }

    /** Reads a table. The decimal mark is "point" or "comma", if the user has said which. */
    static NumberTable read(Source source, Optional<String> decimal) throws BadInputException {
        String start = source.text().lines().limit(SNIFFED_LINES).collect(Collectors.joining("\n"));
        // A decimal comma also parts a row into numbers, so the comma is tried after the separators that go with it.
        char best = ',';
        long bestScore = 0;
        for (char separator : "\t;| ,".toCharArray()) {
            long score = score(start, separator);
            if (score > bestScore) {
                best = separator;
                bestScore = score;
            }
        }
        try {
            return new NumberTable(source.name(), split(source.text(), best), decimal);
        } catch (IOException | UncheckedIOException broken) {
            throw new BadInputException(source.name(), "this cannot be read as a table: " + broken.getMessage());
        }
    }

    private static long score(String text, char separator) {
        try {
            return split(text, separator).stream()
                    .filter(row ->
                            row.isNumeric() && row.cells().stream().skip(1).anyMatch(NumberTable::isNumber))
                    .count();
        } catch (IOException | UncheckedIOException notThisSeparator) {
            return 0;
        }
    }

    private static List<Row> split(String text, char separator) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(separator != ' ')
                .setTrailingData(true)
                .setLenientEof(true)
                .get();
        List<Row> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = record.stream()
                        .map(cell -> cell.replace('\u00A0', ' ')
                                .replace('\u202F', ' ')
                                .strip())
                        .filter(cell -> separator != ' ' || !cell.isEmpty())
                        .collect(Collectors.toCollection(ArrayList::new));
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()
                        && !(cells.get(0).startsWith("#")
                                && !rows.isEmpty()
                                && rows.get(rows.size() - 1).isNumeric())) {
                    rows.add(new Row((int) parser.getCurrentLineNumber(), cells));
                }
            }
        }
        return rows;
    }

    private static boolean isNumber(String cell) {
        return cell.length() <= LONGEST_CELL && Numbers.isNumber(cell);
    }

    /** The header is the last row of text above the numbers, unless that is a row of units under one more. */
    private void readHeader(List<Row> above) {
        int last = above.size() - 1;
        boolean unitRow = last > 0 && isTimeUnit(bare(above.get(last).cell(0)));
        int width = (last < 0 ? rows.get(0) : above.get(unitRow ? last - 1 : last))
                .cells()
                .size();
        for (int column = 0; column < width; column++) {
            String title = last < 0
                    ? ""
                    : above.get(unitRow ? last - 1 : last).cell(column).replaceFirst("^[#'] ?", "");
            Matcher withUnit = NAME_WITH_UNIT.matcher(title.length() > LONGEST_CELL ? "" : title);
            names.add(withUnit.matches() ? withUnit.group(1) : title);
            String below = unitRow ? bare(above.get(last).cell(column)) : "";
            units.add(!below.matches("-?") ? below : withUnit.matches() ? withUnit.group(2) : "");
        }
    }

    private static String bare(String unit) {
        return unit.replaceAll("^[\\[(]|[])]$", "");
    }

    private static boolean isTimeUnit(String text) {
        return Display.named(text, Dimension.TIME, Axis.ROTARY).isPresent();
    }

    /** Returns the decimal mark that the first number which can only be read one way has. */
    private Optional<String> evidentDecimal() {
        return rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(cell -> cell.indexOf('.') != cell.indexOf(',')
                        && isNumber(cell)
                        && !Numbers.isAmbiguous(cell.replace('.', ',')))
                .filter(cell -> cell.replaceAll("[^.,]", "").matches("[.,]|,+\\.|\\.+,"))
                .findFirst()
                .map(cell -> cell.lastIndexOf(',') > cell.lastIndexOf('.') ? "comma" : "point");
    }

    List<String> names() {
        return names;
    }

    String unit(int column) {
        return units.get(column);
    }

    /** Returns a column as it is written. */
    double[] numbers(int column) throws BadInputException, BadValueException {
        return values(column, "", Dimension.NUMBER, Axis.ROTARY);
    }

    /** Returns the first column in s. */
    double[] times(Optional<String> unit) throws BadInputException, BadValueException {
        String suffix = names.get(0).replaceFirst(".*[_ /]", "");
        String own = !units.get(0).isEmpty() ? units.get(0) : isTimeUnit(suffix) ? suffix : "s";
        String chosen = unit.orElse(own).toLowerCase(Locale.ROOT);
        if (!isTimeUnit(chosen)) {
            throw new BadValueException("the first column of " + name + " must be time, but its unit is '"
                    + unit.orElse(own) + "'; move the time there, or set time_unit");
        }
        double[] times = values(0, chosen, Dimension.TIME, Axis.ROTARY);
        for (int i = 1; i < times.length; i++) {
            if (times[i] < times[i - 1]) {
                throw mistake(rows.get(i), "time runs backward here; sort the rows by their first column");
            }
        }
        return times;
    }

    /** Returns a column in SI. It is given by name or by number from 1, with an optional unit after a colon. */
    double[] column(String spec, Dimension dimension, Axis axis) throws BadInputException, BadValueException {
        int colon = names.contains(spec) ? -1 : spec.lastIndexOf(':');
        String wanted = (colon < 0 ? spec : spec.substring(0, colon)).strip();
        int column = indexOf(wanted);
        String unit = colon < 0 ? units.get(column) : spec.substring(colon + 1).strip();
        if (unit.isEmpty()) {
            throw new BadValueException("the header gives column '" + wanted + "' no unit; write column = \"" + wanted
                    + ":" + dimension.unit(axis) + "\", or its real unit");
        }
        if (!units.get(column).isEmpty() && disagree(unit, units.get(column), dimension, axis)) {
            throw new BadValueException("column says " + unit + ", but the table's header says " + units.get(column)
                    + "; correct one of them");
        }
        return values(column, unit, dimension, axis);
    }

    private static boolean disagree(String unit, String header, Dimension dimension, Axis axis) {
        return Stream.of(unit, header)
                        .flatMap(symbol -> Display.named(symbol, dimension, axis).stream())
                        .map(Display::size)
                        .distinct()
                        .count()
                > 1;
    }

    private int indexOf(String wanted) throws BadValueException {
        String bare = wanted.replaceFirst(" ?[\\[(].*", "");
        int[] exact = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(bare))
                .toArray();
        int[] matches = exact.length > 0
                ? exact
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).equalsIgnoreCase(bare))
                        .toArray();
        if (matches.length == 1) {
            return matches[0];
        }
        int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
        if (number >= 1 && number <= names.size()) {
            return number - 1;
        }
        throw new BadValueException(
                name + (matches.length > 1 ? " has several columns named '" : " has no column '") + wanted + "'; "
                        + (matches.length > 1 || number > 0 || names.get(0).isEmpty()
                                ? "give a number from 1 to " + names.size()
                                : Spelling.mend(wanted, names)));
    }

    private double[] values(int column, String unit, Dimension dimension, Axis axis)
            throws BadInputException, BadValueException {
        ToDoubleFunction<BigDecimal> toSi = Quantity.converter(unit, dimension, axis);
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            Row row = rows.get(i);
            String cell = row.cell(column);
            if (row.cells().size() > names.size()) {
                throw mistake(
                        row,
                        "this row has " + row.cells().size() + " cells and the table " + names.size()
                                + " columns; if that is a decimal comma, part the columns with semicolons");
            }
            if (!isNumber(cell)) {
                throw mistake(
                        row,
                        "column " + (column + 1)
                                + (cell.isEmpty()
                                        ? " is empty"
                                        : " holds '" + cell.substring(0, Math.min(40, cell.length()))
                                                + "', which is not a number")
                                + "; mend the row or remove it");
            }
            try {
                values[i] = toSi.applyAsDouble(Numbers.parse(settled(cell)));
            } catch (BadValueException bad) {
                throw mistake(
                        row,
                        bad.getMessage()
                                + (Numbers.isAmbiguous(cell) ? ", or set decimal = \"comma\" or \"point\"" : ""));
            }
            if (!Range.ANY.contains(values[i])) {
                throw mistake(row, cell + " " + Range.ANY.complaint(values[i], ""));
            }
        }
        return values;
    }

    /** Spells a number such as 1,500 or 1.500 by the table's decimal mark. */
    private String settled(String cell) {
        if (decimal.isEmpty() || !Numbers.isAmbiguous(cell.replace('.', ','))) {
            return cell;
        }
        return decimal.get().equals("comma") ? cell.replace(".", "").replace(',', '.') : cell.replace(",", "");
    }

    private BadInputException mistake(Row row, String message) {
        return new BadInputException(List.of(new Mistake(name, row.line(), message)));
    }
}
