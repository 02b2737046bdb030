package org.wavedrive.gear;

import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;

/** The keys of {@code [duty]}. The papers give no values for the factors, so their defaults are assumed. */
public final class Duty {
    public static final Key<Double> TORQUE = Key.number(
                    "torque", Dimension.TORQUE, new Range(1e-4, 1e7), "The rated output torque.")
            .required();
    public static final Key<Double> RATIO = Gear.factor(
                    "ratio", 12, 2400, "The reduction ratio. It sets the tooth counts, with a difference of two teeth.")
            .orDerived("from the tooth counts");
    public static final Key<Double> STIFFNESS = Key.number(
                    "stiffness", Dimension.STIFFNESS, new Range(1, 1e7), "The minimum torsional stiffness required.")
            .orDerived("no requirement");
    public static final Key<Double> DYNAMIC_FACTOR = Gear.factor(
                    "dynamic_factor", 1, 10, "The dynamic load factor kd in the sizing formula for bending.")
            .orElse(1.2);
    public static final Key<Double> OVERLOAD_FACTOR = Gear.factor(
                    "overload_factor", 1, 10, "The overload factor kp: the peak torque divided by the rated torque.")
            .orElse(2.0);
    public static final Key<Double> SHAPE_FACTOR = Gear.factor(
                    "shape_factor", 1, 10, "The shape factor kz in the sizing formula for bending.")
            .orElse(1.0);
    public static final Key<Double> ENDURANCE_LIMIT = Key.number(
                    "endurance_limit",
                    Dimension.STRESS,
                    new Range(1e6, 3e9),
                    "The bending endurance limit of the flexspline's toothed rim, including the notch effect.")
            .orElse(300e6);
    public static final Key<Double> MODULUS = Key.number(
                    "modulus", Dimension.STRESS, new Range(1e8, 1e12), "Young's modulus of the flexspline.")
            .orElse(210e9);
    public static final Key<Double> SAFETY_FACTOR = Gear.factor(
                    "safety_factor", 1, 10, "The minimum safety factor against fatigue of the flexspline.")
            .orElse(1.5);
    public static final Key<Double> SPEED = Key.number(
                    "speed", Dimension.ANGULAR_SPEED, Range.POSITIVE, "The speed of the wave generator.")
            .orElse(50 * Math.PI);
    public static final Key<Double> LIFE = Key.number(
                    "life", Dimension.TIME, Range.POSITIVE, "The required life of the wave generator bearings.")
            .orElse(5000 * 3600.0);
    public static final Key<Double> BEARING_FACTOR = Gear.factor(
                    "bearing_factor",
                    1,
                    10,
                    "The factor on the bearing load: the service factor kb times the temperature factor kt.")
            .orElse(1.4);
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
