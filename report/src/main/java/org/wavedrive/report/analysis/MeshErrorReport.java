package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.ARCSEC;
import static org.wavedrive.report.analysis.Units.NM;
import static org.wavedrive.report.analysis.Units.PERCENT;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathUtils;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.mesh.ErrorMap;
import org.wavedrive.gear.mesh.ErrorStudy;
import org.wavedrive.gear.mesh.TwistCurve;

/** The report of {@code mesh error}. */
public final class MeshErrorReport {
    private MeshErrorReport() {}

    public static Report of(ErrorStudy study) {
        ErrorMap map = study.map();
        Report report = new Report(
                study.file().get(Gear.NAME), "kinematic error of the elastic mesh at " + NM.text(map.torque(), 5));
        DoubleSummaryStatistics turns = IntStream.range(0, map.grid().flex())
                .mapToDouble(map::peakToPeak)
                .summaryStatistics();
        Report.Group error = report.group("Error, peak to peak")
                .add(
                        "peak_to_peak",
                        "Over a whole turn of the output",
                        map.peakToPeak(),
                        ARCSEC.text(map.peakToPeak(), 3))
                .add(
                        "cam_turn_min",
                        "Over one turn of the cam, at least",
                        turns.getMin(),
                        ARCSEC.text(turns.getMin(), 3))
                .add("cam_turn_max", "At most", turns.getMax(), ARCSEC.text(turns.getMax(), 3))
                .add(
                        "lost_contact",
                        "Share of the turn with a zone out of contact",
                        map.share(map::hasLostAZone),
                        PERCENT.text(map.share(map::hasLostAZone), 2));
        study.best().ifPresent(best -> {
            double phase = MathUtils.normalizeAngle(best.phase(), Math.PI);
            error.add("best_rigid_phase", "The best errors.rigid_phase", phase, Units.DEG.text(phase, 4))
                    .add(
                            "best_peak_to_peak",
                            "The error with it",
                            best.peakToPeak(),
                            ARCSEC.text(best.peakToPeak(), 3));
        });
        study.baseline()
                .ifPresent(own -> error.add(
                        "coarse_peak_to_peak",
                        "As mounted, on the variants' coarser grid",
                        own.peakToPeak(),
                        ARCSEC.text(own.peakToPeak(), 3)));
        error.end();
        TwistCurve twist = study.twist();
        Report.Group drive = report.group("For a drive")
                .add(
                        "stiffness",
                        "Stiffness",
                        twist.stiffnesses(),
                        twist.stiffnesses().stream()
                                        .map(k -> Words.number(k / 1e3, 3))
                                        .collect(Collectors.joining(", "))
                                + " kNm/rad")
                .add(
                        "stiffness_breaks",
                        "Its breaks",
                        twist.breaks(),
                        NM.text(twist.breaks().get(0), 3) + " and "
                                + NM.text(twist.breaks().get(1), 3))
                .add("backlash", "Backlash", twist.backlash(), ARCSEC.text(twist.backlash(), 3));
        study.onset()
                .ifPresent(state ->
                        drive.add("onset_torque", "Tips collide from", state.torque(), NM.text(state.torque(), 3)));
        drive.end();
        report.put("torque", map.torque());
        report.put("harmonics", json(map));
        report.put(
                "levels",
                study.levels().stream()
                        .map(level -> Report.object(
                                "torque", level.torque(), "peak_to_peak", level.peakToPeak(), "harmonics", json(level)))
                        .toList());
        report.put(
                "mountings",
                study.mountings().stream()
                        .map(each -> Report.object("rigid_phase", each.phase(), "peak_to_peak", each.peakToPeak()))
                        .toList());
        report.put("twist", Report.object("torques", twist.torques(), "twists", twist.twists()));
        report.table(
                List.of("Torque", "Peak to peak", "A zone out of contact", "Largest orders"),
                study.levels(),
                level -> List.of(
                        NM.text(level.torque(), 4),
                        ARCSEC.text(level.peakToPeak(), 3),
                        PERCENT.text(level.share(level::hasLostAZone), 2),
                        level.terms().stream()
                                .sorted(Comparator.comparingDouble(term -> -term.amplitude()))
                                .limit(3)
                                .map(term -> Words.number(term.order(), 5) + ": " + ARCSEC.text(term.amplitude(), 2))
                                .collect(Collectors.joining(", "))));
        MeshPlots.variants(report, "sensitivity", "If this were off", study.doubts(), range -> ARCSEC.text(range, 3));
        MeshPlots.construction(report, study.file(), study.gear());
        errorPlots(report, study);
        MeshPlots.around(report, study.worst(), "where the error is largest");
        report.warn(study.warnings());
        report.conclude(
                true,
                "The error is " + ARCSEC.text(map.peakToPeak(), 3) + " peak to peak, over a whole turn of the output.");
        return report;
    }

    private static List<Map<String, Object>> json(ErrorMap map) {
        return map.terms().stream()
                .map(term -> Report.object("order", term.order(), "amplitude", term.amplitude(), "phase", term.phase()))
                .toList();
    }

    private static void errorPlots(Report report, ErrorStudy study) {
        ErrorMap map = study.map();
        int columns = map.grid().cam();
        int rows = map.grid().flex();
        Chart turns = new Chart("angle of the cam [deg]", "error [arcsec]");
        IntStream.range(0, 4)
                .map(quarter -> quarter * rows / 4)
                .forEach(row -> turns.line(
                        360 * row / rows + " deg",
                        columns + 1,
                        i -> 360.0 * i / columns,
                        i -> ARCSEC.convert(map.error(row, i % columns))));
        report.figure("The error over one turn of the cam, with the flexspline at four angles.", turns);

        Function<Integer, DoubleSummaryStatistics> range = row -> IntStream.range(0, columns)
                .mapToDouble(i -> ARCSEC.convert(map.error(row % rows, i)))
                .summaryStatistics();
        report.figure(
                "Its envelope over a whole turn of the output.",
                new Chart("angle of the flexspline [deg]", "error [arcsec]")
                        .line(
                                "maximum",
                                rows + 1,
                                row -> 360.0 * row / rows,
                                row -> range.apply(row).getMax())
                        .line(
                                "minimum",
                                rows + 1,
                                row -> 360.0 * row / rows,
                                row -> range.apply(row).getMin()));

        Chart lost = new Chart("angle of the cam [deg]", "angle of the flexspline [deg]");
        IntUnaryOperator state =
                i -> map.hasLostAZone(i / columns, i % columns) ? 2 : map.hasIdleZone(i / columns, i % columns) ? 1 : 0;
        IntStream.range(0, 3)
                .forEach(kind -> lost.add(
                        List.of("both carry", "one is idle", "one has lost contact")
                                .get(kind),
                        Chart.Style.DOTS,
                        List.of(5, 1, 3).get(kind),
                        IntStream.range(0, map.grid().size()).filter(i -> state.applyAsInt(i) == kind),
                        i -> 360.0 * (i % columns) / columns,
                        i -> 360.0 * Math.floorDiv(i, columns) / rows));
        report.figure(
                "The two zones. An idle one presses as hard on its back flanks as on its working ones, or harder.",
                lost);

        List<ErrorMap.Term> terms = map.terms();
        report.figure("The harmonics.", Chart.harmonics(terms, ErrorMap.Term::order, ErrorMap.Term::amplitude, ARCSEC));
        List<ErrorStudy.Mounting> mountings = study.mountings();
        if (!mountings.isEmpty()) {
            report.figure(
                    "The error by the angle at which the circular spline is mounted, on the coarser grid.",
                    new Chart("errors.rigid_phase [deg]", "peak to peak [arcsec]")
                            .level(0)
                            .line(
                                    "",
                                    mountings.size(),
                                    i -> Math.toDegrees(mountings.get(i).phase()),
                                    i -> ARCSEC.convert(mountings.get(i).peakToPeak())));
        }
        TwistCurve twist = study.twist();
        report.figure(
                "Torque against twist, with the cam held.",
                new Chart("twist [arcsec]", "torque [Nm]")
                        .line(
                                "",
                                twist.torques().size(),
                                i -> ARCSEC.convert(twist.twists().get(i)),
                                i -> twist.torques().get(i)));
    }
}
