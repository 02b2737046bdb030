package org.wavedrive.core.drive;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Section;

/** Converts a motor's ratings to the currents and times that protect it. Any thread may call these methods. */
@Internal
public final class Ratings {
    private Ratings() {}

    /**
     * Returns the continuous current in A: the lowest of the rated current, the current at the rated torque, and the
     * current that heats the winding to its maximum temperature. It is empty if the motor has none of these ratings.
     */
    public static OptionalDouble continuousCurrent(Drive drive) {
        MotorParameters motor = drive.motor();
        // The rated torque is measured at the shaft, so the motor's own friction comes on top of it.
        DoubleStream atRatedTorque =
                motor.ratedTorque().stream().map(torque -> (torque + motor.coulombFriction()) / motor.torqueConstant());
        return DoubleStream.concat(
                        DoubleStream.concat(motor.ratedCurrent().stream(), atRatedTorque),
                        thermalCurrent(drive).stream())
                .min();
    }

    /** Returns the steady current in A that heats the winding to its maximum temperature, if that can be computed. */
    public static OptionalDouble thermalCurrent(Drive drive) {
        double resistance = Thermal.resistanceToAmbient(drive);
        return resistance > 0 && permittedRise(drive) > 0
                ? OptionalDouble.of(Math.sqrt(permittedRise(drive) / (resistance * hotLossPerSquare(drive))))
                : OptionalDouble.empty();
    }

    /**
     * Returns the time in s for which a cold winding can carry a current in A without passing its maximum temperature,
     * even if it gives off no heat. It is empty without that rating or without a thermal model.
     */
    public static OptionalDouble heatingTime(Drive drive, double current) {
        Section motor = drive.get(Drive.MOTOR);
        if (thermalCurrent(drive).isEmpty()) {
            return OptionalDouble.empty();
        }
        double heatCapacity = motor.get(Motor.THERMAL_TIME_CONSTANT) / motor.get(Motor.THERMAL_RESISTANCE);
        return OptionalDouble.of(heatCapacity * permittedRise(drive) / (hotLossPerSquare(drive) * current * current));
    }

    /** Returns the maximum temperature minus the ambient temperature in K, or 0 without that rating. */
    private static double permittedRise(Drive drive) {
        double ambient = drive.get(Drive.MOTOR).get(Motor.AMBIENT_TEMPERATURE);
        return drive.motor().maxTemperature().orElse(ambient) - ambient;
    }

    /** Returns the copper loss at the maximum temperature, in W/A^2. The factor kt/ke is 1.5 for three phases. */
    private static double hotLossPerSquare(Drive drive) {
        MotorParameters motor = drive.motor();
        return motor.torqueConstant()
                / motor.emfConstant()
                * motor.resistance()
                * Thermal.resistanceFactor(motor.maxTemperature().orElseThrow());
    }
}
