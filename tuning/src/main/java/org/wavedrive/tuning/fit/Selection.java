package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;

/** Picks the columns of a log that the user names, each for a role, and converts them to SI. A role is named as its option is. */
public final class Selection {
    private final Log log;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();

    public Selection(Log log) {
        this.log = log;
    }

    @FunctionalInterface
    private interface Attempt<T> {
        T get() throws BadValueException, BadFileException;
    }

    private static <T> T blaming(String option, String value, Attempt<T> attempt) throws BadInputException {
        try {
            return attempt.get();
        } catch (BadValueException bad) {
            throw new BadInputException("--" + option + " " + value, bad.getMessage());
        } catch (BadFileException bad) {
            throw new BadInputException(bad.complaint());
        }
    }

    /** Finds a column by its name or number, with an optional unit after a colon. */
    public Column column(String role, String spec) throws BadInputException {
        return blaming(role, spec, () -> log.column(spec));
    }

    /** Returns the axis that a column's unit shows. Without a known unit it is rotary, and {@link #add} will ask for one. */
    public Axis axis(String role, String spec, Dimension dimension) throws BadInputException {
        return column(role, spec).measures(dimension, Axis.LINEAR) ? Axis.LINEAR : Axis.ROTARY;
    }

    /** Adds a column, and returns its values. */
    public double[] add(String role, String spec, Dimension dimension, Axis axis) throws BadInputException {
        Column column = column(role, spec);
        double[] values = blaming(role, spec, () -> column.inSi(dimension, axis));
        if (!column.isUnitStated() && !column.unit().isEmpty()) {
            notes.add("The " + role + " is taken in " + column.unit() + ", from the end of its name.");
        }
        return add(role, values);
    }

    /** Adds a column if the user has named one. */
    public void add(String role, Optional<String> spec, Dimension dimension, Axis axis) throws BadInputException {
        if (spec.isPresent()) {
            add(role, spec.get(), dimension, axis);
        }
    }

    /** Adds values that have been worked out for each row. */
    public double[] add(String role, double[] values) {
        columns.put(role, values);
        return values;
    }

    /** Adds the effort, from a column that a gain such as {@code 35 N/V} makes a force or a torque. */
    public void addEffort(String spec, String gain, Axis axis) throws BadInputException {
        Column column = column("effort", spec);
        int slash = gain.lastIndexOf('/');
        String per = slash < 0 ? "" : gain.substring(slash + 1).strip();
        double factor = blaming("gain", gain, () -> {
            double size = Quantity.parse(slash < 0 ? gain : gain.substring(0, slash), Dimension.EFFORT, axis);
            OptionalDouble ratio = Quantity.ratio(column.unit(), per);
            if (size == 0 || column.isText()) {
                throw new BadValueException(size == 0 ? "this must not be 0" : column + " holds text");
            }
            if (ratio.isEmpty() && column.isUnitStated() && Quantity.isUnit(column.unit())) {
                throw new BadValueException(column + " is in " + column.unit() + "; write the gain like \"1 "
                        + Dimension.EFFORT.unit(axis) + "/" + column.unit() + "\"");
            }
            return size * (column.unit().isEmpty() ? 1 : ratio.orElse(1));
        });
        add("effort", column.stream().map(value -> value * factor).toArray());
    }

    /** Adds the time: the named column, or else the one that the header shows to be time. */
    public void addTime(Optional<String> spec) throws BadInputException {
        Column column = spec.isPresent() ? column("time", spec.get()) : log.time();
        String shown = spec.orElse(Integer.toString(column.number()));
        add("time", blaming("time", shown, () -> log.seconds(column)));
        if (!column.measures(Dimension.TIME, Axis.ROTARY) && (column.unit().isEmpty() || !column.isUnitStated())) {
            if (column.stream().allMatch(value -> !(Math.abs(value - Math.rint(value)) > 0))) {
                throw new BadInputException(
                        log.name(),
                        column
                                + " has whole numbers and no unit, so it could count ms, us, ticks or rows; write --time "
                                + shown + ":ms or --time \"" + shown + ":100 ns\", or give --interval");
            }
            notes.add("The time, " + column + ", has no unit and is taken in seconds. For another, write --time "
                    + shown + ":ms.");
        }
    }

    /** Adds a time that rises by an interval in s with each line of the file, so that a dropped row leaves a gap. */
    public void addTime(double interval) {
        long[] dropped = log.dropped().stream()
                .filter(Log.Dropped::damaged)
                .mapToLong(Log.Dropped::line)
                .toArray();
        add(
                "time",
                IntStream.range(0, log.rows())
                        .mapToDouble(row -> interval * (row - 1 - Arrays.binarySearch(dropped, log.line(row))))
                        .toArray());
    }

    /** Returns the rows in which every column has a value. */
    public Readings readings() {
        return new Readings(log, columns, notes);
    }

    /** Returns the same at even times. Of rows with the same time the last is kept, and uneven rows are joined by straight lines. */
    public Readings evenly() throws BadInputException {
        return readings().evenly(log);
    }
}
