package org.wavedrive.report.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.loop.GainCheck;
import org.wavedrive.tuning.loop.Goal;
import org.wavedrive.tuning.loop.MoveTest;
import org.wavedrive.tuning.loop.Response;
import org.wavedrive.tuning.loop.TuneAnalysis;

/** The report of {@code tune}. */
public final class TuneReport {
    private TuneReport() {}

    /** Shows a drive before and after. The failure is the analysis's explanation if the gains are not proven. */
    public static Report of(TuneAnalysis.Result result, Optional<String> failure) {
        GainCheck before = result.before();
        GainCheck after = result.after();
        Goal goal = result.goal();
        Axis axis = after.drive().axis();
        Display load = Display.fitting(goal.load().max(), Dimension.INERTIA, axis);
        Report report = new Report(
                after.drive().get(Drive.NAME),
                (result.isProven() ? "tuned for" : "cannot be tuned for") + " a phase margin of "
                        + Units.DEG.text(goal.phaseMargin(), 3) + " and a gain margin of "
                        + BodePlots.decibels(goal.gainMargin())
                        + ", with a load from "
                        + Words.number(load.convert(goal.load().min()), 4) + " to "
                        + load.text(goal.load().max(), 4));
        BodePlots.json(after.nominal()).forEach(report::put);
        report.put("worst", BodePlots.json(result.worst()));
        report.put("before", json(before));
        report.put("after", json(after));
        report.put("kept", result.keepsGivenGains());
        report.put(
                "changes",
                result.changes().stream()
                        .map(change -> Report.object(
                                "key",
                                change.key().name(),
                                "before",
                                change.before(),
                                "after",
                                change.after(),
                                "reason",
                                change.reason()))
                        .toList());
        report.put("load", List.of(goal.load().min(), goal.load().max()));
        if (!result.isProven()) {
            return refusal(report, before, failure.orElse(""));
        }
        report.table(List.of(
                BodePlots.header(),
                BodePlots.row("Current before, linearised", before.linear().current()),
                BodePlots.row("Current after, linearised", after.linear().current()),
                BodePlots.row("Velocity before, linearised", before.nominal()),
                BodePlots.row("Velocity before, worst load and stiffness", before.worst()),
                BodePlots.chirpRow("Velocity before, worst chirp", before.measured()),
                BodePlots.row("Velocity after, linearised", after.nominal()),
                BodePlots.row("Velocity after, worst load and stiffness", result.worst()),
                BodePlots.chirpRow("Velocity after, worst chirp", after.measured()),
                BodePlots.row("Position before, linearised", before.position()),
                BodePlots.row("Position after, linearised", after.position())));

        Display unit = Units.fitting(
                Stream.of(before.trial(), after.trial())
                        .filter(TuneReport::isMeasured)
                        .limit(1)
                        .flatMapToDouble(trial -> DoubleStream.of(trial.peakError(), trial.disturbanceError())),
                Dimension.POSITION,
                axis);
        trials(report, before, after, unit);
        report.table(
                List.of("Key of [control]", "Before", "After"),
                Stream.concat(
                                TuneAnalysis.KEYS.stream()
                                        .filter(key -> key.defaultValue().isEmpty()
                                                || isWritten(before, key) != isWritten(after, key)
                                                || !before.control()
                                                        .get(key)
                                                        .equals(after.control().get(key))),
                                result.addedLimits().stream().map(TuneAnalysis.Change::key))
                        .toList(),
                key -> List.of(key.name(), setting(before, key), setting(after, key)));
        plots(report, before, after, unit);
        remarks(report, result);
        report.conclude(true, headline(result, unit));
        return report;
    }

    /** Gains that failed are not shown, so that nobody copies them. */
    private static Report refusal(Report report, GainCheck given, String failure) {
        report.table(List.of(
                BodePlots.header(),
                BodePlots.row("Velocity with the given gains, linearised", given.nominal()),
                BodePlots.row("Velocity with the given gains, worst load and stiffness", given.worst())));
        given.shortfall().ifPresent(text -> report.note("The given gains " + text + "."));
        report.conclude(false, (failure + " No gains are written.").strip());
        return report;
    }

    private static boolean isWritten(GainCheck check, Key<Double> key) {
        return check.drive().get(Drive.CONTROL).has(key);
    }

    /** A fault cuts the test short, so its figures say nothing about the gains. */
    private static boolean isMeasured(MoveTest trial) {
        return trial.fault() == Fault.NONE;
    }

    private static void trials(Report report, GainCheck before, GainCheck after, Display unit) {
        BiFunction<String, Function<MoveTest, String>, List<String>> row = (label, text) -> List.of(
                label,
                isMeasured(before.trial()) ? text.apply(before.trial()) : "not measured",
                text.apply(after.trial()));
        report.table(List.of(
                List.of("On the nonlinear model", "Before", "After"),
                row.apply("Following error forward, RMS", trial -> unit.text(trial.rmsError(Direction.FORWARD), 3)),
                row.apply("Following error backward, RMS", trial -> unit.text(trial.rmsError(Direction.BACKWARD), 3)),
                row.apply("Following error, peak", trial -> unit.text(trial.peakError(), 3)),
                row.apply(
                        "Peak error after a disturbance of 30 % of the current limit",
                        trial -> unit.text(trial.disturbanceError(), 3)),
                row.apply(
                        "Ringing of the load after a move, RMS",
                        trial -> unit.text(trial.rmsRinging() < 1e-3 * trial.peakError() ? 0 : trial.rmsRinging(), 3)),
                row.apply("Peak current, relative to the limit", trial -> percent(trial.peakCurrent())),
                row.apply("RMS current noise in motion, relative to the limit", trial -> percent(trial.movingNoise())),
                row.apply("RMS current noise at rest, relative to the limit", trial -> percent(trial.currentNoise())),
                List.of("Comes to rest", rest(before), rest(after))));
    }

    private static String rest(GainCheck check) {
        return check.isSettled() ? "yes" : check.isCalm() ? "slowly" : "no";
    }

    private static String headline(TuneAnalysis.Result result, Display unit) {
        if (result.keepsGivenGains()) {
            return "The given gains keep the margins, and they stay, because " + result.limit() + ".";
        }
        GainCheck before = result.before();
        GainCheck after = result.after();
        boolean measured = isMeasured(before.trial());
        String bandwidth = Units.text(after.nominal().bandwidth(), Units.HZ, 3);
        return (before.nominal().stable()
                        ? "The velocity loop's bandwidth goes from "
                                + Units.text(before.nominal().bandwidth(), Units.HZ, 3) + " to " + bandwidth
                                + (measured ? ", and the following error from " : ", and the following error is now ")
                        : "The velocity loop was unstable, and now has a bandwidth of " + bandwidth
                                + (measured ? ". The following error goes from " : ". The following error is "))
                + (measured ? unit.text(before.trial().rmsError(), 3) + " to " : "")
                + unit.text(after.trial().rmsError(), 3) + " RMS.";
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f %%", 100 * share);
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
        if (result.after().linear().points().size() > 1) {
            report.note("Each margin is the worst over the conditions that bode lists.");
        }
        result.before().shortfall().ifPresent(text -> report.note("The given gains " + text + "."));
        if (!isMeasured(result.before().trial())) {
            report.note("The test of the given gains ended in a fault. "
                    + result.before().trial().fault().cause());
        }
        if (!result.keepsGivenGains()) {
            report.note(
                    result.noiseLimited()
                            ? Phrase.of(
                                    "The velocity gain is no higher because " + result.limit()
                                            + ". To allow more, raise ",
                                    AnalysisOption.NOISE,
                                    ".")
                            : Phrase.of("The velocity gain is no higher because " + result.limit() + "."));
            result.changes().stream()
                    .collect(Collectors.groupingBy(
                            TuneAnalysis.Change::reason,
                            LinkedHashMap::new,
                            Collectors.mapping(change -> change.key().name(), Collectors.joining(", "))))
                    .forEach((reason, keys) -> report.note(keys + ": " + reason));
        }
        result.addedLimits().forEach(limit -> report.note(limit.key().name() + ": " + limit.reason()));
        result.limitingAntiresonance()
                .ifPresent(
                        hertz -> report.note("The bandwidth ends at the load's resonance at " + Units.HZ.text(hertz, 3)
                                + ". Above it, the load does not follow the motor, whatever the gain."));
        ArmNote.of(result.after().drive()).ifPresent(report::note);
        report.warn(result.warnings());
    }

    private static void plots(Report report, GainCheck before, GainCheck after, Display unit) {
        double lowest = before.control().get(Control.BANDWIDTH) / 30;
        BodePlots.ofLoops(lowest)
                .add("before", Chart.Style.LINE, 5, before.loops().velocity())
                .add("after", Chart.Style.LINE, 0, after.loops().velocity())
                .mark(after.loops().velocity(), after.linear().motoring().velocity())
                .addTo(report, "the open velocity loop, while the motor drives the load");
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
                "The gain of the closed velocity loop. The bandwidth is where it first falls through the dashed line at -3 dB, or the load's resonance if that is lower.",
                closed);
        report.figure(
                "The following error on the nonlinear model: moves out and back with a rest after each, and at the end a step of disturbance "
                        + AxisUnits.effort(after.drive().motorAxis()) + " at the motor.",
                errors);
    }

    private static Map<String, Object> json(GainCheck check) {
        Map<String, Object> values = BodePlots.json(check.nominal());
        DoubleUnaryOperator figure = value -> isMeasured(check.trial()) ? value : Double.NaN;
        values.putAll(Report.object(
                "measured", BodePlots.json(check.measured()),
                "position_loop", BodePlots.json(check.position()),
                "rms_error", figure.applyAsDouble(check.trial().rmsError()),
                "rms_error_forward", figure.applyAsDouble(check.trial().rmsError(Direction.FORWARD)),
                "rms_error_backward", figure.applyAsDouble(check.trial().rmsError(Direction.BACKWARD)),
                "rms_ringing", figure.applyAsDouble(check.trial().rmsRinging()),
                "peak_current", figure.applyAsDouble(check.trial().peakCurrent()),
                "moving_noise", figure.applyAsDouble(check.trial().movingNoise()),
                "current_loop", BodePlots.json(check.linear().current()),
                "peak_error", figure.applyAsDouble(check.trial().peakError()),
                "disturbance_error", figure.applyAsDouble(check.trial().disturbanceError()),
                "ringing", figure.applyAsDouble(check.trial().ringing()),
                "settled", check.isSettled(),
                "control", check.control()));
        return values;
    }
}
