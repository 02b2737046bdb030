package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.ARCSEC;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Batch;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.ErrorModel;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Part;
import org.wavedrive.gear.Tolerances;

/** The report of {@code errors}. */
public final class ErrorReport {
    private static final int POINTS = 720;
    private static final double TURNS = 4;

    private ErrorReport() {}

    /** Works out a gear file's kinematic error. */
    public static Report of(Section file) {
        Design design = Design.of(file);
        ErrorModel model = new ErrorModel(design);
        List<ErrorModel.Term> terms = model.terms();
        Batch batch = model.batch();
        Section errors = file.get(Gear.ERRORS);
        Report report = new Report(file.get(Gear.NAME), "kinematic error");

        Report.Group spread = report.group("Peak to peak, in " + errors.get(Tolerances.SAMPLES) + " gears")
                .add("peak_to_peak_p5", "5 % stay within", batch.percentile(5), ARCSEC)
                .add("peak_to_peak", "Half stay within", batch.percentile(50), ARCSEC)
                .add("peak_to_peak_p95", "95 % stay within", batch.percentile(95), ARCSEC)
                .add("peak_to_peak_max", "The worst", batch.percentile(100), ARCSEC);
        if (model.pitchErrorSum() > 0 && batch.percentile(50) > 0) {
            spread.add("pitch_error_sum", "Sum of the wheels' cumulative pitch errors", model.pitchErrorSum(), ARCSEC)
                    .add(
                            "reduction",
                            "That over the median error",
                            model.pitchErrorSum() / batch.percentile(50),
                            Units.PLAIN);
        }
        spread.end();
        Report.Group parts = report.group("Parts");
        Stream.of(Part.values())
                .forEach(part -> parts.add(
                        Words.of(part) + "_share",
                        "Share of the error: " + Words.of(part),
                        batch.share(part),
                        Units.PERCENT));
        parts.add("disc_turns", "Turns of a disc for one of the output", model.discTurns(), Units.PLAIN)
                .end();

        List<List<String>> rows = new ArrayList<>(List.of(
                List.of("Order", "Part", "Its harmonic", "Amplitude, seed " + errors.get(Tolerances.SEED), "Phase")));
        terms.forEach(term -> rows.add(List.of(
                Words.number(term.order(), 6),
                Words.of(term.part()),
                Integer.toString(term.number()),
                ARCSEC.text(term.amplitude(), 3),
                Units.DEG.text(term.phase(), 3))));
        report.table(rows);
        report.put(
                "harmonics",
                terms.stream()
                        .map(term -> new TreeMap<>(Map.of(
                                "order",
                                term.order(),
                                "amplitude",
                                term.amplitude(),
                                "phase",
                                term.phase(),
                                "part",
                                Words.of(term.part()),
                                "number",
                                term.number())))
                        .toList());
        plots(report, terms, batch);

        List<String> doubts = new ArrayList<>(design.warnings());
        design.checks().stream()
                .filter(check -> !check.passed())
                .forEach(check -> doubts.add("The design fails a check. " + check.name() + ": " + check.fix() + "."));
        report.warn(doubts);
        report.conclude(
                true,
                terms.isEmpty()
                        ? "No error reaches the output. Tolerances go under [errors]."
                        : "Half of such gears stay within " + ARCSEC.text(batch.percentile(50), 3)
                                + " peak to peak, and 95 % within " + ARCSEC.text(batch.percentile(95), 3) + ".");
        return report;
    }

    private static void plots(Report report, List<ErrorModel.Term> terms, Batch batch) {
        report.figure(
                "The error of the gear that the seed picks, which a drive file gets.",
                new Chart("turns of the wave generator", "error [arcsec]")
                        .line(
                                "",
                                POINTS + 1,
                                i -> TURNS * i / POINTS,
                                i -> ARCSEC.convert(terms.stream()
                                        .mapToDouble(term -> term.amplitude()
                                                * Math.sin(
                                                        2 * Math.PI * term.order() * TURNS * i / POINTS + term.phase()))
                                        .sum())));
        report.figure(
                "Its harmonics. Those of different parts lie close together, and beat.",
                Chart.harmonics(terms, ErrorModel.Term::order, ErrorModel.Term::amplitude, ARCSEC));
        report.figure(
                "The batch, over the unknown phases.",
                new Chart("peak to peak [arcsec]", "gears that stay within it [%]")
                        .line("", 101, percent -> ARCSEC.convert(batch.percentile(percent)), percent -> percent));
        report.figure(
                "Each part's share of the mean error.",
                Svg.bars(
                        Stream.of(Part.values())
                                .map(part -> Words.of(part) + ": " + Units.PERCENT.text(batch.share(part), 3) + ", "
                                        + ARCSEC.text(batch.mean(part), 3))
                                .toList(),
                        Stream.of(Part.values()).map(batch::share).toList()));
    }
}
