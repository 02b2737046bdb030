package org.wavedrive.gear;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.text.Words;

/**
 * The geometry that follows from a complete {@code [gear]}. On a disc the flexspline meshes as a rigid "conditional" wheel.
 * External deformation uses the same equations, with a negative deflection. Lengths are in m.
 */
public final class Geometry {
    /** The cutter's addendum with its clearance, in modules. */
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
     * The circular spline, or its clutch sectors.
     *
     * @param toolShift how far the cutter stands out from its nominal place, in modules
     * @param tipRelief dy: how far the tips are moved to keep the root clearance, in modules
     */
    public record Cut(Wheel wheel, double toolShift, double tipRelief) {}

    /** Throws {@link InvalidParametersException} if there is no such gear. */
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
            throw Gear.blame(
                    Gear.DEFLECTION_FACTOR,
                    "the rings would bend the flexspline past straight; lower this, or use more teeth");
        }
        conditionalTeeth = flexTeeth / bend;
        double height = DEDENDUM + rim / (2 * module);
        flexShift = side * gear.get(Gear.SHIFT_FACTOR) * height;
        wrapRadius = module * (conditionalTeeth / 2 - side * height + flexShift);
        if (wrapRadius <= rim) {
            throw Gear.blame(Gear.RIM_THICKNESS, "the rim leaves no room for a wave generator; lower it");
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

    /** Cuts teeth that mesh with the conditional wheel at its eccentricity, with no backlash. */
    private Cut cut(double teeth, boolean isClutch) {
        double difference = teeth - conditionalTeeth;
        double cosine = side * difference * module * Math.cos(alpha) / (2 * eccentricity);
        if (!(cosine > 0 && cosine < 1)) {
            throw Gear.blame(
                    Gear.DEFLECTION_FACTOR,
                    "there is no mesh angle, as its cosine would be " + Words.number(cosine, 4) + "; raise this");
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

    /** Returns the shift of a shaper that leaves the same space as a rack with a given shift. */
    private double shaperShift(double teeth, double shift) {
        double difference = teeth - gear.get(Gear.CUTTER_TEETH).doubleValue();
        if (difference <= 0) {
            throw Gear.blame(Gear.CUTTER_TEETH, "the cutter does not fit inside the circular spline; lower this");
        }
        double involute = Wheel.involute(alpha) + 2 * shift * Math.tan(alpha) / difference;
        if (involute <= 0) {
            throw Gear.blame(
                    Gear.SHIFT_FACTOR,
                    "there is no angle at which the cutter meshes; raise this, or lower cutter_teeth");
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

    /** Returns the radius of the round flexspline, in the middle of its rim. */
    public double midRadius() {
        return wrapRadius * flexTeeth / conditionalTeeth;
    }

    /** Returns the deflection on the major axis, outward. */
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

    /** Returns the diameter of the flexspline's smooth side. */
    public double flexBore() {
        return 2 * midRadius() - side * rim;
    }

    public Wheel conditional() {
        return conditional;
    }

    /** Returns the round flexspline, as it is cut with a given shift. */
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

    /** Returns the shift at which a round flexspline gets the conditional wheel's thickness, in the middle of the working depth. */
    public double undeformedShift() {
        double bent = conditional.tipRadius() - side * gear.get(Gear.ADDENDUM_FACTOR) * module;
        double round = bent + midRadius() - wrapRadius;
        // Inward teeth have their spaces in the half angle, and the pitch at their height changes as the rim bends.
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

    /** Returns by how much the tips clear each other beyond what was asked, in the tighter kind of sector. */
    double spareClearance() {
        return Math.min(mesh.tipClearance(), clutchMesh.orElse(mesh).tipClearance()) - gear.get(Gear.MIN_TIP_CLEARANCE);
    }
}
