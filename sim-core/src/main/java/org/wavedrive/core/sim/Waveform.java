package org.wavedrive.core.sim;

import org.wavedrive.core.table.Polyline;

/** A value against the time since its command was given. It is asked inside the step, so it must not allocate. */
@FunctionalInterface
public interface Waveform {
    /** Returns the value in SI units, a time in s after the start. */
    double at(double time);

    /** A value that does not change. */
    record Constant(double value) implements Waveform {
        @Override
        public double at(double time) {
            return value;
        }
    }

    /** Returns a straight line from one value to another over a time in s, which then holds. */
    static Waveform ramp(double from, double to, double duration) {
        return time -> time >= duration ? to : from + (to - from) * time / duration;
    }

    /** Returns {@code offset + amplitude sin(2 pi frequency t + phase)}, with Hz and rad. */
    static Waveform sine(double amplitude, double frequency, double phase, double offset) {
        return time -> offset + amplitude * Math.sin(2 * Math.PI * frequency * time + phase);
    }

    /** Returns a sine whose frequency changes evenly from one value in Hz to another over a time, then the offset. */
    static Waveform chirp(double amplitude, double from, double to, double duration, double offset) {
        return time -> time > duration
                ? offset
                : offset + amplitude * Math.sin(2 * Math.PI * time * (from + (to - from) * time / (2 * duration)));
    }

    /** Returns straight lines between rows, which hold before the first and after the last. */
    static Waveform table(double[] times, double[] values) {
        return new Polyline(times, values)::at;
    }
}
