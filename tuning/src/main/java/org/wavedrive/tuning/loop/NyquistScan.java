package org.wavedrive.tuning.loop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.wavedrive.tuning.loop.Margins.Crossover;

/** One pass along an open loop's Nyquist curve, which counts its turns around -1 and finds its {@link Margins}. */
final class NyquistScan {
    /** Two measured points are joined only if the complex logarithm of their ratio is smaller than this. */
    private static final double MAX_MEASURED_STEP = 0.7;

    /** A measured gain that passes 1 and returns within 1 dB has crossed by noise. This is that bound on the log of its square. */
    private static final double NOISE_BAND = Math.log(10) / 10;

    private final Response open;
    private final boolean measured;
    private final double[] x;
    private final double[] y;
    private final List<Crossover> crossovers = new ArrayList<>();

    /** The crossovers without the pairs that noise makes. */
    private final List<Crossover> distinct = new ArrayList<>();

    /** The largest magnitude of the log of the gain's square since the last distinct crossover. */
    private double excursion = Double.POSITIVE_INFINITY;

    /** The anticlockwise turns around -1. */
    private int turns;

    private double gain = Double.POSITIVE_INFINITY;
    private double gainHertz = Double.NaN;
    private double firstCrossover = Double.NaN;
    private double bandwidth = Double.NaN;
    private double peakSquare;

    NyquistScan(Response open, boolean measured) {
        this.open = open;
        this.measured = measured;
        x = open.real;
        y = open.imaginary;
        // The integrators' arc has already passed -180 degrees if the curve starts above the axis, or with a negative
        // gain.
        turns = (x[0] < -1 ? y[0] > 0 : open.unstablePoles % 2 == 1) ? -1 : 0;
        int last = open.size() - 1;
        if (x[last] < 0 && Math.abs(y[last]) < -0.1 * x[last]) {
            gain = -1 / x[last];
            gainHertz = open.hertz[last];
        }
        double square = 0;
        double closed = 0;
        for (int i = 0; i <= last; i++) {
            double squareBefore = square;
            double closedBefore = closed;
            square = x[i] * x[i] + y[i] * y[i];
            closed = square / (square + 2 * x[i] + 1);
            peakSquare = closed > peakSquare ? closed : peakSquare;
            if (i > 0 && (y[i] > 0) != (y[i - 1] > 0)) {
                crossAxis(i, squareBefore, square);
            }
            if (i > 0 && (square > 1) != (squareBefore > 1) && isJoined(i)) {
                crossCircle(i, squareBefore, square);
            }
            excursion = measured ? Math.max(excursion, Math.abs(Math.log(square))) : Double.POSITIVE_INFINITY;
            if (closed < 0.5 && closedBefore >= 0.5 && Double.isNaN(bandwidth)) {
                bandwidth = between(open.hertz, i, (closedBefore - 0.5) / (closedBefore - closed));
            }
        }
    }

    private boolean isJoined(int i) {
        return !measured || open.at(i).divide(open.at(i - 1)).log().abs() < MAX_MEASURED_STEP;
    }

    /** Near a lightly damped pole the curve is a wide arc, but its reciprocal is straight, so a high gain is interpolated as that. */
    private void crossAxis(int i, double squareBefore, double square) {
        boolean inverted = squareBefore * square > 1;
        Complex from = inverted ? open.at(i - 1).reciprocal() : open.at(i - 1);
        Complex to = inverted ? open.at(i).reciprocal() : open.at(i);
        double share = from.getImaginary() / (from.getImaginary() - to.getImaginary());
        double crossing = from.getReal() + share * (to.getReal() - from.getReal());
        double at = inverted ? 1 / crossing : crossing;
        turns += at >= -1 ? 0 : y[i] > 0 ? -1 : 1;
        double margin = Math.max(-at, -1 / at);
        if (at < 0 && margin < gain && isJoined(i)) {
            gain = margin;
            gainHertz = between(open.hertz, i, share);
        }
    }

    private void crossCircle(int i, double squareBefore, double square) {
        double share = Math.log(squareBefore) / Math.log(squareBefore / square);
        double hertz = between(open.hertz, i, share);
        crossovers.add(new Crossover(hertz, Math.abs(Math.atan2(between(y, i, share), -between(x, i, share)))));
        if (excursion < NOISE_BAND) {
            distinct.remove(distinct.size() - 1);
            excursion = Double.POSITIVE_INFINITY;
        } else {
            distinct.add(crossovers.get(crossovers.size() - 1));
            excursion = 0;
        }
        firstCrossover = Double.isNaN(firstCrossover) && square <= 1 ? hertz : firstCrossover;
    }

    private static double between(double[] values, int i, double share) {
        return values[i - 1] + share * (values[i] - values[i - 1]);
    }

    /** The positive frequencies are half of Nyquist's contour, so a stable loop turns once for each pair of unstable poles. */
    Margins margins() {
        Crossover worst = crossovers.stream()
                .min(Comparator.comparingDouble(Crossover::phaseMargin))
                .orElse(new Crossover(Double.NaN, Double.NaN));
        return new Margins(
                turns == open.unstablePoles / 2 && x[open.size() - 1] > -1,
                worst.phaseMargin(),
                gain,
                firstCrossover,
                bandwidth,
                Math.sqrt(peakSquare),
                worst.frequency(),
                gainHertz,
                distinct.isEmpty() ? crossovers : distinct);
    }
}
