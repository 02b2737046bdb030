package org.wavedrive.core.control;

import java.util.Arrays;
import org.wavedrive.core.drive.Shaper;

/**
 * Passes a motion profile through a {@link Shaper}: the output is {@code sum of amplitude * input(t - delay)}. An impulse
 * that falls between two samples is shared between them.
 *
 * <p>The weights are positive and add up to 1. The output therefore stays within the range of the input's positions, and
 * within its limits of velocity, acceleration and jerk. It belongs to the controller's thread and allocates nothing after
 * construction.
 */
final class InputShaper {
    /** The newest point of the profile, before shaping. */
    final Setpoint input = new Setpoint();

    private final double period;
    /** The delay of each tap in samples, and its weight. */
    private final int[] taps;

    private final double[] weights;
    /** The time in s by which the output lags an input of constant velocity. */
    private final double lag;
    /** A ring buffer of the past inputs. */
    private final Setpoint[] history;
    /** The input at the start. Before the start, the input is taken to have had the same velocity. */
    private final Setpoint first = new Setpoint();

    private final Setpoint beforeStart = new Setpoint();
    private int newest;
    /** The number of samples since the start, up to the length of the history. */
    private int recorded;
    /** The number of samples until the last change of the input has left the history. */
    private int unsettled;

    InputShaper(Shaper shaper, double period) {
        this.period = period;
        taps = new int[2 * shaper.delays().size()];
        weights = new double[taps.length];
        double meanDelay = 0;
        for (int i = 0; i < shaper.delays().size(); i++) {
            double samples = shaper.delays().get(i) / period;
            double amplitude = shaper.amplitudes().get(i);
            taps[2 * i] = (int) samples;
            taps[2 * i + 1] = taps[2 * i] + 1;
            weights[2 * i + 1] = amplitude * (samples - taps[2 * i]);
            weights[2 * i] = amplitude - weights[2 * i + 1];
            meanDelay += amplitude * shaper.delays().get(i);
        }
        lag = meanDelay;
        history = new Setpoint[taps[taps.length - 1] + 1];
        Arrays.setAll(history, i -> new Setpoint());
    }

    /** Starts from an output that is at rest or moves at constant velocity, so that the output continues smoothly. */
    void start(Setpoint output) {
        input.set(output.position + output.velocity * lag, output.velocity, 0);
        first.copy(input);
        recorded = 0;
        unsettled = 0;
    }

    /** Returns whether the output has come to the input's position of rest, or to its constant velocity. */
    boolean isSettled() {
        return unsettled == 0;
    }

    /** Takes the {@link #input} as the next sample, and writes the shaped value to a setpoint. */
    void advance(Setpoint output) {
        newest = newest + 1 == history.length ? 0 : newest + 1;
        history[newest].copy(input);
        recorded = Math.min(recorded + 1, history.length);
        Setpoint previous = past(1);
        boolean steady = previous.acceleration == 0
                && input.acceleration == 0
                && input.velocity == previous.velocity
                && (input.velocity != 0 || input.position == previous.position);
        unsettled = steady ? Math.max(0, unsettled - 1) : history.length - 1;
        // Summing the differences from the input makes the end of a move exact.
        output.copy(input);
        for (int i = 0; i < taps.length; i++) {
            Setpoint past = past(taps[i]);
            output.position += weights[i] * (past.position - input.position);
            output.velocity += weights[i] * (past.velocity - input.velocity);
            output.acceleration += weights[i] * (past.acceleration - input.acceleration);
        }
    }

    private Setpoint past(int samples) {
        if (samples < recorded) {
            return history[Math.floorMod(newest - samples, history.length)];
        }
        beforeStart.set(first.position - first.velocity * (samples - recorded) * period, first.velocity, 0);
        return beforeStart;
    }
}
