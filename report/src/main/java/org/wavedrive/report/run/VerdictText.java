package org.wavedrive.report.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.wavedrive.core.sim.Expectation;
import org.wavedrive.core.sim.Signal;
import org.wavedrive.core.sim.Verdict;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.report.AxisUnits;

/**
 * A verdict in words, in a unit that fits it.
 *
 * @param title the expectation's name, or else what it checks
 * @param subject the signal, the statistic and the time
 * @param expected the bounds
 * @param actual the value that the run gave
 */
public record VerdictText(boolean passed, String title, String subject, String expected, String actual) {
    private static final int DIGITS = 6;
    private static final int MAX_DIGITS = 15;
    /** A band is narrow if its width is below this fraction of its middle value. */
    private static final double NARROW_BAND = 0.01;
    /** A deviation below this fraction of the band's width is not shown. */
    private static final double NEGLIGIBLE = 1e-3;

    public static VerdictText of(Verdict verdict) {
        Expectation expectation = verdict.expectation();
        Signal signal = verdict.signal();
        boolean everyValue = expectation.statistic() == Expectation.Statistic.EVERY_VALUE;
        boolean instant = expectation.from() == expectation.to();
        String subject = (everyValue ? "" : Words.of(expectation.statistic()).replace('_', ' ') + " of ")
                + signal.name()
                + (instant
                        ? " at " + seconds(expectation.to())
                        : " from " + Words.number(expectation.from(), DIGITS) + " to " + seconds(expectation.to()));
        double size = DoubleStream.of(expectation.min(), expectation.max(), verdict.actual())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        Display fitting = Display.named(expectation.unit(), signal.dimension(), signal.axis())
                .orElseGet(() -> AxisUnits.fitting(size, signal.dimension(), signal.axis()));
        Display difference = new Display(fitting.symbol(), fitting.size(), 0);
        Display unit = expectation.statistic() == Expectation.Statistic.PEAK_TO_PEAK
                        || expectation.statistic() == Expectation.Statistic.CHANGE
                ? difference
                : fitting;
        int digits = digitsToShow(verdict, unit);
        DoubleFunction<String> show = value -> value == Math.rint(value)
                        && value >= 0
                        && value < signal.labels().size()
                ? signal.labels().get((int) value)
                : unit.text(value, digits);
        String expected;
        if (expectation.min() == expectation.max()) {
            expected = show.apply(expectation.min());
        } else if (Double.isInfinite(expectation.min()) || Double.isInfinite(expectation.max())) {
            expected = Double.isInfinite(expectation.min())
                    ? "at most " + show.apply(expectation.max())
                    : "at least " + show.apply(expectation.min());
        } else {
            expected = Words.number(unit.convert(expectation.min()), digits) + " to "
                    + unit.text(expectation.max(), digits);
        }
        boolean worst = everyValue && !instant && (expectation.min() < expectation.max() || !verdict.passed());
        String actual = Double.isNaN(verdict.actual())
                ? "no value, because the run ended first"
                : show.apply(verdict.actual())
                        + (worst ? " at worst, at " + seconds(verdict.time()) : "")
                        + deviation(verdict);
        return new VerdictText(
                verdict.passed(),
                expectation.label().isEmpty() ? subject : expectation.label(),
                subject,
                expected,
                actual);
    }

    /** In a narrow band, such as 50 mm within 30 um, the deviation from its middle says more than the value does. */
    private static String deviation(Verdict verdict) {
        Signal signal = verdict.signal();
        double middle = (verdict.expectation().min() + verdict.expectation().max()) / 2;
        double width = verdict.expectation().max() - verdict.expectation().min();
        double deviation = verdict.actual() - middle;
        if (!(width > 0 && width < NARROW_BAND * Math.abs(middle)) || Math.abs(deviation) < NEGLIGIBLE * width) {
            return "";
        }
        Display fitting = AxisUnits.fitting(Math.max(width, Math.abs(deviation)), signal.dimension(), signal.axis());
        return " (" + new Display(fitting.symbol(), fitting.size(), 0).text(Math.abs(deviation), 3)
                + (deviation < 0 ? " below" : " above") + " nominal)";
    }

    /** A value that only just fails gets enough digits to differ from the bound that it breaks. */
    private static int digitsToShow(Verdict verdict, Display unit) {
        Expectation expectation = verdict.expectation();
        double bound = verdict.actual() < expectation.min() ? expectation.min() : expectation.max();
        int digits = DIGITS;
        while (!verdict.passed()
                && digits < MAX_DIGITS
                && unit.text(verdict.actual(), digits).equals(unit.text(bound, digits))) {
            digits++;
        }
        return digits;
    }

    public static String seconds(double time) {
        return BigDecimal.valueOf(time)
                        .round(new MathContext(9))
                        .stripTrailingZeros()
                        .toPlainString() + " s";
    }

    String comparison() {
        return "expected " + expected + ", got " + actual;
    }
}
