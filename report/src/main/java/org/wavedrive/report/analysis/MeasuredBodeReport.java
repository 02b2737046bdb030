package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.fit.Estimate;
import org.wavedrive.tuning.frf.Channel;
import org.wavedrive.tuning.frf.ElasticDrive;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis;
import org.wavedrive.tuning.frf.MeasuredBodeAnalysis.Point;
import org.wavedrive.tuning.frf.ResonanceFit;

/** The report of a frequency response that was measured from a log. */
public final class MeasuredBodeReport {
    private static final String FREQUENCY = "frequency [Hz]";

    private final MeasuredBodeAnalysis.Result result;
    private final List<Point> points;
    private final List<Point> usable;
    private final Report report;
    private final List<List<String>> rows = new ArrayList<>(List.of(List.of("Fitted", "Value", "Standard deviation")));
    private final Map<String, Object> deviations = new LinkedHashMap<>();

    /** Lays out the response, the fitted resonance and the drive's changed keys. */
    public MeasuredBodeReport(MeasuredBodeAnalysis.Result result) {
        this.result = result;
        points = result.points();
        usable = points.stream().filter(Point::usable).toList();
        report = new Report(result.name(), "measured frequency response");
        double from = usable.isEmpty() ? Double.NaN : usable.get(0).hertz();
        double to =
                usable.isEmpty() ? Double.NaN : usable.get(usable.size() - 1).hertz();
        report.group("Response")
                .add("input", "Input", result.input().name(), result.input().name())
                .add("output", "Output", result.output().name(), result.output().name())
                .add("unit", "Unit of the gain", unit(), unit())
                .add("coherent_from", "Lowest coherent frequency", from, Units.text(from, Units.HZ, 3))
                .add("coherent_to", "Highest coherent frequency", to, Units.text(to, Units.HZ, 3))
                .end();
        report.put("fitted", result.fit().isPresent());
        result.fit().ifPresent(this::describe);
        result.drive().ifPresent(this::describe);
        report.measured("dropped", result.name(), result.dropped());
        result.notes().forEach(report::note);
        result.obstacle().ifPresent(report::warn);
        result.warnings().forEach(report::warn);
        if (result.drive().isPresent()) {
            report.note("The log shows nothing above " + Units.HZ.text(to, 3)
                    + ". The delay is not written into the drive, because it may belong to the logging alone.");
        }
        plot();
        report.conclude(result.passed(), headline());
    }

    private String unit() {
        return unit(result.output()) + "/" + unit(result.input());
    }

    /** An unknown unit is the user's own text, so only characters that are safe in a CSV header are kept. */
    private static String unit(Channel channel) {
        String unit = channel.unit().replaceAll("[^\\p{L}\\p{N}/*^%°. -]", "");
        return unit.isEmpty() ? "1" : unit.matches("\\p{L}+") ? unit : "(" + unit + ")";
    }

    private String headline() {
        if (result.fit().isEmpty()) {
            return result.passed()
                    ? "The response is measured, but the log does not support the fit of a resonance."
                    : "The log does not support the fit of a resonance. No drive file was written.";
        }
        ResonanceFit fit = result.fit().get();
        return "The axis has "
                + (fit.isAtMotor()
                        ? "an antiresonance at "
                                + Units.HZ.text(fit.antiresonance().value(), 3) + " and "
                        : "")
                + "a resonance at " + Units.HZ.text(fit.resonance().value(), 3) + "."
                + (result.passed() ? "" : " It does not fit the drive, so no drive file was written.");
    }

    private void describe(ResonanceFit fit) {
        report.put("sensor", fit.isAtMotor() ? "motor" : "load");
        add("antiresonance", "Antiresonance", fit.antiresonance(), Units.HZ);
        add("antiresonance_damping", "Its damping ratio", fit.antiresonanceDamping(), Units.PERCENT);
        add("resonance", "Resonance", fit.resonance(), Units.HZ);
        add("resonance_damping", "Its damping ratio", fit.damping(), Units.PERCENT);
        add("inertia_ratio", "Inertia of the load side per motor side", fit.inertiaRatio(), Units.PLAIN);
        Channel input = result.input();
        if (input.dimension() == Dimension.EFFORT
                && input.axis() == result.output().axis()) {
            Display unit = AxisUnits.fitting(fit.inertia().value(), Dimension.INERTIA, input.axis());
            add("inertia", "Torque or force per acceleration", fit.inertia(), unit);
        }
        add(
                "delay",
                "Delay of the output",
                fit.delay(),
                Units.fitting(fit.delay().value(), Dimension.TIME));
        report.table(rows);
        report.put("standard_deviations", deviations);
        report.put("other_resonances", result.otherResonances());
    }

    private void add(String key, String label, Estimate estimate, Display unit) {
        report.put(key, estimate.value());
        deviations.put(key, estimate.deviation());
        if (estimate.isKnown()) {
            rows.add(List.of(
                    label,
                    Units.estimate(estimate.value(), estimate.deviation(), unit),
                    Units.text(estimate.deviation(), unit, 2)));
        }
    }

    private void describe(ElasticDrive drive) {
        Map<String, Object> keys = new LinkedHashMap<>();
        drive.changes().forEach(change -> keys.put(change.key(), change.after()));
        report.put("stage", drive.stage());
        report.put("keys", keys);
        report.table(List.of("Key of the drive", "Before", "After"), drive.changes(), change -> {
            Display unit =
                    Units.fitting(DoubleStream.of(change.before(), change.after()), change.dimension(), change.axis());
            return List.of(
                    change.key(),
                    Double.isNaN(change.before()) ? "rigid" : unit.text(change.before(), 4),
                    unit.text(change.after(), 4));
        });
    }

    private void plot() {
        String subject = result.output().name() + " per " + result.input().name();
        if (!usable.isEmpty()) {
            Chart gain = new Chart(FREQUENCY, "gain [dB of " + unit() + "]");
            Chart phase = new Chart(FREQUENCY, "phase [deg]").ticksEvery(90);
            draw(gain, point -> 20 * Math.log10(point.gain()), point -> 20 * Math.log10(point.fittedGain()));
            draw(phase, point -> degrees(point.phase()), point -> degrees(point.fittedPhase()));
            report.figure("The gain of " + subject + ".", gain);
            report.figure("The phase of " + subject + ".", phase);
        }
        Chart coherence = new Chart(FREQUENCY, "coherence").logarithmic().level(result.minCoherence());
        IntToDoubleFunction hertz = i -> points.get(i).hertz();
        IntToDoubleFunction value = i -> points.get(i).coherence();
        report.figure(
                "The coherence. A frequency is left out of the other plots if it is below the dashed line, or is hardly excited.",
                coherence
                        .add("used", Chart.Style.DOTS, 0, indices(Point::usable), hertz, value)
                        .add("left out", Chart.Style.DOTS, 3, indices(point -> !point.usable()), hertz, value));
    }

    private IntStream indices(Predicate<Point> chosen) {
        return IntStream.range(0, points.size()).filter(i -> chosen.test(points.get(i)));
    }

    private void draw(Chart chart, ToDoubleFunction<Point> measured, ToDoubleFunction<Point> fitted) {
        IntToDoubleFunction hertz = i -> points.get(i).hertz();
        chart.logarithmic()
                .add(
                        "measured",
                        Chart.Style.DOTS,
                        1,
                        indices(Point::usable),
                        hertz,
                        i -> measured.applyAsDouble(points.get(i)));
        if (result.fit().isPresent()) {
            double highest = usable.get(usable.size() - 1).hertz();
            IntToDoubleFunction value = i -> fitted.applyAsDouble(points.get(i));
            // The line is broken where the phase wraps around.
            chart.add(
                    "fitted",
                    Chart.Style.LINE,
                    0,
                    indices(point -> point.hertz() >= usable.get(0).hertz() && point.hertz() <= highest),
                    hertz,
                    i -> i > 0 && Math.abs(value.applyAsDouble(i) - value.applyAsDouble(i - 1)) > 270
                            ? Double.NaN
                            : value.applyAsDouble(i));
        }
    }

    /** Returns a phase in the turn that holds both sides of a resonance: a position lags a speed, and the load lags the motor. */
    private double degrees(double phase) {
        double top = result.output().dimension() == Dimension.POSITION ? 45 : 135;
        if (result.fit().filter(fit -> !fit.isAtMotor()).isPresent()) {
            top -= 180;
        }
        double degrees = Math.toDegrees(phase);
        return degrees - 360 * Math.ceil((degrees - top) / 360);
    }

    public Report report() {
        return report;
    }

    /** Returns the response as CSV. A value that does not exist is an empty cell. */
    public String table() {
        String header =
                "frequency [Hz],gain [" + unit() + "],phase [rad],coherence [1],relative deviation [1],used [1],"
                        + "fitted gain [" + unit() + "],fitted phase [rad]\n";
        return points.stream()
                .map(point -> DoubleStream.of(
                                point.hertz(),
                                point.gain(),
                                point.phase(),
                                point.coherence(),
                                point.deviation(),
                                point.usable() ? 1 : 0,
                                point.fittedGain(),
                                point.fittedPhase())
                        .mapToObj(value -> Double.isFinite(value) ? Words.number(value, 7) : "")
                        .collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining("", header, ""));
    }
}
