package org.wavedrive.report.analysis;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.loop.Goal;
import org.wavedrive.tuning.loop.Margins;
import org.wavedrive.tuning.loop.Response;
import org.wavedrive.tuning.loop.Trial;
import org.wavedrive.tuning.loop.Tuner;

/** The report of {@code tune}. */
public final class TuneReport {
    private TuneReport() {}

    /** Shows a drive before and after. */
    public static Report of(Tuner.Result result) {
        Tuner.Proof before = result.before();
        Tuner.Proof after = result.after();
        Goal goal = result.goal();
        Axis axis = after.drive().axis();
        Display load = Display.fitting(goal.load().max(), Dimension.INERTIA, axis);
        Report report = new Report(
                after.drive().get(Drive.NAME),
                "tuned for " + Units.DEG.text(goal.phaseMargin(), 3) + " and " + BodePlots.decibels(goal.gainMargin())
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
                BodePlots.row("Velocity before, worst chirp", before.measured()),
                BodePlots.row("Velocity after, linearised", after.nominal()),
                BodePlots.row("Velocity after, worst of all loads and forms", result.worst()),
                BodePlots.row("Velocity after, worst chirp", after.measured()),
                BodePlots.row(
                        "Position before, linearised", Margins.of(before.loops().position())),
                BodePlots.row(
                        "Position after, linearised", Margins.of(after.loops().position()))));

        Display unit = Units.fitting(
                DoubleStream.of(before.trial().peakError(), before.trial().pushError()), Dimension.POSITION, axis);
        BiFunction<String, Function<Trial, String>, List<String>> row =
                (label, text) -> List.of(label, text.apply(before.trial()), text.apply(after.trial()));
        report.table(List.of(
                List.of("On the nonlinear model", "Before", "After"),
                row.apply("Following error in a move, RMS", trial -> unit.text(trial.rmsError(), 3)),
                row.apply("Its peak", trial -> unit.text(trial.peakError(), 3)),
                row.apply("Peak error after a step of 30 % of the current", trial -> unit.text(trial.pushError(), 3)),
                row.apply("The load's ringing after the move", trial -> unit.text(trial.ringing(), 3)),
                row.apply("Current noise at rest, of the limit", trial -> Units.PERCENT.text(trial.restlessness(), 2)),
                row.apply(
                        "Comes to rest",
                        trial -> trial.isSettled()
                                ? "yes"
                                : trial.fault() == Fault.NONE ? "no" : Words.of(trial.fault()))));
        report.table(
                List.of("Key of [control]", "Before", "After"),
                Tuner.KEYS.stream()
                        .filter(key -> key.defaultValue().isEmpty()
                                || !before.control()
                                        .get(key)
                                        .equals(after.control().get(key)))
                        .toList(),
                key -> List.of(
                        key.name(),
                        Display.text(before.control().get(key), key.dimension(), axis),
                        Display.text(after.control().get(key), key.dimension(), axis)));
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
                                + " of the linear model's gain, the nonlinear one does not settle or keep the margins. No gains are written.");
        return report;
    }

    private static void remarks(Report report, Tuner.Result result) {
        Tuner.Proof before = result.before();
        Tuner.Proof after = result.after();
        report.note(
                result.noiseLimited()
                        ? "Sensor noise limits the gain: one count asks for "
                                + Units.PERCENT.text(result.goal().noise(), 3)
                                + " of the current limit. --noise allows more."
                        : "The margins limit the gain.");
        if (!after.drive().get(Drive.SENSORS).has(Sensors.ENCODER_COUNTS)) {
            report.warn(List.of(
                    "The encoder is ideal, and a real one may not bear these gains. Give sensors.encoder_counts."));
        }
        if (result.share() < 1) {
            report.note("The nonlinear model bore only " + Units.PERCENT.text(result.share(), 2)
                    + " of the gain that the linear one allows.");
        }
        if (!after.loops().plant().peaks(-1).isEmpty()
                && after.loops().plant().peaks(-1).get(0)
                        < 1.2 * after.nominal().bandwidth()) {
            report.note("The bandwidth ends at the antiresonance of "
                    + Units.HZ.text(after.loops().plant().peaks(-1).get(0), 3)
                    + ", where the load holds the motor still, whatever the gain.");
        }
        if (after.trial().ringing() > 2 * before.trial().ringing()
                && after.trial().ringing() > after.trial().rmsError()) {
            report.warn(
                    List.of(
                            "The load rings more than before, since a stiffly held motor no longer damps it. If that matters, ask for wider margins."));
        }
        if (after.isUnmeasured()) {
            report.warn(List.of("Noise or friction drowns the chirp, so the margins rest on the linear model alone."));
        }
        if (!before.meets(result.goal())) {
            report.note("The gains before did not keep these margins, or did not settle.");
        }
    }

    private static void plots(Report report, Tuner.Proof before, Tuner.Proof after, Display unit) {
        double lowest = before.control().get(Control.BANDWIDTH) / 30;
        new BodePlots(lowest, true)
                .add("before", Chart.Style.LINE, 5, before.loops().velocity())
                .add("after", Chart.Style.LINE, 0, after.loops().velocity())
                .addTo(report, "The open velocity loop.");
        Chart closed = new Chart("frequency [Hz]", "gain [dB]")
                .logarithmic()
                .within(-30, 20)
                .level(-3);
        Chart errors = new Chart("time [s]", Chart.title("following error", unit));
        for (boolean tuned : new boolean[] {false, true}) {
            Tuner.Proof proof = tuned ? after : before;
            String label = tuned ? "after" : "before";
            int colour = tuned ? 0 : 5;
            Response loop = proof.loops().velocity().closed();
            closed.add(
                    label,
                    Chart.Style.LINE,
                    colour,
                    IntStream.range(0, loop.size()).filter(i -> loop.hertz(i) >= lowest),
                    loop::hertz,
                    loop::decibels);
            double[] values = proof.trial().errors();
            errors.add(
                    label,
                    Chart.Style.LINE,
                    colour,
                    IntStream.range(0, values.length),
                    i -> i * proof.trial().interval(),
                    i -> unit.convert(values[i]));
        }
        report.figure("The closed velocity loop.", closed);
        report.figure("A move on the nonlinear model, and in the last third a step of torque at the motor.", errors);
    }

    private static Map<String, Object> json(Tuner.Proof proof) {
        Map<String, Object> values = BodePlots.json(proof.nominal());
        values.putAll(Report.object(
                "measured", BodePlots.json(proof.measured()),
                "position_loop", BodePlots.json(Margins.of(proof.loops().position())),
                "rms_error", proof.trial().rmsError(),
                "peak_error", proof.trial().peakError(),
                "disturbance_error", proof.trial().pushError(),
                "ringing", proof.trial().ringing(),
                "settled", proof.trial().isSettled(),
                "control", proof.control()));
        return values;
    }
}
