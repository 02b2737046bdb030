package org.wavedrive.dashboard.scope;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.wavedrive.measurement.unit.Display;

/**
 * A step response, normalised so that the step goes from 0 to 1 at time 0.
 *
 * @param curve the normalised response, in the single channel {@link #CHANNEL}
 * @param riseTime the time from 10 % to 90 %, in s; NaN if the response does not reach 90 %
 * @param overshoot the overshoot, as a fraction of the step
 * @param settlingTime the time until the response stays within 5 %, in s; NaN if it does not settle
 */
public record StepResponse(Samples curve, double riseTime, double overshoot, double settlingTime) {
    public static final String CHANNEL = "position / step";

    private static final double SETTLING_BAND = 0.05;

    /** Measures a channel's response to a step of the given size, from {@code stepTime} to the last sample. */
    public static StepResponse of(Samples samples, String channel, double stepTime, double size) {
        int column = samples.column(channel);
        int first = Math.max(0, samples.indexAt(stepTime) - 1);
        Samples curve = new Samples(List.of(new Channel(CHANNEL, "")), samples.size() - first);
        double origin = samples.value(column, first);
        IntStream.range(first, samples.size())
                .forEach(i -> curve.add(
                        samples.time(i) - samples.time(first), unused -> (samples.value(column, i) - origin) / size));
        DoubleUnaryOperator timeToReach = level -> IntStream.range(0, curve.size())
                .filter(i -> curve.value(0, i) >= level)
                .mapToDouble(curve::time)
                .findFirst()
                .orElse(Double.NaN);
        int lastOutside = IntStream.range(0, curve.size())
                .filter(i -> Math.abs(curve.value(0, i) - 1) > SETTLING_BAND)
                .max()
                .orElse(0);
        double peak = IntStream.range(0, curve.size())
                .mapToDouble(i -> curve.value(0, i))
                .max()
                .orElseThrow();
        return new StepResponse(
                curve,
                timeToReach.applyAsDouble(0.9) - timeToReach.applyAsDouble(0.1),
                Math.max(0, peak - 1),
                lastOutside + 1 < curve.size() ? curve.time(lastOutside + 1) : Double.NaN);
    }

    /** Returns the rise time, the overshoot and the settling time as text. */
    public String describe() {
        DoubleFunction<String> time = value -> Double.isNaN(value)
                ? "not reached"
                : Display.fitting(value, "s").text(value, 3);
        return "rise time " + time.apply(riseTime) + ", overshoot "
                + String.format(Locale.ROOT, "%.1f", 100 * overshoot) + " %, settling time " + time.apply(settlingTime);
    }
}
