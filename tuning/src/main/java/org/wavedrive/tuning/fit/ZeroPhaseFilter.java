package org.wavedrive.tuning.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.AnalysisOption;

/**
 * A fourth-order Butterworth low-pass, run forward and backward so that it does not delay. Applied to both sides of a
 * linear equation, it leaves the equation true.
 *
 * @param cutoff in Hz
 * @param log whose signals are filtered, each part alone
 */
record ZeroPhaseFilter(double cutoff, LogColumns log) {
    /** The maximum fraction of a derivative's power that may be noise. Noise shrinks the fitted coefficient by that fraction. */
    private static final double NOISE_SHARE = 0.001;

    /** The transient at each end of a log lasts this many periods of the cutoff. */
    private static final double SETTLING = 2;

    /** The two transients may take up a quarter of a log. */
    private static final double MIN_PERIODS = 8 * SETTLING;

    static final int MIN_ROWS = 100;

    /** Returns the widest filter, up to some cutoff, that leaves a derivative of the values nearly free of their noise. */
    static ZeroPhaseFilter forNoiseOf(LogColumns log, double[] values, int derivative, double highest) {
        double lowest = lowestCutoff(log);
        ZeroPhaseFilter filter = new ZeroPhaseFilter(
                Math.max(lowest, Math.min(0.05 / log.interval(), Math.max(highest, 3 * lowest))), log);
        while (0.7 * filter.cutoff > lowest && filter.noiseShare(values, derivative) > NOISE_SHARE) {
            filter = new ZeroPhaseFilter(0.7 * filter.cutoff, log);
        }
        return filter;
    }

    /** Returns the filter with the cutoff that the user gave. */
    static ZeroPhaseFilter given(LogColumns log, double cutoff) throws BadInputException {
        if (cutoff < lowestCutoff(log) || cutoff > 0.4 / log.interval()) {
            throw new BadInputException(
                    AnalysisOption.CUTOFF.phrase(),
                    "for this log it must be from " + Words.number(lowestCutoff(log), 3) + " to "
                            + Words.number(0.4 / log.interval(), 3) + " Hz");
        }
        return new ZeroPhaseFilter(cutoff, log);
    }

    /** Returns whether a log is long enough to be filtered. */
    static boolean suits(LogColumns log) {
        return log.longestPart() >= MIN_ROWS;
    }

    private static double lowestCutoff(LogColumns log) {
        return MIN_PERIODS / (log.longestPart() * log.interval());
    }

    /** Returns the share of a smoothed derivative's power that is noise. */
    double noiseShare(double[] values, int derivative) {
        double[] slope = derivative(values, derivative);
        double power = log.inner(margin())
                .mapToDouble(row -> slope[row] * slope[row])
                .average()
                .orElse(0);
        return Math.pow(noise(values, derivative), 2) / power;
    }

    /** Returns the RMS noise of a smoothed derivative. */
    double noise(double[] x, int derivative) {
        return log.noise(x)
                * Math.pow(2 * Math.PI * cutoff, derivative)
                * Math.sqrt(2 * cutoff * log.interval() / (2 * derivative + 1));
    }

    /** Returns the number of samples at each end that the transient spoils. */
    int margin() {
        return (int) Math.ceil(SETTLING / (cutoff * log.interval()));
    }

    /** Returns the smoothed values' first or second derivative by time, or with 0 the smoothed values. */
    double[] derivative(double[] values, int order) {
        return order == 0 ? smooth(values) : log.eachPart(values, part -> difference(smoothPart(part), order));
    }

    /** Returns a first or second derivative by central differences. */
    private double[] difference(double[] x, int order) {
        return IntStream.range(0, x.length)
                .map(row -> Math.max(1, Math.min(x.length - 2, row)))
                .mapToDouble(i -> order == 1
                        ? (x[i + 1] - x[i - 1]) / (2 * log.interval())
                        : (x[i + 1] - 2 * x[i] + x[i - 1]) / (log.interval() * log.interval()))
                .toArray();
    }

    double[] smooth(double[] values) {
        return log.eachPart(values, this::smoothPart);
    }

    /** Each end is continued by its mirror image through its last point, which keeps the slope. */
    private double[] smoothPart(double[] values) {
        int last = values.length - 1;
        int pad = Math.min(last, 2 * margin());
        double[] x = IntStream.rangeClosed(-pad, last + pad)
                .mapToDouble(i -> i < 0
                        ? 2 * values[0] - values[-i]
                        : i > last ? 2 * values[last] - values[2 * last - i] : values[i])
                .toArray();
        for (int direction : new int[] {1, -1}) {
            section(x, direction, 2 * Math.cos(Math.PI / 8));
            section(x, direction, 2 * Math.sin(Math.PI / 8));
        }
        return Arrays.copyOfRange(x, pad, pad + values.length);
    }

    /** Applies {@code 1/(s^2 + damping s + 1)} as two trapezoidal integrators, which stay exact at a low cutoff. */
    private void section(double[] x, int direction, double damping) {
        double gain = Math.tan(Math.PI * cutoff * log.interval());
        double scale = 1 / (1 + damping * gain + gain * gain);
        int start = direction > 0 ? 0 : x.length - 1;
        double rate = 0;
        double level = x[start];
        for (int i = start; i >= 0 && i < x.length; i += direction) {
            double middle = (gain * (x[i] - level) + rate) * scale;
            x[i] = level + gain * middle;
            rate = 2 * middle - rate;
            level = 2 * x[i] - level;
        }
    }
}
