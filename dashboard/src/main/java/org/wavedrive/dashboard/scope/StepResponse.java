package org.wavedrive.dashboard.scope;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.wavedrive.measurement.unit.Display;

/**
 * The answer to a step, scaled so that the step goes from 0 to 1 at time 0.
 *
 * @param curve one channel, {@link #CHANNEL}
 * @param riseTime from 10 % to 90 %, in s; NaN if it does not get there
 * @param overshoot as a share of the step
 * @param settlingTime until it stays within 5 %, in s; NaN if it does not
 */
public record StepResponse(Samples curve, double riseTime, double overshoot, double settlingTime) {
    public static final String CHANNEL = "position / step";

    private static final double BAND = 0.05;

    /** Measures a channel from the time of a step of some size to the end of the samples. */
    public static StepResponse of(Samples samples, String channel, double stepTime, double size) {
        int column = samples.column(channel);
        int first = Math.max(0, samples.indexAt(stepTime) - 1);
        Samples curve = new Samples(List.of(new Channel(CHANNEL, "")), samples.size() - first);
        double origin = samples.value(column, first);
        IntStream.range(first, samples.size())
                .forEach(i -> curve.add(
                        samples.time(i) - samples.time(first), only -> (samples.value(column, i) - origin) / size));
        DoubleUnaryOperator reaches = level -> IntStream.range(0, curve.size())
                .filter(i -> curve.value(0, i) >= level)
                .mapToDouble(curve::time)
                .findFirst()
                .orElse(Double.NaN);
        int lastOutside = IntStream.range(0, curve.size())
                .filter(i -> Math.abs(curve.value(0, i) - 1) > BAND)
                .max()
                .orElse(0);
        double peak = IntStream.range(0, curve.size())
                .mapToDouble(i -> curve.value(0, i))
                .max()
                .orElseThrow();
        return new StepResponse(
                curve,
                reaches.applyAsDouble(0.9) - reaches.applyAsDouble(0.1),
                Math.max(0, peak - 1),
                lastOutside + 1 < curve.size() ? curve.time(lastOutside + 1) : Double.NaN);
    }

    /** Returns its three figures in words. */
    public String describe() {
        DoubleFunction<String> time = value -> Double.isNaN(value)
                ? "not reached"
                : Display.fitting(value, "s").text(value, 3);
        return "rise " + time.apply(riseTime) + ", overshoot " + String.format(Locale.ROOT, "%.1f", 100 * overshoot)
                + " %, settling " + time.apply(settlingTime);
    }
}
