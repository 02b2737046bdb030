package org.wavedrive.gear.mesh;

import org.wavedrive.core.text.Words;

/**
 * The angular position of a gear, relative to its circular spline.
 *
 * <p>All teeth are identical except for their errors. The solver therefore always keeps the cam within one pitch of
 * tooth space 0, and rotates the errors instead. Each solution is then a good starting point for the next.
 *
 * @param cam the angle of the major axis, in rad; it keeps counting beyond one revolution
 * @param flexTurn the rotation of the flexspline's errors in addition to that which the cam angle causes, in rad
 */
public record Position(double cam, double flexTurn) {
    /** Returns the index on the circular spline of the solver's tooth space 0. */
    double firstSpace(Dimensions gear) {
        return Math.floor(cam * gear.rigid().teeth() / (2 * Math.PI));
    }

    /** Returns the angle of the solver's tooth space 0 on the circular spline. */
    double origin(Dimensions gear) {
        return 2 * Math.PI * firstSpace(gear) / gear.rigid().teeth();
    }

    /** Returns the angle of the flexspline's tooth 0 from tooth space 0. */
    double flexAngle(Dimensions gear) {
        return (origin(gear) - cam) * lag(gear);
    }

    /** Returns the angle of the major axis from the flexspline's tooth 0. */
    double axis(Dimensions gear) {
        return cam - origin(gear) - flexAngle(gear);
    }

    /** Returns how far the flexspline turns back for each radian of the cam. */
    static double lag(Dimensions gear) {
        return gear.rigid().teeth() / gear.flex().teeth() - 1;
    }

    @Override
    public String toString() {
        return "cam angle " + Words.number(Math.toDegrees(cam) % 360, 4) + " deg"
                + (flexTurn == 0 ? "" : ", flexspline angle " + Words.number(Math.toDegrees(flexTurn), 4) + " deg");
    }
}
