package org.wavedrive.core.plant;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.table.Curve;

/**
 * A stage's law {@code f(a) + e(a)}, as one step sees it: a slope, by which travel is passed on and effort is passed
 * back. Using one number for both is what conserves energy.
 *
 * <p>On a curved law the slope is the secant to where the input is expected to end the step. The output is the sum of
 * slope times travel, and each secant starts from that sum, so what one step misses the next one makes up.
 */
final class Gearing {
    /** Below this travel per step, in rad, the secant fades into the tangent. */
    private static final double SHORT_TRAVEL = 3e-5;

    private final Curve law;
    private final @Nullable LoadedError loaded;
    private final boolean straight;
    private final double slopeBound;

    /** The output's travel per travel of the input over this step. */
    double slope;
    /** The same at the end of this step, for velocities. */
    double endSlope;
    /** Where the output would be without twist. */
    double output;

    Gearing(Curve law, @Nullable LoadedError loaded) {
        this.law = law;
        this.loaded = loaded;
        this.straight = law.isStraight() && loaded == null;
        this.slopeBound = 2 * (law.steepest() + (loaded == null ? 0 : loaded.steepest()));
        place(0);
    }

    boolean isStraight() {
        return straight;
    }

    /** Sets the output from the input, outside a step. */
    void place(double input) {
        output = evaluate(input);
        slope = endSlope;
    }

    /** Returns the law's value, and leaves its derivative in {@link #endSlope}. */
    private double evaluate(double input) {
        double value = law.evaluate(input);
        endSlope = law.slope();
        if (loaded != null) {
            value += loaded.evaluate(input);
            endSlope += loaded.slope;
        }
        return value;
    }

    void begin(double input, double expectedTravel) {
        if (straight) {
            return;
        }
        double missing = evaluate(input + expectedTravel) - output;
        double weight = expectedTravel / (expectedTravel * expectedTravel + SHORT_TRAVEL * SHORT_TRAVEL);
        double secant = endSlope + (missing - endSlope * expectedTravel) * weight;
        slope = Math.abs(secant) <= slopeBound ? secant : Math.copySign(slopeBound, secant);
    }

    void commit(double input, double travel, double effort) {
        if (loaded != null) {
            loaded.follow(effort, travel);
        }
        output = straight ? slope * input : output + slope * travel;
    }
}
