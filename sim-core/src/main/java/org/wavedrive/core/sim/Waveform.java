package org.wavedrive.core.sim;

import org.wavedrive.core.table.Polyline;

/**
 * A command's value as a function of the time since the command was given. It is evaluated inside the simulation step,
 * so it must not allocate.
 */
@FunctionalInterface
public interface Waveform {
    /** Returns the value in SI units at a time in s after the start. */
    double at(double time);

    /** A value that does not change. */
    record Constant(double value) implements Waveform {
        @Override
        public double at(double time) {
            return value;
        }
    }

    /** Returns a linear ramp between two values over a duration in s. After the ramp it keeps the final value. */
    static Waveform ramp(double from, double to, double duration) {
        return time -> time >= duration ? to : from + (to - from) * time / duration;
    }

    /**
     * Returns {@code offset + amplitude sin(2 pi frequency t + phase)}, with the frequency in Hz and the phase in rad.
     */
    static Waveform sine(double amplitude, double frequency, double phase, double offset) {
        return time -> offset + amplitude * Math.sin(2 * Math.PI * frequency * time + phase);
    }

    /**
     * Returns a sine sweep whose frequency changes linearly between two values in Hz over a duration in s. After the
     * sweep it keeps the value {@code offset}.
     */
    static Waveform chirp(double amplitude, double from, double to, double duration, double offset) {
        return time -> time > duration
                ? offset
                : offset + amplitude * Math.sin(2 * Math.PI * time * (from + (to - from) * time / (2 * duration)));
    }

    /** Returns a linear interpolation of a table. Outside the table it keeps the first or the last value. */
    static Waveform table(double[] times, double[] values) {
        return new Polyline(times, values)::at;
    }
}
