package org.wavedrive.core.plant;

import org.jspecify.annotations.Nullable;

/**
 * A spring and damper, with or without backlash, linearised for one step. Its mean effort is {@code offset + gain *
 * change} for a change of twist.
 *
 * <p>The elastic part is the change of stored energy divided by the change of twist. Within one straight segment this
 * equals the trapezoidal rule. Across a corner of the curve it keeps an impact from adding energy, and the
 * linearisation is valid only near the change that it was made for. With backlash, the damper's effort is limited to
 * the spring's, so the sum never pulls.
 */
final class Spring {
    private static final double TOLERANCE = 1e-10;
    private static final double ROUNDING = 1e-14;
    /** The rounding error is assumed to be at least that of this twist, in rad or m. */
    private static final double MIN_TWIST = 1e-6;

    private static final int MAX_ITERATIONS = 60;

    private final ElasticCurve curve;
    private final @Nullable Hysteresis hysteresis;
    private final double firstStiffness;
    private final double ownBacklash;
    private final double damping;
    private final double damperGain;

    // The current segment of the curve. It is cached because it seldom changes.
    private double low;
    private double high;
    private double stiffness;
    private double anchor;
    private double anchorEffort;
    private boolean hasBacklash;

    private double twist;
    private double startEffort;
    private double mean;
    private double assumed;
    private double lastChange;
    /** Whether the spring is simply linear: within one segment, without hysteresis, and with the damper not limited. */
    private boolean linear;

    double offset;
    double gain;

    /**
     * The minimum damping is for a spring with no inertia on one side, which would otherwise oscillate from step to
     * step.
     */
    Spring(ElasticCurve curve, double damping, double minDamping, double hysteresisWidth, double step) {
        this.curve = curve;
        this.hysteresis = hysteresisWidth > 0 ? new Hysteresis(curve, hysteresisWidth) : null;
        this.firstStiffness = curve.firstStiffness();
        this.ownBacklash = 2 * curve.halfBacklash();
        this.damping = damping;
        this.damperGain = Math.max(damping, minDamping) / step;
        locate();
    }

    void setAddedBacklash(double backlash) {
        curve.setBacklash(ownBacklash + backlash);
        locate();
    }

    private void locate() {
        int segment = curve.segmentOf(twist);
        low = curve.start(segment);
        high = curve.end(segment);
        stiffness = curve.slope(segment);
        anchor = curve.anchor(segment);
        anchorEffort = curve.effort(segment, anchor);
        hasBacklash = curve.halfBacklash() > 0;
        linear = false;
    }

    boolean hasHysteresis() {
        return hysteresis != null;
    }

    /** Returns whether the last linearisation is valid for any twist from {@link #low} to {@link #high}. */
    boolean isLinear() {
        return linear;
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    double stiffness() {
        return stiffness;
    }

    /** Returns the effort at zero twist on the extension of the current segment. */
    double intercept() {
        return anchorEffort - stiffness * anchor;
    }

    /** Returns the damper's gain if its effort must stay below the spring's, or else 0. */
    double cappedGain() {
        return hasBacklash && stiffness > 0 ? damperGain : 0;
    }

    /**
     * Starts a step from a twist. A linear spring stays linear; otherwise it is linearised at the last step's change.
     */
    void begin(double startTwist) {
        twist = startTwist;
        if (startTwist < low || startTwist > high) {
            locate();
        }
        startEffort = anchorEffort + stiffness * (startTwist - anchor);
        if (linear) {
            offset = startEffort;
        } else {
            linearise(lastChange);
        }
    }

    /**
     * Returns whether the linearisation is correct at a solved change of twist. If not, linearises again at that
     * change.
     *
     * @param travel one of the two travels whose difference is the change; it determines the rounding error
     */
    boolean confirm(double change, double travel) {
        double end = twist + change;
        if (linear
                && end >= low
                && end <= high
                && !(hasBacklash && stiffness > 0 && isCapped(startEffort + stiffness / 2 * change, change))) {
            return true;
        }
        assumed = offset + gain * change;
        double tolerance = TOLERANCE * (Math.abs(offset) + Math.abs(gain * change))
                + ROUNDING * (gain + firstStiffness) * (Math.abs(travel) + Math.abs(twist) + MIN_TWIST);
        linearise(change);
        return Math.abs(mean - assumed) <= tolerance;
    }

    /**
     * After a failed {@link #confirm}, linearises at the point where this spring is in equilibrium with the rest of the
     * chain. Newton's method alone can jump back and forth across the backlash for ever, so the root is bracketed.
     *
     * @param compliance the deflection of the rest of the chain per unit of effort in this spring
     */
    void settle(double change, double compliance) {
        double other = change + (assumed - mean) * compliance;
        double below = Math.min(change, other);
        double above = Math.max(change, other);
        double trial = change;
        for (int i = 0; i < MAX_ITERATIONS; i++) {
            double excess = (mean - assumed) * compliance + (trial - change);
            double newton = trial - excess / (gain * compliance + 1);
            if (Math.abs(newton - trial) <= ROUNDING * Math.abs(trial)) {
                return;
            }
            below = excess < 0 ? trial : below;
            above = excess > 0 ? trial : above;
            trial = newton >= below && newton <= above && i % 3 < 2 ? newton : (below + above) / 2;
            linearise(trial);
        }
    }

    private void linearise(double change) {
        double end = twist + change;
        double effort;
        double slope;
        boolean within = end >= low && end <= high;
        if (within) {
            slope = stiffness / 2;
            effort = startEffort + slope * change;
        } else {
            effort = curve.meanEffort(twist, end);
            slope = (curve.effort(end) - effort) / (end - twist);
        }
        if (hysteresis != null) {
            effort += hysteresis.meanEffort(twist, change);
            slope = Math.max(0, slope + hysteresis.slope);
        }
        double damper = damperGain * change;
        boolean capped = hasBacklash && isCapped(effort, change);
        linear = within && hysteresis == null && (!capped || stiffness == 0);
        if (capped) {
            double factor = damper * effort > 0 ? 2 : 0;
            mean = factor * effort;
            gain = factor * slope;
        } else {
            mean = effort + damper;
            gain = slope + damperGain;
        }
        offset = mean - gain * change;
    }

    private boolean isCapped(double elasticEffort, double change) {
        return Math.abs(damperGain * change) >= Math.abs(elasticEffort);
    }

    void commit(double change) {
        lastChange = change;
        if (hysteresis != null) {
            hysteresis.commit(twist, change);
        }
    }

    /** Returns the instantaneous effort at a twist and a rate of twist. */
    double effort(double atTwist, double twistRate) {
        double elastic = curve.effort(atTwist) + (hysteresis == null ? 0 : hysteresis.effort());
        double damper = damping * twistRate;
        double size = Math.abs(elastic);
        return elastic + (hasBacklash ? Math.max(-size, Math.min(size, damper)) : damper);
    }

    double twistAt(double effort) {
        return curve.twistAt(effort);
    }
}
