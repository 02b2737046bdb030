package org.wavedrive.report.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.fit.ErrorCurve;
import org.wavedrive.tuning.fit.ErrorFitAnalysis;
import org.wavedrive.tuning.fit.HarmonicFit;
import org.wavedrive.tuning.fit.LogColumns;

/** The report of {@code fit-error}. */
public final class HarmonicReport {
    private HarmonicReport() {}

    /** Returns the key {@code error} with the fitted harmonics, as TOML. */
    public static String toml(ErrorFitAnalysis.Result result) {
        return TomlText.pair(
                        Stage.ERROR,
                        result.fit().terms().stream()
                                .map(HarmonicFit.Term::harmonic)
                                .toList(),
                        result.axis())
                + "\n";
    }

    /** Returns the same as the text of a file, with a comment that says where it belongs. */
    public static String tomlFile(ErrorFitAnalysis.Result result) {
        return "# Paste this into the stage whose input was the reference, or into [compensation] with that stage's name.\n"
                + toml(result);
    }

    /** Shows the fit in the chosen direction, beside a fit for each single direction. */
    public static Report of(ErrorFitAnalysis.Result result) {
        LogColumns log = result.log();
        ErrorCurve curve = result.curve();
        HarmonicFit chosen = result.fit();
        List<HarmonicFit> directions = result.byDirection();
        Axis axis = result.axis();
        Report report = new Report(
                log.name(),
                "error harmonics, "
                        + (chosen.direction() == Direction.BOTH
                                ? "in both directions"
                                : "moving " + Words.of(chosen.direction())));
        List<HarmonicFit.Term> terms = chosen.terms();
        Display unit = Units.fitting(terms.stream().mapToDouble(HarmonicFit.Term::amplitude), Dimension.POSITION, axis);
        report.table(
                Stream.concat(
                                Stream.of("Order", "Amplitude", "Standard deviation", "Phase"),
                                directions.stream().map(fit -> "Only " + Words.of(fit.direction())))
                        .toList(),
                terms,
                term -> Stream.concat(
                                Stream.of(
                                        Words.number(term.order(), 9),
                                        unit.text(term.amplitude(), 3),
                                        Units.text(term.deviation(), unit, 2),
                                        degrees(term.phase())),
                                directions.stream()
                                        .map(fit -> fit.terms().stream()
                                                .filter(own -> own.order() == term.order())
                                                .map(own ->
                                                        unit.text(own.amplitude(), 3) + " at " + degrees(own.phase()))
                                                .findFirst()
                                                .orElse("")))
                        .toList());
        report.put("harmonics", json(chosen));
        directions.forEach(fit -> report.put(
                Words.of(fit.direction()), Report.object("harmonics", json(fit), "residual", fit.scatter())));
        double turnCount = curve.turns(chosen.direction());
        report.group("Fit")
                .add("turns", "Turns of the reference", turnCount, Words.number(turnCount, 4))
                .add("residual", "RMS of the residual", chosen.scatter(), Units.text(chosen.scatter(), unit, 3))
                .add(
                        "reversal",
                        "Reversal error, backward minus forward",
                        chosen.reversal(),
                        Units.text(chosen.reversal(), unit, 3))
                .add(
                        "slope",
                        "Drift of the error per turn",
                        chosen.slope(),
                        Units.text(2 * Math.PI * chosen.slope(), unit, 3))
                .end();
        report.measured("dropped", log.name(), log.dropped());
        log.notes().forEach(report::note);
        report.note(
                "The error is the measured minus the nominal position. It is fitted as the sum of amplitude * sin(order * reference + phase). Rows at standstill are left out.");
        report.warn(chosen.warnings());

        Chart errors = new Chart("turns of the reference", Chart.title("error", unit));
        Chart left = new Chart("turns of the reference", Chart.title("residual", unit));
        IntToDoubleFunction turns = row -> curve.angle(row) / (2 * Math.PI);
        for (HarmonicFit direction : directions) {
            int colour = direction.direction() == Direction.FORWARD ? 0 : 1;
            HarmonicFit fit = chosen.direction() == Direction.BOTH ? chosen : direction;
            int[] rows = IntStream.of(curve.rows(direction.direction()))
                    .boxed()
                    .sorted(Comparator.comparingDouble(curve::angle))
                    .mapToInt(row -> row)
                    .toArray();
            errors.add("", Chart.Style.DOTS, 5, IntStream.of(rows), turns, row -> unit.convert(curve.error(row)))
                    .add(
                            Words.of(direction.direction()),
                            Chart.Style.LINE,
                            colour,
                            IntStream.of(rows),
                            turns,
                            row -> unit.convert(curve.error(row) - fit.residual(row)));
            left.add(
                    Words.of(direction.direction()),
                    Chart.Style.DOTS,
                    colour,
                    IntStream.of(rows),
                    turns,
                    row -> unit.convert(fit.residual(row)));
        }
        report.figure("The measured error in grey, and the fit.", errors);
        report.figure("The residual. A periodic pattern in it means that an order is missing from the fit.", left);
        report.figure(
                "The amplitude of each fitted harmonic.",
                Chart.harmonics(terms, HarmonicFit.Term::order, HarmonicFit.Term::amplitude, unit));
        report.conclude(
                true,
                terms.stream()
                        .max(Comparator.comparingDouble(HarmonicFit.Term::amplitude))
                        .map(term -> "Order " + Words.number(term.order(), 9) + " is the largest, at "
                                + unit.text(term.amplitude(), 3) + ".")
                        .orElse("No order stands out from the noise."));
        return report;
    }

    private static String degrees(double phase) {
        return Words.number(Math.rint(10 * Math.toDegrees(phase)) / 10, 4) + " deg";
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
