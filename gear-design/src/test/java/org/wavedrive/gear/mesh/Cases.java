package org.wavedrive.gear.mesh;

import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Tolerances;

/** The two published cases, with the default for every value that the papers omit. */
final class Cases {
    private static final Section COMMON = Gear.SCHEMA
            .empty()
            .with(Gear.FLEX_TEETH, 200L)
            .with(Gear.RIGID_TEETH, 202L)
            .with(Gear.MODULE, 0.8e-3)
            .with(Construction.SHELL_THICKNESS, 1.4e-3)
            .with(Construction.CAM_DEFLECTION, 0.96e-3);

    static final Section INTERFERENCE = Gear.FILE
            .empty()
            .with(
                    Gear.GEAR,
                    COMMON.with(Construction.BEARING_DIAMETER, 0.16)
                            .with(Gear.RIM_THICKNESS, 1.5e-3)
                            .with(Construction.SPACE_RATIO, 1.4))
            .with(Gear.ERRORS, Tolerances.SCHEMA.empty().with(Tolerances.GRADE, 7L));

    static final Section ERROR = Gear.FILE
            .empty()
            .with(
                    Gear.GEAR,
                    COMMON.with(Construction.FLEX_SHIFT, 3.1)
                            .with(Construction.RIGID_SHIFT, 3.3)
                            .with(Gear.RIM_THICKNESS, 1.4e-3))
            .with(
                    Gear.ERRORS,
                    Tolerances.SCHEMA
                            .empty()
                            .with(Tolerances.RIGID, Tolerances.WHEEL.empty().with(Tolerances.PITCH_ERROR, 75e-6))
                            .with(Tolerances.FLEX, Tolerances.WHEEL.empty().with(Tolerances.PITCH_ERROR, 75e-6))
                            .with(Tolerances.CAM_OFFSET, 80e-6)
                            .with(Tolerances.CAM_ECCENTRICITY, 30e-6));

    private Cases() {}

    static <T> Section with(Section file, Key<T> key, T value) {
        return file.with(Gear.GEAR, file.get(Gear.GEAR).with(key, value));
    }

    static Structure structure(Section file) {
        return new Structure(Dimensions.of(file));
    }

    static PartErrors errors(Section file) {
        return PartErrors.worstCase(file.get(Gear.ERRORS), 0.16);
    }

    static double onset(Section file) {
        return Onset.of(structure(file), errors(file)).torque();
    }
}
