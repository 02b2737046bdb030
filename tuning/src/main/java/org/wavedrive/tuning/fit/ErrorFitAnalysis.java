package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Harmonic;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Phrase;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.log.Log;
import org.wavedrive.tuning.AnalysisOption;
import org.wavedrive.tuning.Checks;
import org.wavedrive.tuning.Direction;

/**
 * Fits harmonics of a reference angle to the error of a measured position, or to any other quantity. The harmonics of a motor's
 * current or torque at a steady speed map its cogging. Any thread may call it.
 */
@Internal
public final class ErrorFitAnalysis {
    /** How many orders are searched for if the user gives none. */
    private static final int DEFAULT_SEARCH = 8;

    /** A row is a transient if its residual is this many times the median one, which is 5 standard deviations of noise. */
    private static final double TRANSIENT = 7.4;

    /** A map of cogging is doubtful if the two directions differ by more than this fraction of it. */
    private static final double MAX_DISAGREEMENT = 0.3;

    private ErrorFitAnalysis() {}

    /**
     * The columns to use, and the orders to fit.
     *
     * @param reference the column of the true or the input position; orders count cycles per turn of it
     * @param measured the column of the position that has the error, or of any other quantity
     * @param isDeviation whether that column holds only a position's error
     * @param orders the orders that are fitted in any case
     * @param search the maximum number of further orders to find; the default is 8 if no order is given, or else 0
     * @param ratio the reference's travel per travel of the measured position; for any other quantity, the motor's turns per turn of the reference
     * @param lead for a linear position, its travel in one turn or a linear motor's magnet period, in m
     * @param direction the rows that the result is fitted to
     * @param gain the motor's torque or force per unit of the measured column, as in {@code "0.1 Nm/A"}
     * @param drive the drive that supplies the gain and the lead, where they are not given
     */
    public record Options(
            String reference,
            String measured,
            boolean isDeviation,
            List<Double> orders,
            Optional<Integer> search,
            double ratio,
            OptionalDouble lead,
            Direction direction,
            Optional<String> gain,
            Optional<Drive> drive) {}

    /**
     * What kind of quantity was fitted.
     *
     * @param dimension {@link Dimension#NUMBER} if the column's unit is not known
     * @param unit the SI unit, or else the column's own
     */
    public record Measure(Dimension dimension, Axis axis, String unit) {
        static Measure of(Dimension dimension, Axis axis) {
            return new Measure(dimension, axis, dimension.unit(axis));
        }

        /** Returns the first dimension that has an SI unit. */
        static Optional<Measure> ofUnit(String unit) {
            return Stream.of(Dimension.values())
                    .flatMap(dimension -> Stream.of(Axis.values()).map(axis -> of(dimension, axis)))
                    .filter(measure -> measure.unit.equals(unit))
                    .findFirst();
        }

        /** Returns whether the harmonics are those of a kinematic error. */
        public boolean isPosition() {
            return dimension == Dimension.POSITION;
        }

        /** Returns whether they are those of the motor's torque or force, and so give its cogging. */
        public boolean isEffort() {
            return dimension == Dimension.EFFORT;
        }
    }

    /**
     * The curve and its fitted harmonics.
     *
     * @param fit the fit in the direction that was asked for
     * @param byDirection the same orders, fitted to each single direction that the log covers well enough
     * @param givenOrders the orders that were asked for, and not found by the search
     * @param assumptions sentences that say what the reference was taken to be
     */
    public record Result(
            LogColumns log,
            Measure measure,
            ErrorCurve curve,
            HarmonicFit fit,
            List<HarmonicFit> byDirection,
            List<Double> givenOrders,
            List<Phrase> assumptions) {
        /** Returns the highest order that the log can show, which has two rows in a cycle. */
        public double highestOrder() {
            return OrderSearch.finestOrder(curve, fit.direction());
        }

        /** Returns whether the search found this order, and it is not whole. */
        boolean isUnaskedFraction(HarmonicFit.Term term) {
            return term.order() % 1 != 0 && !givenOrders.contains(term.order());
        }

        /** Returns the entries of the key {@code error} or {@code cogging}, if the quantity has such a key. */
        public Optional<List<Section>> entries() {
            return measure.isPosition() || measure.isEffort()
                    ? Optional.of(fit.terms().stream()
                            .filter(term -> measure.isPosition() || !isUnaskedFraction(term))
                            .map(term -> measure.isPosition() ? term.harmonic() : term.cogging())
                            .toList())
                    : Optional.empty();
        }

        /** Returns a sentence for each reason to doubt the result. */
        public List<String> warnings() {
            List<String> warnings = new ArrayList<>(fit.warnings());
            warnings.addAll(Aliases.warnings(this));
            if (!measure.isEffort() || fit.terms().isEmpty()) {
                return warnings;
            }
            fit.terms().stream()
                    .filter(this::isUnaskedFraction)
                    .forEach(
                            term -> warnings.add(
                                    "Order " + Words.number(term.order(), 6)
                                            + " is left out of the key 'cogging', because a motor's cogging repeats in every turn."
                                            + " It may come from a gear, a belt or a vibration, or the reference may not be the motor's angle."));
            if (byDirection.size() < 2) {
                warnings.add(
                        "The log has a steady speed in only one direction, so it cannot show whether the loops follow the"
                                + " cogging. Log both directions at the same low speed.");
            } else if (byDirection.get(0).distanceTo(byDirection.get(1)) > MAX_DISAGREEMENT * fit.ripple()) {
                warnings.add("The two directions give different harmonics, but cogging is the same in both."
                        + " The loops probably cannot follow it at this speed; repeat the test more slowly.");
            }
            return warnings;
        }
    }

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
        ErrorInput input = new ErrorInput(log, options);
        Result first = fit(input, input.curve, options, search);
        if (input.measure.isPosition()) {
            return first;
        }
        ErrorCurve calm = withoutTransients(first);
        return calm.rows(Direction.BOTH).length == input.curve.rows(Direction.BOTH).length
                ? first
                : fit(input, calm, options, search);
    }

    private static Result fit(ErrorInput input, ErrorCurve curve, Options options, int search)
            throws BadInputException {
        Direction chosen = options.direction();
        // Each order has two unknowns, and the offsets and the slope add three. The fit needs twice as many rows.
        int minRows = 2 * (2 * options.orders().size() + 3);
        Checks.require(
                curve.rows(chosen).length > minRows,
                Phrase.of(input.columns.name()),
                "the reference moves ",
                chosen == Direction.BOTH ? "" : Words.of(chosen) + " ",
                input.measure.isPosition() ? "" : "at a steady speed ",
                "in too few rows to fit these orders");
        List<Double> orders = OrderSearch.extend(curve, chosen, options.orders(), search);
        HarmonicFit fit = new HarmonicFit(curve, chosen, orders);
        Checks.require(
                !input.measure.isPosition()
                        || fit.terms().stream()
                                .allMatch(term -> Harmonic.AMPLITUDE.range().contains(term.amplitude())),
                AnalysisOption.ORDERS,
                "the log is too short to separate these orders; give fewer");
        return new Result(
                input.columns,
                input.measure,
                curve,
                fit,
                Stream.of(Direction.FORWARD, Direction.BACKWARD)
                        .filter(direction -> curve.rows(direction).length > minRows
                                && curve.turns(direction) > 0.5 * curve.turns(chosen))
                        .map(direction -> new HarmonicFit(curve, direction, orders))
                        .toList(),
                options.orders(),
                input.assumptions());
    }

    /** The current still swings after the speed has settled. A residual that is smaller than the ripple itself is never taken for that. */
    private static ErrorCurve withoutTransients(Result result) {
        HarmonicFit fit = result.fit();
        ErrorCurve curve = result.curve();
        double[] sizes = IntStream.of(curve.rows(fit.direction()))
                .mapToDouble(row -> Math.abs(fit.residual(row)))
                .toArray();
        double limit = Math.max(TRANSIENT * StatUtils.percentile(sizes, 50), fit.ripple());
        return curve.without(
                row -> fit.direction().includes(curve.directions[row]) && Math.abs(fit.residual(row)) > limit);
    }
}
