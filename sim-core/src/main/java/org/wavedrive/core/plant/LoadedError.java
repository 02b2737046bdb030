package org.wavedrive.core.plant;

import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

/**
 * A kinematic error that depends on the load. There is one precomputed curve for each of several torques, and the error
 * is interpolated between the two nearest curves.
 *
 * <p>The interpolation follows the torque with a lag in input travel, not in time. A gear at standstill therefore keeps
 * its stiffness, and the change acts as part of the slope of the stage's law, which adds no energy.
 */
final class LoadedError {
    /** The interpolation follows the torque with a lag of about this input angle, in rad. */
    private static final double LAG_ANGLE = 0.5;

    private final double[] torques;
    private final Curve[] curves;
    private double torque;
    private int lower;
    private double fraction;

    /** The derivative with respect to the input angle, at the point last evaluated. */
    double slope;

    /** Takes one or more sections of {@link Wave#LEVEL}, in order of ascending torque. */
    LoadedError(List<Section> levels) {
        torques = levels.stream().mapToDouble(level -> level.get(Wave.TORQUE)).toArray();
        curves = levels.stream()
                .map(level -> Curve.ofHarmonics(level.get(Stage.ERROR)))
                .toArray(Curve[]::new);
        follow(0, 0);
    }

    double maxSlope() {
        return Stream.of(curves).mapToDouble(Curve::maxSlope).max().orElseThrow();
    }

    double evaluate(double angle) {
        Curve below = curves[lower];
        Curve above = curves[Math.min(lower + 1, curves.length - 1)];
        double value = (1 - fraction) * below.evaluate(angle) + fraction * above.evaluate(angle);
        slope = (1 - fraction) * below.slope() + fraction * above.slope();
        return value;
    }

    /** Updates the interpolation with the torque that the stage carried while its input travelled by an angle. */
    void follow(double carried, double travel) {
        torque += (carried - torque) * Math.min(1, Math.abs(travel) / LAG_ANGLE);
        while (lower > 0 && torque < torques[lower]) {
            lower--;
        }
        while (lower + 1 < torques.length && torque >= torques[lower + 1]) {
            lower++;
        }
        fraction = lower + 1 == torques.length || torque < torques[0]
                ? 0
                : (torque - torques[lower]) / (torques[lower + 1] - torques[lower]);
    }
}
