package org.wavedrive.core.sizing;

import java.util.List;
import org.wavedrive.core.Internal;

/**
 * A duty on its motor's torque-speed envelope. All values are magnitudes in SI units.
 *
 * @param peak the upper edge of the region that the amplifier can reach while motoring, from standstill to the top speed
 * @param continuous the upper edge of the region in which the motor can run for ever; empty if nothing rates it
 * @param motoring where the motor delivered power or stood still
 * @param braking where the motor absorbed power
 * @param rms the rms torque at the mean speed
 */
@Internal
public record DutyChart(
        List<Point> peak, List<Point> continuous, List<Stroke> motoring, List<Stroke> braking, Point rms) {
    /** An operating point. */
    public record Point(double speed, double torque) {}

    /** A range of torques at one speed. */
    public record Stroke(double speed, double minTorque, double maxTorque) {}
}
