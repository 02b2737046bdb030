package org.wavedrive.tuning.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.text.Words;

/**
 * A fourth-order Butterworth low-pass, run forward and backward so that it does not delay. Applied to both sides of a
 * linear equation, it leaves the equation true.
 *
 * @param cutoff in Hz
 * @param interval between two samples, in s
 */
record Smoother(double cutoff, double interval) {
    /** Noise in a derivative shrinks the coefficient that is fitted to it by the noise's share of its power. */
    private static final double NOISE_SHARE = 0.001;

    /** The filter takes this many periods of its cutoff to forget an end. */
    private static final double SETTLING = 2;

    /** The ends may cost a quarter of a log. */
    private static final double LEAST_PERIODS = 8 * SETTLING;

    /** Returns the widest filter, up to some cutoff, that leaves a derivative of the values nearly free of their noise. */
    static Smoother quieting(Readings log, double[] values, int derivative, double highest) {
        double lowest = lowestCutoff(log);
        Smoother smoother = new Smoother(
                Math.max(lowest, Math.min(0.05 / log.interval(), Math.max(highest, 3 * lowest))), log.interval());
        while (0.7 * smoother.cutoff > lowest && smoother.noiseShare(log, values, derivative) > NOISE_SHARE) {
            smoother = new Smoother(0.7 * smoother.cutoff, log.interval());
        }
        return smoother;
    }

    /** Returns the filter that the user asked for. */
    static Smoother given(Readings log, double cutoff) throws BadInputException {
        if (cutoff < lowestCutoff(log) || cutoff > 0.4 / log.interval()) {
            throw new BadInputException(
                    "--cutoff",
                    "for this log it must be from " + Words.number(lowestCutoff(log), 3) + " to "
                            + Words.number(0.4 / log.interval(), 3) + " Hz");
        }
        return new Smoother(cutoff, log.interval());
    }

    private static double lowestCutoff(Readings log) {
        return LEAST_PERIODS / (log.size() * log.interval());
    }

    /** Returns the share of a smoothed derivative's power that is noise. */
    double noiseShare(Readings log, double[] values, int derivative) {
        double[] slope = derivative(values, derivative);
        double power = log.inner(margin())
                .mapToDouble(row -> slope[row] * slope[row])
                .average()
                .orElse(0);
        return Math.pow(noise(values, derivative), 2) / power;
    }

    /** Returns the RMS noise of a smoothed derivative. Fourth differences hold little but the values' own noise, 70 times over. */
    double noise(double[] x, int derivative) {
        double variance = IntStream.range(4, x.length)
                        .mapToDouble(i -> Math.pow(x[i] - 4 * x[i - 1] + 6 * x[i - 2] - 4 * x[i - 3] + x[i - 4], 2))
                        .average()
                        .orElseThrow()
                / 70;
        return Math.pow(2 * Math.PI * cutoff, derivative)
                * Math.sqrt(variance * 2 * cutoff * interval / (2 * derivative + 1));
    }

    /** Returns the samples at each end that cannot be trusted. */
    int margin() {
        return (int) Math.ceil(SETTLING / (cutoff * interval));
    }

    /** Returns the smoothed values' first or second derivative by time, or with 0 the smoothed values. */
    double[] derivative(double[] values, int order) {
        return order == 0 ? smooth(values) : difference(smooth(values), order);
    }

    /** Returns a first or second derivative by central differences. */
    double[] difference(double[] x, int order) {
        return IntStream.range(0, x.length)
                .map(row -> Math.max(1, Math.min(x.length - 2, row)))
                .mapToDouble(i -> order == 1
                        ? (x[i + 1] - x[i - 1]) / (2 * interval)
                        : (x[i + 1] - 2 * x[i] + x[i - 1]) / (interval * interval))
                .toArray();
    }

    /** Each end is continued by its mirror image through its last point, which keeps the slope. */
    double[] smooth(double[] values) {
        int last = values.length - 1;
        int pad = Math.min(last, 2 * margin());
        double[] x = IntStream.rangeClosed(-pad, last + pad)
                .mapToDouble(i -> i < 0
                        ? 2 * values[0] - values[-i]
                        : i > last ? 2 * values[last] - values[2 * last - i] : values[i])
                .toArray();
        for (int way : new int[] {1, -1}) {
            section(x, way, 2 * Math.cos(Math.PI / 8));
            section(x, way, 2 * Math.sin(Math.PI / 8));
        }
        return Arrays.copyOfRange(x, pad, pad + values.length);
    }

    /** Applies {@code 1/(s^2 + damping s + 1)} as two trapezoidal integrators, which stay exact at a low cutoff. */
    private void section(double[] x, int way, double damping) {
        double gain = Math.tan(Math.PI * cutoff * interval);
        double scale = 1 / (1 + damping * gain + gain * gain);
        int start = way > 0 ? 0 : x.length - 1;
        double rate = 0;
        double level = x[start];
        for (int i = start; i >= 0 && i < x.length; i += way) {
            double middle = (gain * (x[i] - level) + rate) * scale;
            x[i] = level + gain * middle;
            rate = 2 * middle - rate;
            level = 2 * x[i] - level;
        }
    }
}
