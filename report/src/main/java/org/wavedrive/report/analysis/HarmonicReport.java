package org.wavedrive.report.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.fit.ErrorCurve;
import org.wavedrive.tuning.fit.HarmonicFit;
import org.wavedrive.tuning.fit.Readings;

/** The report of {@code fit-error}. */
public final class HarmonicReport {
    private HarmonicReport() {}

    /** Shows the chosen fit, beside one for each way that the log has. */
    public static Report of(Readings log, ErrorCurve curve, HarmonicFit chosen, List<HarmonicFit> ways, Axis axis) {
        Report report = new Report(
                log.name(), "error harmonics, " + Words.of(chosen.way()).replace("both", "both ways"));
        List<HarmonicFit.Term> terms = chosen.terms();
        Display unit = Units.fitting(terms.stream().mapToDouble(HarmonicFit.Term::amplitude), Dimension.POSITION, axis);
        report.table(
                Stream.concat(
                                Stream.of("Order", "Amplitude", "Standard deviation", "Phase"),
                                ways.stream().map(fit -> "Only " + Words.of(fit.way())))
                        .toList(),
                terms,
                term -> Stream.concat(
                                Stream.of(
                                        Words.number(term.order(), 9),
                                        unit.text(term.amplitude(), 4),
                                        Units.text(term.deviation(), unit, 2),
                                        Units.DEG.text(term.phase(), 4)),
                                ways.stream()
                                        .map(fit -> fit.terms().stream()
                                                .filter(own -> own.order() == term.order())
                                                .map(own -> unit.text(own.amplitude(), 4) + " at "
                                                        + Units.DEG.text(own.phase(), 3))
                                                .findFirst()
                                                .orElse("")))
                        .toList());
        report.put("harmonics", json(chosen));
        ways.forEach(fit ->
                report.put(Words.of(fit.way()), Report.object("harmonics", json(fit), "residual", fit.scatter())));
        report.group("Fit")
                .add("turns", "Turns of the reference", curve.turns(chosen.way()), Units.PLAIN)
                .add("residual", "RMS of what is left", chosen.scatter(), unit)
                .add("reversal", "Backward less forward: backlash and lag", chosen.reversal(), unit)
                .add(
                        "slope",
                        "Rise of the error in a turn",
                        chosen.slope(),
                        Units.text(2 * Math.PI * chosen.slope(), unit, 3))
                .end();
        report.measured("dropped", log.name(), log.dropped());
        log.notes().forEach(report::note);
        report.note(
                "The error is measured less nominal position: the sum of amplitude * sin(order * reference + phase). Rows at standstill are left out.");
        report.warn(chosen.doubts());

        Chart errors = new Chart("turns of the reference", Chart.title("error", unit));
        Chart left = new Chart("turns of the reference", Chart.title("residual", unit));
        IntToDoubleFunction turns = row -> curve.angle(row) / (2 * Math.PI);
        for (HarmonicFit way : ways) {
            int colour = way.way() == ErrorCurve.Way.FORWARD ? 0 : 1;
            HarmonicFit fit = chosen.way() == ErrorCurve.Way.BOTH ? chosen : way;
            int[] rows = IntStream.of(curve.rows(way.way()))
                    .boxed()
                    .sorted(Comparator.comparingDouble(curve::angle))
                    .mapToInt(row -> row)
                    .toArray();
            errors.add("", Chart.Style.DOTS, 5, IntStream.of(rows), turns, row -> unit.convert(curve.error(row)))
                    .add(
                            Words.of(way.way()),
                            Chart.Style.LINE,
                            colour,
                            IntStream.of(rows),
                            turns,
                            row -> unit.convert(curve.error(row) - fit.residual(row)));
            left.add(
                    Words.of(way.way()),
                    Chart.Style.DOTS,
                    colour,
                    IntStream.of(rows),
                    turns,
                    row -> unit.convert(fit.residual(row)));
        }
        report.figure("The measured error in grey, and the fit.", errors);
        report.figure("What the fit leaves. A wave in it is an order that is missing; --search finds it.", left);
        report.figure(
                "The harmonics.", Chart.harmonics(terms, HarmonicFit.Term::order, HarmonicFit.Term::amplitude, unit));
        report.conclude(
                true,
                terms.stream()
                        .max(Comparator.comparingDouble(HarmonicFit.Term::amplitude))
                        .map(term -> "Order " + Words.number(term.order(), 9) + " is the largest, at "
                                + unit.text(term.amplitude(), 3) + ".")
                        .orElse("No order stands out from the noise."));
        return report;
    }

    private static List<Map<String, Object>> json(HarmonicFit fit) {
        return fit.terms().stream()
                .map(term -> Report.object(
                        "order",
                        term.order(),
                        "amplitude",
                        term.amplitude(),
                        "phase",
                        term.phase(),
                        "standard_deviation",
                        term.deviation()))
                .toList();
    }
}
