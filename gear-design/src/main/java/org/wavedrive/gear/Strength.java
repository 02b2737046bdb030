package org.wavedrive.gear;

import org.wavedrive.core.param.Section;

/**
 * The stresses in the flexspline's rim and the load on the wave generator bearings under a duty.
 *
 * @param bendingStress the amplitude of the bending stress, in Pa
 * @param shearStress the shear stress from the torque, in Pa
 * @param bendingMargin the fatigue safety factor under bending alone
 * @param shearMargin the fatigue safety factor under shear alone
 * @param bearingLoad the equivalent load on one bearing, in N
 * @param bearingRating the dynamic load rating that the required life needs, in N
 */
public record Strength(
        double bendingStress,
        double shearStress,
        double bendingMargin,
        double shearMargin,
        double bearingLoad,
        double bearingRating) {
    static Strength of(Geometry geometry, Section duty) {
        Section gear = geometry.values();
        double radius = geometry.midRadius();
        double rim = gear.get(Gear.RIM_THICKNESS);
        double torque = duty.get(Duty.TORQUE);
        double swing = geometry.ring().curvatureSwing() * Math.abs(geometry.deflection()) / (radius * radius);
        double bending = duty.get(Duty.MODULUS) * rim / 2 * swing / 2;
        double shear = torque / (2 * Math.PI * radius * radius * rim);
        double limit = duty.get(Duty.ENDURANCE_LIMIT);
        double load = 0.65
                * torque
                / (gear.get(Gear.MODULE) * gear.get(Gear.FLEX_TEETH).doubleValue())
                * duty.get(Duty.BEARING_FACTOR);
        double turns = duty.get(Duty.LIFE) * duty.get(Duty.SPEED) / (2 * Math.PI);
        return new Strength(
                bending, shear, limit / bending, limit / Math.sqrt(3) / shear, load, load * Math.cbrt(turns / 1e6));
    }

    /** Returns the fatigue safety factor under both stresses together. */
    public double fatigueMargin() {
        return bendingMargin * shearMargin / Math.hypot(bendingMargin, shearMargin);
    }
}
