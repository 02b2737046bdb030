package org.wavedrive.tuning.accuracy;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds the stops that lie far from the others at their target and direction, as a mistyped number does. */
final class StrayStops {
    /** A stop is stray if it misses the median of its side by this many of the test's usual standard deviations. */
    private static final double FAR = 10;

    /** Deviations that differ by less than this, in rad or m, differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    private StrayStops() {}

    /** Returns the index of each stray stop, with its distance from the median in rad or m. Each side keeps at least two stops. */
    static SortedMap<Integer, Double> find(List<TargetStop> stops) {
        Collection<List<Integer>> sides = IntStream.range(0, stops.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> List.of(stops.get(i).target() + 0.0, stops.get(i).forward())))
                .values();
        double[] scatters = sides.stream()
                .mapToDouble(side -> Math.sqrt(StatUtils.variance(deviations(stops, side))))
                .sorted()
                .toArray();
        // The upper quartile leaves out the sides that have a stray stop.
        double limit = FAR * Math.max(scatters[3 * (scatters.length - 1) / 4], resolution(stops) / 2);
        SortedMap<Integer, Double> strays = new TreeMap<>();
        for (List<Integer> side : sides) {
            double median = StatUtils.percentile(deviations(stops, side), 50);
            List<Integer> sorted = new ArrayList<>(side);
            sorted.sort(Comparator.comparingDouble(i -> Math.abs(stops.get(i).deviation() - median)));
            for (int i : sorted.subList(2, sorted.size())) {
                double distance = Math.abs(stops.get(i).deviation() - median);
                if (distance > limit) {
                    strays.put(i, distance);
                }
            }
        }
        return strays;
    }

    private static double[] deviations(List<TargetStop> stops, List<Integer> side) {
        return side.stream().mapToDouble(i -> stops.get(i).deviation()).toArray();
    }

    /** Returns the smallest step between two deviations. A coarse instrument shows no scatter, and then a step is no fault. */
    private static double resolution(List<TargetStop> stops) {
        double[] sorted =
                stops.stream().mapToDouble(TargetStop::deviation).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > ROUNDING)
                .min()
                .orElse(ROUNDING);
    }
}
