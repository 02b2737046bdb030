package org.wavedrive.gear;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;

/** A periodic error as a Fourier series: the sum of {@code |c| sin(n x + arg c)} over whole numbers n. */
final class Series {
    private static final int POINTS_PER_CYCLE = 32;

    final SortedMap<Integer, Complex> terms = new TreeMap<>();

    void add(int number, Complex term) {
        terms.merge(number, term, Complex::add);
    }

    /** Adds another series, with each term multiplied by a factor that depends on its harmonic number. */
    void add(Series other, IntFunction<Complex> factor) {
        other.terms.forEach((number, term) -> add(number, term.multiply(factor.apply(number))));
    }

    /** Returns the peak-to-peak value, with an accuracy of 0.5 %. */
    double peakToPeak() {
        double[] values = new double[POINTS_PER_CYCLE * (terms.isEmpty() ? 1 : terms.lastKey())];
        terms.forEach((number, term) -> {
            double cosine = Math.cos(2 * Math.PI * number / values.length);
            double sine = Math.sin(2 * Math.PI * number / values.length);
            double real = term.getReal();
            double imaginary = term.getImaginary();
            for (int i = 0; i < values.length; i++) {
                values[i] += imaginary;
                double turned = real * cosine - imaginary * sine;
                imaginary = real * sine + imaginary * cosine;
                real = turned;
            }
        });
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return range.getMax() - range.getMin();
    }
}
