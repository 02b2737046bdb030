package org.wavedrive.core.drive;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/**
 * The keys of a two-phase stepper motor, as its datasheet prints them for bipolar drive. It also needs {@link
 * Motor#RATED_CURRENT}, the rms phase current. Resistance and inductance are per phase.
 */
public final class Stepper {
    public static final Key<Double> STEP_ANGLE = Key.number(
                    "step_angle", Dimension.ANGLE, Range.POSITIVE, "The angle of one full step, usually 1.8 deg.")
            .required();
    public static final Key<Double> HOLDING_TORQUE = Key.number(
                    "holding_torque",
                    Dimension.TORQUE,
                    Range.POSITIVE,
                    "The maximum static torque with `rated_current` in both phases.")
            .required();
    public static final Key<Double> DETENT_TORQUE = Key.amount(
            "detent_torque", Dimension.TORQUE, "The peak torque without current, which repeats with every full step.");
    public static final Schema SCHEMA = Motor.COMMON.extend(
            "stepper", STEP_ANGLE, HOLDING_TORQUE, DETENT_TORQUE, Motor.RESISTANCE, Motor.INDUCTANCE, Motor.INERTIA);

    private Stepper() {}
}
