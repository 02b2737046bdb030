package org.wavedrive.tuning.fit;

import static org.wavedrive.tuning.fit.ColumnRole.MEASURED;
import static org.wavedrive.tuning.fit.ColumnRole.REFERENCE;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.Direction;

/** Fits harmonics to the error of a measured position against a reference angle. Any thread may call it. */
@Internal
public final class ErrorFitAnalysis {
    /** How many orders are searched for if the user gives none. */
    private static final int DEFAULT_SEARCH = 8;

    private ErrorFitAnalysis() {}

    /**
     * The columns to use, and the orders to fit.
     *
     * @param reference the column of the true or the input position; orders count cycles per turn of it
     * @param measured the column of the position that has the error
     * @param orders the orders that are fitted in any case
     * @param search the maximum number of further orders to find; the default is 8 if no order is given, or else 0
     * @param ratio the reference's travel per travel of the measured position
     * @param lead for a linear measured position, its travel in one turn, in m
     * @param direction the rows that the result is fitted to
     */
    public record Options(
            String reference,
            String measured,
            List<Double> orders,
            Optional<Integer> search,
            double ratio,
            OptionalDouble lead,
            Direction direction) {}

    /**
     * The error curve and its fitted harmonics.
     *
     * @param axis whether the measured position is linear or rotary
     * @param fit the fit in the direction that was asked for
     * @param byDirection the same orders, fitted to each single direction that the log covers well enough
     */
    public record Result(LogColumns log, Axis axis, ErrorCurve curve, HarmonicFit fit, List<HarmonicFit> byDirection) {}

    public static Result run(Log log, Options options) throws BadInputException {
        List<Double> given = options.orders();
        int search = options.search().orElse(given.isEmpty() ? DEFAULT_SEARCH : 0);
        Checks.require(search >= 0, AnalysisOption.SEARCH, "this must be 0 or more");
        Checks.require(
                search <= Harmonic.LIMIT - given.size(),
                AnalysisOption.ORDERS,
                "together with those of ",
                AnalysisOption.SEARCH,
                ", there may be at most ",
                Harmonic.LIMIT,
                " orders");

        ColumnSelector selector = new ColumnSelector(log);
        Axis referenceAxis = selector.axis(REFERENCE, options.reference(), Dimension.POSITION);
        Axis axis = selector.axis(MEASURED, options.measured(), Dimension.POSITION);
        double[] reference = selector.add(REFERENCE, options.reference(), Dimension.POSITION, referenceAxis);
        selector.add(MEASURED, options.measured(), Dimension.POSITION, axis);
        Checks.require(
                referenceAxis == Axis.ROTARY || axis == Axis.LINEAR,
                MEASURED.with(options.measured()),
                "the reference is a length, so the measured position must be a length too");
        Checks.require(
                options.lead().isPresent() == (axis == Axis.LINEAR),
                AnalysisOption.LEAD,
                axis == Axis.LINEAR
                        ? "the measured position is a length, so give its travel in one turn"
                        : "the measured position is an angle, so it has no lead; leave this out");
        double travelPerRadian = options.lead().orElse(2 * Math.PI) / (2 * Math.PI);
        double scale = 1 / options.ratio();
        Checks.require(travelPerRadian != 0, AnalysisOption.LEAD, "this must not be 0");
        Checks.require(Double.isFinite(scale), AnalysisOption.RATIO, "this must not be 0");
        if (referenceAxis == Axis.LINEAR) {
            selector.add(
                    REFERENCE,
                    DoubleStream.of(reference)
                            .map(length -> length / travelPerRadian)
                            .toArray());
        }
        LogColumns columns = selector.completeRows();
        ErrorCurve curve =
                new ErrorCurve(columns, travelPerRadian * scale, referenceAxis == Axis.ROTARY, axis == Axis.ROTARY);

        Direction chosen = options.direction();
        // Each order has two unknowns, and the offsets and the slope add three. The fit needs twice as many rows.
        Predicate<Direction> hasEnoughRows = direction -> curve.rows(direction).length > 2 * (2 * given.size() + 3);
        Checks.require(
                hasEnoughRows.test(chosen),
                Phrase.of(log.name()),
                "the reference moves ",
                chosen == Direction.BOTH ? "" : Words.of(chosen) + " ",
                "in too few rows to fit these orders");
        List<Double> orders = OrderSearch.extend(curve, chosen, given, search);
        HarmonicFit fit = new HarmonicFit(curve, chosen, orders);
        Checks.require(
                fit.terms().stream().allMatch(term -> Harmonic.AMPLITUDE.range().contains(term.amplitude())),
                AnalysisOption.ORDERS,
                "the log is too short to separate these orders; give fewer");
        return new Result(
                columns,
                axis,
                curve,
                fit,
                Stream.of(Direction.FORWARD, Direction.BACKWARD)
                        .filter(hasEnoughRows.and(direction -> curve.turns(direction) > 0.5 * curve.turns(chosen)))
                        .map(direction -> new HarmonicFit(curve, direction, orders))
                        .toList());
    }
}
