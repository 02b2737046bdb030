package org.wavedrive.tuning.fit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wavedrive.core.Internal;

/**
 * Friction against speed, as measured: the input minus the parts that accelerate the inertia and hold an arm.
 *
 * @param points the means over narrow bands of speed, in ascending order. The bands are finest at low speed.
 */
@Internal
public record FrictionCurve(List<Point> points, RigidModel model) {
    private static final int BANDS = 40;

    /** A velocity, and the input that maintains it. */
    public record Point(double velocity, double input) {}

    static FrictionCurve of(MotionLog log, RigidModel model) {
        double[] delayed = log.alignedInput(model);
        double[] input = log.smooth(IntStream.range(0, delayed.length)
                .mapToDouble(row -> delayed[row] - model.weight(log.cosine[row], log.sine[row]))
                .toArray());
        // Smoothing across a stop or a reversal would mix the friction of both directions.
        double[] direction = log.smooth(log.direction);
        Map<Long, List<Integer>> bands = log.columns
                .inner(log.reach() + (int) Math.abs(model.delay().orZero() / log.interval))
                .filter(row -> Math.abs(direction[row]) > 0.99)
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> (long) (log.direction[row]
                                * Math.ceil(BANDS * Math.sqrt(Math.abs(log.velocity[row]) / log.topSpeed))),
                        TreeMap::new,
                        Collectors.toList()));
        return new FrictionCurve(
                bands.values().stream()
                        .map(rows -> new Point(
                                rows.stream().collect(Collectors.averagingDouble(row -> log.velocity[row])),
                                rows.stream()
                                        .collect(Collectors.averagingDouble(row ->
                                                input[row] - model.inertia().orZero() * log.acceleration[row]))))
                        .toList(),
                model);
    }
}
