package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.ARCSEC;
import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.NM;
import static org.wavedrive.report.analysis.Units.PERCENT;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.ErrorMap;
import org.wavedrive.gear.mesh.TwistCurve;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.gear.MeshErrorAnalysis;

/** The report of a {@link MeshErrorAnalysis}. */
public final class MeshErrorReport {
    private static final Display KNM_PER_RAD = new Display("kNm/rad", 1e3, 0);
    private static final String CAM_ANGLE = "cam angle [deg]";
    private static final String FLEXSPLINE_ANGLE = "flexspline angle [deg]";
    private static final String ERROR = "transmission error [arcsec]";

    /** The state of the two mesh zones at a grid point, with its label and colour in the plot. */
    private enum Zones {
        BOTH_LOADED("both loaded", 5),
        ONE_IDLE("one idle", 1),
        ONE_OUT_OF_CONTACT("one out of contact", 3);

        private final String label;
        private final int colour;

        Zones(String label, int colour) {
            this.label = label;
            this.colour = colour;
        }

        static Zones at(ErrorMap map, int row, int column) {
            return map.hasLostContact(row, column)
                    ? ONE_OUT_OF_CONTACT
                    : map.hasIdleZone(row, column) ? ONE_IDLE : BOTH_LOADED;
        }
    }

    private MeshErrorReport() {}

    public static Report of(MeshErrorAnalysis.Result result) {
        ErrorMap map = result.map();
        Report report = new Report(
                result.file().get(Gear.NAME), "transmission error under a load of " + NM.text(map.torque(), 5));
        errorTable(report, result);
        stiffnessTable(report, result);
        report.table(
                List.of("Torque", "Peak-to-peak error", "One zone out of contact", "Largest harmonics"),
                result.levels(),
                level -> List.of(
                        NM.text(level.torque(), 4),
                        GearText.error(level.peakToPeak()),
                        PERCENT.text(level.lostContactFraction(), 2),
                        largestHarmonics(level)));
        addJson(report, result);
        MeshTables.sensitivity(report, result.gear(), result.sensitivity(), "Error", GearText::error);
        result.baseline()
                .ifPresent(baseline -> report.note(
                        "The sensitivity analysis samples a coarser grid, on which the unchanged gear has an error of "
                                + GearText.error(baseline.peakToPeak()) + "."));
        MeshTables.parameters(report, result.file(), result.gear());

        errorPlots(report, map);
        zonePlot(report, map);
        report.figure(
                "The harmonics of the error. An order counts cycles per wave generator revolution.",
                Chart.harmonics(map.terms(), ErrorMap.Term::order, ErrorMap.Term::amplitude, ARCSEC));
        if (!result.mountings().isEmpty()) {
            mountingPlot(report, result.mountings());
        }
        twistPlot(report, result.twist());
        MeshPlots.loadsAndGaps(report, result.worst(), "where the error is largest");
        report.warn(result.warnings());
        report.conclude(
                true,
                "The transmission error is " + GearText.error(map.peakToPeak())
                        + " peak to peak over one output revolution.");
        return report;
    }

    private static void errorTable(Report report, MeshErrorAnalysis.Result result) {
        GearTable table = new GearTable(report, "Transmission error, peak to peak")
                .error(
                        "peak_to_peak",
                        "Over one output revolution",
                        result.map().peakToPeak())
                .error("cam_turn_min", "Over one cam revolution, minimum", result.minPerCamTurn())
                .error("cam_turn_max", "Over one cam revolution, maximum", result.maxPerCamTurn())
                .value(
                        "lost_contact",
                        "Positions with one mesh zone out of contact",
                        result.map().lostContactFraction(),
                        PERCENT,
                        2);
        result.best()
                .ifPresent(best -> table.value(
                                "best_rigid_phase", "Best mounting angle of the circular spline", best.angle(), DEG, 4)
                        .error("best_peak_to_peak", "Error at the best mounting angle", best.peakToPeak()));
        result.baseline()
                .ifPresent(baseline -> table.error(
                        "coarse_peak_to_peak", "Error as mounted, on the coarser grid", baseline.peakToPeak()));
        table.end();
    }

    private static void stiffnessTable(Report report, MeshErrorAnalysis.Result result) {
        TwistCurve twist = result.twist();
        Report.Group group = report.group("Stiffness and backlash")
                .add(
                        "stiffness",
                        "Torsional stiffness K1, K2, K3",
                        twist.stiffnesses(),
                        list(twist.stiffnesses(), KNM_PER_RAD))
                .add("stiffness_breaks", "Break torques T1, T2", twist.breaks(), list(twist.breaks(), NM))
                .add("backlash", "Backlash", twist.backlash(), ARCSEC.text(twist.backlash(), 3));
        result.onset()
                .ifPresent(onset -> group.add(
                        "onset_torque",
                        "Onset torque of tip interference",
                        onset.torque(),
                        NM.text(onset.torque(), 3)));
        group.end();
    }

    private static String list(List<Double> values, Display unit) {
        return values.stream()
                .map(value -> Words.number(unit.convert(value), 3))
                .collect(Collectors.joining(", ", "", " " + unit.symbol()));
    }

    private static String largestHarmonics(ErrorMap map) {
        return map.terms().stream()
                .sorted(Comparator.comparingDouble(term -> -term.amplitude()))
                .limit(3)
                .map(term -> ARCSEC.text(term.amplitude(), 2) + " at order " + Words.number(term.order(), 4))
                .collect(Collectors.joining(", "));
    }

    private static void addJson(Report report, MeshErrorAnalysis.Result result) {
        report.put("torque", result.map().torque());
        report.put("harmonics", harmonicsJson(result.map()));
        report.put(
                "levels",
                result.levels().stream()
                        .map(level -> Report.object(
                                "torque",
                                level.torque(),
                                "peak_to_peak",
                                level.peakToPeak(),
                                "harmonics",
                                harmonicsJson(level)))
                        .toList());
        report.put(
                "mountings",
                result.mountings().stream()
                        .map(each -> Report.object("rigid_phase", each.angle(), "peak_to_peak", each.peakToPeak()))
                        .toList());
        report.put(
                "twist",
                Report.object(
                        "torques",
                        result.twist().torques(),
                        "twists",
                        result.twist().twists()));
    }

    private static List<Map<String, Object>> harmonicsJson(ErrorMap map) {
        return map.terms().stream()
                .map(term -> Report.object("order", term.order(), "amplitude", term.amplitude(), "phase", term.phase()))
                .toList();
    }

    private static void errorPlots(Report report, ErrorMap map) {
        int columns = map.grid().cam();
        int rows = map.grid().flex();
        Chart curves = new Chart(CAM_ANGLE, ERROR);
        for (int quarter = 0; quarter < 4; quarter++) {
            int row = quarter * rows / 4;
            curves.line(
                    360 * row / rows + " deg",
                    columns + 1,
                    i -> 360.0 * i / columns,
                    i -> ARCSEC.convert(map.error(row, i % columns)));
        }
        report.figure("The error over one cam revolution, at four angles of the flexspline.", curves);

        IntToDoubleFunction angle = row -> 360.0 * row / rows;
        IntFunction<DoubleSummaryStatistics> range = row -> IntStream.range(0, columns)
                .mapToDouble(i -> ARCSEC.convert(map.error(row % rows, i)))
                .summaryStatistics();
        report.figure(
                "The envelope of the error over one output revolution.",
                new Chart(FLEXSPLINE_ANGLE, ERROR)
                        .line(
                                "maximum",
                                rows + 1,
                                angle,
                                row -> range.apply(row).getMax())
                        .line(
                                "minimum",
                                rows + 1,
                                angle,
                                row -> range.apply(row).getMin()));
    }

    private static void zonePlot(Report report, ErrorMap map) {
        int columns = map.grid().cam();
        Chart chart = new Chart(CAM_ANGLE, FLEXSPLINE_ANGLE);
        for (Zones zones : Zones.values()) {
            chart.add(
                    zones.label,
                    Chart.Style.DOTS,
                    zones.colour,
                    IntStream.range(0, map.grid().size()).filter(i -> Zones.at(map, i / columns, i % columns) == zones),
                    i -> 360.0 * (i % columns) / columns,
                    i -> 360.0 * Math.floorDiv(i, columns) / map.grid().flex());
        }
        report.figure(
                "The state of the two mesh zones. An idle zone presses at least as hard on its back flanks as on its working flanks.",
                chart);
    }

    private static void mountingPlot(Report report, List<MeshErrorAnalysis.Mounting> mountings) {
        report.figure(
                "The error against the mounting angle of the circular spline (errors.rigid_phase), on the coarser grid.",
                new Chart("mounting angle [deg]", "peak-to-peak error [arcsec]")
                        .level(0)
                        .line(
                                "",
                                mountings.size(),
                                i -> DEG.convert(mountings.get(i).angle()),
                                i -> ARCSEC.convert(mountings.get(i).peakToPeak())));
    }

    private static void twistPlot(Report report, TwistCurve twist) {
        report.figure(
                "The output torque against the torsion angle, with the wave generator locked.",
                new Chart("torsion angle [arcsec]", "torque [Nm]")
                        .line(
                                "",
                                twist.torques().size(),
                                i -> ARCSEC.convert(twist.twists().get(i)),
                                i -> twist.torques().get(i)));
    }
}
