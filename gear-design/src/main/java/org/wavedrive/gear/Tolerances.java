package org.wavedrive.gear;

import java.util.List;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of {@code [errors]}. An angle that the file leaves out is unknown, and is drawn at random. */
public final class Tolerances {
    private static final Range ERROR_RANGE = new Range(0, 0.005);
    private static final Range ANGLE_RANGE = new Range(-1000, 1000);

    public static final Key<Double> SIZE = Key.number(
                    "size",
                    Dimension.LENGTH,
                    ERROR_RANGE,
                    "The amplitude of the eccentricity or harmonic, which is half of the run-out that it causes.")
            .required();
    public static final Key<Double> ANGLE = Key.number(
                    "angle", Dimension.ANGLE, ANGLE_RANGE, "The angular position of the error on the part.")
            .orDerived("unknown");
    public static final Key<Long> NUMBER = Key.integer(
                    "number", 1, 1000, "The number of cycles of the harmonic around the part.")
            .required();
    public static final Schema ECCENTRICITY = Schema.of("eccentricity", SIZE, ANGLE);
    public static final Schema HARMONIC = ECCENTRICITY.extend("part harmonic", NUMBER);

    public static final Key<List<Section>> ECCENTRICITIES =
            Key.sections("eccentricities", 16, "The eccentricities of the part and of its mounting.", ECCENTRICITY);
    public static final Key<List<Section>> HARMONICS = Key.sections(
            "harmonics", 12, "The harmonics of a spline's pitch error, or of a disc's roundness error.", HARMONIC);
    public static final Key<Double> PITCH_ERROR = Key.number(
                    "pitch_error",
                    Dimension.LENGTH,
                    ERROR_RANGE,
                    "The cumulative pitch error of the spline, peak to peak.")
            .orElse(0.0);
    public static final Key<Double> DIAMETER = Key.number(
                    "diameter", Dimension.LENGTH, new Range(1e-3, 100), "The diameter of the discs as manufactured.")
            .orDerived("from the design");
    public static final Key<Double> BORE = Key.number(
                    "bore",
                    Dimension.LENGTH,
                    new Range(1e-3, 100),
                    "The bore of the flexspline as manufactured, in which the discs roll.")
            .orDerived("from the design");
    public static final Schema WHEEL = Schema.of("wheel", PITCH_ERROR, ECCENTRICITIES, HARMONICS);
    public static final Schema DISCS = Schema.of("disc", ECCENTRICITIES, HARMONICS, DIAMETER, BORE);

    public static final Key<Section> RIGID =
            Key.section("rigid", "The errors of the circular spline.", WHEEL).orElse(WHEEL.empty());
    public static final Key<Section> FLEX =
            Key.section("flex", "The errors of the flexspline.", WHEEL).orElse(WHEEL.empty());
    public static final Key<Section> DISC = Key.section(
                    "disc", "The errors of each of the two wave generator discs.", DISCS)
            .orElse(DISCS.empty());
    public static final Key<Double> ZONE_SHARE = Gear.factor(
                    "zone_share",
                    0.5,
                    1,
                    "The weight of the stiffer of the two mesh zones in the output angle. It is 0.5 if both are equally stiff.")
            .orElse(0.6);
    public static final Key<Double> TEETH_IN_MESH = Gear.factor(
                    "teeth_in_mesh", 0, 0.6, "The fraction of all teeth that are in mesh at the same time.")
            .orDerived("0.4 if the flexspline is cut deformed, otherwise 0.2");
    public static final Key<Long> SEED = Key.integer(
                    "seed", 0, Integer.MAX_VALUE, "The seed of the random numbers for the unknown angles.")
            .orElse(1L);
    public static final Key<Long> SAMPLES = Key.integer(
                    "samples", 10, 10_000, "The number of gears in the Monte Carlo batch.")
            .orElse(2000L);

    public static final Key<Double> RIGID_PHASE = Key.number(
                    "rigid_phase",
                    Dimension.ANGLE,
                    ANGLE_RANGE,
                    "For `mesh`: the mounting angle of the circular spline, which is added to the angles of its errors.")
            .orElse(0.0);
    public static final Key<Double> CAM_OFFSET = Key.number(
                    "cam_offset",
                    Dimension.LENGTH,
                    ERROR_RANGE,
                    "For `mesh`: the offset of the wave generator's axis in the housing, toward angle 0.")
            .orElse(0.0);
    public static final Key<Double> CAM_ECCENTRICITY = Key.number(
                    "cam_eccentricity",
                    Dimension.LENGTH,
                    ERROR_RANGE,
                    "For `mesh`: the eccentricity of the wave generator on its shaft, along its major axis.")
            .orElse(0.0);
    public static final Key<Long> GRADE = Key.integer(
                    "grade",
                    0,
                    12,
                    "For `mesh interference`: the ISO 286 tolerance grade of all run-outs and fits, or 0 for perfect parts.")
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
