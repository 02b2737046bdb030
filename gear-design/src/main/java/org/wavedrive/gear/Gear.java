package org.wavedrive.gear;

import java.util.List;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Dimension;
import org.wavedrive.core.param.InvalidParametersException;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Problem;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Schema;
import org.wavedrive.core.param.Section;

/** The keys of a gear file, and of its {@code [gear]} section. */
public final class Gear {
    public static final Key<Long> FLEX_TEETH = Key.integer(
                    "flex_teeth", 20, 5000, "The number of teeth on the flexspline.")
            .orDerived("from `duty.ratio`");
    public static final Key<Long> RIGID_TEETH = Key.integer(
                    "rigid_teeth",
                    20,
                    5000,
                    "The number of teeth on the circular spline: more than on the flexspline for internal deformation, fewer for external.")
            .orDerived("from `duty.ratio`");
    public static final Key<String> DEFORMATION = Key.choice(
                    "deformation",
                    List.of("internal", "external"),
                    "Whether discs deform the flexspline from inside (internal), or rings deform it from outside (external).")
            .orDerived("from the tooth counts, otherwise internal");
    public static final Key<Double> MODULE = Key.number(
                    "module",
                    Dimension.LENGTH,
                    new Range(1e-5, 0.05),
                    "The module: the pitch diameter divided by the number of teeth.")
            .orDerived("sized from `[duty]`");
    public static final Key<Double> RIM_THICKNESS = Key.number(
                    "rim_thickness",
                    Dimension.LENGTH,
                    new Range(1e-6, 0.1),
                    "The thickness of the flexspline under its teeth.")
            .orDerived("sized from `[duty]`");
    public static final Key<Double> PRESSURE_ANGLE = Key.number(
                    "pressure_angle", Dimension.ANGLE, new Range(0.2, 0.6), "The pressure angle of the cutter.")
            .orElse(Math.toRadians(20));
    public static final Key<Double> WRAP_ANGLE = Key.number(
                    "wrap_angle",
                    Dimension.ANGLE,
                    new Range(0.2, 1.3),
                    "The wrap angle beta: half of the arc over which the flexspline lies on a disc.")
            .orDerived("optimised");
    public static final Key<Double> DEFLECTION_FACTOR = factor(
                    "deflection_factor",
                    0.5,
                    2,
                    "The factor gamma: the radial deflection divided by its nominal value.")
            .orDerived("optimised");
    public static final Key<Double> SHIFT_FACTOR = factor(
                    "shift_factor",
                    0,
                    3,
                    "The factor delta: the flexspline's profile shift divided by its nominal value.")
            .orDerived("optimised");
    public static final Key<Double> ADDENDUM_FACTOR = factor(
                    "addendum_factor", 0.3, 1.2, "Half of the working depth of the teeth, in modules.")
            .orElse(0.75);
    public static final Key<Long> CUTTER_TEETH = Key.integer(
                    "cutter_teeth",
                    10,
                    5000,
                    "The number of teeth on the shaper cutter for a circular spline with internal teeth.")
            .orDerived("half of `flex_teeth`");
    public static final Key<Double> MIN_TIP_CLEARANCE = Key.amount(
            "min_tip_clearance",
            Dimension.LENGTH,
            "The minimum clearance between tooth tips as they pass each other. The optimiser trades any further clearance for contact ratio.");
    public static final Key<Double> PIN_DIAMETER = Key.number(
                    "pin_diameter", Dimension.LENGTH, new Range(1e-5, 0.1), "The diameter of the measuring pins.")
            .orDerived("1.7 modules");
    public static final Key<Double> MOVE_ANGLE = Key.number(
                    "move_angle",
                    Dimension.ANGLE,
                    Range.POSITIVE,
                    "The width of a move sector. With this key, the gear is a stepping gear with two move sectors and two clutch sectors.")
            .orDerived("no sectors");
    public static final Key<String> FLEX_CUT = Key.choice(
                    "flex_cut",
                    List.of("deformed", "undeformed"),
                    "Whether the flexspline is deformed or round while its teeth are cut.")
            .orElse("deformed");

    public static final Schema SCHEMA = Schema.of("gear", Construction.KEYS.toArray(Key<?>[]::new))
            .extend(
                    "gear",
                    FLEX_TEETH,
                    RIGID_TEETH,
                    Wave.FIXED,
                    DEFORMATION,
                    MODULE,
                    RIM_THICKNESS,
                    PRESSURE_ANGLE,
                    WRAP_ANGLE,
                    DEFLECTION_FACTOR,
                    SHIFT_FACTOR,
                    ADDENDUM_FACTOR,
                    CUTTER_TEETH,
                    MIN_TIP_CLEARANCE,
                    PIN_DIAMETER,
                    MOVE_ANGLE,
                    FLEX_CUT);

    public static final Key<String> NAME =
            Key.text("name", "The title of the gear's reports.").orElse("Wave gear");
    public static final Key<Section> GEAR = Key.section("gear", "The teeth and proportions of the gear.", SCHEMA)
            .orElse(SCHEMA.empty());
    public static final Key<Section> DUTY =
            Key.section("duty", "The load and life for which the gear is sized and checked.", Duty.SCHEMA);
    public static final Key<Section> STEPS = Key.section(
            "steps",
            "The requirements of a stepping drive, for which `design` lists suitable gears and screws.",
            Synthesis.SCHEMA);
    public static final Key<Section> ERRORS = Key.section(
                    "errors", "The manufacturing and mounting errors of the parts.", Tolerances.SCHEMA)
            .orElse(Tolerances.SCHEMA.empty());

    /** The top level of a gear file. */
    public static final Schema FILE = Schema.of("gear file", NAME, GEAR, DUTY, STEPS, ERRORS);

    private Gear() {}

    static Key<Double> factor(String name, double min, double max, String meaning) {
        return Key.number(name, Dimension.NUMBER, new Range(min, max), meaning);
    }

    /** Returns the exception that reports an invalid or missing key of {@code [gear]}. */
    public static InvalidParametersException invalidKey(Key<?> key, String message) {
        return new InvalidParametersException(List.of(new Problem(GEAR + "." + key, message)));
    }

    /** Returns 1 for internal deformation, and -1 for external. */
    static int side(Section gear) {
        return Long.signum(gear.get(RIGID_TEETH) - gear.get(FLEX_TEETH));
    }

    static long toothDifference(Section gear) {
        return Math.abs(gear.get(RIGID_TEETH) - gear.get(FLEX_TEETH));
    }

    static long outputTeeth(Section gear) {
        return gear.get(gear.get(Wave.FIXED).equals("rigid") ? FLEX_TEETH : RIGID_TEETH);
    }

    /** Returns the reduction ratio. For a stepping gear this is the ratio within a move sector. */
    public static double ratio(Section gear) {
        return (double) outputTeeth(gear) / toothDifference(gear);
    }
}
