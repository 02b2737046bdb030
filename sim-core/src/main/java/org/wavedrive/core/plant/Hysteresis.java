package org.wavedrive.core.plant;

/**
 * Rate-independent hysteresis, modelled as a Jenkins element (a spring in series with a slider) in parallel with the
 * main spring. The slider slips at {@code K1 width/2}, which gives the loop the specified width at zero load. The
 * element's stiffness is {@code K1/2}, so the loop is fully open once the twist has swung by that width in each
 * direction.
 */
final class Hysteresis {
    private final ElasticCurve curve;
    private final double stiffness;
    private final double limit;
    private double effort;
    private double endSlope;
    /**
     * The derivative of the mean effort with respect to the change of twist, from the last call to {@link #meanEffort}.
     */
    double slope;

    Hysteresis(ElasticCurve curve, double width) {
        this.curve = curve;
        this.stiffness = curve.firstStiffness() / 2;
        this.limit = curve.firstStiffness() * width / 2;
    }

    double effort() {
        return effort;
    }

    /** Returns the mean effort over a change of twist. The element acts only on the part outside the backlash. */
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
        double fraction = pressed / change;
        slope = endSlope / 2 * fraction + mean * ((Math.abs(end) > half ? 1 : 0) - fraction) / change;
        return mean * fraction;
    }

    /** Updates the state after a change of twist. */
    void commit(double twist, double change) {
        effort = endEffort(twist + change, curve.deflection(twist + change) - curve.deflection(twist));
    }

    private double endEffort(double end, double pressed) {
        double free = effort + stiffness * pressed;
        double bound = limit;
        double boundSlope = 0;
        if (curve.halfBacklash() > 0 && Math.abs(curve.effort(end)) < limit) {
            // Separating flanks cannot pull, so the slider holds no more effort than the main spring carries.
            bound = Math.abs(curve.effort(end));
            boundSlope = Math.signum(end) * curve.slope(curve.segmentOf(end));
        }
        boolean sticks = Math.abs(free) < bound;
        endSlope = sticks ? stiffness : Math.signum(free) * boundSlope;
        return sticks ? free : Math.copySign(bound, free);
    }
}
