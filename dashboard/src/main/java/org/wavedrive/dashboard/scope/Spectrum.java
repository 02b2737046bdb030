package org.wavedrive.dashboard.scope;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.wavedrive.core.table.Polyline;
import org.wavedrive.measurement.unit.BadValueException;

/** Amplitude spectra, by frequency or by order of a turning part, with the trend removed and a Hann window. */
final class Spectrum {
    private static final int FEWEST = 16;
    /** Padding with zeros at least this many times over keeps a peak between two bins within 0.5 % of its height. */
    private static final int PADDING = 6;

    private Spectrum() {}

    /**
     * Returns the spectra of some channels over a span of time, as samples whose time is the frequency or the order.
     *
     * @param angle the channel whose turns the orders count, or empty text for frequencies in Hz
     * @throws BadValueException if there are too few samples, or the angle does not keep turning one way
     */
    static Samples of(Samples samples, List<String> names, double from, double to, String angle)
            throws BadValueException {
        int first = samples.indexAt(from);
        int count = samples.indexAt(Math.nextUp(to)) - first;
        if (count < FEWEST) {
            throw new BadValueException("A spectrum needs " + FEWEST + " samples or more. Zoom out.");
        }
        double[] base = angle.isEmpty()
                ? IntStream.range(first, first + count)
                        .mapToDouble(samples::time)
                        .toArray()
                : turns(samples, angle, first, count);
        int padded = Integer.highestOneBit(PADDING * count - 1) << 1;
        double spacing = (base[count - 1] - base[0]) / (count - 1);
        List<Integer> columns = names.stream()
                .map(samples::column)
                .filter(column -> column >= 0)
                .toList();
        double[][] amplitudes = columns.stream()
                .map(column -> amplitudes(
                        base,
                        IntStream.range(first, first + count)
                                .mapToDouble(i -> samples.value(column, i))
                                .map(value -> Double.isNaN(value) ? 0 : value)
                                .toArray(),
                        spacing,
                        padded))
                .toArray(double[][]::new);
        int bins = padded / 2;
        Samples spectrum =
                new Samples(columns.stream().map(samples.channels()::get).toList(), bins);
        IntStream.range(0, bins)
                .forEach(bin -> spectrum.add(bin / (padded * spacing), column -> amplitudes[column][bin]));
        return spectrum;
    }

    private static double[] turns(Samples samples, String angle, int first, int count) throws BadValueException {
        int column = samples.column(angle);
        double way =
                column < 0 ? 0 : Math.signum(samples.value(column, first + count - 1) - samples.value(column, first));
        double[] turns = IntStream.range(first, first + count)
                .mapToDouble(i -> way == 0 ? 0 : way * samples.value(column, i) / (2 * Math.PI))
                .toArray();
        if (!IntStream.range(1, count).allMatch(i -> turns[i] > turns[i - 1])) {
            throw new BadValueException(
                    "Orders need the wave generator to keep turning one way. Zoom in on a steady move.");
        }
        return turns;
    }

    /** Uneven samples are first spread evenly, by straight lines. Even ones stay as they are. */
    private static double[] amplitudes(double[] base, double[] values, double spacing, int padded) {
        int points = base.length;
        Polyline line = new Polyline(base, values);

        double[] even = IntStream.range(0, points)
                .mapToDouble(i -> line.at(base[0] + i * spacing))
                .toArray();
        SimpleRegression trend = new SimpleRegression();
        IntStream.range(0, points).forEach(i -> trend.addData(i, even[i]));
        double[][] data = new double[2][padded];
        IntStream.range(0, points)
                .forEach(i -> data[0][i] = (even[i] - trend.predict(i)) * (1 - Math.cos(2 * Math.PI * i / points)));
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        return IntStream.range(0, data[0].length / 2)
                .mapToDouble(bin -> 2 * Math.sqrt(data[0][bin] * data[0][bin] + data[1][bin] * data[1][bin]) / points)
                .toArray();
    }
}
