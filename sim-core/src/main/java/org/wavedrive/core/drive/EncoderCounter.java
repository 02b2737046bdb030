package org.wavedrive.core.drive;

import java.util.Optional;
import org.wavedrive.core.Internal;

/**
 * The hardware counter of the motor's encoder, which wraps like a timer register. No method of an instance allocates.
 *
 * @param bits the width of the counter
 * @param resolution the motor's travel per count, in rad or m
 */
@Internal
public record EncoderCounter(int bits, double resolution) {
    /** Returns a drive's counter, if it gives {@code sensors.counter_bits}. */
    public static Optional<EncoderCounter> of(Drive drive) {
        return drive.get(Drive.SENSORS)
                .find(Sensors.COUNTER_BITS)
                .map(bits -> new EncoderCounter(bits.intValue(), drive.encoder().resolution()));
    }

    /** Returns the counter's value at a motor position, from 0 to {@code 2^bits - 1}. */
    public long read(double position) {
        return Math.round(position / resolution) & ((1L << bits) - 1);
    }

    /**
     * Returns the motor position that has a counter value and is nearest to another position. The value may be signed
     * or unsigned.
     */
    public double unwrap(long value, double near) {
        long base = Math.round(near / resolution);
        int spare = Long.SIZE - bits;
        return (base + (((value - base) << spare) >> spare)) * resolution;
    }

    /** Returns the time in s in which a motor speed moves the counter by half of its range. */
    public double halfWrapTime(double speed) {
        return Math.scalb(resolution, bits - 1) / speed;
    }
}
