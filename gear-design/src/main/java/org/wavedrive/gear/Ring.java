package org.wavedrive.gear;

/**
 * The flexspline as a thin, inextensible ring that lies on two discs.
 *
 * @param wrap half of the arc of contact on each disc, in rad
 */
public record Ring(double wrap) {
    private double a() {
        return Math.PI / 2 - wrap - Math.sin(wrap) * Math.cos(wrap);
    }

    private double b() {
        return 4 / Math.PI * (wrap * Math.sin(wrap) + Math.cos(wrap)) - 2 * Math.sin(wrap);
    }

    /** Returns the radial deflection at an angle from the major axis, divided by the deflection on that axis. */
    public double deflection(double angle) {
        double p = Math.abs(Math.IEEEremainder(angle, Math.PI));
        double sine = Math.sin(wrap);
        double shape = p <= wrap
                ? a() * Math.cos(p)
                : (1 + sine * sine) * Math.sin(p) + (Math.PI / 2 - p) * Math.cos(p) - 2 * sine;
        return (shape - b()) / (a() - b());
    }

    /** Returns k: the increase in curvature on a disc, multiplied by {@code radius^2 / deflection}. */
    public double curvatureFactor() {
        return b() / (a() - b());
    }

    /**
     * Returns the difference in curvature between a disc and the minor axis, multiplied by
     * {@code radius^2 / deflection}.
     */
    double curvatureSwing() {
        return 2 * (1 - Math.sin(wrap)) / (a() - b());
    }
}
