package org.wavedrive.core.plant;

import java.util.List;
import java.util.stream.Stream;
import org.wavedrive.core.drive.Stage;
import org.wavedrive.core.drive.Wave;
import org.wavedrive.core.param.Section;
import org.wavedrive.core.table.Curve;

/**
 * A kinematic error that depends on the load: one precomputed curve for each of several torques, of which the two nearest
 * are blended.
 *
 * <p>The blend follows the torque over the input's travel, not over time. So a gear that stands keeps its stiffness, and the
 * change is one more slope of the stage's law, which makes no energy.
 */
final class LoadedError {
    /** The blend catches up with the torque over about this angle of the input, in rad. */
    private static final double CATCH_UP = 0.5;

    private final double[] torques;
    private final Curve[] curves;
    private double torque;
    private int lower;
    private double share;

    /** The derivative by the input's angle at the point last evaluated. */
    double slope;

    /** Takes one or more sections of {@link Wave#LEVEL}, by ascending torque. */
    LoadedError(List<Section> levels) {
        torques = levels.stream().mapToDouble(level -> level.get(Wave.TORQUE)).toArray();
        curves = levels.stream()
                .map(level -> Curve.ofHarmonics(level.get(Stage.ERROR)))
                .toArray(Curve[]::new);
        follow(0, 0);
    }

    double steepest() {
        return Stream.of(curves).mapToDouble(Curve::steepest).max().orElseThrow();
    }

    double evaluate(double angle) {
        Curve below = curves[lower];
        Curve above = curves[Math.min(lower + 1, curves.length - 1)];
        double value = (1 - share) * below.evaluate(angle) + share * above.evaluate(angle);
        slope = (1 - share) * below.slope() + share * above.slope();
        return value;
    }

    /** Takes the torque that the stage carried while its input travelled by an angle. */
    void follow(double carried, double travel) {
        torque += (carried - torque) * Math.min(1, Math.abs(travel) / CATCH_UP);
        while (lower > 0 && torque < torques[lower]) {
            lower--;
        }
        while (lower + 1 < torques.length && torque >= torques[lower + 1]) {
            lower++;
        }
        share = lower + 1 == torques.length || torque < torques[0]
                ? 0
                : (torque - torques[lower]) / (torques[lower + 1] - torques[lower]);
    }
}
