package org.wavedrive.gear;

import org.wavedrive.core.param.Section;

/** Gears for tests. */
final class Gears {
    static final double MM = 1e-3;
    static final double ALPHA = Math.toRadians(20);

    /** The worked example of docs/gear-methods.md, without its wrap angle, deflection factor and shift factor. */
    static final Section UNOPTIMISED = Gear.SCHEMA
            .empty()
            .with(Gear.FLEX_TEETH, 200L)
            .with(Gear.RIGID_TEETH, 202L)
            .with(Gear.MODULE, 0.3 * MM)
            .with(Gear.RIM_THICKNESS, 0.6 * MM)
            .with(Gear.CUTTER_TEETH, 100L);

    static final Section EXAMPLE = with(UNOPTIMISED, 45, 1, 1);

    private Gears() {}

    static Section with(Section gear, double betaDegrees, double gamma, double delta) {
        return gear.with(Gear.WRAP_ANGLE, Math.toRadians(betaDegrees))
                .with(Gear.DEFLECTION_FACTOR, gamma)
                .with(Gear.SHIFT_FACTOR, delta);
    }

    static Section file(Section gear) {
        return Gear.FILE.empty().with(Gear.GEAR, gear);
    }

    static Geometry geometry(Section gear) {
        return Design.of(file(gear)).geometry();
    }
}
