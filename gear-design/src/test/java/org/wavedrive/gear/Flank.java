package org.wavedrive.gear;

/**
 * An involute flank that is constructed by unwinding a string from the base circle, without any of the formulas under
 * test.
 */
final class Flank {
    private final double base;
    private final double start;

    /** A rack leaves {@code pi/2 + 2 x tan(alpha)} modules of tooth on the pitch circle. */
    Flank(Wheel wheel) {
        double pitchRadius = wheel.module() * wheel.teeth() / 2;
        base = pitchRadius * Math.cos(Gears.ALPHA);
        start = wheel.module() * (Math.PI / 2 + 2 * wheel.shift() * Math.tan(Gears.ALPHA)) / (2 * pitchRadius)
                + unwound(pitchRadius);
    }

    private double unwound(double radius) {
        double roll = Math.sqrt(radius * radius - base * base) / base;
        return Math.atan2(Math.sin(roll) - roll * Math.cos(roll), Math.cos(roll) + roll * Math.sin(roll));
    }

    /** Returns the angle of the flank from the middle of an external tooth, or of the space between internal teeth. */
    double angle(double radius) {
        return start - unwound(radius);
    }
}
