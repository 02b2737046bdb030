package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.NM;
import static org.wavedrive.report.analysis.Units.PERCENT;
import static org.wavedrive.report.analysis.Units.UM;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;
import org.wavedrive.gear.mesh.Equilibrium;
import org.wavedrive.gear.mesh.InterferenceStudy;
import org.wavedrive.gear.mesh.ToleranceStack;
import org.wavedrive.gear.mesh.Variant;
import org.wavedrive.measurement.unit.Display;

/** The report of {@code mesh interference}. */
public final class InterferenceReport {
    private InterferenceReport() {}

    public static Report of(InterferenceStudy study) {
        Equilibrium onset = study.onset();
        Equilibrium.Passage entry = onset.entry();
        Section errors = study.file().get(Gear.ERRORS);
        Optional<Double> rated = study.file().find(Gear.DUTY).map(duty -> duty.get(Duty.TORQUE));
        String end = entry.place() == 0
                ? "the inner end"
                : entry.place() == 1 ? "the open end" : PERCENT.text(entry.place(), 2) + " from the inner end";
        Report report = new Report(study.file().get(Gear.NAME), "interference of the elastic mesh");
        Report.Group group = report.group("Onset")
                .add("onset_torque", "Torque", onset.torque(), NM.text(onset.torque(), 4))
                .add("onset_place", "Where on the face", entry.place(), end)
                .add("onset_angle", "Ahead of the major axis by", entry.angle(), DEG.text(entry.angle(), 3))
                .add(
                        "onset_cam_angle",
                        "With the cam, from its offset, at",
                        onset.position().cam(),
                        DEG.text(onset.position().cam(), 4))
                .add(
                        "cam_offset",
                        errors.has(Tolerances.GRADE)
                                ? "The cam's offset, passed by " + PERCENT.text(ToleranceStack.RISK, 2) + " of gears"
                                : "The cam's offset",
                        study.offset(),
                        UM.text(study.offset(), 3));
        rated.ifPresent(torque -> group.add(
                "margin",
                "Onset over rated torque",
                onset.torque() / torque,
                Words.number(onset.torque() / torque, 3)));
        group.end();
        MeshPlots.variants(report, "sweeps", "Sweep", study.sweeps(), torque -> Words.number(torque, 3));
        MeshPlots.variants(
                report, "sensitivity", "If this were off", study.doubts(), torque -> Words.number(torque, 3));
        if (!study.sweeps().isEmpty()) {
            report.note("Results are onset torques in Nm. Grade 0 is perfect parts.");
        }
        errors.find(Tolerances.GRADE).filter(grade -> grade > 0).ifPresent(grade -> {
            ToleranceStack stack =
                    new ToleranceStack(grade.intValue(), study.gear().get(Construction.BEARING_DIAMETER));
            report.pageTable(Stream.concat(
                            Stream.of(List.of("The stack at grade " + grade, "Kind", "Tolerance")),
                            ToleranceStack.ITEMS.stream()
                                    .map(item -> List.of(
                                            item.name(),
                                            Words.of(item.kind()).replace('_', '-'),
                                            UM.text(stack.tolerance(item), 2))))
                    .toList());
        });
        MeshPlots.construction(report, study.file(), study.gear());
        MeshPlots.around(report, onset, "at the onset");
        for (List<Variant.Outcome> sweep : MeshPlots.byKey(study.sweeps())) {
            Variant first = sweep.get(0).variant();
            Display unit = MeshPlots.unit(first);
            Chart chart = new Chart(Chart.title(first.key(), unit), "onset torque [Nm]").level(0);
            rated.ifPresent(chart::level);
            Stream.of(Chart.Style.LINE, Chart.Style.DOTS)
                    .forEach(style -> chart.add(
                            "",
                            style,
                            0,
                            IntStream.range(0, sweep.size()),
                            i -> unit.convert(sweep.get(i).variant().value()),
                            i -> sweep.get(i).result()));
            report.figure(
                    "The onset by " + first.key() + (rated.isPresent() ? ", with the rated torque dashed." : "."),
                    chart);
        }
        rated.filter(torque -> torque > onset.torque())
                .ifPresent(torque ->
                        report.warn(List.of("The tips collide below the rated torque of " + NM.text(torque, 4) + ".")));
        report.conclude(
                true, "The tips start to collide at " + NM.text(onset.torque(), 3) + ", at " + end + " of the teeth.");
        return report;
    }
}
