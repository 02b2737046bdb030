package org.wavedrive.core.plant;

/**
 * Rate-independent hysteresis: a Jenkins element, a spring in series with a slider, beside the main spring. The slider
 * holds {@code K1 width/2}, which opens the loop to the given width at zero load. Its spring is {@code K1/2}, so the
 * loop is fully open once the twist has swung by the width each way.
 */
final class Hysteresis {
    private final ElasticCurve curve;
    private final double stiffness;
    private final double limit;
    private double effort;
    private double endSlope;
    /** The mean effort's derivative by the change of twist, as of the last call to {@link #meanEffort}. */
    double slope;

    Hysteresis(ElasticCurve curve, double width) {
        this.curve = curve;
        this.stiffness = curve.firstStiffness() / 2;
        this.limit = curve.firstStiffness() * width / 2;
    }

    double effort() {
        return effort;
    }

    /** Returns the mean effort over a change of twist. It works only over the part of it outside the backlash. */
    double meanEffort(double twist, double change) {
        double end = twist + change;
        double half = curve.halfBacklash();
        boolean inContact = half == 0 || (twist > half && end > half) || (twist < -half && end < -half);
        double pressed = inContact ? change : curve.deflection(end) - curve.deflection(twist);
        double mean = (effort + endEffort(end, pressed)) / 2;
        if (inContact) {
            slope = endSlope / 2;
            return mean;
        }
        if (pressed == 0) {
            slope = 0;
            return 0;
        }
        double share = pressed / change;
        slope = endSlope / 2 * share + mean * ((Math.abs(end) > half ? 1 : 0) - share) / change;
        return mean * share;
    }

    /** Takes on the state after a change of twist. */
    void commit(double twist, double change) {
        effort = endEffort(twist + change, curve.deflection(twist + change) - curve.deflection(twist));
    }

    private double endEffort(double end, double pressed) {
        double free = effort + stiffness * pressed;
        double bound = limit;
        double boundSlope = 0;
        if (curve.halfBacklash() > 0 && Math.abs(curve.effort(end)) < limit) {
            // Flanks that part cannot pull, so the slider holds no more than the main spring carries.
            bound = Math.abs(curve.effort(end));
            boundSlope = Math.signum(end) * curve.slope(curve.segmentOf(end));
        }
        boolean sticks = Math.abs(free) < bound;
        endSlope = sticks ? stiffness : Math.signum(free) * boundSlope;
        return sticks ? free : Math.copySign(bound, free);
    }
}
