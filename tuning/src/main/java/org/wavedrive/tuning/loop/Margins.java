package org.wavedrive.tuning.loop;

/**
 * How far an open loop is from instability. Every crossing counts, also those that a resonance adds.
 *
 * @param stable by Nyquist's criterion, for a plant with no unstable pole
 * @param phase the smallest phase shift either way that would put a crossover on -1, in rad; NaN without a crossover
 * @param gain the smallest factor, up or down, that would do so; infinite if none would
 * @param crossover the first frequency at which the gain falls through 1, in Hz
 * @param bandwidth the first frequency at which the closed loop falls through -3 dB, in Hz
 * @param peak the closed loop's highest gain
 */
public record Margins(boolean stable, double phase, double gain, double crossover, double bandwidth, double peak) {
    /** Those of a loop that could not be measured. */
    static final Margins UNKNOWN = new Margins(true, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** Finds them on an open loop, which is taken as straight between its points. */
    public static Margins of(Response open) {
        double[] x = open.real;
        double[] y = open.imaginary;
        int last = open.size() - 1;
        int turns = x[0] < -1 && y[0] > 0 ? -1 : 0;
        double phase = Double.POSITIVE_INFINITY;
        double gain = x[last] < 0 && Math.abs(y[last]) < -0.1 * x[last] ? -1 / x[last] : Double.POSITIVE_INFINITY;
        double crossover = Double.NaN;
        double bandwidth = Double.NaN;
        double peak = 0;
        double square = 0;
        double closed = 0;
        for (int i = 0; i <= last; i++) {
            double squareBefore = square;
            double closedBefore = closed;
            square = x[i] * x[i] + y[i] * y[i];
            closed = square / (square + 2 * x[i] + 1);
            peak = Math.max(peak, closed);
            if (i > 0 && (y[i] > 0) != (y[i - 1] > 0)) {
                double at = between(x, i, y[i - 1] / (y[i - 1] - y[i]));
                turns += at >= -1 ? 0 : y[i] > 0 ? -1 : 1;
                gain = at < 0 ? Math.min(gain, Math.max(-at, -1 / at)) : gain;
            }
            if (i > 0 && (square > 1) != (squareBefore > 1)) {
                double share = Math.log(squareBefore) / Math.log(squareBefore / square);
                phase = Math.min(phase, Math.abs(Math.atan2(between(y, i, share), -between(x, i, share))));
                crossover = Double.isNaN(crossover) && square <= 1 ? between(open.hertz, i, share) : crossover;
            }
            if (Double.isNaN(bandwidth) && closed < 0.5 && closedBefore >= 0.5) {
                bandwidth = between(open.hertz, i, (closedBefore - 0.5) / (closedBefore - closed));
            }
        }
        return new Margins(
                turns == 0 && x[last] > -1,
                Double.isFinite(phase) ? phase : Double.NaN,
                gain,
                crossover,
                bandwidth,
                Math.sqrt(peak));
    }

    private static double between(double[] values, int i, double share) {
        return values[i - 1] + share * (values[i] - values[i - 1]);
    }

    /** Returns whether the loop is stable with at least a phase margin in rad and a gain margin as a factor. */
    boolean keeps(double leastPhase, double leastGain) {
        return stable && phase >= leastPhase && gain >= leastGain;
    }

    /** Returns the worse of each figure. */
    public Margins worst(Margins other) {
        return new Margins(
                stable && other.stable,
                Math.min(phase, other.phase),
                Math.min(gain, other.gain),
                Math.min(crossover, other.crossover),
                Math.min(bandwidth, other.bandwidth),
                Math.max(peak, other.peak));
    }
}
