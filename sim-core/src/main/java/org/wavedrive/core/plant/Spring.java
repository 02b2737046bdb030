package org.wavedrive.core.plant;

import org.jspecify.annotations.Nullable;

/**
 * A spring and damper, with or without backlash, as one step sees it: a mean effort {@code offset + gain * change} for a
 * change of twist.
 *
 * <p>The elastic part is the change of stored energy over the change of twist. Within one straight segment that is the
 * trapezoidal rule; across a knot it is what keeps an impact from making energy, and the line holds only near the
 * change that it was made for. With backlash, the damper's share is capped at the spring's, so the sum never pulls.
 */
final class Spring {
    private static final double TOLERANCE = 1e-10;
    private static final double ROUNDING = 1e-14;
    /** Rounding is never taken as finer than that of this twist, in rad or m. */
    private static final double LEAST_TWIST = 1e-6;

    private static final int MOST_TRIALS = 60;

    private final ElasticCurve curve;
    private final @Nullable Hysteresis hysteresis;
    private final double firstStiffness;
    private final double ownBacklash;
    private final double damping;
    private final double damperGain;

    // The present segment of the curve, copied out because it seldom changes.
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
    /** Whether the line is the usual one: within one segment, with no hysteresis, and the damper not capped. */
    private boolean plain;

    double offset;
    double gain;

    /** The minimum damping is for a spring with no inertia on one side, which would else ring from step to step. */
    Spring(ElasticCurve curve, double damping, double leastDamping, double hysteresisWidth, double step) {
        this.curve = curve;
        this.hysteresis = hysteresisWidth > 0 ? new Hysteresis(curve, hysteresisWidth) : null;
        this.firstStiffness = curve.firstStiffness();
        this.ownBacklash = 2 * curve.halfBacklash();
        this.damping = damping;
        this.damperGain = Math.max(damping, leastDamping) / step;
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
        plain = false;
    }

    boolean hasHysteresis() {
        return hysteresis != null;
    }

    /** Returns whether the last step's line holds for any change that stays from {@link #low} to {@link #high}. */
    boolean isPlain() {
        return plain;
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

    /** Returns where the present segment's line meets zero twist. */
    double intercept() {
        return anchorEffort - stiffness * anchor;
    }

    /** Returns the damper's gain if its effort must stay below the spring's, or else 0. */
    double cappedGain() {
        return hasBacklash && stiffness > 0 ? damperGain : 0;
    }

    /** Starts a step from a twist. The line is of the same kind as in the last step, or through the same change. */
    void begin(double startTwist) {
        twist = startTwist;
        if (startTwist < low || startTwist > high) {
            locate();
        }
        startEffort = anchorEffort + stiffness * (startTwist - anchor);
        if (plain) {
            offset = startEffort;
        } else {
            linearise(lastChange);
        }
    }

    /**
     * Returns whether the line is right at a solved change. If not, it is drawn anew through that change.
     *
     * @param travel one of the two travels whose difference the change is, which says how exact it can be
     */
    boolean confirm(double change, double travel) {
        double end = twist + change;
        if (plain
                && end >= low
                && end <= high
                && !(hasBacklash && stiffness > 0 && isCapped(startEffort + stiffness / 2 * change, change))) {
            return true;
        }
        assumed = offset + gain * change;
        double slack = TOLERANCE * (Math.abs(offset) + Math.abs(gain * change))
                + ROUNDING * (gain + firstStiffness) * (Math.abs(travel) + Math.abs(twist) + LEAST_TWIST);
        linearise(change);
        return Math.abs(mean - assumed) <= slack;
    }

    /**
     * Follows a failed {@link #confirm}, and draws the line where this spring would settle against the rest of the
     * chain. Newton's method alone can hop across the backlash for ever; this root is bracketed, so it cannot.
     *
     * @param compliance how far the rest of the chain gives per effort in this spring
     */
    void settle(double change, double compliance) {
        double other = change + (assumed - mean) * compliance;
        double below = Math.min(change, other);
        double above = Math.max(change, other);
        double trial = change;
        for (int i = 0; i < MOST_TRIALS; i++) {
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
        plain = within && hysteresis == null && (!capped || stiffness == 0);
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

    /** Returns the effort at an instant. */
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
