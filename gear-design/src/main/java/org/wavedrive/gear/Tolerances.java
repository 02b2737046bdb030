package org.wavedrive.gear;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [errors]}. An angle or a phase that is left out is unknown, and drawn at random. */
public final class Tolerances {
    private static final Range SMALL = new Range(0, 0.005);
    private static final Range TURNS = new Range(-1000, 1000);

    public static final Key<Double> SIZE = Key.number(
                    "size",
                    Dimension.LENGTH,
                    SMALL,
                    "Of an eccentricity or a harmonic: half of the run-out that it causes.")
            .required();
    public static final Key<Double> ANGLE = Key.number("angle", Dimension.ANGLE, TURNS, "Its phase on the part.")
            .orDerived("unknown");
    public static final Key<Long> NUMBER = Key.integer("number", 1, 1000, "A harmonic's cycles around the part.")
            .required();
    public static final Schema ECCENTRICITY = Schema.of("eccentricity", SIZE, ANGLE);
    public static final Schema HARMONIC = ECCENTRICITY.extend("part harmonic", NUMBER);

    public static final Key<List<Section>> ECCENTRICITIES =
            Key.sections("eccentricities", 16, "Of the part and of what it is joined to.", ECCENTRICITY);
    public static final Key<List<Section>> HARMONICS =
            Key.sections("harmonics", 12, "Of a wheel's pitch error, or of a disc's roundness.", HARMONIC);
    public static final Key<Double> PITCH_ERROR = Key.number(
                    "pitch_error", Dimension.LENGTH, SMALL, "A wheel's cumulative pitch error, peak to peak.")
            .orElse(0.0);
    public static final Key<Double> DIAMETER = Key.number(
                    "diameter", Dimension.LENGTH, new Range(1e-3, 100), "The discs', as they are made.")
            .orDerived("the design's");
    public static final Key<Double> BORE = Key.number(
                    "bore", Dimension.LENGTH, new Range(1e-3, 100), "The flexspline's, in which the discs roll.")
            .orDerived("the design's");
    public static final Schema WHEEL = Schema.of("wheel", PITCH_ERROR, ECCENTRICITIES, HARMONICS);
    public static final Schema DISCS = Schema.of("disc", ECCENTRICITIES, HARMONICS, DIAMETER, BORE);

    public static final Key<Section> RIGID =
            Key.section("rigid", "The circular spline's.", WHEEL).orElse(WHEEL.empty());
    public static final Key<Section> FLEX =
            Key.section("flex", "The flexspline's.", WHEEL).orElse(WHEEL.empty());
    public static final Key<Section> DISC =
            Key.section("disc", "Those of each of the two discs.", DISCS).orElse(DISCS.empty());
    public static final Key<Double> ZONE_SHARE = Gear.factor(
                    "zone_share", 0.5, 1, "The weight of the stiffer mesh zone; 0.5 if both are equal.")
            .orElse(0.6);
    public static final Key<Double> TEETH_IN_MESH =
            Gear.factor("teeth_in_mesh", 0, 0.6, "The share of all teeth.").orDerived("0.4 if cut deformed, else 0.2");
    public static final Key<Long> SEED = Key.integer("seed", 0, Integer.MAX_VALUE, "Picks the unknown phases.")
            .orElse(1L);
    public static final Key<Long> SAMPLES = Key.integer("samples", 10, 10_000, "Gears in the Monte Carlo batch.")
            .orElse(2000L);

    public static final Key<Double> RIGID_PHASE = Key.number(
                    "rigid_phase",
                    Dimension.ANGLE,
                    TURNS,
                    "For `mesh`: the angle at which the circular spline is mounted, added to that of its errors.")
            .orElse(0.0);
    public static final Key<Double> CAM_OFFSET = Key.number(
                    "cam_offset",
                    Dimension.LENGTH,
                    SMALL,
                    "For `mesh`: of the wave generator's axis in the housing, toward angle 0.")
            .orElse(0.0);
    public static final Key<Double> CAM_ECCENTRICITY = Key.number(
                    "cam_eccentricity",
                    Dimension.LENGTH,
                    SMALL,
                    "For `mesh`: of the wave generator on its axis, along its major axis.")
            .orElse(0.0);
    public static final Key<Long> GRADE = Key.integer(
                    "grade",
                    0,
                    12,
                    "For `mesh interference`: the ISO 286 grade of all run-outs and fits, or 0 for perfect parts.")
            .orDerived("`cam_offset` and `cam_eccentricity` are used");
    public static final Schema SCHEMA = Schema.of(
            "errors",
            RIGID,
            FLEX,
            DISC,
            ZONE_SHARE,
            TEETH_IN_MESH,
            SEED,
            SAMPLES,
            RIGID_PHASE,
            CAM_OFFSET,
            CAM_ECCENTRICITY,
            GRADE);

    private Tolerances() {}
}
