package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Warnings;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.loop.BodeAnalysis;
import org.wavedrive.tuning.loop.Chirp;
import org.wavedrive.tuning.loop.Condition;
import org.wavedrive.tuning.loop.Linearisation;
import org.wavedrive.tuning.loop.Loops;
import org.wavedrive.tuning.loop.Margins;
import org.wavedrive.tuning.loop.Response;

/** The report of {@code bode}. */
public final class BodeReport {
    private final Drive drive;
    private final Section control;
    private final Report report;
    private final List<List<String>> rows = new ArrayList<>(List.of(BodePlots.header()));
    private final List<List<String>> modes = new ArrayList<>(List.of(List.of("Resonances that the encoder shows", "")));
    private final StringBuilder table = new StringBuilder(
            "sector,source,frequency [Hz],plant gain [rad/s/A],plant phase [rad],open loop gain [1],open loop phase [rad]\n");
    private final List<Object> conditions = new ArrayList<>();

    /** Lays out the margins, resonances and plots of each operating point. */
    public BodeReport(BodeAnalysis analysis) {
        drive = analysis.drive();
        control = analysis.linear().control();
        Linearisation linear = analysis.linear();
        report = new Report(drive.get(Drive.NAME), "frequency response");
        Margins current = linear.current();
        rows.add(BodePlots.row("Current, linearised", current));
        report.put("current_loop", BodePlots.json(current));
        for (int i = 0; i < linear.points().size(); i++) {
            add(linear.points().get(i), analysis.chirps().get(i));
        }
        Margins velocity = linear.velocity();
        BodePlots.json(velocity).forEach(report::put);
        report.put("effort", linear.effort());
        report.put("conditions", conditions);
        report.table(rows);
        modes.add(List.of("All modes of the chain, undamped", hertz(Modes.free(drive))));
        report.table(modes);
        report.note("The axis moves forward against " + Display.text(linear.effort(), Dimension.EFFORT, drive.axis())
                + ", so that its backlash is closed and friction is constant.");
        report.warn(Warnings.about(drive));
        report.conclude(
                linear.stable(),
                linear.stable()
                        ? "The velocity loop has margins of " + Units.text(velocity.phase(), Units.DEG, 3) + " and "
                                + BodePlots.decibels(velocity.gain()) + ", and a bandwidth of "
                                + Units.text(velocity.bandwidth(), Units.HZ, 3) + "."
                        : "A loop is unstable. Lower its gain, or run wavedrive tune.");
    }

    private void add(Linearisation.OperatingPoint point, Chirp.Result chirp) {
        Condition condition = point.condition();
        String sector = drive.steppingIndex().isEmpty() ? "" : condition.dwell() ? " in a dwell" : " in a move";
        Loops linear = point.loops();
        Margins velocity = point.velocity();
        Margins position = point.position();
        rows.add(BodePlots.row("Velocity" + sector + ", linearised", velocity));
        rows.add(BodePlots.row("Velocity" + sector + ", by chirp", chirp.velocity()));
        rows.add(BodePlots.row("Position" + sector + ", linearised", position));
        modes.add(List.of("Resonances" + sector, hertz(linear.plant().peaks(1))));
        modes.add(List.of("Antiresonances" + sector, hertz(linear.plant().peaks(-1))));
        if (chirp.fault() != Fault.NONE) {
            report.warn(List.of(
                    "The chirp" + sector + " ended in a fault. " + chirp.fault().cause()));
        } else if (Double.isNaN(chirp.velocity().phase()) && velocity.stable()) {
            report.warn(List.of("The chirp" + sector + " shows no margins: at " + Words.number(chirp.speed(), 3)
                    + " rad/s of the motor, noise or friction drowns it."));
        }
        conditions.add(Report.object(
                "dwell", condition.dwell(),
                "velocity_loop", BodePlots.json(velocity),
                "measured", BodePlots.json(chirp.velocity()),
                "position_loop", BodePlots.json(position),
                "resonances", linear.plant().peaks(1),
                "antiresonances", linear.plant().peaks(-1)));
        tabulate(condition, "linearised", linear);
        chirp.loops().ifPresent(loops -> tabulate(condition, "chirp", loops));

        double lowest = chirp.coherence().hertz(0) / 2;
        BiFunction<BodePlots, Function<Loops, Response>, BodePlots> open = (plots, part) -> {
            chirp.loops().ifPresent(loops -> plots.add("by chirp", Chart.Style.DOTS, 1, part.apply(loops)));
            return plots.add("linearised", Chart.Style.LINE, 0, part.apply(linear));
        };
        open.apply(new BodePlots(lowest, false), Loops::plant)
                .addTo(report, "The plant" + sector + ": estimated speed per current command.");
        Map<String, Function<Loops, Response>> loops = new LinkedHashMap<>();
        loops.put("velocity", Loops::velocity);
        if (control.get(Control.POSITION_KP) > 0) {
            loops.put("position", Loops::position);
        }
        loops.forEach((name, part) -> {
            BodePlots plots = open.apply(new BodePlots(lowest, true), part);
            chirp.loops()
                    .ifPresent(measured -> plots.add(
                            "", Chart.Style.DOTS, 1, part.apply(measured).closed()));
            plots.add("closed", Chart.Style.DASHED, 2, part.apply(linear).closed())
                    .addTo(report, "The " + name + " loop" + sector + ", open and closed.");
        });
        Response coherence = chirp.coherence();
        report.figure(
                "The coherence of the chirp" + sector + ". Points below the line are left out above.",
                new Chart("frequency [Hz]", "coherence")
                        .logarithmic()
                        .level(Chirp.COHERENT)
                        .line("", coherence.size(), coherence::hertz, coherence::gain));
        Response loop = linear.velocity();
        report.figure(
                "The velocity loop" + sector + " around the critical point, at -180 deg and 0 dB.",
                new Chart("phase [deg]", "gain [dB]")
                        .level(0)
                        .add(
                                "",
                                Chart.Style.DOTS,
                                0,
                                IntStream.range(0, loop.size()).filter(i -> Math.abs(loop.decibels(i)) < 30),
                                i -> Math.toDegrees(loop.phase(i)),
                                loop::decibels)
                        .add("critical point", Chart.Style.DOTS, 3, IntStream.of(0), i -> -180, i -> 0));
    }

    private static String hertz(List<Double> frequencies) {
        return frequencies.isEmpty()
                ? "none"
                : frequencies.stream().map(each -> Units.HZ.text(each, 4)).collect(Collectors.joining(", "));
    }

    private void tabulate(Condition condition, String source, Loops loops) {
        for (int i = 0; i < loops.plant().size(); i++) {
            table.append(DoubleStream.of(
                            loops.plant().hertz(i),
                            loops.plant().gain(i),
                            loops.plant().phase(i),
                            loops.velocity().gain(i),
                            loops.velocity().phase(i))
                    .mapToObj(value -> Words.number(value, 7))
                    .collect(Collectors.joining(",", (condition.dwell() ? "dwell," : "move,") + source + ",", "\n")));
        }
    }

    public Report report() {
        return report;
    }

    /** Returns the plant and the open velocity loop as CSV. */
    public String table() {
        return table.toString();
    }
}
