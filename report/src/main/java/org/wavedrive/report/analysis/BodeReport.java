package org.wavedrive.report.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wavedrive.core.control.Fault;
import org.wavedrive.core.drive.Control;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.drive.Stage;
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
            add(linear.points().get(i), analysis.chirps().stream().skip(i).findFirst());
        }
        Margins velocity = linear.velocity();
        BodePlots.json(velocity).forEach(report::put);
        report.put("effort", linear.effort());
        report.put("conditions", conditions);
        report.table(rows);
        modes.add(List.of("Natural frequencies, unloaded and undamped", hertz(Modes.free(drive))));
        report.table(modes);
        notes(linear);
        report.warn(analysis.warnings());
        report.warn(Warnings.about(drive));
        report.conclude(
                analysis.isStable(),
                analysis.isStable()
                        ? "The velocity loop has a phase margin of " + Units.text(velocity.phase(), Units.DEG, 3)
                                + ", a gain margin of "
                                + BodePlots.decibels(velocity.gain()) + ", and a bandwidth of "
                                + Units.text(velocity.bandwidth(), Units.HZ, 3)
                                + (linear.points().size() > 1 ? ", each in its worst condition." : ".")
                        : analysis.instability() + " Lower its gain, or tune the drive.");
    }

    private String effort(double value) {
        return AxisUnits.text(Math.abs(value), Dimension.EFFORT, drive.axis(), 3);
    }

    private void notes(Linearisation linear) {
        boolean closesBacklash = linear.effort() != 0
                && drive.links().stream().anyMatch(link -> link.values().get(Stage.BACKLASH) > 0);
        report.note("The axis moves forward" + (linear.effort() == 0 ? "" : " against " + effort(linear.effort()))
                + ", so that " + (closesBacklash ? "its backlash is closed and " : "")
                + "its Coulomb friction is constant.");
        linear.points().stream()
                .map(Linearisation.OperatingPoint::condition)
                .filter(Condition::isBackDriven)
                .forEach(condition -> report.note("While it is back-driven, a load of " + effort(condition.effort())
                        + " pushes it along, as in lowering or braking."));
        Margins current = linear.current();
        if (current.phaseMarginFrequency() < current.crossover()) {
            report.note(
                    "The current loop's own crossover is at " + Units.HZ.text(current.crossover(), 3)
                            + ", with a phase margin of "
                            + Units.DEG.text(
                                    current.crossovers()
                                            .get(current.crossovers().size() - 1)
                                            .phaseMargin(),
                                    3)
                            + ". The lower ones lie where the back-EMF of the moving mechanics cuts into its gain, and a lower gain would not help them.");
        }
        ArmNote.of(drive).ifPresent(report::note);
    }

    private void add(Linearisation.OperatingPoint point, Optional<Chirp.Result> chirp) {
        Condition condition = point.condition();
        String label = condition.label(drive);
        rows.add(BodePlots.row("Velocity" + label + ", linearised", point.velocity()));
        chirp.ifPresent(
                measured -> rows.add(BodePlots.chirpRow("Velocity" + label + ", by chirp", measured.velocity())));
        if (!Double.isNaN(point.position().gain())) {
            rows.add(BodePlots.row("Position" + label + ", linearised", point.position()));
        }
        if (condition.isMeasurable() || !point.resonances().isEmpty()) {
            modes.add(List.of("Resonances at the encoder" + label, hertz(point.resonances())));
            modes.add(List.of("Antiresonances at the encoder" + label, hertz(point.antiresonances())));
        }
        Map<String, Object> values = Report.object(
                "dwell", condition.dwell(),
                "back_driven", condition.isBackDriven(),
                "effort", condition.effort(),
                "velocity_loop", BodePlots.json(point.velocity()),
                "position_loop", BodePlots.json(point.position()),
                "resonances", point.resonances(),
                "antiresonances", point.antiresonances());
        condition
                .openStage()
                .ifPresent(stage ->
                        values.put("open_backlash", drive.links().get(stage).name()));
        chirp.ifPresent(measured -> values.put("measured", BodePlots.json(measured.velocity())));
        conditions.add(values);
        tabulate(condition, "linearised", point.loops());
        if (chirp.isPresent()) {
            addMeasured(point, chirp.get(), label);
        } else {
            plotLoop(
                    "the velocity loop" + label,
                    control.get(Control.BANDWIDTH) / 30,
                    point.loops().velocity(),
                    point.velocity(),
                    Optional.empty());
        }
    }

    private void addMeasured(Linearisation.OperatingPoint point, Chirp.Result chirp, String sector) {
        Loops linear = point.loops();
        Margins velocity = point.velocity();
        Margins position = point.position();
        if (chirp.fault() != Fault.NONE) {
            report.warn(List.of(
                    "The chirp" + sector + " ended in a fault. " + chirp.fault().cause()));
        } else if (Double.isNaN(chirp.velocity().phase()) && velocity.stable()) {
            report.warn(List.of("The chirp" + sector + " shows no margins: at a motor speed of "
                    + Units.RPM.text(chirp.speed(), 3) + ", noise or friction hides the response."));
        }
        chirp.loops().ifPresent(loops -> tabulate(point.condition(), "chirp", loops));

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
        String sector = condition.openStage().isPresent()
                ? "open backlash " + (condition.openStage().getAsInt() + 1)
                : condition.isBackDriven() ? "back-driven" : condition.dwell() ? "dwell" : "move";
        for (int i = 0; i < loops.plant().size(); i++) {
            table.append(DoubleStream.of(
                            loops.plant().hertz(i),
                            loops.plant().gain(i),
                            loops.plant().phase(i),
                            loops.velocity().gain(i),
                            loops.velocity().phase(i))
                    .mapToObj(value -> Words.number(value, 7))
                    .collect(Collectors.joining(",", sector + "," + source + ",", "\n")));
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
