package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.drive.Drive;

/**
 * A drive's frequency response, linearised and measured by chirp on the nonlinear model. Any thread may use it.
 *
 * @param chirps one for each of the linearisation's operating points, in their order
 */
public record BodeAnalysis(Drive drive, Linearisation linear, List<Chirp.Result> chirps) {
    /**
     * Linearises a drive, and simulates a chirp at each operating point.
     *
     * @param effort the load that it moves against, in N m or N; {@link Condition#of} gives the default
     */
    public static BodeAnalysis of(Drive drive, OptionalDouble effort) {

        Linearisation linear = Linearisation.of(drive, effort);
        return new BodeAnalysis(
                drive,
                linear,
                linear.points().stream()
                        .map(point -> Chirp.measure(drive, linear.control(), point.condition()))
                        .toList());
    }
}
