package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.wavedrive.report.AxisUnits;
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
    private final List<List<String>> modes = new ArrayList<>(List.of(List.of("Resonances of the mechanics", "")));
    private final StringBuilder table = new StringBuilder();
    private final List<Object> conditions = new ArrayList<>();

    /** Lays out the margins, resonances and plots of each operating point. */
    public BodeReport(BodeAnalysis.Result analysis) {
        drive = analysis.drive();
        table.append("sector,source,frequency [Hz],plant gain [" + Dimension.VELOCITY.unit(drive.motorAxis())
                + "/A],plant phase [rad],open loop gain [1],open loop phase [rad]\n");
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
        modes.add(List.of("Natural frequencies, unloaded and undamped", hertz(Modes.free(drive))));
        report.table(modes);
        report.note(
                "The axis moves forward against " + AxisUnits.text(linear.effort(), Dimension.EFFORT, drive.axis(), 3)
                        + ", so that its backlash is closed and its Coulomb friction is constant.");
        ArmNote.of(drive).ifPresent(report::note);
        report.warn(Warnings.about(drive));
        report.conclude(
                linear.stable(),
                linear.stable()
                        ? "The velocity loop has a phase margin of " + Units.text(velocity.phase(), Units.DEG, 3)
                                + ", a gain margin of "
                                + BodePlots.decibels(velocity.gain()) + ", and a bandwidth of "
                                + Units.text(velocity.bandwidth(), Units.HZ, 3) + "."
                        : "A loop is unstable. Lower its gain, or tune the drive.");
    }

    private void add(Linearisation.OperatingPoint point, Chirp.Result chirp) {
        Condition condition = point.condition();
        String sector = drive.steppingIndex().isEmpty() ? "" : condition.dwell() ? " in a dwell" : " in a move";
        Loops linear = point.loops();
        Margins velocity = point.velocity();
        Margins position = point.position();
        rows.add(BodePlots.row("Velocity" + sector + ", linearised", velocity));
        rows.add(BodePlots.chirpRow("Velocity" + sector + ", by chirp", chirp.velocity()));
        rows.add(BodePlots.row("Position" + sector + ", linearised", position));
        modes.add(List.of("Resonances at the encoder" + sector, hertz(linear.resonances())));
        modes.add(List.of("Antiresonances at the encoder" + sector, hertz(linear.antiresonances())));
        if (chirp.fault() != Fault.NONE) {
            report.warn(List.of(
                    "The chirp" + sector + " ended in a fault. " + chirp.fault().cause()));
        } else if (Double.isNaN(chirp.velocity().phase()) && velocity.stable()) {
            report.warn(List.of("The chirp" + sector + " shows no margins: at a motor speed of "
                    + Units.RPM.text(chirp.speed(), 3) + ", noise or friction hides the response."));
        }
        conditions.add(Report.object(
                "dwell", condition.dwell(),
                "velocity_loop", BodePlots.json(velocity),
                "measured", BodePlots.json(chirp.velocity()),
                "position_loop", BodePlots.json(position),
                "resonances", linear.resonances(),
                "antiresonances", linear.antiresonances()));
        tabulate(condition, "linearised", linear);
        chirp.loops().ifPresent(loops -> tabulate(condition, "chirp", loops));

        double lowest = chirp.coherence().hertz(0) / 2;
        BodePlots plant = BodePlots.ofPlant(lowest, drive.motorAxis());
        chirp.loops().ifPresent(measured -> plant.add("by chirp", Chart.Style.DOTS, 1, measured.plant()));
        plant.add("linearised", Chart.Style.LINE, 0, linear.plant())
                .addTo(report, "the plant" + sector + ", as estimated motor speed per current command");
        plotLoop(
                "the velocity loop" + sector,
                lowest,
                linear.velocity(),
                velocity,
                chirp.loops().map(Loops::velocity));
        if (control.get(Control.POSITION_KP) > 0) {
            plotLoop(
                    "the position loop" + sector,
                    lowest,
                    linear.position(),
                    position,
                    chirp.loops().map(Loops::position));
        }
        Response coherence = chirp.coherence();
        report.figure(
                "The coherence of the chirp" + sector
                        + ". Frequencies at which it is below the dashed line are left out of the other plots.",
                new Chart("frequency [Hz]", "coherence")
                        .logarithmic()
                        .level(Chirp.COHERENT)
                        .line("", coherence.size(), coherence::hertz, coherence::gain));
        Response loop = linear.velocity();
        report.figure(
                "The Nichols plot of the open velocity loop" + sector + ". The critical point is at -180 deg and 0 dB.",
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

    private void plotLoop(String name, double lowest, Response open, Margins margins, Optional<Response> measured) {
        BodePlots plots = BodePlots.ofLoops(lowest);
        measured.ifPresent(
                loop -> plots.add("by chirp", Chart.Style.DOTS, 1, loop).add("", Chart.Style.DOTS, 1, loop.closed()));
        plots.add("open loop", Chart.Style.LINE, 0, open)
                .add("closed loop", Chart.Style.DASHED, 2, open.closed())
                .mark(open, margins)
                .addTo(report, name);
    }

    private static String hertz(List<Double> frequencies) {
        return frequencies.isEmpty()
                ? "none"
                : frequencies.stream().map(each -> Units.HZ.text(each, 3)).collect(Collectors.joining(", "));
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
