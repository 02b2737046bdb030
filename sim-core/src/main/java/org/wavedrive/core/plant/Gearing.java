package org.wavedrive.core.plant;

import org.wavedrive.core.table.Curve;

/**
 * A stage's law {@code f(a) + e(a)}, as one step sees it: a slope, by which travel is passed on and effort is passed
 * back. Using one number for both is what conserves energy.
 *
 * <p>On a curved law the slope is the secant to where the input is expected to end the step. The output is the sum of
 * slope times travel, and each secant starts from that sum, so what one step misses the next one mends.
 */
final class Gearing {
    /** Below this travel per step, in rad, the secant fades into the tangent. */
    private static final double SHORT_TRAVEL = 3e-5;

    private final Curve law;
    private final boolean straight;
    private final double slopeBound;

    /** The output's travel per travel of the input over this step. */
    double slope;
    /** The same at the end of this step, for velocities. */
    double endSlope;
    /** Where the output would be without twist. */
    double output;

    Gearing(Curve law) {
        this.law = law;
        this.straight = law.isStraight();
        this.slopeBound = 2 * law.steepest();
        place(0);
    }

    boolean isStraight() {
        return straight;
    }

    /** Sets the output from the input, outside a step. */
    void place(double input) {
        output = law.evaluate(input);
        slope = law.slope();
        endSlope = slope;
    }

    void begin(double input, double expectedTravel) {
        if (straight) {
            return;
        }
        double missing = law.evaluate(input + expectedTravel) - output;
        endSlope = law.slope();
        double weight = expectedTravel / (expectedTravel * expectedTravel + SHORT_TRAVEL * SHORT_TRAVEL);
        double secant = endSlope + (missing - endSlope * expectedTravel) * weight;
        slope = Math.abs(secant) <= slopeBound ? secant : Math.copySign(slopeBound, secant);
    }

    void commit(double input, double travel) {
        output = straight ? slope * input : output + slope * travel;
    }
}
