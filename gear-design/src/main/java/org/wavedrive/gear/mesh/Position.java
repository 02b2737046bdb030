package org.wavedrive.gear.mesh;

import org.wavedrive.core.text.Words;

/**
 * Where a gear stands, seen from its circular spline.
 *
 * <p>All teeth are alike but for their errors. So the solver always has the cam within one pitch of space 0, and it is the
 * errors that turn. Each solve is then a good start for the next.
 *
 * @param cam the angle of the major axis, in rad, counted on over whole turns
 * @param flexTurn how far the flexspline's errors are turned beyond what the cam's angle gives, in rad
 */
public record Position(double cam, double flexTurn) {
    /** Returns the number of the space that the solver calls 0. */
    double firstSpace(Dimensions gear) {
        return Math.floor(cam * gear.rigid().teeth() / (2 * Math.PI));
    }

    /** Returns the angle of that space on the circular spline. */
    double origin(Dimensions gear) {
        return 2 * Math.PI * firstSpace(gear) / gear.rigid().teeth();
    }

    /** Returns the angle of the flexspline's tooth 0 from that space. */
    double flexAngle(Dimensions gear) {
        return (origin(gear) - cam) * lag(gear);
    }

    /** Returns the angle of the major axis from that tooth. */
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
                + (flexTurn == 0 ? "" : ", flexspline at " + Words.number(Math.toDegrees(flexTurn), 4) + " deg");
    }
}
