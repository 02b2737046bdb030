package org.wavedrive.report.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wavedrive.tuning.loop.Margins;
import org.wavedrive.tuning.loop.Response;

/** Gain and phase against frequency, for several responses on one pair of plots. */
final class BodePlots {
    private static final String FREQUENCY = "frequency [Hz]";

    private final Chart gain;
    private final Chart phase =
            new Chart(FREQUENCY, "phase [deg]").logarithmic().ticksEvery(45).level(-180);
    private final double lowest;

    /** Plots from a frequency in Hz on. A loop's gain is shown around 0 dB, and a plant's in full. */
    BodePlots(double lowest, boolean isLoop) {
        this.lowest = lowest;
        gain = new Chart(FREQUENCY, isLoop ? "gain [dB]" : "gain [dB of rad/s per A]").logarithmic();
        if (isLoop) {
            gain.within(-60, 60).level(0);
        }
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

    void addTo(Report report, String caption) {
        report.figure(caption, gain);
        report.figure("Its phase.", phase);
    }

    static List<String> header() {
        return List.of("Loop", "Phase margin", "Gain margin", "Crossover", "Bandwidth", "Peak");
    }

    static List<String> row(String name, Margins margins) {
        return List.of(
                name,
                margins.stable() ? Units.text(margins.phase(), Units.DEG, 3) : "unstable",
                margins.stable() ? decibels(margins.gain()) : "FAIL",
                Units.text(margins.crossover(), Units.HZ, 4),
                Units.text(margins.bandwidth(), Units.HZ, 4),
                decibels(margins.peak()));
    }

    static String decibels(double factor) {
        return Double.isInfinite(factor)
                ? "no limit"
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
                "bandwidth", margins.bandwidth(),
                "peak", margins.peak());
    }
}
