package org.wavedrive.report.analysis;

import static org.wavedrive.report.analysis.Units.ARCSEC;
import static org.wavedrive.report.analysis.Units.DEG;
import static org.wavedrive.report.analysis.Units.PERCENT;
import static org.wavedrive.report.analysis.Units.PLAIN;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Batch;
import org.wavedrive.gear.ErrorModel;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Part;
import org.wavedrive.gear.Tolerances;
import org.wavedrive.tuning.gear.ErrorAnalysis;

/** The report of an {@link ErrorAnalysis}. */
public final class ErrorReport {
    private static final int PLOT_POINTS = 720;
    private static final double PLOT_REVOLUTIONS = 4;

    private ErrorReport() {}

    public static Report of(ErrorAnalysis.Result result) {
        Batch batch = result.batch();
        Section errors = result.file().get(Gear.ERRORS);
        Report report = new Report(result.file().get(Gear.NAME), "transmission error from part tolerances");

        GearTable spread = new GearTable(
                        report, "Peak-to-peak error in a batch of " + errors.get(Tolerances.SAMPLES) + " gears")
                .error("peak_to_peak_p5", "5th percentile", batch.percentile(5))
                .error("peak_to_peak", "Median", batch.percentile(50))
                .error("peak_to_peak_p95", "95th percentile", batch.percentile(95))
                .error("peak_to_peak_max", "Maximum", batch.percentile(100));
        result.reduction()
                .ifPresent(reduction -> spread.error(
                                "pitch_error_sum", "Cumulative pitch errors of both splines", reduction.pitchErrorSum())
                        .value("reduction", "Cumulative pitch errors / median error", reduction.factor(), PLAIN, 3));
        spread.end();

        GearTable parts = new GearTable(report, "Parts");
        for (Part part : Part.values()) {
            parts.value(
                    Words.of(part) + "_share", name(part) + ": share of the mean error", batch.share(part), PERCENT, 3);
        }
        parts.value("disc_turns", "Disc revolutions per output revolution", result.discTurns(), PLAIN, 4)
                .end();

        harmonics(report, result.harmonics());
        report.warn(result.warnings());
        if (result.harmonics().isEmpty()) {
            report.conclude(true, "No error reaches the output. Enter the tolerances of the parts under [errors].");
            return report;
        }
        report.note("The harmonics are those of one sample gear (seed " + errors.get(Tolerances.SEED)
                + "). An order counts cycles per wave generator revolution.");
        plots(report, result);
        report.conclude(
                true,
                "The median transmission error is " + GearText.error(batch.percentile(50))
                        + " peak to peak, and 95 % of the gears stay within " + GearText.error(batch.percentile(95))
                        + ".");
        return report;
    }

    private static String name(Part part) {
        return switch (part) {
            case RIGID -> "Circular spline";
            case FLEX -> "Flexspline";
            case DISC -> "Discs";
        };
    }

    private static void harmonics(Report report, List<ErrorModel.Term> harmonics) {
        if (!harmonics.isEmpty()) {
            report.table(
                    List.of("Order", "Source", "Cycles around the part", "Amplitude", "Phase"),
                    harmonics,
                    term -> List.of(
                            Words.number(term.order(), 5),
                            name(term.part()),
                            Integer.toString(term.number()),
                            GearText.error(term.amplitude()),
                            Math.round(DEG.convert(term.phase())) + " deg"));
        }
        report.put(
                "harmonics",
                harmonics.stream()
                        .map(term -> Report.object(
                                "amplitude",
                                term.amplitude(),
                                "number",
                                term.number(),
                                "order",
                                term.order(),
                                "part",
                                Words.of(term.part()),
                                "phase",
                                term.phase()))
                        .toList());
    }

    private static void plots(Report report, ErrorAnalysis.Result result) {
        Batch batch = result.batch();
        IntToDoubleFunction revolutions = i -> PLOT_REVOLUTIONS * i / PLOT_POINTS;
        report.figure(
                "The transmission error of the sample gear. A drive file that names this gear file uses this error.",
                new Chart("wave generator revolutions", "transmission error [arcsec]")
                        .line(
                                "",
                                PLOT_POINTS + 1,
                                revolutions,
                                i -> ARCSEC.convert(result.errorAt(2 * Math.PI * revolutions.applyAsDouble(i)))));
        report.figure(
                "The harmonics of the sample gear. The orders of different parts lie close together, which causes beats.",
                Chart.harmonics(result.harmonics(), ErrorModel.Term::order, ErrorModel.Term::amplitude, ARCSEC));
        report.figure(
                "The cumulative distribution of the error in the batch, in which the unknown angles are random.",
                new Chart("peak-to-peak error [arcsec]", "gears within this error [%]")
                        .line("", 101, percent -> ARCSEC.convert(batch.percentile(percent)), percent -> percent));
        report.figure(
                "The contribution of each part to the mean peak-to-peak error.",
                Svg.bars(
                        Stream.of(Part.values())
                                .map(part -> name(part) + ": " + PERCENT.text(batch.share(part), 3) + ", "
                                        + GearText.error(batch.mean(part)))
                                .toList(),
                        Stream.of(Part.values()).map(batch::share).toList()));
    }
}
