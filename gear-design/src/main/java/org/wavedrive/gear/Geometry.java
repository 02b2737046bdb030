package org.wavedrive.gear;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The geometry that follows from a complete {@code [gear]} section. Where the flexspline lies on a disc, it meshes like
 * a rigid equivalent wheel, which the papers call the "conditional" wheel. External deformation uses the same equations
 * with a negative deflection. Lengths are in m.
 */
public final class Geometry {
    /** The addendum of the cutter, including the root clearance, in modules. */
    private static final double DEDENDUM = 1.25;

    private final Section gear;
    private final int side;
    private final double module;
    private final double alpha;
    private final double flexTeeth;
    private final double rim;
    private final double strain;
    private final double conditionalTeeth;
    private final double flexShift;
    private final double wrapRadius;
    private final double eccentricity;
    private final Cut rigid;
    private final Wheel conditional;
    private final Mesh mesh;
    private final Optional<Cut> clutch;
    private final Optional<Mesh> clutchMesh;

    /**
     * The teeth of the circular spline, or of its clutch sectors, as they are cut.
     *
     * @param toolShift the radial shift of the cutter from its nominal position, in modules
     * @param tipRelief the tip correction dy that keeps the root clearance, in modules
     */
    public record Cut(Wheel wheel, double toolShift, double tipRelief) {}

    /** Computes the geometry, or throws {@link InvalidParametersException} if no such gear exists. */
    Geometry(Section gear) {
        this.gear = gear;
        side = Gear.side(gear);
        module = gear.get(Gear.MODULE);
        alpha = gear.get(Gear.PRESSURE_ANGLE);
        flexTeeth = gear.get(Gear.FLEX_TEETH).doubleValue();
        rim = gear.get(Gear.RIM_THICKNESS);
        double rigidTeeth = gear.get(Gear.RIGID_TEETH).doubleValue();
        strain = gear.get(Gear.DEFLECTION_FACTOR) * (rigidTeeth - flexTeeth) / flexTeeth;
        double bend = 1 + ring().curvatureFactor() * strain;
        if (bend <= 0) {
            throw Gear.invalidKey(
                    Gear.DEFLECTION_FACTOR,
                    "the rings would reverse the curvature of the flexspline; reduce this factor, or use more teeth");
        }
        conditionalTeeth = flexTeeth / bend;
        double height = DEDENDUM + rim / (2 * module);
        flexShift = side * gear.get(Gear.SHIFT_FACTOR) * height;
        wrapRadius = module * (conditionalTeeth / 2 - side * height + flexShift);
        if (wrapRadius <= rim) {
            throw Gear.invalidKey(
                    Gear.RIM_THICKNESS, "the rim leaves no room for a wave generator; reduce its thickness");
        }
        eccentricity = side * (midRadius() * (1 + strain) - wrapRadius);
        rigid = cut(rigidTeeth, false);
        conditional = new Wheel(
                conditionalTeeth,
                side,
                module,
                alpha,
                flexShift,
                module * (conditionalTeeth / 2 + side * gear.get(Gear.ADDENDUM_FACTOR) + flexShift - rigid.tipRelief()),
                wrapRadius + side * rim / 2);
        mesh = Mesh.of(conditional, rigid.wheel(), eccentricity);
        clutch = gear.has(Gear.MOVE_ANGLE) ? Optional.of(cut(flexTeeth, true)) : Optional.empty();
        clutchMesh = clutch.map(cut -> Mesh.of(conditional, cut.wheel(), eccentricity));
    }

    /** Returns teeth that mesh without backlash with the conditional wheel at its eccentricity. */
    private Cut cut(double teeth, boolean isClutch) {
        double difference = teeth - conditionalTeeth;
        double cosine = side * difference * module * Math.cos(alpha) / (2 * eccentricity);
        if (!(cosine > 0 && cosine < 1)) {
            throw Gear.invalidKey(
                    Gear.DEFLECTION_FACTOR,
                    "there is no working pressure angle, because its cosine would be " + Words.number(cosine, 4)
                            + "; increase this factor");
        }
        double shift = flexShift
                + (Wheel.involute(Math.acos(cosine)) - Wheel.involute(alpha)) * difference / (2 * Math.tan(alpha));
        double toolShift = side > 0 ? shaperShift(teeth, shift) : shift;
        double relief = difference / 2 * (Math.cos(alpha) / cosine - 1) - (toolShift - flexShift);
        relief = isClutch && side * relief < 0 ? 0 : relief;
        return new Cut(
                new Wheel(
                        teeth,
                        -side,
                        module,
                        alpha,
                        shift,
                        module * (teeth / 2 - side * gear.get(Gear.ADDENDUM_FACTOR) + toolShift + relief),
                        module * (teeth / 2 + side * DEDENDUM + toolShift)),
                toolShift,
                relief);
    }

    /** Returns the shift at which a shaper cutter leaves the same tooth space as a rack with the given shift. */
    private double shaperShift(double teeth, double shift) {
        double difference = teeth - gear.get(Gear.CUTTER_TEETH).doubleValue();
        if (difference <= 0) {
            throw Gear.invalidKey(
                    Gear.CUTTER_TEETH,
                    "the cutter does not fit inside the circular spline; reduce its number of teeth");
        }
        double involute = Wheel.involute(alpha) + 2 * shift * Math.tan(alpha) / difference;
        if (involute <= 0) {
            throw Gear.invalidKey(
                    Gear.SHIFT_FACTOR,
                    "the cutter cannot mesh with the circular spline at any pressure angle; increase this factor, or reduce cutter_teeth");
        }
        return difference / 2 * (Math.cos(alpha) / Math.cos(Wheel.inverseInvolute(involute)) - 1);
    }

    /** Returns {@code [gear]} with every value that was sized or optimised. */
    public Section values() {
        return gear;
    }

    public Ring ring() {
        return new Ring(gear.get(Gear.WRAP_ANGLE));
    }

    /** Returns the radius of the undeformed flexspline, in the middle of its rim. */
    public double midRadius() {
        return wrapRadius * flexTeeth / conditionalTeeth;
    }

    /** Returns the radial deflection on the major axis. It is positive outward. */
    public double deflection() {
        return strain * midRadius();
    }

    public double eccentricity() {
        return eccentricity;
    }

    /** Returns the diameter of a disc, or the bore of a ring. */
    public double discDiameter() {
        return 2 * wrapRadius - side * rim;
    }

    /**
     * Returns the diameter of the flexspline's side without teeth: its bore, or its outer diameter for external
     * deformation.
     */
    public double flexBore() {
        return 2 * midRadius() - side * rim;
    }

    public Wheel conditional() {
        return conditional;
    }

    /** Returns the undeformed flexspline, cut with a given profile shift. */
    public Wheel flex(double shift) {
        double outward = midRadius() - wrapRadius;
        return new Wheel(
                flexTeeth,
                side,
                module,
                alpha,
                shift,
                conditional.tipRadius() + outward,
                conditional.rootRadius() + outward);
    }

    /**
     * Returns the profile shift for cutting the flexspline undeformed. It gives the tooth thickness of the conditional
     * wheel in the middle of the working depth.
     */
    public double undeformedShift() {
        double bent = conditional.tipRadius() - side * gear.get(Gear.ADDENDUM_FACTOR) * module;
        double round = bent + midRadius() - wrapRadius;
        // For internal teeth the half angle describes the space, and the pitch at mid-depth changes as the rim bends.
        DoubleBinaryOperator halfTooth = (teeth, halfAngle) -> side > 0 ? halfAngle : Math.PI / teeth - halfAngle;
        double wanted = halfTooth.applyAsDouble(
                flexTeeth, halfTooth.applyAsDouble(conditionalTeeth, conditional.halfAngle(bent)) * bent / round);
        return (wanted - flex(0).halfAngle(round)) * flexTeeth / (2 * Math.tan(alpha));
    }

    public Cut rigid() {
        return rigid;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Returns the clutch sectors of a stepping gear. */
    public Optional<Cut> clutch() {
        return clutch;
    }

    public Optional<Mesh> clutchMesh() {
        return clutchMesh;
    }

    /**
     * Returns the tip clearance beyond the required minimum. A stepping gear has two kinds of sector, and the smaller
     * value counts.
     */
    double spareClearance() {
        return Math.min(mesh.tipClearance(), clutchMesh.orElse(mesh).tipClearance()) - gear.get(Gear.MIN_TIP_CLEARANCE);
    }
}
