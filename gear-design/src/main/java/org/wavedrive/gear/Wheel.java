package org.wavedrive.gear;

/**
 * An involute spur gear. Lengths are in m.
 *
 * @param teeth the number of teeth, which is not a whole number for the conditional wheel
 * @param side 1 for external teeth, and -1 for internal teeth
 * @param shift the profile shift coefficient of a rack that would cut the same tooth thickness, positive outward
 */
public record Wheel(
        double teeth,
        int side,
        double module,
        double pressureAngle,
        double shift,
        double tipRadius,
        double rootRadius) {
    static double involute(double angle) {
        return Math.tan(angle) - angle;
    }

    /** Returns the angle whose involute function has a given positive value. Newton's method converges from above. */
    static double inverseInvolute(double value) {
        double angle = Math.min(Math.cbrt(3 * value), Math.atan(value + Math.PI / 2));
        for (int i = 0; i < 8; i++) {
            angle -= (involute(angle) - value) / Math.pow(Math.tan(angle), 2);
        }
        return angle;
    }

    public double baseRadius() {
        return module * teeth * Math.cos(pressureAngle) / 2;
    }

    /** Returns the pressure angle at a radius. Below the base circle the flank is treated as radial. */
    double profileAngle(double radius) {
        return Math.acos(Math.min(1, baseRadius() / radius));
    }

    /** Returns half of the angle that an external tooth, or the space between internal teeth, spans at a radius. */
    public double halfAngle(double radius) {
        return (Math.PI / 2 + 2 * shift * Math.tan(pressureAngle)) / teeth
                + involute(pressureAngle)
                - involute(profileAngle(radius));
    }

    /** Returns a tooth's thickness along its tip circle. */
    public double tipThickness() {
        return 2 * tipRadius * (side > 0 ? halfAngle(tipRadius) : Math.PI / teeth - halfAngle(tipRadius));
    }

    /** Returns the size over two pins in opposite tooth spaces, or between the pins for internal teeth. */
    public double sizeOverPins(double diameter) {
        double across = teeth % 2 == 0 ? 1 : Math.cos(Math.PI / (2 * teeth));
        return 2 * baseRadius() / Math.cos(pinAngle(diameter)) * across + side * diameter;
    }

    /** Returns whether a pin rests on the flanks, between root and tip. */
    boolean pinRestsOnFlanks(double diameter) {
        double contact = Math.hypot(baseRadius(), baseRadius() * Math.tan(pinAngle(diameter)) - side * diameter / 2);
        return (contact - rootRadius) * (contact - tipRadius) < 0;
    }

    /** Returns the profile angle at a pin's centre. */
    private double pinAngle(double diameter) {
        double involute =
                halfAngle(baseRadius()) + side * diameter / (2 * baseRadius()) - (side > 0 ? Math.PI / teeth : 0);
        if (involute <= 0) {
            throw Gear.invalidKey(
                    Gear.PIN_DIAMETER,
                    "pins of this size do not touch the tooth flanks; " + (side > 0 ? "increase" : "reduce")
                            + " the diameter");
        }
        return inverseInvolute(involute);
    }
}
