package org.wavedrive.tuning.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wavedrive.core.text.Words;
import org.wavedrive.tuning.Direction;

/** Finds the fitted orders that may stand for higher ones. With N rows in a turn, the orders {@code k N +- n} all look like order n. */
final class Aliases {
    /** Higher orders than this are too rare in a motor or a gear to be suspected. */
    private static final double MAX_SUSPECT = 400;

    /** Two orders look the same if they correlate this well, which allows them to drift apart by a tenth of a cycle over the log. */
    private static final double SAME = 0.98;

    /** A map of cogging should be able to show this many multiples of its strongest order. */
    private static final int MULTIPLES = 4;

    private static final String REMEDY = " Log at a higher rate, or move more slowly.";

    private final double rowsPerTurn;
    private final ErrorCurve curve;

    private Aliases(ErrorFitAnalysis.Result result) {
        rowsPerTurn = 2 * result.highestOrder();
        curve = result.curve();
    }

    /** Returns a sentence for each order that may be an alias, and one if the log is too coarse for a map of cogging. */
    static List<String> warnings(ErrorFitAnalysis.Result result) {
        Aliases aliases = new Aliases(result);
        boolean cogging = result.measure().isEffort();
        double strongest = result.fit().terms().stream()
                .max(Comparator.comparingDouble(HarmonicFit.Term::amplitude))
                .map(HarmonicFit.Term::order)
                .orElse(0.0);
        List<String> warnings = new ArrayList<>();
        if (cogging && MULTIPLES * strongest > OrderSearch.REACH * result.highestOrder()) {
            warnings.add("With " + Words.number(aliases.rowsPerTurn, 3)
                    + " rows in a turn, the log shows no order above "
                    + Words.number(result.highestOrder(), 3) + ". Cogging often has higher multiples of its order "
                    + Words.number(strongest, 6) + ", which are then missed or taken for lower orders." + REMEDY);
        }
        for (HarmonicFit.Term term : result.fit().terms()) {
            OptionalDouble source = OptionalDouble.empty();
            if (result.isUnaskedFraction(term)) {
                source = aliases.wholeSources(term.order()).findFirst();
            } else if (cogging && term.order() % strongest != 0) {
                source = aliases.wholeSources(term.order())
                        .filter(order -> order % strongest == 0)
                        .findFirst();
            }
            source.ifPresent(
                    order -> warnings.add("Order " + Words.number(term.order(), 6) + " may be an alias of order "
                            + Words.number(order, 6) + ", because the two look the same at "
                            + Words.number(aliases.rowsPerTurn, 4) + " rows in a turn." + REMEDY));
        }
        return warnings;
    }

    /** Returns the whole orders around the first two multiples of the rows in a turn that look like an order, lowest first. */
    private DoubleStream wholeSources(double order) {
        return DoubleStream.of(rowsPerTurn, 2 * rowsPerTurn)
                .flatMap(multiple -> DoubleStream.of(-order, order)
                        .filter(offset ->
                                multiple + offset <= MAX_SUSPECT && isUnseen(Math.rint(multiple + offset) - offset))
                        .map(offset -> Math.rint(multiple + offset)))
                .filter(source -> source > order);
    }

    /** Returns whether all rows of one direction meet an order at the same phase. Two orders that differ by it then look the same. */
    private boolean isUnseen(double order) {
        return Stream.of(Direction.FORWARD, Direction.BACKWARD)
                .map(curve::rows)
                .anyMatch(rows -> Math.hypot(
                                IntStream.of(rows)
                                        .mapToDouble(row -> Math.cos(order * curve.angle(row)))
                                        .sum(),
                                IntStream.of(rows)
                                        .mapToDouble(row -> Math.sin(order * curve.angle(row)))
                                        .sum())
                        > SAME * Math.max(rows.length, rowsPerTurn / 2));
    }
}
