package org.wavedrive.tuning.frf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Estimates a frequency response from one Fourier transform of the whole log, averaged over narrow bands of lines. Unlike
 * an average over segments, this suits a single sweep as well as noise, and keeps the resolution at low frequencies.
 *
 * <p>With U the input, Y the output and R the excitation, a band's gain is {@code sum(Y R*) / sum(U R*)}. Noise that
 * circulates in a closed loop is not in R, so it causes no bias. Without an excitation R is U, which gives the usual H1
 * estimate. That is biased by up to about {@code 1 - coherence}, in closed loop or with a noisy input.
 *
 * <p>A position or a speed is first differenced into an acceleration. That removes a drift, and makes a rigid axis's
 * response flat, so that neither the window nor the bands distort it.
 */
final class ResponseEstimator {
    /** A band has at least this many independent lines. Unrelated signals then reach a coherence of 0.6 in 1 of 600 bands. */
    private static final double MIN_LINES = 8;

    /** At higher frequencies a band is this fraction of its frequency wide. */
    private static final double WIDTH = 0.015;

    private static final int PARTS = 6;

    /** Below this many cycles in the log, slow disturbances cannot be told from the response. */
    private static final double MIN_CYCLES = 3;

    /** Above this fraction of the sample rate, aliases mix with the response. */
    private static final double HIGHEST = 0.4;

    /** The window fades in and out over this fraction of the log. */
    private static final double TAPER = 0.02;

    /** A band counts as excited if its power is at least this fraction of a strong band's, per hertz or per octave. */
    private static final double EXCITED = 1e-3;

    /** Excited bands that lie this factor above all others, and span less than it, are not part of the test. */
    private static final double APART = 1.5;

    /** The highest band must have this fraction of the power of each of so many bands before it. */
    private static final double SKIRT = 0.2;

    private static final int SKIRT_BANDS = 6;

    /** So many of the strongest bands may belong to the move that carries the test signal, and do not set the level. */
    private static final int MOVE_BANDS = 6;

    private final ResponseLog log;
    private final int size;
    private final double spacing;

    /** The lines are closer than the log's length resolves. This many of them count as one independent line. */
    private final double redundancy;

    private final Lines input;
    private final Lines output;
    private final Lines excitation;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Lines(double[] real, double[] imaginary) {
        Complex at(int line) {
            return new Complex(real[line], imaginary[line]);
        }

        double power(int from, int to) {
            return IntStream.range(from, to)
                    .mapToDouble(line -> real[line] * real[line] + imaginary[line] * imaginary[line])
                    .sum();
        }

        Complex cross(Lines other, int from, int to) {
            Complex sum = Complex.ZERO;
            for (int line = from; line < to; line++) {
                sum = sum.add(at(line).multiply(other.at(line).conjugate()));
            }
            return sum;
        }

        double coherence(Lines other, int from, int to) {
            double total = power(from, to) * other.power(from, to);
            return total > 0 ? Math.pow(cross(other, from, to).abs(), 2) / total : 0;
        }
    }

    private ResponseEstimator(ResponseLog log) {
        this.log = log;
        double[] window = window();
        size = 2 * Integer.highestOneBit(window.length - 1);
        spacing = 1 / (size * log.interval());
        redundancy = size / Math.max(1, Arrays.stream(window).map(w -> w * w).sum());
        input = transform(log.input(), window);
        output = accelerationLines(window);
        excitation = log.excitation()
                .map(values -> transform(withoutSlope(values), window))
                .orElse(input);
    }

    /** Returns the bands in ascending order. */
    static List<Band> of(ResponseLog log) {
        return new ResponseEstimator(log).bands();
    }

    /** Returns the coherence that a band needs. Without an excitation it is higher, because it also limits the bias. */
    static double minCoherence(ResponseLog log) {
        return log.excitation().isPresent() ? 0.6 : 0.8;
    }

    /** Returns 1 for each row, falling along a cosine to 0 towards each end and each gap. */
    private double[] window() {
        double[] window = new double[log.input().length];
        Arrays.fill(window, 1);
        int taper = (int) (TAPER * window.length);
        fade(window, 0, 1, taper);
        fade(window, window.length - 1, window.length - 1, taper);
        log.gaps()
                .forEach(gap -> fade(window, gap.first(), gap.last(), Math.min(taper, 2 * (gap.last() - gap.first()))));
        return window;
    }

    private static void fade(double[] window, int first, int last, int taper) {
        for (int row = Math.max(0, first - taper); row < Math.min(window.length, last + taper); row++) {
            int distance = Math.max(0, Math.max(first - row, row - last));
            window[row] *= (1 - Math.cos(Math.PI * distance / taper)) / 2;
        }
    }

    /** A test signal may ride on a position that rises steadily, which would outweigh it at every frequency. */
    private static double[] withoutSlope(double[] values) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, values.length).forEach(row -> line.addData(row, values[row]));
        return IntStream.range(0, values.length)
                .mapToDouble(row -> values[row] - line.getSlope() * row)
                .toArray();
    }

    private Lines transform(double[] values, double[] window) {
        double mean = IntStream.range(0, window.length)
                        .mapToDouble(row -> window[row] * values[row])
                        .sum()
                / Math.max(1, Arrays.stream(window).sum());
        double[][] lines = new double[2][size];
        for (int row = 0; row < window.length; row++) {
            lines[0][row] = window[row] * (values[row] - mean);
        }
        FastFourierTransformer.transformInPlace(lines, DftNormalization.STANDARD, TransformType.FORWARD);
        return new Lines(lines[0], lines[1]);
    }

    /** Differences the output, and then replaces each difference's {@code 1 - exp(-j omega T)} by the exact {@code j omega}. */
    private Lines accelerationLines(double[] window) {
        double[] values = log.output().clone();
        for (int pass = 0; pass < log.derivatives(); pass++) {
            for (int row = values.length - 1; row > 0; row--) {
                values[row] -= values[row - 1];
            }
        }
        Lines lines = transform(values, window);
        for (int line = 1; line < size / 2; line++) {
            double half = Math.PI * line / size;
            Complex correction = new Complex(half / Math.tan(half), half).divide(log.interval());
            Complex value = lines.at(line);
            for (int pass = 0; pass < log.derivatives(); pass++) {
                value = value.multiply(correction);
            }
            lines.real()[line] = value.getReal();
            lines.imaginary()[line] = value.getImaginary();
        }
        return lines;
    }

    private List<Band> bands() {
        int[] edges = IntStream.iterate(
                        (int) Math.ceil(MIN_CYCLES * redundancy),
                        line -> line <= HIGHEST * size,
                        line -> line + (int) Math.ceil(Math.max(MIN_LINES * redundancy, WIDTH * line)))
                .toArray();
        double[] perHertz = IntStream.range(1, edges.length)
                .mapToDouble(i -> excitation.power(edges[i - 1], edges[i]) / (edges[i] - edges[i - 1]))
                .toArray();
        double[] perOctave = IntStream.range(0, perHertz.length)
                .mapToDouble(i -> perHertz[i] * edges[i + 1])
                .toArray();
        double hertzLimit = EXCITED * strongLevel(perHertz);
        double octaveLimit = EXCITED * strongLevel(perOctave);
        BitSet excited = new BitSet();
        IntStream.range(0, perHertz.length)
                .filter(i -> perHertz[i] > hertzLimit || perOctave[i] > octaveLimit)
                .forEach(excited::set);
        removeImages(excited, edges);
        removeSkirt(excited, perHertz);
        return IntStream.range(0, perHertz.length)
                .mapToObj(i -> band(edges[i], edges[i + 1], excited.get(i)))
                .toList();
    }

    private static double strongLevel(double[] powers) {
        return Arrays.stream(powers)
                .sorted()
                .skip(Math.max(0, powers.length - 1 - MOVE_BANDS))
                .findFirst()
                .orElse(0);
    }

    /** A test signal that is updated in steps has weak images far above its own range. They lie apart, and are aliased. */
    private static void removeImages(BitSet excited, int[] edges) {
        for (int i = excited.length() - 1; i > 0 && edges[i] * APART > edges[excited.length() - 1]; i--) {
            int below = excited.previousSetBit(i - 1);
            if (excited.get(i) && below >= 0 && edges[i] > APART * edges[below + 1]) {
                excited.clear(i, excited.length());
            }
        }
    }

    /** Beyond the end of a sweep, the lines only echo its last cycles. They are coherent, but belong to a lower frequency. */
    private static void removeSkirt(BitSet excited, double[] power) {
        for (int top = excited.length() - 1; top > 0; top = excited.length() - 1) {
            if (power[top]
                    >= SKIRT
                            * Arrays.stream(power, Math.max(0, top - SKIRT_BANDS), top)
                                    .max()
                                    .orElse(0)) {
                return;
            }
            excited.clear(top);
        }
    }

    private Band band(int from, int to, boolean excited) {
        Complex applied = input.cross(excitation, from, to);
        Complex gain = output.cross(excitation, from, to).divide(applied);
        double coherence = Math.min(output.coherence(excitation, from, to), input.coherence(excitation, from, to));
        double residual = IntStream.range(from, to)
                .mapToDouble(line -> Math.pow(
                        output.at(line).subtract(input.at(line).multiply(gain)).abs(), 2))
                .sum();
        double scatter = Math.sqrt(residual * excitation.power(from, to) / ((to - from) / redundancy - 1))
                / (applied.abs() * gain.abs());
        double bias = log.excitation().isPresent() ? 0 : 1 - coherence;
        List<Band.Part> parts = new ArrayList<>();
        for (int part = 0; part < PARTS; part++) {
            int start = from + (to - from) * part / PARTS;
            int end = from + (to - from) * (part + 1) / PARTS;
            parts.add(new Band.Part(
                    middle(start, end), input.cross(excitation, start, end).divide(applied)));
        }
        return new Band(
                middle(from, to),
                gain,
                coherence,
                Math.hypot(scatter, bias),
                excited && coherence >= minCoherence(log),
                parts);
    }

    private double middle(int from, int to) {
        double power = excitation.power(from, to);
        double moment = IntStream.range(from, to)
                .mapToDouble(line -> line * excitation.power(line, line + 1))
                .sum();
        return spacing * (power > 0 ? moment / power : (from + to - 1) / 2.0);
    }
}
