package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The gains from a periodic excitation to some signals, averaged over its periods and over narrow bands of lines. */
final class Spectra {
    /** The excitation fades out just below half the rate. */
    private static final double USABLE = 0.47;

    /** Below this line, slow disturbances cannot be told from the response. */
    private static final int FIRST_LINE = 4;

    private final Complex[] excitation;

    /** Band i holds the lines from {@code starts[i]} up to {@code starts[i + 1]}. */
    private final int[] starts;

    private final double spacing;
    private final List<Complex[]> crosses = new ArrayList<>();
    private final List<double[]> powers = new ArrayList<>();
    private double[] ends = {};
    private int periods;

    /** Takes one period of the excitation, whose length is a power of 2, and the factor between two bands. */
    Spectra(double[] excitation, double interval, double band) {
        this.excitation = transform(excitation);
        spacing = 1 / (excitation.length * interval);
        starts = IntStream.iterate(
                        FIRST_LINE,
                        line -> line < USABLE * excitation.length,
                        line -> Math.max(line + 1, (int) (line * band)))
                .toArray();
    }

    private static Complex[] transform(double[] values) {
        return new FastFourierTransformer(DftNormalization.STANDARD).transform(values, TransformType.FORWARD);
    }

    private static double square(Complex value) {
        return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
    }

    /** Adds one period of each signal. A drift would leak into every line, so a ramp is subtracted that makes each period end
     * where the one before did. The first period only supplies that value. */
    void add(List<double[]> signals) {
        double[] earlier = ends;
        ends = signals.stream().mapToDouble(values -> values[values.length - 1]).toArray();
        if (earlier.length == 0) {
            signals.forEach(signal -> {
                crosses.add(Collections.nCopies(starts.length, Complex.ZERO).toArray(Complex[]::new));
                powers.add(new double[starts.length]);
            });
            return;
        }
        for (int signal = 0; signal < signals.size(); signal++) {
            double[] values = signals.get(signal);
            double drift = (ends[signal] - earlier[signal]) / values.length;
            Complex[] lines = transform(IntStream.range(0, values.length)
                    .mapToDouble(i -> values[i] - drift * i)
                    .toArray());
            Complex[] cross = crosses.get(signal);
            for (int band = 0; band + 1 < starts.length; band++) {
                for (int line = starts[band]; line < starts[band + 1]; line++) {
                    cross[band] = cross[band].add(lines[line].multiply(excitation[line].conjugate()));
                    powers.get(signal)[band] += square(lines[line]);
                }
            }
        }
        periods++;
    }

    /** Returns the middle of each band in Hz, weighted as its gains are. */
    double[] hertz() {
        return IntStream.range(0, starts.length - 1)
                .mapToDouble(band -> spacing
                        * periods
                        * IntStream.range(starts[band], starts[band + 1])
                                .mapToDouble(line -> line * square(excitation[line]))
                                .sum()
                        / power(band))
                .toArray();
    }

    private double power(int band) {
        return periods
                * IntStream.range(starts[band], starts[band + 1])
                        .mapToDouble(line -> square(excitation[line]))
                        .sum();
    }

    Complex gain(int signal, int band) {
        return crosses.get(signal)[band].divide(power(band));
    }

    /** Returns the share of a signal's power in a band that the excitation explains. */
    double coherence(int signal, int band) {
        double total = power(band) * powers.get(signal)[band];
        return total > 0 ? square(crosses.get(signal)[band]) / total : 0;
    }
}
