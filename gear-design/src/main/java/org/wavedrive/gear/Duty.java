package org.wavedrive.gear;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [duty]}. The papers give no values for the factors, so their defaults are assumed. */
public final class Duty {
    public static final Key<Double> TORQUE = Key.number(
                    "torque", Dimension.TORQUE, new Range(1e-4, 1e7), "Rated, at the output.")
            .required();
    public static final Key<Double> RATIO =
            Gear.factor("ratio", 12, 2400, "Gives the teeth, two apart.").orDerived("from the teeth");
    public static final Key<Double> STIFFNESS = Key.number(
                    "stiffness", Dimension.STIFFNESS, new Range(1, 1e7), "The minimum torsional stiffness required.")
            .orDerived("any");
    public static final Key<Double> DYNAMIC_FACTOR =
            Gear.factor("dynamic_factor", 1, 10, "kd.").orElse(1.2);
    public static final Key<Double> OVERLOAD_FACTOR =
            Gear.factor("overload_factor", 1, 10, "kp: peak over rated torque.").orElse(2.0);
    public static final Key<Double> SHAPE_FACTOR =
            Gear.factor("shape_factor", 1, 10, "kz.").orElse(1.0);
    public static final Key<Double> ENDURANCE_LIMIT = Key.number(
                    "endurance_limit",
                    Dimension.STRESS,
                    new Range(1e6, 3e9),
                    "Of the toothed rim in bending, with its notches.")
            .orElse(300e6);
    public static final Key<Double> MODULUS = Key.number(
                    "modulus", Dimension.STRESS, new Range(1e8, 1e12), "Young's, of the flexspline.")
            .orElse(210e9);
    public static final Key<Double> SAFETY_FACTOR =
            Gear.factor("safety_factor", 1, 10, "The minimum fatigue margin.").orElse(1.5);
    public static final Key<Double> SPEED = Key.number(
                    "speed", Dimension.ANGULAR_SPEED, Range.POSITIVE, "Of the wave generator.")
            .orElse(50 * Math.PI);
    public static final Key<Double> LIFE = Key.number(
                    "life", Dimension.TIME, Range.POSITIVE, "Of the wave generator's bearings.")
            .orElse(5000 * 3600.0);
    public static final Key<Double> BEARING_FACTOR =
            Gear.factor("bearing_factor", 1, 10, "kb times kt.").orElse(1.4);
    public static final Key<Double> BEARING_RATING = Key.number(
                    "bearing_rating", Dimension.FORCE, Range.POSITIVE, "The dynamic load rating of the chosen bearing.")
            .orDerived("not checked");

    public static final Schema SCHEMA = Schema.of(
            "duty",
            TORQUE,
            RATIO,
            STIFFNESS,
            DYNAMIC_FACTOR,
            OVERLOAD_FACTOR,
            SHAPE_FACTOR,
            ENDURANCE_LIMIT,
            MODULUS,
            SAFETY_FACTOR,
            SPEED,
            LIFE,
            BEARING_FACTOR,
            BEARING_RATING);

    private Duty() {}
}
