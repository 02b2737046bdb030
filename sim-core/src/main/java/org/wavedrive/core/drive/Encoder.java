package org.wavedrive.core.drive;

import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;
import org.wavedrive.core.param.Section;

/**
 * The sensor that measures the motor's position: the encoder of a rotary motor, or the scale of a linear motor.
 *
 * @param resolution one count in rad or m, or 0 if the reading is not quantised
 * @param noise the RMS noise in rad or m
 * @param delay the delay of the reading in s
 */
@Internal
public record Encoder(double resolution, double noise, double delay) {
    static Encoder of(Section sensors, Axis motor) {
        return switch (motor) {
            case ROTARY ->
                new Encoder(
                        Sensors.encoderResolution(sensors),
                        sensors.get(Sensors.ENCODER_NOISE),
                        sensors.get(Sensors.ENCODER_DELAY));
            case LINEAR ->
                new Encoder(
                        sensors.get(Sensors.SCALE_RESOLUTION),
                        sensors.get(Sensors.SCALE_NOISE),
                        sensors.get(Sensors.SCALE_DELAY));
        };
    }
}
