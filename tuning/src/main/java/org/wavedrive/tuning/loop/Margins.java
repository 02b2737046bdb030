package org.wavedrive.tuning.loop;

import java.util.List;
import org.wavedrive.core.Internal;

/**
 * A loop's stability margins and bandwidth. Every crossover counts, including those that a resonance adds.
 *
 * @param stable by Nyquist's criterion
 * @param phase the phase margin in rad: the smallest phase shift, lag or lead, that would make the loop unstable; NaN without a crossover
 * @param gain the gain margin: the smallest factor, up or down, that would make the loop unstable; infinite if none would
 * @param crossover the first frequency at which the gain falls through 1, in Hz; for the current loop it is the last
 * @param bandwidth the frequency at which the closed loop first falls through -3 dB, in Hz. For the velocity and position loops it is
 *     at most the load's own resonance, above which the load no longer follows the motor. For the current loop it is the last such fall.
 * @param peak the closed loop's highest gain, as a factor
 * @param phaseMarginFrequency the frequency at which the phase margin is found, in Hz, or NaN
 * @param gainMarginFrequency the frequency at which the gain margin is found, in Hz, or NaN
 * @param crossovers every point at which the gain passes 1, in ascending order
 */
public record Margins(
        boolean stable,
        double phase,
        double gain,
        double crossover,
        double bandwidth,
        double peak,
        double phaseMarginFrequency,
        double gainMarginFrequency,
        List<Crossover> crossovers) {
    /** The margins of a loop that could not be measured. */
    static final Margins UNKNOWN = without(true);

    /** The margins of a loop that faulted while it was measured. */
    static final Margins FAULTED = without(false);

    /**
     * A point at which the open loop's gain passes 1.
     *
     * @param frequency in Hz
     * @param phaseMargin the distance of the phase from -180 degrees, in rad
     */
    public record Crossover(double frequency, double phaseMargin) {}

    @Internal
    public Margins {
        crossovers = List.copyOf(crossovers);
    }

    private static Margins without(boolean stable) {
        double none = Double.NaN;
        return new Margins(stable, none, none, none, none, none, none, none, List.of());
    }

    /** Finds the margins of an open loop, interpolating between its points. */
    @Internal
    public static Margins of(Response open) {
        return new NyquistScan(open, false).margins();
    }

    /** Finds the margins of a measured open loop. Nothing is read from a gap across which the response changes much. */
    static Margins ofMeasured(Response open) {
        return new NyquistScan(open, true).margins();
    }

    /** Returns whether the loop is stable with at least a phase margin in rad and a gain margin as a factor. */
    boolean keeps(double minPhase, double minGain) {
        return stable && phase >= minPhase && gain >= minGain;
    }

    /** Returns the same margins with another verdict. */
    Margins withStability(boolean isStable) {
        return with(isStable, crossover, bandwidth);
    }

    /** Returns the same margins with a bandwidth of at most a frequency in Hz. */
    Margins withBandwidthUpTo(double highest) {
        return with(stable, crossover, Math.min(bandwidth, highest));
    }

    /** Returns the same margins with the crossover and the bandwidth of a part of the loop. */
    Margins withBandOf(Margins part) {
        return with(stable, part.crossover, part.bandwidth);
    }

    /** Returns the same margins with the gain margin of another loop. */
    Margins withGainOf(Margins other) {
        return new Margins(
                stable,
                phase,
                other.gain,
                crossover,
                bandwidth,
                peak,
                phaseMarginFrequency,
                other.gainMarginFrequency,
                crossovers);
    }

    private Margins with(boolean isStable, double newCrossover, double newBandwidth) {
        return new Margins(
                isStable,
                phase,
                gain,
                newCrossover,
                newBandwidth,
                peak,
                phaseMarginFrequency,
                gainMarginFrequency,
                crossovers);
    }

    /** Returns the worse of each figure that is known, with the crossovers of this loop if it has any. */
    Margins worst(Margins other) {
        Margins byPhase = isLower(other.phase, phase) ? other : this;
        Margins first = crossovers.isEmpty() ? other : this;
        Margins byGain = isLower(other.gain, gain) ? other : this;
        return new Margins(
                stable && other.stable,
                byPhase.phase,
                byGain.gain,
                first.crossover,
                isLower(other.bandwidth, bandwidth) ? other.bandwidth : bandwidth,
                isLower(-other.peak, -peak) ? other.peak : peak,
                byPhase.phaseMarginFrequency,
                byGain.gainMarginFrequency,
                first.crossovers);
    }

    private static boolean isLower(double value, double than) {
        return value < than || Double.isNaN(than);
    }
}
