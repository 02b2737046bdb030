package org.wavedrive.core.plant;

import org.jspecify.annotations.Nullable;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Solver;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.param.Section;

/**
 * The thermal model of the winding, {@code tau dT/dt = Rth P - (T - ambient)}, and the copper resistance at that
 * temperature. If the motor has a {@link Housing}, its temperature takes the place of the ambient one.
 */
final class Heating {
    /** The temperature is updated this many times per thermal time constant, or every step if that is less often. */
    private static final int UPDATES_PER_TIME_CONSTANT = 2000;
    /** The melting point of copper, in K. The model stops heating there, which keeps it finite. */
    private static final double MAX_TEMPERATURE = 1358;

    private final double referenceResistance;
    private final double thermalResistance;
    private final double ambient;
    private final int interval;
    private final double approach;
    private final @Nullable Housing housing;
    private double squares;
    private int steps;

    /** The winding temperature in K. */
    double temperature;

    Heating(Section motor, double referenceResistance, double step) {
        this.referenceResistance = referenceResistance;
        thermalResistance = motor.get(Motor.THERMAL_RESISTANCE);
        ambient = motor.get(Motor.AMBIENT_TEMPERATURE);
        double timeConstant = motor.find(Motor.THERMAL_TIME_CONSTANT).orElse(1.0);
        interval = Solver.count(Math.min(0.01, timeConstant / UPDATES_PER_TIME_CONSTANT), step);
        approach = -Math.expm1(-interval * step / timeConstant);
        temperature = ambient;
        housing = Thermal.hasHousing(motor) ? new Housing(motor, interval * step) : null;
    }

    /** Returns the temperature in K into which the winding gives off its heat: the housing's, or else the ambient. */
    double sinkTemperature() {
        return housing == null ? ambient : housing.temperature;
    }

    double resistance() {
        return referenceResistance * Thermal.resistanceFactor(temperature);
    }

    /**
     * Adds one step's copper loss divided by the resistance, in A^2, and returns whether the resistance has changed.
     */
    boolean add(double lossPerOhm) {
        if (thermalResistance == 0) {
            return false;
        }
        squares += lossPerOhm;
        if (++steps < interval) {
            return false;
        }
        double settled = sinkTemperature() + thermalResistance * resistance() * squares / interval;
        temperature = Math.min(MAX_TEMPERATURE, temperature + approach * (settled - temperature));
        if (housing != null) {
            housing.update(temperature);
        }
        squares = 0;
        steps = 0;
        return true;
    }
}
