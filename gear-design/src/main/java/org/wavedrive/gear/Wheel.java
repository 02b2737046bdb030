package org.wavedrive.gear;

/**
 * An involute spur wheel. Lengths are in m.
 *
 * @param teeth need not be whole, for the conditional wheel
 * @param side 1 if the teeth point outward, and -1 if inward
 * @param shift outward, in modules: that of a rack which would give the same thickness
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

    /** Returns the angle whose involute is a positive value. Newton's method comes down on it from above. */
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

    /** Below the base circle a flank is taken as radial. */
    double profileAngle(double radius) {
        return Math.acos(Math.min(1, baseRadius() / radius));
    }

    /** Returns half the angle of an outward tooth, or of the space between inward ones, at a radius. */
    public double halfAngle(double radius) {
        return (Math.PI / 2 + 2 * shift * Math.tan(pressureAngle)) / teeth
                + involute(pressureAngle)
                - involute(profileAngle(radius));
    }

    /** Returns a tooth's thickness along its tip circle. */
    public double tipThickness() {
        return 2 * tipRadius * (side > 0 ? halfAngle(tipRadius) : Math.PI / teeth - halfAngle(tipRadius));
    }

    /** Returns the size over two pins in opposite spaces, or between them for inward teeth. */
    public double sizeOverPins(double diameter) {
        double across = teeth % 2 == 0 ? 1 : Math.cos(Math.PI / (2 * teeth));
        return 2 * baseRadius() / Math.cos(pinAngle(diameter)) * across + side * diameter;
    }

    /** Returns whether a pin rests on the flanks, between root and tip. */
    boolean seats(double diameter) {
        double contact = Math.hypot(baseRadius(), baseRadius() * Math.tan(pinAngle(diameter)) - side * diameter / 2);
        return (contact - rootRadius) * (contact - tipRadius) < 0;
    }

    /** Returns the profile angle at a pin's centre. */
    private double pinAngle(double diameter) {
        double involute =
                halfAngle(baseRadius()) + side * diameter / (2 * baseRadius()) - (side > 0 ? Math.PI / teeth : 0);
        if (involute <= 0) {
            throw Gear.blame(
                    Gear.PIN_DIAMETER, "these pins do not touch the flanks; " + (side > 0 ? "raise" : "lower") + " it");
        }
        return inverseInvolute(involute);
    }
}
