package org.wavedrive.report.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.config.toml.TomlText;
import org.wavedrive.config.toml.UnitContext;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Direction;
import org.wavedrive.tuning.fit.ErrorCurve;
import org.wavedrive.tuning.fit.ErrorFitAnalysis;
import org.wavedrive.tuning.fit.HarmonicFit;
import org.wavedrive.tuning.fit.LogColumns;

/** The report of {@code fit-error}. */
public final class HarmonicReport {
    private HarmonicReport() {}

    /** Returns the key {@code error} or {@code cogging} with the fitted harmonics as TOML, if the quantity has such a key. */
    public static Optional<String> toml(ErrorFitAnalysis.Result result) {
        Key<List<Section>> key = result.measure().isPosition() ? Stage.ERROR : Compensation.COGGING;
        Axis axis = result.measure().axis();
        UnitContext units = result.measure().isPosition() ? UnitContext.of(axis) : UnitContext.of(axis, axis);
        return result.entries().map(entries -> key + " = " + TomlText.value(key, entries, units) + "\n");
    }

    /** Returns the same as the text of a file, with a comment that says where it belongs. */
    public static Optional<String> tomlFile(ErrorFitAnalysis.Result result) {
        String comment = result.measure().isPosition()
                ? "# Paste this into the stage whose input was the reference, or into [compensation] with that stage's name.\n"
                : "# Paste this into [compensation] to cancel the cogging, or into [motor] to simulate it.\n";
        return toml(result).map(key -> comment + key);
    }

    /** Shows the fit in the chosen direction, beside a fit for each single direction. */
    public static Report of(ErrorFitAnalysis.Result result) {
        LogColumns log = result.log();
        ErrorCurve curve = result.curve();
        HarmonicFit chosen = result.fit();
        List<HarmonicFit> directions = result.byDirection();
        ErrorFitAnalysis.Measure measure = result.measure();
        String quantity = quantity(measure);
        Report report = new Report(
                log.name(),
                quantity + " harmonics, "
                        + (chosen.direction() == Direction.BOTH
                                ? "in both directions"
                                : "moving " + Words.of(chosen.direction())));
        List<HarmonicFit.Term> terms = chosen.terms();
        Display unit = unit(measure, terms);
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
        report.put("unit", measure.unit());
        report.put("harmonics", json(chosen));
        directions.forEach(fit -> report.put(
                Words.of(fit.direction()), Report.object("harmonics", json(fit), "residual", fit.scatter())));
        double turnCount = curve.turns(chosen.direction());
        report.group("Fit")
                .add("turns", "Turns of the reference", turnCount, Words.number(turnCount, 4))
                .add(
                        "highest_order",
                        "Highest order that the log can show",
                        result.highestOrder(),
                        Words.number(result.highestOrder(), 3))
                .add("residual", "RMS of the residual", chosen.scatter(), Units.text(chosen.scatter(), unit, 3))
                .add(
                        "reversal",
                        (measure.isPosition() ? "Reversal error" : "Mean") + ", backward minus forward",
                        chosen.reversal(),
                        Units.text(chosen.reversal(), unit, 3))
                .add(
                        "slope",
                        "Drift of the " + quantity + " per turn",
                        chosen.slope(),
                        Units.text(2 * Math.PI * chosen.slope(), unit, 3))
                .end();
        report.measured("dropped", log.name(), log.dropped());
        log.notes().forEach(report::note);
        result.assumptions().forEach(report::note);
        notes(report, measure);
        report.warn(result.warnings());

        Chart errors = new Chart("turns of the reference", Chart.title(quantity, unit));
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
        report.figure("The measured " + quantity + " in grey, and the fit.", errors);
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

    private static String quantity(ErrorFitAnalysis.Measure measure) {
        return switch (measure.dimension()) {
            case POSITION -> "error";
            case EFFORT -> AxisUnits.effort(measure.axis());
            case CURRENT -> "current";
            default -> "signal";
        };
    }

    /** Amplitudes and residuals are differences, so the unit has no zero point. */
    private static Display unit(ErrorFitAnalysis.Measure measure, List<HarmonicFit.Term> terms) {
        return measure.dimension() == Dimension.NUMBER || measure.dimension() == Dimension.TEMPERATURE
                ? new Display(measure.unit(), 1, 0)
                : Units.fitting(
                        terms.stream().mapToDouble(HarmonicFit.Term::amplitude), measure.dimension(), measure.axis());
    }

    private static void notes(Report report, ErrorFitAnalysis.Measure measure) {
        String fitted = " is fitted as the sum of amplitude * sin(order * reference + phase). ";
        report.note(
                measure.isPosition()
                        ? "The error is the measured minus the nominal position. It" + fitted
                                + "Rows at standstill are left out."
                        : "The " + quantity(measure) + fitted + "Only the rows at the log's main speed are used.");
        if (measure.isEffort()) {
            report.note("The motor's " + quantity(measure)
                    + " cancels its cogging, so the phases in the key 'cogging' differ from these by 180 deg.");
        } else if (measure.dimension() == Dimension.CURRENT) {
            report.note(Phrase.of(
                    "To get the key 'cogging', give the motor's torque constant with ",
                    AnalysisOption.GAIN,
                    ", or its drive file with ",
                    AnalysisOption.DRIVE,
                    "."));
        }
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
