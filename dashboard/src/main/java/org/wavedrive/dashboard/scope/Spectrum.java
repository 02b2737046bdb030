package org.wavedrive.dashboard.scope;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.wavedrive.core.table.Polyline;
import org.wavedrive.measurement.unit.BadValueException;

/**
 * Computes amplitude spectra by frequency or by shaft order. The linear trend is removed, and a Hann window is applied.
 */
final class Spectrum {
    private static final int MIN_SAMPLES = 16;
    /** Zero padding by at least this factor keeps the amplitude error of a peak between two bins below 0.5 %. */
    private static final int MIN_PADDING_FACTOR = 6;

    private Spectrum() {}

    /**
     * Returns the spectra of the named channels between two times. The time column of the result holds the frequency or
     * the order.
     *
     * @param angle the channel of the shaft angle that orders refer to, or an empty string for frequencies in Hz
     * @throws BadValueException if there are too few samples, or if the shaft stops or reverses
     */
    static Samples of(Samples samples, List<String> names, double from, double to, String angle)
            throws BadValueException {
        return of(samples, names, from, to, angle, 2 * Math.PI);
    }

    /** As above, with orders per the given cycle of the channel: a revolution in rad, or a magnet period in m. */
    static Samples of(Samples samples, List<String> names, double from, double to, String angle, double cycle)
            throws BadValueException {
        int first = samples.indexAt(from);
        int count = samples.indexAt(Math.nextUp(to)) - first;
        if (count < MIN_SAMPLES) {
            throw new BadValueException(
                    "A spectrum needs at least " + MIN_SAMPLES + " samples, but the view has " + count + ". Zoom out.");
        }
        double[] abscissa = angle.isEmpty()
                ? IntStream.range(first, first + count)
                        .mapToDouble(samples::time)
                        .toArray()
                : turns(samples, angle, cycle, first, count);
        int padded = Integer.highestOneBit(MIN_PADDING_FACTOR * count - 1) << 1;
        double spacing = (abscissa[count - 1] - abscissa[0]) / (count - 1);
        List<Integer> columns = names.stream()
                .map(samples::column)
                .filter(column -> column >= 0)
                .toList();
        double[][] amplitudes = columns.stream()
                .map(column -> amplitudes(
                        abscissa,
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

    private static double[] turns(Samples samples, String angle, double cycle, int first, int count)
            throws BadValueException {
        int column = samples.column(angle);
        double direction =
                column < 0 ? 0 : Math.signum(samples.value(column, first + count - 1) - samples.value(column, first));
        double[] turns = IntStream.range(first, first + count)
                .mapToDouble(i -> direction == 0 ? 0 : direction * samples.value(column, i) / cycle)
                .toArray();
        if (!IntStream.range(1, count).allMatch(i -> turns[i] > turns[i - 1])) {
            throw new BadValueException(
                    "For an order spectrum, the wave generator must not stop or reverse. Zoom in on a steady move.");
        }
        return turns;
    }

    /** Returns the amplitude in each bin. The values are first resampled at even spacing, by linear interpolation. */
    private static double[] amplitudes(double[] abscissa, double[] values, double spacing, int padded) {
        int points = abscissa.length;
        Polyline line = new Polyline(abscissa, values);

        double[] resampled = IntStream.range(0, points)
                .mapToDouble(i -> line.at(abscissa[0] + i * spacing))
                .toArray();
        SimpleRegression trend = new SimpleRegression();
        IntStream.range(0, points).forEach(i -> trend.addData(i, resampled[i]));
        double[][] data = new double[2][padded];
        IntStream.range(0, points)
                .forEach(
                        i -> data[0][i] = (resampled[i] - trend.predict(i)) * (1 - Math.cos(2 * Math.PI * i / points)));
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        return IntStream.range(0, data[0].length / 2)
                .mapToDouble(bin -> 2 * Math.sqrt(data[0][bin] * data[0][bin] + data[1][bin] * data[1][bin]) / points)
                .toArray();
    }
}
