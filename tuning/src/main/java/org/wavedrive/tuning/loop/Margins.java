package org.wavedrive.tuning.loop;

import org.wavedrive.core.Internal;

/**
 * A loop's stability margins and bandwidth. Every crossover counts, including those that a resonance adds.
 *
 * @param stable by Nyquist's criterion, for a plant with no unstable pole
 * @param phase the phase margin in rad: the smallest phase shift, lag or lead, that would make the loop unstable; NaN without a crossover
 * @param gain the gain margin: the smallest factor, up or down, that would make the loop unstable; infinite if none would
 * @param crossover the first frequency at which the gain falls through 1, in Hz
 * @param bandwidth the first frequency at which the closed loop falls through -3 dB, in Hz
 * @param peak the closed loop's highest gain, as a factor
 * @param phaseMarginFrequency the frequency at which the phase margin is found, in Hz, or NaN
 * @param gainMarginFrequency the frequency at which the gain margin is found, in Hz, or NaN
 */
public record Margins(
        boolean stable,
        double phase,
        double gain,
        double crossover,
        double bandwidth,
        double peak,
        double phaseMarginFrequency,
        double gainMarginFrequency) {
    /** The margins of a loop that could not be measured. */
    static final Margins UNKNOWN =
            new Margins(true, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** The margins of a loop that faulted while it was measured. */
    static final Margins FAULTED = new Margins(false, 0, 0, 0, 0, 0, Double.NaN, Double.NaN);

    @Internal
    public Margins {}

    /** Finds the margins of an open loop, interpolating linearly between its points. */
    @Internal
    public static Margins of(Response open) {
        double[] x = open.real;
        double[] y = open.imaginary;
        int last = open.size() - 1;
        int turns = x[0] < -1 && y[0] > 0 ? -1 : 0;
        double phase = Double.POSITIVE_INFINITY;
        double gain = x[last] < 0 && Math.abs(y[last]) < -0.1 * x[last] ? -1 / x[last] : Double.POSITIVE_INFINITY;
        double phaseHertz = Double.NaN;
        double gainHertz = Double.isFinite(gain) ? open.hertz[last] : Double.NaN;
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
                double share = y[i - 1] / (y[i - 1] - y[i]);
                double at = between(x, i, share);
                turns += at >= -1 ? 0 : y[i] > 0 ? -1 : 1;
                double margin = at < 0 ? Math.max(-at, -1 / at) : Double.POSITIVE_INFINITY;
                gainHertz = margin < gain ? between(open.hertz, i, share) : gainHertz;
                gain = Math.min(gain, margin);
            }
            if (i > 0 && (square > 1) != (squareBefore > 1)) {
                double share = Math.log(squareBefore) / Math.log(squareBefore / square);
                double margin = Math.abs(Math.atan2(between(y, i, share), -between(x, i, share)));
                phaseHertz = margin < phase ? between(open.hertz, i, share) : phaseHertz;
                phase = Math.min(phase, margin);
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
                Math.sqrt(peak),
                phaseHertz,
                gainHertz);
    }

    private static double between(double[] values, int i, double share) {
        return values[i - 1] + share * (values[i] - values[i - 1]);
    }

    /** Returns whether the loop is stable with at least a phase margin in rad and a gain margin as a factor. */
    boolean keeps(double minPhase, double minGain) {
        return stable && phase >= minPhase && gain >= minGain;
    }

    /** Returns the same margins with no bandwidth, for a measurement that could not show it. */
    Margins withUnknownBandwidth() {
        return new Margins(stable, phase, gain, crossover, Double.NaN, peak, phaseMarginFrequency, gainMarginFrequency);
    }

    /** Returns the worse of each figure. */
    Margins worst(Margins other) {
        return new Margins(
                stable && other.stable,
                Math.min(phase, other.phase),
                Math.min(gain, other.gain),
                Math.min(crossover, other.crossover),
                Math.min(bandwidth, other.bandwidth),
                Math.max(peak, other.peak),
                other.phase < phase ? other.phaseMarginFrequency : phaseMarginFrequency,
                other.gain < gain ? other.gainMarginFrequency : gainMarginFrequency);
    }
}
