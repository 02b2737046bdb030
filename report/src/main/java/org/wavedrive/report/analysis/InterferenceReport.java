package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.NM;
import static org.wavedrive.report.analysis.Units.PERCENT;
import static org.wavedrive.report.analysis.Units.PLAIN;
import static org.wavedrive.report.analysis.Units.UM;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.Equilibrium;
import org.wavedrive.gear.mesh.ToleranceStack;
import org.wavedrive.gear.mesh.Variant;
import org.wavedrive.tuning.gear.InterferenceAnalysis;

/** The report of an {@link InterferenceAnalysis}. */
public final class InterferenceReport {
    private static final String QUANTITY = "Onset torque";

    private InterferenceReport() {}

    public static Report of(InterferenceAnalysis.Result result) {
        Equilibrium onset = result.onset();
        Equilibrium.TipCrossing entry = onset.entry();
        Report report = new Report(result.file().get(Gear.NAME), "tooth tip interference under load");
        GearTable table = new GearTable(report, "Onset of tip interference")
                .text("onset_torque", QUANTITY, onset.torque(), InterferenceReport::torque)
                .text("onset_place", "Position along the teeth", entry.facePosition(), InterferenceReport::facePosition)
                .value("onset_angle", "Angle ahead of the major axis", entry.angle(), DEG, 3)
                .value(
                        "onset_cam_angle",
                        "Cam angle from the direction of its offset",
                        onset.position().cam(),
                        DEG,
                        4)
                .value(
                        "cam_offset",
                        result.stack().isPresent()
                                ? "Cam offset, exceeded in " + PERCENT.text(ToleranceStack.RISK, 2) + " of gears"
                                : "Cam offset",
                        result.camOffset(),
                        UM,
                        3);
        result.rating()
                .ifPresent(rating -> table.value(
                        "margin",
                        "Onset torque / rated torque of " + NM.text(rating.torque(), 4),
                        rating.margin(),
                        PLAIN,
                        3));
        table.end();
        MeshTables.sensitivity(report, result.gear(), result.sensitivity(), QUANTITY, InterferenceReport::torque);
        MeshTables.sweeps(report, result.sweeps(), QUANTITY, InterferenceReport::torque);
        result.stack().ifPresent(stack -> toleranceStack(report, stack));
        MeshTables.parameters(report, result.file(), result.gear());
        MeshPlots.loadsAndGaps(report, onset, "at the onset torque");
        MeshTables.byKey(result.sweeps()).forEach(sweep -> plot(report, sweep, result.rating()));
        report.warn(result.warnings());
        report.conclude(
                true,
                "The tooth tips start to collide at " + torque(onset.torque()) + ". The first contact is "
                        + facePosition(entry.facePosition()) + " of the teeth.");
        return report;
    }

    private static String torque(double torque) {
        return NM.text(torque, 3);
    }

    private static String facePosition(double fraction) {
        return fraction == 0
                ? "at the inner end"
                : fraction == 1 ? "at the open end" : PERCENT.text(fraction, 2) + " from the inner end";
    }

    private static void toleranceStack(Report report, ToleranceStack stack) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("Tolerance stack at grade IT" + stack.grade(), "Kind", "Tolerance")));
        for (ToleranceStack.Item item : ToleranceStack.ITEMS) {
            String kind = switch (item.kind()) {
                case RUN_OUT -> "Radial run-out";
                case FIT -> "Fit";
                case SQUARENESS -> "Axial run-out";
            };
            rows.add(List.of(item.name(), kind, UM.text(stack.tolerance(item), 2)));
        }
        report.pageTable(rows);
    }

    private static void plot(Report report, List<Variant.Outcome> sweep, Optional<InterferenceAnalysis.Rating> rating) {
        MeshParameter parameter = MeshParameter.of(sweep.get(0).variant().key());
        Chart chart = new Chart(
                        Chart.title(parameter.label().toLowerCase(Locale.ROOT), parameter.unit()), "onset torque [Nm]")
                .level(0);
        rating.ifPresent(rated -> chart.level(rated.torque()));
        for (Chart.Style style : List.of(Chart.Style.LINE, Chart.Style.DOTS)) {
            chart.add(
                    "",
                    style,
                    0,
                    IntStream.range(0, sweep.size()),
                    i -> parameter.unit().convert(sweep.get(i).variant().value()),
                    i -> sweep.get(i).result());
        }
        report.figure(
                parameter.label() + ": its effect on the onset torque."
                        + (rating.isPresent() ? " The upper dashed line is the rated torque." : ""),
                chart);
    }
}
