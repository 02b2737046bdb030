package org.wavedrive.core.plant;

import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.param.Section;

/**
 * The motor's housing as a second thermal node: {@code tau dTh/dt = (R2/R1) (Tw - Th) - (Th - ambient)}. R1 is the
 * thermal resistance from the winding to the housing, and R2 that from the housing to ambient. As on a datasheet,
 * {@code tau} is R2 times the housing's heat capacity.
 */
final class Housing {
    private final double ambient;
    private final double ratio;
    private final double approach;

    /** The housing's temperature in K. */
    double temperature;

    /** Creates a housing at ambient temperature, which is updated once per period, in s. */
    Housing(Section motor, double period) {
        ambient = motor.get(Motor.AMBIENT_TEMPERATURE);
        ratio = motor.get(Motor.HOUSING_THERMAL_RESISTANCE) / motor.get(Motor.THERMAL_RESISTANCE);
        approach = -Math.expm1(-period * (1 + ratio) / motor.get(Motor.HOUSING_THERMAL_TIME_CONSTANT));
        temperature = ambient;
    }

    /** Advances by one period, exactly for a constant winding temperature in K. */
    void update(double windingTemperature) {
        double settled = (ambient + ratio * windingTemperature) / (1 + ratio);
        temperature += approach * (settled - temperature);
    }
}
