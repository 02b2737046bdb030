package org.wavedrive.report.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.loop.Margins;
import org.wavedrive.tuning.loop.Response;

/** Gain and phase against frequency, for several responses on one pair of plots. */
final class BodePlots {
    private static final String UNLIMITED = "unlimited";

    private static final String FREQUENCY = "frequency [Hz]";

    private static final int MAX_LISTED = 5;

    private final Chart gain;
    private final Chart phase =
            new Chart(FREQUENCY, "phase [deg]").logarithmic().ticksEvery(45).level(-180);
    private final double lowest;

    private BodePlots(double lowest, Chart gain) {
        this.lowest = lowest;
        this.gain = gain.logarithmic();
    }

    /** Plots loops from a frequency in Hz on. Their gain is shown around 0 dB. */
    static BodePlots ofLoops(double lowest) {
        return new BodePlots(
                lowest, new Chart(FREQUENCY, "gain [dB]").within(-60, 60).level(0));
    }

    /** Plots a motor's speed per ampere from a frequency in Hz on. Its gain is shown in full. */
    static BodePlots ofPlant(double lowest, Axis motor) {
        return new BodePlots(lowest, new Chart(FREQUENCY, "gain [dB of " + Dimension.VELOCITY.unit(motor) + " per A]"));
    }

    /** Adds a linearised response as a line, or a measured one as dots. */
    BodePlots add(String label, Chart.Style style, int colour, Response response) {
        Supplier<IntStream> points = () -> IntStream.range(0, response.size()).filter(i -> response.hertz(i) >= lowest);
        gain.add(label, style, colour, points.get(), response::hertz, response::decibels);
        phase.add(
                label,
                style,
                colour,
                points.get(),
                response::hertz,
                i -> style != Chart.Style.DOTS && i > 0 && Math.abs(response.phase(i) - response.phase(i - 1)) > Math.PI
                        ? Double.NaN
                        : Math.toDegrees(response.phase(i)));
        return this;
    }

    /** Marks an open loop's gain margin on the plot of the gain, and its phase margin on the plot of the phase. */
    BodePlots mark(Response open, Margins margins) {
        double atGain = margins.gainMarginFrequency();
        double atPhase = margins.phaseMarginFrequency();
        if (margins.stable() && atGain >= lowest) {
            gain.mark(
                    "gain margin " + decibels(margins.gain()) + " at " + Units.HZ.text(atGain, 3),
                    atGain,
                    0,
                    Math.copySign(20 * Math.log10(margins.gain()), open.decibels(nearest(open, atGain))));
        }
        if (margins.stable() && atPhase >= lowest) {
            phase.mark(
                    "phase margin " + Units.DEG.text(margins.phase(), 3) + " at " + Units.HZ.text(atPhase, 3),
                    atPhase,
                    -180,
                    Math.toDegrees(open.phase(nearest(open, atPhase))));
        }
        return this;
    }

    private static int nearest(Response response, double hertz) {
        return IntStream.range(0, response.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(response.hertz(i) - hertz)))
                .orElseThrow();
    }

    /** Adds both plots to a report. The subject completes the caption "The gain of". */
    void addTo(Report report, String subject) {
        report.figure("The gain of " + subject + ".", gain);
        report.figure("The phase of " + subject + ".", phase);
    }

    static List<String> header() {
        return List.of("Loop", "Phase margin", "Gain margin", "Crossovers", "Bandwidth", "Closed-loop peak");
    }

    static List<String> row(String name, Margins margins) {
        return List.of(
                name,
                margins.stable() ? Units.text(margins.phase(), Units.DEG, 3) : "unstable",
                margins.stable() ? decibels(margins.gain()) : "FAIL",
                crossovers(margins),
                margins.stable() ? Units.text(margins.bandwidth(), Units.HZ, 3) : Units.NONE,
                margins.stable() ? decibels(margins.peak()) : Units.NONE);
    }

    /** Noise can make a measured loop cross many times, so a long list shows only its ends. */
    private static String crossovers(Margins margins) {
        List<String> all = margins.crossovers().stream()
                .map(each -> Words.number(each.frequency(), 3))
                .toList();
        if (all.size() > MAX_LISTED) {
            return all.size() + " from " + all.get(0) + " to " + all.get(all.size() - 1) + " Hz";
        }
        return all.isEmpty() ? Units.NONE : String.join(", ", all) + " Hz";
    }

    /** A chirp covers a limited band. If the phase does not reach -180 deg within it, the gain margin is unknown, not unlimited. */
    static List<String> chirpRow(String name, Margins margins) {
        return row(name, margins).stream()
                .map(cell -> cell.equals(UNLIMITED) ? "not measured" : cell)
                .toList();
    }

    static String decibels(double factor) {
        return Double.isInfinite(factor)
                ? UNLIMITED
                : Double.isNaN(factor)
                        ? Units.NONE
                        : String.format(Locale.ROOT, "%.1f dB", Math.rint(200 * Math.log10(factor)) / 10 + 0.0);
    }

    static Map<String, Object> json(Margins margins) {
        return Report.object(
                "stable", margins.stable(),
                "phase_margin", margins.phase(),
                "gain_margin", margins.gain(),
                "crossover", margins.crossover(),
                "crossovers",
                        margins.crossovers().stream()
                                .map(Margins.Crossover::frequency)
                                .toList(),
                "phase_margins",
                        margins.crossovers().stream()
                                .map(Margins.Crossover::phaseMargin)
                                .toList(),
                "bandwidth", margins.bandwidth(),
                "peak", margins.peak());
    }
}
