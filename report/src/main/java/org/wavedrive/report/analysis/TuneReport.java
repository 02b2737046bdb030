package org.wavedrive.report.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.loop.GainCheck;
import org.wavedrive.tuning.loop.Goal;
import org.wavedrive.tuning.loop.MoveTest;
import org.wavedrive.tuning.loop.Response;
import org.wavedrive.tuning.loop.TuneAnalysis;

/** The report of {@code tune}. */
public final class TuneReport {
    private TuneReport() {}

    /** Shows a drive before and after. */
    public static Report of(TuneAnalysis.Result result) {
        GainCheck before = result.before();
        GainCheck after = result.after();
        Goal goal = result.goal();
        Axis axis = after.drive().axis();
        Display load = Display.fitting(goal.load().max(), Dimension.INERTIA, axis);
        Report report = new Report(
                after.drive().get(Drive.NAME),
                "tuned for a phase margin of " + Units.DEG.text(goal.phaseMargin(), 3) + " and a gain margin of "
                        + BodePlots.decibels(goal.gainMargin())
                        + ", with a load from "
                        + Words.number(load.convert(goal.load().min()), 4) + " to "
                        + load.text(goal.load().max(), 4));
        BodePlots.json(after.nominal()).forEach(report::put);
        report.put("worst", BodePlots.json(result.worst()));
        report.put("before", json(before));
        report.put("after", json(after));
        report.put("load", List.of(goal.load().min(), goal.load().max()));
        report.table(List.of(
                BodePlots.header(),
                BodePlots.row("Velocity before, linearised", before.nominal()),
                BodePlots.chirpRow("Velocity before, worst chirp", before.measured()),
                BodePlots.row("Velocity after, linearised", after.nominal()),
                BodePlots.row("Velocity after, worst load and stiffness", result.worst()),
                BodePlots.chirpRow("Velocity after, worst chirp", after.measured()),
                BodePlots.row("Position before, linearised", before.position()),
                BodePlots.row("Position after, linearised", after.position())));

        Display unit = Units.fitting(
                DoubleStream.of(before.trial().peakError(), before.trial().disturbanceError()),
                Dimension.POSITION,
                axis);
        BiFunction<String, Function<MoveTest, String>, List<String>> row =
                (label, text) -> List.of(label, text.apply(before.trial()), text.apply(after.trial()));
        report.table(List.of(
                List.of("On the nonlinear model", "Before", "After"),
                row.apply("Following error in a move, RMS", trial -> unit.text(trial.rmsError(), 3)),
                row.apply("Following error in a move, peak", trial -> unit.text(trial.peakError(), 3)),
                row.apply(
                        "Peak error after a disturbance of 30 % of the current limit",
                        trial -> unit.text(trial.disturbanceError(), 3)),
                row.apply(
                        "Ringing of the load after the move, peak to peak",
                        trial -> unit.text(trial.ringing() < 1e-3 * trial.peakError() ? 0 : trial.ringing(), 3)),
                row.apply(
                        "RMS current noise at rest, relative to the limit",
                        trial -> String.format(Locale.ROOT, "%.1f %%", 100 * trial.currentNoise())),
                row.apply(
                        "Comes to rest",
                        trial -> trial.isSettled()
                                ? "yes"
                                : trial.fault() == Fault.NONE ? "no" : Words.of(trial.fault()))));
        report.table(
                List.of("Key of [control]", "Before", "After"),
                TuneAnalysis.KEYS.stream()
                        .filter(key -> key.defaultValue().isEmpty()
                                || !before.control()
                                        .get(key)
                                        .equals(after.control().get(key)))
                        .toList(),
                key -> List.of(key.name(), setting(before, key), setting(after, key)));
        plots(report, before, after, unit);
        remarks(report, result);
        report.conclude(
                result.isProven(),
                result.isProven()
                        ? "The velocity loop's bandwidth goes from "
                                + Units.text(before.nominal().bandwidth(), Units.HZ, 3) + " to "
                                + Units.text(after.nominal().bandwidth(), Units.HZ, 3)
                                + ", and the following error from "
                                + unit.text(before.trial().rmsError(), 3) + " to "
                                + unit.text(after.trial().rmsError(), 3) + " RMS."
                        : "Even at " + Units.PERCENT.text(result.share(), 2)
                                + " of the gain that the linear model allows, the nonlinear model does not settle or does not keep the margins. No gains are written.");
        return report;
    }

    private static String setting(GainCheck check, Key<Double> key) {
        double value = check.control().get(key);
        return Display.fitting(
                        value,
                        key.dimension().forMotor(check.drive().motorAxis()),
                        check.drive().axis())
                .text(value, 4);
    }

    private static void remarks(Report report, TuneAnalysis.Result result) {
        report.note(
                result.noiseLimited()
                        ? Phrase.of(
                                "Sensor noise limits the gain: one count commands ",
                                Units.PERCENT.text(result.goal().noise(), 3),
                                " of the current limit. To allow more, raise ",
                                AnalysisOption.NOISE,
                                ".")
                        : Phrase.of("The stability margins limit the gain."));
        if (result.share() < 1) {
            report.note("The nonlinear model tolerates only " + Units.PERCENT.text(result.share(), 2)
                    + " of the gain that the linear model allows.");
        }
        result.limitingAntiresonance()
                .ifPresent(hertz -> report.note("The bandwidth ends at the antiresonance at " + Units.HZ.text(hertz, 3)
                        + ". There the load holds the motor still, whatever the gain."));
        if (!result.before().meets(result.goal())) {
            report.note("With the earlier gains, the drive did not keep these margins or did not settle.");
        }
        ArmNote.of(result.after().drive()).ifPresent(report::note);
        report.warn(result.warnings());
    }

    private static void plots(Report report, GainCheck before, GainCheck after, Display unit) {
        double lowest = before.control().get(Control.BANDWIDTH) / 30;
        BodePlots.ofLoops(lowest)
                .add("before", Chart.Style.LINE, 5, before.loops().velocity())
                .add("after", Chart.Style.LINE, 0, after.loops().velocity())
                .mark(after.loops().velocity(), after.nominal())
                .addTo(report, "the open velocity loop");
        Chart closed = new Chart("frequency [Hz]", "gain [dB]")
                .logarithmic()
                .within(-30, 20)
                .level(-3);
        Chart errors = new Chart("time [s]", Chart.title("following error", unit));
        for (boolean tuned : new boolean[] {false, true}) {
            GainCheck check = tuned ? after : before;
            String label = tuned ? "after" : "before";
            int colour = tuned ? 0 : 5;
            Response loop = check.loops().velocity().closed();
            closed.add(
                    label,
                    Chart.Style.LINE,
                    colour,
                    IntStream.range(0, loop.size()).filter(i -> loop.hertz(i) >= lowest),
                    loop::hertz,
                    loop::decibels);
            double[] values = check.trial().errors();
            errors.add(
                    label,
                    Chart.Style.LINE,
                    colour,
                    IntStream.range(0, values.length),
                    i -> i * check.trial().interval(),
                    i -> unit.convert(values[i]));
        }
        report.figure(
                "The gain of the closed velocity loop. The bandwidth is where it first falls through the dashed line at -3 dB.",
                closed);
        report.figure(
                "The following error on the nonlinear model: a move, a rest, and in the last third a step of disturbance "
                        + AxisUnits.effort(after.drive().motorAxis()) + " at the motor.",
                errors);
    }

    private static Map<String, Object> json(GainCheck check) {
        Map<String, Object> values = BodePlots.json(check.nominal());
        values.putAll(Report.object(
                "measured", BodePlots.json(check.measured()),
                "position_loop", BodePlots.json(check.position()),
                "rms_error", check.trial().rmsError(),
                "peak_error", check.trial().peakError(),
                "disturbance_error", check.trial().disturbanceError(),
                "ringing", check.trial().ringing(),
                "settled", check.trial().isSettled(),
                "control", check.control()));
        return values;
    }
}
