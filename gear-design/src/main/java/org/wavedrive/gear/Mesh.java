package org.wavedrive.gear;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A wheel with outward teeth inside one with inward teeth, with no backlash.
 *
 * @param distance between their centres, in m
 */
public record Mesh(Wheel inner, Wheel outer, double distance) {
    /** Pairs two wheels, in either order, or says why they cannot mesh. */
    static Mesh of(Wheel one, Wheel other, double distance) {
        Mesh mesh = one.side() > 0 ? new Mesh(one, other, distance) : new Mesh(other, one, distance);
        if (Stream.of(one, other).anyMatch(wheel -> wheel.tipRadius() <= wheel.baseRadius())) {
            throw Gear.blame(
                    Gear.ADDENDUM_FACTOR, "a tip circle lies inside its base circle; lower this, or use more teeth");
        }
        if (mesh.outer.tipRadius() <= mesh.inner.tipRadius() - distance) {
            throw Gear.blame(
                    Gear.ADDENDUM_FACTOR,
                    "the tip circles do not cross, so the teeth never leave the mesh; lower this, or raise deflection_factor");
        }
        if (mesh.outer.tipRadius() >= mesh.inner.tipRadius() + distance) {
            throw Gear.blame(Gear.ADDENDUM_FACTOR, "the tip circles do not cross, so the teeth never meet; raise this");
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

    /** Returns the room between the tips' corners as they pass there, in m. Below 0 the teeth jam. */
    public double tipClearance() {
        double turn =
                Math.acos((tipSquares() - distance * distance) / (2 * distance * inner.tipRadius())) + tipTurn(inner);
        return outer.tipRadius() * (turn * inner.teeth() / outer.teeth() - tipTurn(outer) - crossing());
    }

    private double tipTurn(Wheel wheel) {
        return Wheel.involute(wheel.profileAngle(wheel.tipRadius())) - Wheel.involute(angle());
    }
}
