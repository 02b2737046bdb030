package org.wavedrive.measurement.log;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;

/** One column of a {@link Log}, with the unit that its numbers are written in. Immutable. */
public final class Column {
    private final int number;
    private final Heading heading;
    private final double[] values;
    private final List<String> labels;

    Column(int number, Heading heading, double[] values, List<String> labels) {
        this.number = number;
        this.heading = heading;
        this.values = values;
        this.labels = List.copyOf(labels);
    }

    /** Returns a first column of times in s, which the function calculates from the index of each row. */
    static Column time(String title, int rows, IntToDoubleFunction seconds) {
        return new Column(
                1,
                Heading.of(title, "s"),
                IntStream.range(0, rows).mapToDouble(seconds).toArray(),
                List.of());
    }

    Column numbered(int position) {
        return new Column(position, heading, values, labels);
    }

    Column titled(Heading other) {
        return new Column(number, other, values, labels);
    }

    Column firstRows(int rows) {
        return new Column(number, heading, Arrays.copyOf(values, rows), labels);
    }

    Heading heading() {
        return heading;
    }

    /** Returns the column's position in the table, counted from 1. */
    public int number() {
        return number;
    }

    /** Returns the column's title without its unit. It is empty if the file has no header. */
    public String name() {
        return heading.name();
    }

    String title() {
        return heading.title();
    }

    /** Returns a unit such as {@code mm}, the size of one count such as {@code 100 ns}, or empty text. */
    public String unit() {
        return heading.unit();
    }

    /** Returns false if the unit was only inferred from the end of the name, as in {@code t_ms}. */
    public boolean isUnitStated() {
        return heading.stated();
    }

    public boolean isText() {
        return !labels.isEmpty();
    }

    /**
     * Returns the value in a row, in the column's own unit, or NaN if it is missing. Tick counts of 16 digits or more
     * are returned relative to the first row, because a double cannot hold them exactly.
     */
    public double get(int row) {
        return values[row];
    }

    /** Returns a row's cell as text. */
    public String text(int row) {
        return Double.isNaN(values[row])
                ? ""
                : isText() ? labels.get((int) values[row]) : Words.number(values[row], 15);
    }

    /** Returns all values, in the column's own unit. */
    public DoubleStream stream() {
        return Arrays.stream(values);
    }

    /** Returns whether the values behave like a clock's: they never fall, and they rise in most rows. */
    boolean rises() {
        double latest = Double.NEGATIVE_INFINITY;
        int rises = 0;
        int repeats = 0;
        for (double value : values) {
            if (value < latest) {
                return false;
            }
            rises += value > latest ? 1 : 0;
            repeats += value == latest ? 1 : 0;
            latest = value > latest ? value : latest;
        }
        return !isText() && rises > repeats + 1;
    }

    /** Returns whether the column's unit has the given dimension. */
    public boolean measures(Dimension dimension, Axis axis) {
        try {
            return !unit().isEmpty() && Quantity.size(unit(), dimension, axis) != 0;
        } catch (BadValueException other) {
            return false;
        }
    }

    /**
     * Returns the SI unit that corresponds to the column's stated unit, and the conversion to it. An unknown unit is
     * returned unchanged, with a factor of 1.
     */
    public Map.Entry<String, Display> siUnit() {
        String stated = isUnitStated() ? unit() : "";
        return Display.withSiUnit(stated).orElse(Map.entry(stated, new Display(stated, 1, 0)));
    }

    /** Returns a copy with the unit that the user has given. That unit must not contradict the header. */
    Column withUnit(String unit) throws BadValueException {
        // A header that says "steps" leaves the size of a step open.
        if (heading.stated()
                && !unit().matches("steps?")
                && Quantity.isUnit(unit())
                && Quantity.isUnit(unit)
                && Math.abs(Quantity.ratio(unit, unit()).orElse(0) - 1) > 1e-9) {
            throw new BadValueException(
                    this + " is given in " + unit + ", but its header says " + unit() + "; correct one of them");
        }
        return new Column(number, new Heading(title(), name(), unit, true), values, labels);
    }

    /** Returns the values in SI units, with NaN where a value is missing. */
    public double[] inSi(Dimension dimension, Axis axis) throws BadValueException {
        if (isText()) {
            throw new BadValueException(
                    this + " holds text, such as " + Cells.brief(text(0)) + ", but numbers are needed");
        }
        if (!dimension.unit(axis).isEmpty() && (unit().isEmpty() || (!isUnitStated() && !measures(dimension, axis)))) {
            throw new BadValueException(this + " has no unit in the header; write it as \""
                    + (name().isEmpty() ? Integer.toString(number) : name()) + ":" + dimension.unit(axis)
                    + "\", with the unit that the values are in");
        }
        double size;
        try {
            size = Quantity.size(unit(), dimension, axis);
        } catch (BadValueException bad) {
            throw new BadValueException(this + ": " + bad.getMessage());
        }
        // Dividing by 1000 makes 500 ms exactly 0.5 s, whereas multiplying by 0.001 can add a rounding error.
        double divisor = Math.rint(1 / size);
        return stream()
                .map(1 / divisor == size ? value -> value / divisor : value -> value * size)
                .toArray();
    }

    @Override
    public String toString() {
        return "column " + (name().isEmpty() ? Integer.toString(number) : Cells.brief(name()));
    }
}
