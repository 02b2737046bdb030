package org.wavedrive.tuning.accuracy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.drive.Compensation;
import org.wavedrive.core.drive.ErrorPoint;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;
import org.wavedrive.core.text.Words;
import org.wavedrive.measurement.unit.Display;
import org.wavedrive.tuning.Direction;

/** The figures of ISO 230-2, in rad or m. Per target and direction, x is the mean deviation and s its sample standard deviation. */
public final class AccuracyFigures {
    /** The deviations at one target, approached from one side, with their mean and standard deviation. */
    public record Side(double mean, double deviation, List<Double> stops) {
        /** Returns {@code x + 2 s}. */
        public double upper() {
            return mean + 2 * deviation;
        }

        /** Returns {@code x - 2 s}. */
        public double lower() {
            return mean - 2 * deviation;
        }
    }

    /** One target. */
    public record Target(double position, Side forward, Side backward) {
        /** Returns {@code Bi = x+ - x-}. Backlash makes it negative. */
        public double reversal() {
            return forward.mean() - backward.mean();
        }

        /** Returns the mean of both directions. */
        public double mean() {
            return (forward.mean() + backward.mean()) / 2;
        }

        /** Returns {@code Ri = max(2 s+ + 2 s- + |Bi|, 4 s+, 4 s-)}. */
        public double repeatability() {
            return Math.max(
                    2 * forward.deviation() + 2 * backward.deviation() + Math.abs(reversal()),
                    4 * Math.max(forward.deviation(), backward.deviation()));
        }
    }

    private final List<Target> targets = new ArrayList<>();

    /**
     * Evaluates some stops.
     *
     * @param source the name of the drive or the table, for messages
     * @throws BadInputException if a target was not reached twice from each side
     */
    AccuracyFigures(List<TargetStop> stops, Axis axis, String source) throws BadInputException {
        SortedMap<Double, List<TargetStop>> byTarget = stops.stream()
                .collect(Collectors.groupingBy(stop -> stop.target() + 0.0, TreeMap::new, Collectors.toList()));
        if (byTarget.size() < 2 || byTarget.size() > ErrorPoint.LIMIT) {
            throw new BadInputException(
                    source,
                    "the test has " + byTarget.size() + " targets, and must have from 2 to " + ErrorPoint.LIMIT);
        }
        for (Map.Entry<Double, List<TargetStop>> entry : byTarget.entrySet()) {
            Side forward = side(entry.getValue(), true);
            Side backward = side(entry.getValue(), false);
            if (Math.min(forward.stops().size(), backward.stops().size()) < 2) {
                throw new BadInputException(
                        source,
                        "the target at "
                                + Display.fitting(entry.getKey(), Dimension.POSITION, axis)
                                        .text(entry.getKey(), 9) + " has "
                                + forward.stops().size() + " stops forward and "
                                + backward.stops().size()
                                + " backward; each direction needs at least 2, and the standard asks for 5");
            }
            targets.add(new Target(entry.getKey(), forward, backward));
        }
    }

    private static Side side(List<TargetStop> stops, boolean forward) {
        double[] deviations = stops.stream()
                .filter(stop -> stop.forward() == forward)
                .mapToDouble(TargetStop::deviation)
                .toArray();
        return new Side(
                StatUtils.mean(deviations),
                Math.sqrt(StatUtils.variance(deviations)),
                DoubleStream.of(deviations).boxed().toList());
    }

    /** Returns whether the test has what the standard asks for: 5 targets, each reached 5 times from each side. */
    boolean hasEnoughStops() {
        return targets.size() >= 5
                && sides(Direction.BOTH).stream().allMatch(side -> side.stops().size() >= 5);
    }

    public List<Target> targets() {
        return List.copyOf(targets);
    }

    private List<Side> sides(Direction direction) {
        return targets.stream()
                .flatMap(target -> switch (direction) {
                    case FORWARD -> Stream.of(target.forward());
                    case BACKWARD -> Stream.of(target.backward());
                    case BOTH -> Stream.of(target.forward(), target.backward());
                })
                .toList();
    }

    private static <T> double highest(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).max().orElseThrow();
    }

    /** Returns the positioning error {@code A = max(x + 2 s) - min(x - 2 s)}. */
    public double accuracy(Direction direction) {
        return highest(sides(direction), Side::upper) + highest(sides(direction), side -> -side.lower());
    }

    /** Returns R, the worst repeatability of any target. */
    public double repeatability(Direction direction) {
        return direction == Direction.BOTH
                ? highest(targets, Target::repeatability)
                : 4 * highest(sides(direction), Side::deviation);
    }

    /** Returns the systematic error E, the range of the mean deviations. */
    public double systematic(Direction direction) {
        return highest(sides(direction), Side::mean) + highest(sides(direction), side -> -side.mean());
    }

    /** Returns M, the range of the means of both directions. */
    public double meanRange() {
        return highest(targets, Target::mean) + highest(targets, target -> -target.mean());
    }

    /** Returns the reversal error {@code B = max |Bi|}. */
    public double reversal() {
        return highest(targets, target -> Math.abs(target.reversal()));
    }

    /** Returns the mean of Bi, with its sign. */
    public double meanReversal() {
        return targets.stream().mapToDouble(Target::reversal).average().orElseThrow();
    }

    /** Returns whether the mean reversal has the opposite sign of backlash, by more than the scatter of the stops. */
    boolean overshoots() {
        return meanReversal() > repeatability(Direction.FORWARD) / 4 + repeatability(Direction.BACKWARD) / 4;
    }

    /** Returns a {@code [compensation]} that cancels the mean deviations and the mean backlash, added to the one that was active in the test. */
    Section compensation(Section present) {
        Curve before = Curve.ofErrors(present.get(Compensation.LEAD_ERROR));
        DoubleUnaryOperator rounded = value -> Words.rounded(value, 6);
        return present.with(
                        Compensation.BACKLASH,
                        rounded.applyAsDouble(
                                Math.max(0, present.find(Compensation.BACKLASH).orElse(0.0) - meanReversal())))
                .with(
                        Compensation.LEAD_ERROR,
                        targets.stream()
                                .map(target -> ErrorPoint.of(
                                        Words.rounded(target.position(), 12),
                                        rounded.applyAsDouble(target.mean() + before.evaluate(target.position()))))
                                .toList());
    }
}
