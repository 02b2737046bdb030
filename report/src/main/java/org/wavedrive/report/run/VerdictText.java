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

/**
 * A verdict in words, in a unit that fits it.
 *
 * @param title the expectation's name, or else what it checks
 * @param subject the signal, the statistic and the time
 * @param expected the bounds
 * @param actual what came out
 */
public record VerdictText(boolean passed, String title, String subject, String expected, String actual) {
    private static final int DIGITS = 6;

    public static VerdictText of(Verdict verdict) {
        Expectation claim = verdict.expectation();
        Signal signal = verdict.signal();
        boolean everyValue = claim.statistic() == Expectation.Statistic.EVERY_VALUE;
        boolean instant = claim.from() == claim.to();
        String subject = (everyValue ? "" : Words.of(claim.statistic()).replace('_', ' ') + " of ")
                + signal.name()
                + (instant
                        ? " at " + seconds(claim.to())
                        : " from " + Words.number(claim.from(), DIGITS) + " to " + seconds(claim.to()));
        double size = DoubleStream.of(claim.min(), claim.max(), verdict.actual())
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        Display fitting = Display.named(claim.unit(), signal.dimension(), signal.axis())
                .orElseGet(() -> Display.fitting(size, signal.dimension(), signal.axis()));
        Display difference = new Display(fitting.symbol(), fitting.size(), 0);
        Display unit = claim.statistic() == Expectation.Statistic.PEAK_TO_PEAK
                        || claim.statistic() == Expectation.Statistic.CHANGE
                ? difference
                : fitting;
        DoubleFunction<String> show = value -> value == Math.rint(value)
                        && value >= 0
                        && value < signal.labels().size()
                ? signal.labels().get((int) value)
                : unit.text(value, DIGITS);
        String expected;
        if (claim.min() == claim.max()) {
            expected = show.apply(claim.min());
        } else if (Double.isInfinite(claim.min()) || Double.isInfinite(claim.max())) {
            expected = Double.isInfinite(claim.min())
                    ? "at most " + show.apply(claim.max())
                    : "at least " + show.apply(claim.min());
        } else {
            expected = Words.number(unit.convert(claim.min()), DIGITS) + " to " + unit.text(claim.max(), DIGITS);
        }
        boolean worst = everyValue && !instant && (claim.min() < claim.max() || !verdict.passed());
        String actual = Double.isNaN(verdict.actual())
                ? "nothing: the run ended first"
                : show.apply(verdict.actual()) + (worst ? " at worst, at " + seconds(verdict.time()) : "");
        return new VerdictText(
                verdict.passed(), claim.label().isEmpty() ? subject : claim.label(), subject, expected, actual);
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
