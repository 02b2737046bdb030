package org.wavedrive.gear;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * An internal gear pair without backlash: a wheel with external teeth inside a wheel with internal teeth.
 *
 * @param distance the centre distance, in m
 */
public record Mesh(Wheel inner, Wheel outer, double distance) {
    /** Pairs two wheels, given in either order. If they cannot mesh, the exception says why. */
    static Mesh of(Wheel one, Wheel other, double distance) {
        Mesh mesh = one.side() > 0 ? new Mesh(one, other, distance) : new Mesh(other, one, distance);
        if (Stream.of(one, other).anyMatch(wheel -> wheel.tipRadius() <= wheel.baseRadius())) {
            throw Gear.invalidKey(
                    Gear.ADDENDUM_FACTOR,
                    "a tip circle lies inside its base circle; reduce this factor, or use more teeth");
        }
        if (mesh.outer.tipRadius() <= mesh.inner.tipRadius() - distance) {
            throw Gear.invalidKey(
                    Gear.ADDENDUM_FACTOR,
                    "the tip circles do not cross, so the teeth never leave the mesh; reduce this factor, or increase deflection_factor");
        }
        if (mesh.outer.tipRadius() >= mesh.inner.tipRadius() + distance) {
            throw Gear.invalidKey(
                    Gear.ADDENDUM_FACTOR,
                    "the tip circles do not cross, so the teeth never engage; increase this factor");
        }
        return mesh;
    }

    /** Returns the working pressure angle. */
    public double angle() {
        return Math.acos((outer.baseRadius() - inner.baseRadius()) / distance);
    }

    public double contactRatio() {
        ToDoubleFunction<Wheel> path =
                wheel -> wheel.teeth() * (Math.tan(wheel.profileAngle(wheel.tipRadius())) - Math.tan(angle()));
        return (path.applyAsDouble(inner) - path.applyAsDouble(outer)) / (2 * Math.PI);
    }

    private double tipSquares() {
        return Math.pow(outer.tipRadius(), 2) - Math.pow(inner.tipRadius(), 2);
    }

    /** Returns psi: the angle from the line of centres at which the tip circles cross, seen from the outer wheel's centre. */
    public double crossing() {
        return Math.acos((tipSquares() + distance * distance) / (2 * distance * outer.tipRadius()));
    }

    /**
     * Returns the clearance between the corners of the tips where the tip circles cross, in m. If it is negative, the
     * teeth jam.
     */
    public double tipClearance() {
        double turn =
                Math.acos((tipSquares() - distance * distance) / (2 * distance * inner.tipRadius())) + tipTurn(inner);
        return outer.tipRadius() * (turn * inner.teeth() / outer.teeth() - tipTurn(outer) - crossing());
    }

    private double tipTurn(Wheel wheel) {
        return Wheel.involute(wheel.profileAngle(wheel.tipRadius())) - Wheel.involute(angle());
    }
}
