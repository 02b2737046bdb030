package org.wavedrive.core.plant;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.table.Curve;

/**
 * A stage's law {@code f(a) + e(a)}, linearised for one step. One slope passes travel forward and effort backward.
 * Using the same slope for both conserves energy.
 *
 * <p>For a nonlinear law, the slope is the secant to the point where the input is expected to end the step. The output
 * is the sum of slope times travel, and each secant starts from that sum. The next step therefore corrects the error of
 * this one.
 */
final class Gearing {
    /** Below this travel per step, in rad, the secant is blended into the tangent. */
    private static final double SHORT_TRAVEL = 3e-5;

    private final Curve law;
    private final @Nullable LoadedError loaded;
    private final boolean straight;
    private final double slopeBound;

    /** The output travel per unit of input travel over this step. */
    double slope;
    /** The slope at the end of this step, which relates the velocities. */
    double endSlope;
    /** The position that the output would have without twist. */
    double output;

    Gearing(Curve law, @Nullable LoadedError loaded) {
        this.law = law;
        this.loaded = loaded;
        this.straight = law.isStraight() && loaded == null;
        this.slopeBound = 2 * (law.maxSlope() + (loaded == null ? 0 : loaded.maxSlope()));
        place(0);
    }

    boolean isStraight() {
        return straight;
    }

    /** Sets the output position from the input position, between steps. */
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
