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
 * A gear as it is built, with every default worked out.
 *
 * @param gear its {@code [gear]}, with every key of {@link Construction} that its wave generator has
 * @param flex the round flexspline; its shift also holds the space ratio
 * @param modulus of the flexspline, in Pa
 * @param discs if they, and not a cam, are the wave generator
 */
public record Dimensions(Section gear, Wheel flex, Wheel rigid, double modulus, Optional<Discs> discs) {
    /** Young's modulus of all other parts, in Pa. */
    static final double STEEL = 210e9;

    static final double POISSON = 0.3;

    /** The cutter's addendum, and the same with its clearance, in modules. */
    private static final double ADDENDUM = 1;

    private static final double DEDENDUM = 1.25;

    /** A wave generator of discs. The clearance is the bore's radius less a disc's. */
    public record Discs(double eccentricity, double clearance) {}

    /** Works out a {@link Gear#FILE}, or throws {@link InvalidParametersException} with the key to change. */
    public static Dimensions of(Section file) {
        Section given = file.get(Gear.GEAR);
        require(
                !given.has(Gear.MOVE_ANGLE),
                Gear.MOVE_ANGLE,
                "the elastic mesh has no clutch sectors; remove this to study a move sector");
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
                "the elastic mesh needs a wave generator inside the flexspline, and so more teeth here");
        return new Dimensions(
                filled(geometry.values().with(Construction.BEARING_DIAMETER, geometry.flexBore())),
                geometry.flex(geometry.undeformedShift()),
                geometry.rigid().wheel(),
                modulus,
                Optional.of(new Discs(geometry.eccentricity(), (geometry.flexBore() - geometry.discDiameter()) / 2)));
    }

    private static Dimensions withCam(Section given, double modulus) {
        for (Key<?> key : List.of(Gear.FLEX_TEETH, Gear.RIGID_TEETH, Gear.MODULE, Gear.RIM_THICKNESS)) {
            require(given.has(key), key, "this is missing; a gear with a cam is not sized from a duty");
        }
        require(
                given.has(Construction.BEARING_DIAMETER) != given.has(Construction.FLEX_SHIFT),
                Construction.BEARING_DIAMETER,
                "give either this or flex_shift, since each follows from the other");
        double flexTeeth = given.get(Gear.FLEX_TEETH).doubleValue();
        double rigidTeeth = given.get(Gear.RIGID_TEETH).doubleValue();
        require(
                rigidTeeth > flexTeeth && (rigidTeeth - flexTeeth) % 2 == 0,
                Gear.RIGID_TEETH,
                "with a cam this must be 2, 4, 6... more than flex_teeth");
        double module = given.get(Gear.MODULE);
        double alpha = given.get(Gear.PRESSURE_ANGLE);
        double rim = given.get(Gear.RIM_THICKNESS);
        double lift = given.get(Construction.CAM_DEFLECTION);
        double root = given.find(Construction.BEARING_DIAMETER)
                .map(bore -> bore / 2 + rim)
                .orElseGet(() -> module * (flexTeeth / 2 + given.get(Construction.FLEX_SHIFT) - DEDENDUM));
        double flexShift = root / module - flexTeeth / 2 + DEDENDUM;
        require(
                Construction.FLEX_SHIFT.range().contains(flexShift),
                Construction.BEARING_DIAMETER,
                "this does not fit the teeth and the module: the shift would be " + Words.number(flexShift, 4));
        require(
                rim < 0.1 * root,
                Gear.RIM_THICKNESS,
                "this is too thick for a thin shell; keep it under a tenth of the radius");
        require(
                lift < 0.05 * root,
                Construction.CAM_DEFLECTION,
                "this is too large for small deflections; keep it under 5 % of the radius");
        double rigidShift =
                given.find(Construction.RIGID_SHIFT).orElse(flexShift + lift / module - (rigidTeeth - flexTeeth) / 2);

        // The involute starts where the straight part of the rack's flank ends.
        double pitchRadius = module * flexTeeth / 2;
        double start = Math.hypot(
                pitchRadius * Math.cos(alpha),
                pitchRadius * Math.sin(alpha) - (ADDENDUM - flexShift) * module / Math.sin(alpha));
        double thinning = (Math.PI / (1 + given.get(Construction.SPACE_RATIO)) - Math.PI / 2) / (2 * Math.tan(alpha));
        return new Dimensions(
                filled(given.with(Construction.BEARING_DIAMETER, 2 * (root - rim))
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
                        Math.max(start + lift, module * (rigidTeeth / 2 - ADDENDUM + rigidShift)),
                        module * (rigidTeeth / 2 + DEDENDUM + rigidShift)),
                modulus,
                Optional.empty());
    }

    private static Section filled(Section gear) {
        double bore = gear.get(Construction.BEARING_DIAMETER);
        double face = gear.find(Construction.FACE_WIDTH).orElse(0.2 * bore);

        // A shaft of 0.15 D that overhangs its bearings, 1.25 D apart, by 0.3 D; and a tube that shears and bends.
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
        require(flex.teeth() <= 1200, Gear.FLEX_TEETH, "the elastic mesh takes at most 1200");
        require(
                get(Construction.SHELL_LENGTH) >= 1.05 * get(Construction.FACE_WIDTH),
                Construction.SHELL_LENGTH,
                "this must be longer than face_width");
        require(
                get(Construction.BEARING_WIDTH) <= get(Construction.FACE_WIDTH),
                Construction.BEARING_WIDTH,
                "this must not be wider than face_width");
        require(
                get(Construction.HUB_DIAMETER) <= 0.95 * bore(),
                Construction.HUB_DIAMETER,
                "this must be smaller than the bore");
        for (Key<Double> wall : List.of(Construction.SHELL_THICKNESS, Construction.RING_THICKNESS)) {
            require(
                    get(wall) < 0.1 * bore() && get(wall) > 1e-4 * bore(),
                    wall,
                    "this must be from 0.01 to 10 % of the bore");
        }
        require(
                discs.isPresent()
                        || gear.get(Construction.BALLS) * get(Construction.BALL_DIAMETER) < 2 * Math.PI * ballRadius(),
                Construction.BALLS,
                "these do not fit around the bearing; use fewer, or a smaller ball_diameter");
        require(
                flex.tipRadius() > flex.baseRadius() && rigid.tipRadius() > rigid.baseRadius(),
                Gear.PRESSURE_ANGLE,
                "a tip circle lies inside its base circle; raise this, or the shifts");
        require(
                flex.tipThickness() > 0,
                Construction.SPACE_RATIO,
                "the flexspline's teeth come to a point; lower this or mesh_depth");
        require(
                rigid.tipThickness() > 0,
                Construction.SPACE_RATIO,
                "the circular spline's teeth come to a point; raise this, or lower pressure_angle");
        require(
                flex.tipRadius() + lift() > rigid.tipRadius(),
                Construction.RIGID_SHIFT,
                "the teeth do not reach each other; lower this, or raise cam_deflection");
        require(
                flex.tipRadius() + lift() < rigid.rootRadius(),
                Construction.MESH_DEPTH,
                "the flexspline's tips touch the bottom of the circular spline's spaces; lower this, or raise rigid_shift");
    }

    private static void require(boolean condition, Key<?> key, String fix) {
        if (!condition) {
            throw Gear.blame(key, fix);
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

    /** Returns how far the wave generator lifts the major axis. */
    double lift() {
        return discs.map(each -> each.eccentricity() - each.clearance())
                .orElseGet(() -> get(Construction.CAM_DEFLECTION));
    }

    /** Returns a torque of the order of the rated one, in N m: that which shears the shell by 1/10,000 of its modulus. */
    double typicalTorque() {
        return 1e-4 * modulus * 2 * Math.PI * radius() * radius() * get(Construction.SHELL_THICKNESS);
    }
}
