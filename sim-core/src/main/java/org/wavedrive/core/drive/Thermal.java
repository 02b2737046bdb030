package org.wavedrive.core.drive;

import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Problems;
import org.wavedrive.core.param.Section;

/** The steady state of a motor's thermal model, and the rules between its keys. Any thread may call these methods. */
@Internal
public final class Thermal {
    /** The rise of copper's resistance per kelvin, as a fraction of its resistance at 25 °C. */
    private static final double COPPER_TEMPERATURE_COEFFICIENT = 0.00393;

    private static final double REFERENCE_TEMPERATURE = 298.15;

    private Thermal() {}

    /** Returns copper's resistance at a temperature in K, divided by its resistance at 25 °C. */
    public static double resistanceFactor(double temperature) {
        return 1 + COPPER_TEMPERATURE_COEFFICIENT * (temperature - REFERENCE_TEMPERATURE);
    }

    /** Returns whether a {@code [motor]} section has the housing as a second thermal node. */
    public static boolean hasHousing(Section motor) {
        return motor.has(Motor.HOUSING_THERMAL_RESISTANCE);
    }

    /** Returns the thermal resistance from the winding to ambient in K/W, or 0 without a thermal model. */
    public static double resistanceToAmbient(Drive drive) {
        Section motor = drive.get(Drive.MOTOR);
        return motor.get(Motor.THERMAL_RESISTANCE)
                + motor.find(Motor.HOUSING_THERMAL_RESISTANCE).orElse(0.0);
    }

    /**
     * Returns the temperature in K at which the winding settles. It solves {@code T = ambient + Rth P(T)}, in which the
     * copper loss rises with the temperature. The result is infinite in thermal runaway, where the loss rises faster
     * than the cooling.
     *
     * @param meanSquareCurrent the mean of {@code id^2 + iq^2} in A^2, with peak values for a motor with phases
     */
    public static double settledTemperature(Drive drive, double meanSquareCurrent) {
        MotorParameters motor = drive.motor();
        // The power is u i times kt/ke, which is 1.5 for three phases and otherwise 1.
        double coldLoss = motor.torqueConstant() / motor.emfConstant() * motor.resistance() * meanSquareCurrent;
        double coldRise = resistanceToAmbient(drive) * coldLoss;
        double loopGain = COPPER_TEMPERATURE_COEFFICIENT * coldRise;
        double ambient = drive.get(Drive.MOTOR).get(Motor.AMBIENT_TEMPERATURE);
        return loopGain < 1
                ? ambient + coldRise * resistanceFactor(ambient) / (1 - loopGain)
                : Double.POSITIVE_INFINITY;
    }

    /** Reports the mistakes in the keys of the housing. */
    static void checkHousing(Section motor, Problems problems) {
        problems.when(
                () -> hasHousing(motor) && !motor.has(Motor.HOUSING_THERMAL_TIME_CONSTANT),
                "motor.housing_thermal_resistance",
                "the housing also needs a housing_thermal_time_constant, which datasheets call the thermal time constant of the motor; add it");
        problems.when(
                () -> !hasHousing(motor) && motor.has(Motor.HOUSING_THERMAL_TIME_CONSTANT),
                "motor.housing_thermal_time_constant",
                "the housing also needs a housing_thermal_resistance, from the housing to ambient; add it");
        problems.when(
                () -> hasHousing(motor) && motor.get(Motor.THERMAL_RESISTANCE) == 0,
                "motor.housing_thermal_resistance",
                "the thermal model also needs a thermal_resistance above 0, from the winding to the housing; add it");
    }
}
