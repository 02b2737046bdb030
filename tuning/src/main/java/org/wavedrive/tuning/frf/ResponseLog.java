package org.wavedrive.tuning.frf;

import static org.wavedrive.tuning.fit.ColumnRole.EFFORT;
import static org.wavedrive.tuning.fit.ColumnRole.EXCITATION;
import static org.wavedrive.tuning.fit.ColumnRole.INPUT;
import static org.wavedrive.tuning.fit.ColumnRole.OUTPUT;
import static org.wavedrive.tuning.fit.ColumnRole.TIME;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.measurement.log.Column;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.measurement.unit.BadValueException;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.measurement.unit.Quantity;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.fit.ColumnRole;
import org.wavedrive.tuning.fit.ColumnSelector;
import org.wavedrive.tuning.fit.LogColumns;

/** The columns of a log that a frequency response is measured from, in SI units and at equal intervals. */
final class ResponseLog {
    /** The transforms of this many rows take about 200 MB. */
    static final int MAX_ROWS = 4_000_000;

    /** Fewer rows give too few bands to draw. */
    private static final int MIN_ROWS = 500;

    /** A step in time of more intervals than this is a gap. A straight line across it would misstate the high frequencies. */
    private static final double MAX_STEP = 5;

    /** A window with more holes than this would smear a resonance more than the interpolation does. */
    private static final int MAX_GAPS = 10;

    final Channel inputChannel;
    final Channel outputChannel;
    final LogColumns columns;
    private final ColumnRole inputRole;
    private final double[] stamps;

    /** The first and the last row whose values, or their differences, were not measured. */
    record Gap(int first, int last) {}

    ResponseLog(Log log, MeasuredBodeAnalysis.Options options) throws BadInputException {
        Checks.require(
                log.rows() >= MIN_ROWS && log.rows() <= MAX_ROWS,
                Phrase.of(log.name()),
                "a frequency response needs from " + MIN_ROWS + " to " + MAX_ROWS + " rows, and this log has "
                        + log.rows());
        ColumnSelector selector = new ColumnSelector(log);
        if (options.interval.isPresent()) {
            selector.addTime(options.interval.getAsDouble());
        } else {
            selector.addTime(options.time);
        }
        Checks.require(
                selector.column(INPUT, options.input).number()
                        != selector.column(OUTPUT, options.output).number(),
                OUTPUT.with(options.output),
                "this is the same column as ",
                INPUT);
        inputRole = options.gain.isPresent() ? EFFORT : INPUT;
        inputChannel = options.gain.isPresent()
                ? addEffort(selector, options.input, options.gain.get())
                : add(selector, INPUT, options.input, List.of(Dimension.CURRENT, Dimension.EFFORT));
        outputChannel = add(selector, OUTPUT, options.output, List.of(Dimension.VELOCITY, Dimension.POSITION));
        if (options.excitation.isPresent()) {
            add(selector, EXCITATION, options.excitation.get(), List.of(Dimension.POSITION));
        }
        stamps = selector.completeRows().get(TIME);
        columns = selector.evenly();
    }

    private static Channel add(ColumnSelector selector, ColumnRole role, String spec, List<Dimension> dimensions)
            throws BadInputException {
        Column column = selector.column(role, spec);
        Checks.require(!column.isText(), role.with(spec), column, " holds text, but numbers are needed");
        Checks.require(
                column.stream().filter(Double::isFinite).distinct().limit(2).count() == 2,
                role.with(spec),
                column,
                " never changes, so it shows no response; name another column");
        Channel channel = Channel.of(column, dimensions);
        if (channel.dimension() == Dimension.POSITION) {
            selector.addUnwrapped(role, spec, channel.axis());
        } else if (channel.isRecognised()) {
            selector.add(role, spec, channel.dimension(), channel.axis());
        } else {
            Display unit = column.siUnit().getValue();
            selector.add(role, column.stream().map(unit::toSi).toArray());
        }
        return channel;
    }

    private static Channel addEffort(ColumnSelector selector, String spec, String gain) throws BadInputException {
        Axis axis = isForce(gain) ? Axis.LINEAR : Axis.ROTARY;
        selector.addEffort(spec, gain, axis);
        String name = Channel.of(selector.column(INPUT, spec), List.of()).name();
        return new Channel(name, Dimension.EFFORT.unit(axis), Dimension.EFFORT, axis);
    }

    private static boolean isForce(String gain) {
        try {
            Quantity.parse(gain.replaceFirst("/[^/]*$", ""), Dimension.EFFORT, Axis.LINEAR);
            return true;
        } catch (BadValueException other) {
            return false;
        }
    }

    /** Returns the time between two rows, in s. */
    double interval() {
        return columns.interval();
    }

    double[] input() {
        return columns.get(inputRole);
    }

    double[] output() {
        return columns.get(OUTPUT);
    }

    Optional<double[]> excitation() {
        return columns.has(EXCITATION) ? Optional.of(columns.get(EXCITATION)) : Optional.empty();
    }

    /** Returns how often the output is differentiated to give an acceleration, or 0 if it is not a motion. */
    int derivatives() {
        return outputChannel.dimension() == Dimension.POSITION ? 2 : outputChannel.isRecognised() ? 1 : 0;
    }

    /** Returns the longest gaps, across which the values are only interpolated. */
    List<Gap> gaps() {
        return IntStream.range(1, stamps.length)
                .filter(i -> stamps[i] - stamps[i - 1] > MAX_STEP * interval())
                .mapToObj(i -> new Gap(row(stamps[i - 1]), row(stamps[i]) + 2))
                .sorted(Comparator.comparingInt(gap -> gap.first() - gap.last()))
                .limit(MAX_GAPS)
                .toList();
    }

    private int row(double time) {
        return (int) ((time - stamps[0]) / interval());
    }

    /** Returns whether the output moves against its main direction, or stands still, for more than a twentieth of the log. */
    boolean reverses() {
        // A difference over several rows keeps an encoder's single counts from passing for standstill.
        int span = 4;
        double[] output = output();
        double[] speeds = IntStream.range(span, output.length)
                .mapToDouble(row -> derivatives() == 2 ? output[row] - output[row - span] : output[row])
                .toArray();
        double direction = Math.signum(Arrays.stream(speeds).sum());
        return Arrays.stream(speeds).filter(speed -> speed * direction <= 0).count() > speeds.length / 20;
    }
}
