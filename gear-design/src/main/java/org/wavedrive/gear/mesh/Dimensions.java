package org.wavedrive.gear.mesh;

import java.util.List;
import java.util.Optional;
import org.wavedrive.core.param.Key;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;
import org.wavedrive.gear.Construction;
import org.wavedrive.gear.Design;
import org.wavedrive.gear.Duty;
import org.wavedrive.gear.Gear;
import org.wavedrive.gear.Geometry;
import org.wavedrive.gear.Wheel;

/**
 * The dimensions of a gear for the elastic mesh, with every default resolved.
 *
 * @param gear the {@code [gear]} section, with every key of {@link Construction} that applies to its wave generator
 * @param flex the undeformed flexspline; its profile shift includes the effect of the space ratio
 * @param rigid the circular spline
 * @param modulus Young's modulus of the flexspline, in Pa
 * @param discs the discs of the wave generator, or empty for a cam
 */
public record Dimensions(Section gear, Wheel flex, Wheel rigid, double modulus, Optional<Discs> discs) {
    /** Young's modulus of all parts except the flexspline, in Pa. */
    static final double STEEL = 210e9;

    static final double POISSON = 0.3;

    /** The addendum of the cutter without and with the root clearance, in modules. */
    private static final double ADDENDUM = 1;

    private static final double DEDENDUM = 1.25;

    /**
     * A wave generator with two discs. The clearance is the radius of the flexspline's bore minus that of a disc, in m.
     */
    public record Discs(double eccentricity, double clearance) {}

    /** Resolves the dimensions of a {@link Gear#FILE}, or throws an exception that names the key to change. */
    public static Dimensions of(Section file) {
        Section given = file.get(Gear.GEAR);
        require(
                !given.has(Gear.MOVE_ANGLE),
                Gear.MOVE_ANGLE,
                "the elastic mesh model has no clutch sectors; remove this key to analyse a move sector");
        double modulus = file.find(Gear.DUTY).orElse(Duty.SCHEMA.empty()).get(Duty.MODULUS);
        Dimensions built = given.has(Construction.CAM_DEFLECTION)
                ? withCam(given, modulus)
                : withDiscs(Design.of(file).geometry(), modulus);
        built.check();
        return built;
    }

    private static Dimensions withDiscs(Geometry geometry, double modulus) {
        require(
                geometry.deflection() > 0,
                Gear.RIGID_TEETH,
                "the elastic mesh model needs a wave generator inside the flexspline, so the circular spline must have more teeth than the flexspline");
        return new Dimensions(
                withDefaults(geometry.values().with(Construction.BEARING_DIAMETER, geometry.flexBore())),
                geometry.flex(geometry.undeformedShift()),
                geometry.rigid().wheel(),
                modulus,
                Optional.of(new Discs(geometry.eccentricity(), (geometry.flexBore() - geometry.discDiameter()) / 2)));
    }

    private static Dimensions withCam(Section given, double modulus) {
        for (Key<?> key : List.of(Gear.FLEX_TEETH, Gear.RIGID_TEETH, Gear.MODULE, Gear.RIM_THICKNESS)) {
            require(
                    given.has(key),
                    key,
                    "this key is missing; set it, because a gear with a cam is not sized from a duty");
        }
        require(
                given.has(Construction.BEARING_DIAMETER) != given.has(Construction.FLEX_SHIFT),
                Construction.BEARING_DIAMETER,
                "set either this key or flex_shift, but not both, because each follows from the other");
        double flexTeeth = given.get(Gear.FLEX_TEETH).doubleValue();
        double rigidTeeth = given.get(Gear.RIGID_TEETH).doubleValue();
        require(
                rigidTeeth > flexTeeth && (rigidTeeth - flexTeeth) % 2 == 0,
                Gear.RIGID_TEETH,
                "with a cam, the circular spline must have 2, 4, 6... more teeth than the flexspline");
        double module = given.get(Gear.MODULE);
        double alpha = given.get(Gear.PRESSURE_ANGLE);
        double rim = given.get(Gear.RIM_THICKNESS);
        double radialDeflection = given.get(Construction.CAM_DEFLECTION);
        double root = given.find(Construction.BEARING_DIAMETER)
                .map(bore -> bore / 2 + rim)
                .orElseGet(() -> module * (flexTeeth / 2 + given.get(Construction.FLEX_SHIFT) - DEDENDUM));
        double flexShift = root / module - flexTeeth / 2 + DEDENDUM;
        require(
                Construction.FLEX_SHIFT.range().contains(flexShift),
                Construction.BEARING_DIAMETER,
                "this diameter does not fit the tooth count and the module, because the profile shift coefficient would be "
                        + Words.number(flexShift, 4) + "; check all three values");
        require(
                rim < 0.1 * root,
                Gear.RIM_THICKNESS,
                "the rim is too thick for thin-shell theory; keep it below 10 % of the radius");
        require(
                radialDeflection < 0.05 * root,
                Construction.CAM_DEFLECTION,
                "the deflection is too large for a linear model; keep it below 5 % of the radius");
        double rigidShift = given.find(Construction.RIGID_SHIFT)
                .orElse(flexShift + radialDeflection / module - (rigidTeeth - flexTeeth) / 2);

        // The involute starts where the straight part of the rack's flank ends.
        double pitchRadius = module * flexTeeth / 2;
        double start = Math.hypot(
                pitchRadius * Math.cos(alpha),
                pitchRadius * Math.sin(alpha) - (ADDENDUM - flexShift) * module / Math.sin(alpha));
        double thinning = (Math.PI / (1 + given.get(Construction.SPACE_RATIO)) - Math.PI / 2) / (2 * Math.tan(alpha));
        return new Dimensions(
                withDefaults(given.with(Construction.BEARING_DIAMETER, 2 * (root - rim))
                        .with(Construction.FLEX_SHIFT, flexShift)),
                new Wheel(
                        flexTeeth,
                        1,
                        module,
                        alpha,
                        flexShift + thinning,
                        Math.min(
                                start + given.get(Construction.MESH_DEPTH) * module,
                                module * (flexTeeth / 2 + ADDENDUM + flexShift)),
                        root),
                new Wheel(
                        rigidTeeth,
                        -1,
                        module,
                        alpha,
                        rigidShift + thinning,
                        Math.max(start + radialDeflection, module * (rigidTeeth / 2 - ADDENDUM + rigidShift)),
                        module * (rigidTeeth / 2 + DEDENDUM + rigidShift)),
                modulus,
                Optional.empty());
    }

    private static Section withDefaults(Section gear) {
        double bore = gear.get(Construction.BEARING_DIAMETER);
        double face = gear.find(Construction.FACE_WIDTH).orElse(0.2 * bore);

        // The default supports. The shaft has a diameter of 0.15 D and overhangs its bearings, which are 1.25 D apart,
        // by 0.3 D. The circular spline sits on a tube that deforms in shear and bending.
        double shaft = 3 * STEEL * Math.PI * Math.pow(0.15, 4) / 64 / (0.3 * 0.3 * (0.3 + 1.25)) * bore;
        double tube = STEEL * Math.PI * 0.05 * bore / (4 * (1 + POISSON) + 8.0 / 3);
        return gear.with(Construction.FACE_WIDTH, face)
                .withDefault(Construction.SHELL_LENGTH, bore)
                .withDefault(Construction.SHELL_THICKNESS, gear.get(Gear.RIM_THICKNESS))
                .withDefault(Construction.HUB_DIAMETER, 0.5 * bore)
                .withDefault(Construction.RIGID_RIM, 0.125 * bore)
                .withDefault(Construction.BEARING_WIDTH, 0.75 * face)
                .withDefault(Construction.RING_THICKNESS, 0.02 * bore)
                .withDefault(Construction.BALL_DIAMETER, 0.09 * bore)
                .withDefault(Construction.CAM_SUPPORT, shaft)
                .withDefault(Construction.RIGID_SUPPORT, tube);
    }

    private void check() {
        require(flex.teeth() <= 1200, Gear.FLEX_TEETH, "the elastic mesh model accepts at most 1200 teeth");
        require(
                get(Construction.SHELL_LENGTH) >= 1.05 * get(Construction.FACE_WIDTH),
                Construction.SHELL_LENGTH,
                "the cup must be at least 5 % longer than face_width");
        require(
                get(Construction.BEARING_WIDTH) <= get(Construction.FACE_WIDTH),
                Construction.BEARING_WIDTH,
                "the bearing must not be wider than face_width");
        require(
                get(Construction.HUB_DIAMETER) <= 0.95 * bore(),
                Construction.HUB_DIAMETER,
                "the hub diameter must be at most 95 % of the flexspline's bore");
        for (Key<Double> wall : List.of(Construction.SHELL_THICKNESS, Construction.RING_THICKNESS)) {
            require(
                    get(wall) < 0.1 * bore() && get(wall) > 1e-4 * bore(),
                    wall,
                    "this thickness must be between 0.01 % and 10 % of the flexspline's bore");
        }
        require(
                discs.isPresent()
                        || gear.get(Construction.BALLS) * get(Construction.BALL_DIAMETER) < 2 * Math.PI * ballRadius(),
                Construction.BALLS,
                "this many balls do not fit around the bearing; use fewer balls, or reduce ball_diameter");
        require(
                flex.tipRadius() > flex.baseRadius() && rigid.tipRadius() > rigid.baseRadius(),
                Gear.PRESSURE_ANGLE,
                "a tip circle lies inside its base circle; increase the pressure angle or the profile shifts");
        require(
                flex.tipThickness() > 0,
                Construction.SPACE_RATIO,
                "the flexspline's teeth become pointed; reduce space_ratio or mesh_depth");
        require(
                rigid.tipThickness() > 0,
                Construction.SPACE_RATIO,
                "the circular spline's teeth become pointed; increase space_ratio, or reduce pressure_angle");
        require(
                flex.tipRadius() + radialDeflection() > rigid.tipRadius(),
                Construction.RIGID_SHIFT,
                "the teeth do not engage; reduce rigid_shift, or increase cam_deflection");
        require(
                flex.tipRadius() + radialDeflection() < rigid.rootRadius(),
                Construction.MESH_DEPTH,
                "the flexspline's tooth tips touch the root of the circular spline; reduce mesh_depth, or increase rigid_shift");
    }

    private static void require(boolean condition, Key<?> key, String fix) {
        if (!condition) {
            throw Gear.invalidKey(key, fix);
        }
    }

    double get(Key<Double> key) {
        return gear.get(key);
    }

    public double bore() {
        return get(Construction.BEARING_DIAMETER);
    }

    /** Returns the radius of the middle of the flexspline's rim. */
    double radius() {
        return (bore() + get(Gear.RIM_THICKNESS)) / 2;
    }

    /** Returns the radius of the middle of the circular spline's rim. */
    double rigidRadius() {
        return rigid.rootRadius() + get(Construction.RIGID_RIM) / 2;
    }

    double ballRadius() {
        return (bore() - get(Construction.BALL_DIAMETER)) / 2 - get(Construction.RING_THICKNESS);
    }

    /** Returns the radial deflection that the wave generator causes on the major axis. */
    double radialDeflection() {
        return discs.map(each -> each.eccentricity() - each.clearance())
                .orElseGet(() -> get(Construction.CAM_DEFLECTION));
    }

    /**
     * Returns a torque of about the size of the rated torque, in N m. It causes a shear stress in the cup of 1/10,000
     * of Young's modulus.
     */
    double typicalTorque() {
        return 1e-4 * modulus * 2 * Math.PI * radius() * radius() * get(Construction.SHELL_THICKNESS);
    }
}
