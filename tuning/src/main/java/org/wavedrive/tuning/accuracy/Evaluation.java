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

/** The figures of ISO 230-2, in rad or m. Per target and way, x is the mean deviation and s its sample standard deviation. */
public final class Evaluation {
    /** The stops at one target from one side. */
    public record Side(double mean, double deviation, List<Double> stops) {
        double upper() {
            return mean + 2 * deviation;
        }

        double lower() {
            return mean - 2 * deviation;
        }
    }

    /** One target. */
    public record Target(double position, Side forward, Side backward) {
        /** Returns {@code Bi = x+ - x-}. Backlash makes it negative. */
        public double reversal() {
            return forward.mean() - backward.mean();
        }

        /** Returns the mean of both ways. */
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
     * @param source what messages call them
     * @throws BadInputException if a target was not reached twice from each side
     */
    public Evaluation(List<Visit> visits, Axis axis, String source) throws BadInputException {
        SortedMap<Double, List<Visit>> byTarget = visits.stream()
                .collect(Collectors.groupingBy(visit -> visit.target() + 0.0, TreeMap::new, Collectors.toList()));
        if (byTarget.size() < 2 || byTarget.size() > ErrorPoint.LIMIT) {
            throw new BadInputException(
                    source, "this has " + byTarget.size() + " targets, and must have from 2 to " + ErrorPoint.LIMIT);
        }
        for (Map.Entry<Double, List<Visit>> entry : byTarget.entrySet()) {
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
                                + " backward; each way needs at least 2, and the standard asks for 5");
            }
            targets.add(new Target(entry.getKey(), forward, backward));
        }
    }

    private static Side side(List<Visit> visits, boolean forward) {
        double[] stops = visits.stream()
                .filter(visit -> visit.forward() == forward)
                .mapToDouble(Visit::deviation)
                .toArray();
        return new Side(
                StatUtils.mean(stops),
                Math.sqrt(StatUtils.variance(stops)),
                DoubleStream.of(stops).boxed().toList());
    }

    public List<Target> targets() {
        return List.copyOf(targets);
    }

    /** Returns the sides of all targets: forward with 1, backward with -1, both with 0. */
    private List<Side> sides(int way) {
        return targets.stream()
                .flatMap(target -> way == 0
                        ? Stream.of(target.forward(), target.backward())
                        : Stream.of(way > 0 ? target.forward() : target.backward()))
                .toList();
    }

    private static <T> double highest(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).max().orElseThrow();
    }

    /** Returns {@code A = max(x + 2 s) - min(x - 2 s)}: forward with 1, backward with -1, both ways with 0. */
    public double accuracy(int way) {
        return highest(sides(way), Side::upper) + highest(sides(way), side -> -side.lower());
    }

    /** Returns R, the worst repeatability of any target, for a way as above. */
    public double repeatability(int way) {
        return way == 0 ? highest(targets, Target::repeatability) : 4 * highest(sides(way), Side::deviation);
    }

    /** Returns E, the range of the means, for a way as above. */
    public double systematic(int way) {
        return highest(sides(way), Side::mean) + highest(sides(way), side -> -side.mean());
    }

    /** Returns M, the range of the means of both ways. */
    public double meanRange() {
        return highest(targets, Target::mean) + highest(targets, target -> -target.mean());
    }

    /** Returns {@code B = max |Bi|}. */
    public double reversal() {
        return highest(targets, target -> Math.abs(target.reversal()));
    }

    /** Returns the mean of Bi, with its sign. */
    public double meanReversal() {
        return targets.stream().mapToDouble(Target::reversal).average().orElseThrow();
    }

    /** Returns a {@code [compensation]} that takes out the means and the mean backlash, on top of the one that was in force. */
    public Section compensation(Section present) {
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
