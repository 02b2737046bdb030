package org.wavedrive.report.run;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.wavedrive.core.drive.Amplifier;
import org.wavedrive.core.drive.Commutation;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Link;
import org.wavedrive.core.drive.MotorParameters;
import org.wavedrive.core.drive.Sensors;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.report.AxisUnits;
import org.wavedrive.report.Json;

/**
 * The values that the model uses for what a datasheet prints, and the values that it assumes. The text also gives them
 * in a datasheet's conventions, so that a misread value stands out.
 */
final class ConvertedValues {
    private static final double SQRT2 = Math.sqrt(2);
    private static final double RPM = AxisUnits.RPM.size();

    private final Drive drive;
    private final MotorParameters motor;
    private final Section amplifier;

    ConvertedValues(Drive drive) {
        this.drive = drive;
        this.motor = drive.motor();
        this.amplifier = drive.get(Drive.AMPLIFIER);
    }

    /** Returns each value's text by its label. */
    Map<String, String> rows() {
        boolean rotary = motor.axis() == Axis.ROTARY;
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "Winding",
                text(motor.resistance(), Dimension.RESISTANCE) + " and "
                        + text(motor.inductance(), Dimension.INDUCTANCE)
                        + (motor.hasPhases() ? " per phase" : "")
                        + (motor.hasPhases() && rotary ? ", " + motor.polePairs() + " pole pairs" : ""));
        rows.put(
                rotary ? "Torque constant" : "Force constant",
                peakAndRms(motor.torqueConstant(), SQRT2, rotary ? "Nm/A" : "N/A"));
        rows.put("Back-EMF constant", backEmf(rotary));
        List<String> ratings = ratings();
        if (!ratings.isEmpty()) {
            rows.put("Motor ratings", String.join(", ", ratings));
        }
        rows.put(
                "Amplifier",
                text(amplifier.get(Amplifier.SUPPLY), Dimension.VOLTAGE) + " DC, "
                        + amplifier
                                .find(Amplifier.CURRENT_LIMIT)
                                .map(limit -> "up to " + current(limit))
                                .orElse("no current limit"));
        drive.get(Drive.SENSORS)
                .find(Sensors.ENCODER_COUNTS)
                .ifPresent(counts -> rows.put("Encoder", counts + " counts per turn"));
        return rows;
    }

    private String backEmf(boolean rotary) {
        double shown = terminalEmfConstant() * (rotary ? 1000 * RPM : 1);
        String per = rotary ? "/krpm" : "/(m/s)";
        String speedConstant = rotary ? "; Kv is " + Words.number(1000 / shown, 3) + " rpm/V" : "";
        if (!motor.hasPhases()) {
            return Words.number(shown, 3) + " V" + per + speedConstant;
        }
        return Words.number(shown, 3) + " Vpk" + per + " (" + Words.number(shown / SQRT2, 3) + " Vrms" + per + ")"
                + (isStar() ? " line to line" + speedConstant : " per phase");
    }

    /** Returns the peak voltage between two terminals per unit of speed. */
    private double terminalEmfConstant() {
        return motor.emfConstant() * (isStar() ? Math.sqrt(3) : 1);
    }

    private boolean isStar() {
        return motor.commutation() == Commutation.FIELD_ORIENTED;
    }

    private List<String> ratings() {
        List<String> ratings = new ArrayList<>();
        motor.ratedTorque().ifPresent(torque -> ratings.add(text(torque, Dimension.EFFORT)));
        motor.ratedCurrent().ifPresent(current -> ratings.add(current(current)));
        motor.maxSpeed().ifPresent(speed -> ratings.add(AxisUnits.text(speed, Dimension.VELOCITY, motor.axis(), 5)));
        motor.maxTemperature().ifPresent(kelvin -> ratings.add(text(kelvin, Dimension.TEMPERATURE)));
        return ratings;
    }

    private String current(double peak) {
        return peakAndRms(peak, 1 / SQRT2, "A");
    }

    private String peakAndRms(double value, double toRms, String unit) {
        return Words.number(value, 3) + " " + unit
                + (motor.hasPhases() ? " peak (" + Words.number(value * toRms, 3) + " " + unit + "rms)" : "");
    }

    private String text(double value, Dimension dimension) {
        return AxisUnits.text(value, dimension, motor.axis(), 3);
    }

    /** Returns each assumed stiffness with the name of its stage. */
    List<String> assumedStiffnesses() {
        return stagesWithAssumedStiffness().stream()
                .map(link ->
                        AxisUnits.text(stiffness(link), Dimension.STIFFNESS, link.output(), 3) + " for " + link.name())
                .toList();
    }

    private List<Link> stagesWithAssumedStiffness() {
        return IntStream.range(0, drive.links().size())
                .filter(drive::isStiffnessAssumed)
                .mapToObj(drive.links()::get)
                .toList();
    }

    private static double stiffness(Link link) {
        return link.values().get(Stage.STIFFNESS).get(0);
    }

    /** Returns the values in SI units, per phase and peak. The back-EMF constant is that between two terminals. */
    JsonObject json() {
        JsonObject assumed = new JsonObject();
        for (Link link : stagesWithAssumedStiffness()) {
            assumed.add(
                    link.name(),
                    Json.object(
                            "stiffness",
                            stiffness(link),
                            "damping",
                            link.values().get(Stage.DAMPING)));
        }
        JsonObject json = Json.object(
                "resistance",
                motor.resistance(),
                "inductance",
                motor.inductance(),
                motor.axis() == Axis.ROTARY ? "torque_constant" : "force_constant",
                motor.torqueConstant(),
                "back_emf_constant",
                terminalEmfConstant(),
                "pole_pairs",
                motor.polePairs(),
                "rated_" + AxisUnits.effort(motor.axis()),
                motor.ratedTorque().orElse(Double.NaN),
                "rated_current",
                motor.ratedCurrent().orElse(Double.NaN),
                "max_speed",
                motor.maxSpeed().orElse(Double.NaN),
                "max_temperature",
                motor.maxTemperature().orElse(Double.NaN),
                "supply",
                amplifier.get(Amplifier.SUPPLY),
                "current_limit",
                amplifier.find(Amplifier.CURRENT_LIMIT).orElse(Double.NaN));
        json.addProperty(
                "encoder_counts",
                drive.get(Drive.SENSORS).find(Sensors.ENCODER_COUNTS).orElse(null));
        json.add("assumed", assumed);
        return json;
    }
}
