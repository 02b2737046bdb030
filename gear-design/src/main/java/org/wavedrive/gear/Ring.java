package org.wavedrive.gear;

/**
 * A thin ring of constant length that lies on two discs.
 *
 * @param wrap half the arc on each disc, in rad
 */
public record Ring(double wrap) {
    private double a() {
        return Math.PI / 2 - wrap - Math.sin(wrap) * Math.cos(wrap);
    }

    private double b() {
        return 4 / Math.PI * (wrap * Math.sin(wrap) + Math.cos(wrap)) - 2 * Math.sin(wrap);
    }

    /** Returns the radial deflection at an angle from the major axis, over that on the axis. */
    public double deflection(double angle) {
        double p = Math.abs(Math.IEEEremainder(angle, Math.PI));
        double sine = Math.sin(wrap);
        double shape = p <= wrap
                ? a() * Math.cos(p)
                : (1 + sine * sine) * Math.sin(p) + (Math.PI / 2 - p) * Math.cos(p) - 2 * sine;
        return (shape - b()) / (a() - b());
    }

    /** Returns k: the rise in curvature on a disc, times radius squared over deflection. */
    public double curvatureFactor() {
        return b() / (a() - b());
    }

    /** Returns the fall in curvature from a disc to the minor axis, scaled in the same way. */
    double curvatureSwing() {
        return 2 * (1 - Math.sin(wrap)) / (a() - b());
    }
}
