package org.wavedrive.gear;

import org.wavedrive.core.param.Section;

/**
 * What a duty asks of the rim and the bearings.
 *
 * @param bendingStress the amplitude, in Pa
 * @param shearStress in Pa
 * @param bearingLoad in N
 * @param bearingRating the dynamic load rating that gives the life, in N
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

    /** Returns the margin under both stresses together. */
    public double fatigueMargin() {
        return bendingMargin * shearMargin / Math.hypot(bendingMargin, shearMargin);
    }
}
