package org.wavedrive.core.sizing;

import java.util.OptionalDouble;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Motor;
import org.wavedrive.core.drive.Thermal;
import org.wavedrive.core.sizing.Figure.Kind;
import org.wavedrive.core.text.Words;

/** Compares a winding's temperature with its rating, both in the simulation and if the duty repeats for ever. */
final class WindingSizing {
    private static final double ZERO_CELSIUS = 273.15;
    /** The limit in K for a motor without {@code max_temperature}. It is above every usual class of insulation. */
    private static final double INSULATION_LIMIT = ZERO_CELSIUS + 250;

    private final MotorDuty duty;
    private final Drive drive;
    private final OptionalDouble rating;
    private final boolean modelled;

    WindingSizing(MotorDuty duty, Drive drive) {
        this.duty = duty;
        this.drive = drive;
        rating = drive.motor().maxTemperature();
        modelled = Thermal.resistanceToAmbient(drive) > 0;
    }

    /** Returns whether the temperature can tell that the motor fits. */
    boolean isRated() {
        return modelled && rating.isPresent() && !duty.idealSource;
    }

    void judge(Findings findings) {
        if (!modelled) {
            return;
        }
        String limit = rating.isPresent() ? "max_temperature" : celsius(INSULATION_LIMIT);
        Figure peak = figure(Kind.PEAK_TEMPERATURE, duty.peakTemperature);
        findings.add(peak, "its winding exceeds " + limit);
        if (peak.isBeyond()) {
            findings.warn(warning());
        }
        if (duty.idealSource) {
            return;
        }
        // The history averages over spans, so in a very long run the simulation itself has the sharper peak.
        double settled = Math.max(duty.peakTemperature, new RepeatedHeating(drive).peakTemperature(duty.currents));
        Figure repeated = figure(Kind.SETTLED_TEMPERATURE, settled);
        findings.add(repeated);
        if (repeated.isBeyond() && !peak.isBeyond()) {
            findings.fail("its winding exceeds " + limit + " if the duty repeats");
        }
    }

    private Figure figure(Kind kind, double temperature) {
        if (rating.isEmpty() && temperature <= INSULATION_LIMIT) {
            return Figure.unrated(kind, temperature);
        }
        double limit = rating.orElse(INSULATION_LIMIT);
        double ambient = drive.get(Drive.MOTOR).get(Motor.AMBIENT_TEMPERATURE);
        double used = limit > ambient ? (temperature - ambient) / (limit - ambient) : Double.POSITIVE_INFINITY;
        return Figure.rated(kind, temperature, limit, used);
    }

    private String warning() {
        String reached = "The winding reached " + celsius(duty.peakTemperature)
                + (rating.isPresent()
                        ? ", which is above its max_temperature of " + celsius(rating.getAsDouble()) + "."
                        : ", and no class of insulation survives more than " + celsius(INSULATION_LIMIT)
                                + ". Give motor.max_temperature to check the motor's own rating.");
        return Thermal.hasHousing(drive.get(Drive.MOTOR))
                ? reached
                : reached + " The model has only one thermal node, which misjudges a short overload. To add the housing"
                        + " as a second node, give motor.housing_thermal_resistance and"
                        + " motor.housing_thermal_time_constant, and make thermal_resistance the value from the winding"
                        + " to the housing.";
    }

    private static String celsius(double temperature) {
        return Words.number(Math.rint(10 * (temperature - ZERO_CELSIUS)) / 10, 5) + " degC";
    }
}
