package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.UserOption;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.text.BadFileException;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.tuning.AnalysisOption;

/** Finds the columns of a log that the user has named, each for a role, and converts them to SI units. */
@Internal
public final class ColumnSelector {
    private final Log log;
    private final Map<ColumnRole, double[]> columns = new LinkedHashMap<>();
    private final List<Phrase> notes = new ArrayList<>();
    private boolean byInterval;

    public ColumnSelector(Log log) {
        this.log = log;
    }

    @FunctionalInterface
    private interface Attempt<T> {
        T get() throws BadValueException, BadFileException;
    }

    /** Reports a bad value as a mistake in the option that gave it. */
    private static <T> T inOption(UserOption option, String value, Attempt<T> attempt) throws BadInputException {
        try {
            return attempt.get();
        } catch (BadValueException bad) {
            throw new BadInputException(option.with(value), bad.getMessage());
        } catch (BadFileException bad) {
            throw new BadInputException(bad.complaint());
        }
    }

    /** Finds a column by its name or number, with an optional unit after a colon. */
    public Column column(UserOption role, String spec) throws BadInputException {
        return inOption(role, spec, () -> log.column(spec));
    }

    /** Returns whether a column's unit is a linear or a rotary one. An unknown unit counts as rotary, and {@link #add} then asks for it. */
    public Axis axis(ColumnRole role, String spec, Dimension dimension) throws BadInputException {
        return column(role, spec).measures(dimension, Axis.LINEAR) ? Axis.LINEAR : Axis.ROTARY;
    }

    /** Adds a column, and returns its values. */
    public double[] add(ColumnRole role, String spec, Dimension dimension, Axis axis) throws BadInputException {
        Column column = column(role, spec);
        if (column.unit().isEmpty()
                && !column.isText()
                && !dimension.unit(axis).isEmpty()
                && isNamedAfterUnit(column, dimension, axis)) {
            throw new BadInputException(
                    role.with(spec),
                    column + " has no unit in the header; if its name is its unit, write it as \"" + column.name() + ":"
                            + column.name() + "\"");
        }
        double[] values = inOption(role, spec, () -> column.inSi(dimension, axis));
        if (!column.isUnitStated() && !column.unit().isEmpty()) {
            notes.add(Phrase.of(
                    "The ",
                    Words.of(role),
                    " column is read in ",
                    column.unit(),
                    ", because its name ends with that unit."));
        }
        return add(role, values);
    }

    private static boolean isNamedAfterUnit(Column column, Dimension dimension, Axis axis) {
        try {
            return !column.name().isEmpty()
                    && Quantity.isUnit(column.name())
                    && Quantity.size(column.name(), dimension, axis) != 0;
        } catch (BadValueException other) {
            return false;
        }
    }

    /** Adds a column if the user has named one. */
    public void add(ColumnRole role, Optional<String> spec, Dimension dimension, Axis axis) throws BadInputException {
        if (spec.isPresent()) {
            add(role, spec.get(), dimension, axis);
        }
    }

    /**
     * Adds a position. If it wraps at a full turn or at the end of a counter, it is unwrapped.
     *
     * @return the period at which it wraps, in rad or m
     */
    public OptionalDouble addUnwrapped(ColumnRole role, String spec, Axis axis) throws BadInputException {
        double[] values = add(role, spec, Dimension.POSITION, axis);
        Column column = column(role, spec);
        double size = Math.abs(inOption(role, spec, () -> Quantity.size(column.unit(), Dimension.POSITION, axis)));
        OptionalDouble period =
                Wrapping.period(column.stream().toArray(), axis == Axis.ROTARY ? 2 * Math.PI / size : Double.NaN);
        if (period.isEmpty()) {
            return period;
        }
        add(role, Wrapping.unwrapped(values, size * period.getAsDouble()));
        notes.add(Phrase.of(
                "The ",
                Words.of(role),
                " column wraps around every ",
                Words.number(period.getAsDouble(), 10),
                Quantity.isUnit(column.unit())
                                && !Character.isDigit(column.unit().charAt(0))
                        ? " " + column.unit()
                        : " counts",
                ", and was unwrapped."));
        return OptionalDouble.of(size * period.getAsDouble());
    }

    /** Returns a column that has been added, with a value or NaN for each row. */
    double[] values(ColumnRole role) {
        return Objects.requireNonNull(columns.get(role));
    }

    /** Adds values that the caller has computed, one for each row. */
    public double[] add(ColumnRole role, double[] values) {
        columns.put(role, values);
        return values;
    }

    /** Adds the force or torque: a column multiplied by a gain, such as {@code 35 N/V}. */
    public void addEffort(String spec, String gain, Axis axis) throws BadInputException {
        Column column = column(ColumnRole.EFFORT, spec);
        int slash = gain.lastIndexOf('/');
        String per = slash < 0 ? "" : gain.substring(slash + 1).strip();
        double factor = inOption(AnalysisOption.GAIN, gain, () -> {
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
        add(ColumnRole.EFFORT, column.stream().map(value -> value * factor).toArray());
    }

    /** Adds the time: the named column, or else the one that the header shows to be time. */
    public void addTime(Optional<String> spec) throws BadInputException {
        Column column = spec.isPresent() ? column(ColumnRole.TIME, spec.get()) : log.time();
        String shown = spec.orElse(Integer.toString(column.number()));
        add(ColumnRole.TIME, inOption(ColumnRole.TIME, shown, () -> log.seconds(column)));
        if (!column.measures(Dimension.TIME, Axis.ROTARY) && (column.unit().isEmpty() || !column.isUnitStated())) {
            if (column.stream().allMatch(value -> !(Math.abs(value - Math.rint(value)) > 0))) {
                throw new BadInputException(
                        log.name(),
                        Phrase.of(
                                column,
                                " has whole numbers and no unit, so it could count ms, us, ticks or rows; write ",
                                ColumnRole.TIME.with(shown + ":ms"),
                                " or ",
                                ColumnRole.TIME.with('"' + shown + ":100 ns\""),
                                ", or give ",
                                AnalysisOption.INTERVAL));
            }
            notes.add(Phrase.of(
                    "The time, in ",
                    column,
                    ", has no unit and is read in seconds. For another unit, write ",
                    ColumnRole.TIME.with(shown + ":ms"),
                    "."));
        }
    }

    /** Adds a time that rises by an interval, in s, with each row of the file. A damaged row leaves a gap in it. */
    public void addTime(double interval) {
        byInterval = true;
        long[] dropped = log.dropped().stream()
                .filter(Log.Dropped::damaged)
                .mapToLong(Log.Dropped::line)
                .toArray();
        add(
                ColumnRole.TIME,
                IntStream.range(0, log.rows())
                        .mapToDouble(row -> interval * (row - 1 - Arrays.binarySearch(dropped, log.line(row))))
                        .toArray());
    }

    /** Returns the rows in which every column has a value. */
    public LogColumns completeRows() {
        return new LogColumns(log, columns, notes);
    }

    /** Returns the complete rows at equal intervals. Of rows with the same time the last is kept, and uneven rows are interpolated linearly. */
    public LogColumns evenly() throws BadInputException {
        return completeRows().evenly(log, ZeroPhaseFilter.MIN_ROWS, true);
    }

    /** As {@link #evenly}, but a gap in time is not filled. It divides the rows into parts, such as the tests of a series. */
    LogColumns inEvenParts() throws BadInputException {
        ColumnRole motion = columns.containsKey(ColumnRole.POSITION) ? ColumnRole.POSITION : ColumnRole.SPEED;
        boolean separate = columns.containsKey(motion) && SeparateRows.areIn(columns.values());
        if (byInterval) {
            refuseForInterval(separate);
        }
        return (separate ? atTimesOf(motion) : completeRows()).evenly(log, 3 * Predictor.MIN_ROWS, false);
    }

    /** An interval makes each row a sample of its own, which it is not if signals or motors take turns. */
    private void refuseForInterval(boolean separate) throws BadInputException {
        if (separate) {
            throw new BadInputException(
                    log.name(),
                    Phrase.of(
                            "the columns have their values in different rows, so give their ",
                            ColumnRole.TIME,
                            " instead of ",
                            AnalysisOption.INTERVAL));
        }
        RepeatedTimes.refuseInterleaving(log.name(), log.time().stream().toArray(), columns.values());
    }

    private LogColumns atTimesOf(ColumnRole base) {
        double[] time = values(ColumnRole.TIME);
        double[] motion = values(base);
        columns.replaceAll(
                (role, values) -> role == base || role == ColumnRole.TIME ? values : SeparateRows.filled(time, values));
        notes.add(Phrase.of(
                "The columns have their values in different rows, so they were interpolated to the times of the ",
                Words.of(base),
                "."));
        return new LogColumns(log, columns, notes, row -> !Double.isNaN(motion[row]));
    }
}
