package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Load;
import org.wavedrive.core.text.Words;

/**
 * The operating point at which a drive is linearised and measured: moving forward against a load, so that all backlash is closed,
 * Coulomb friction is a constant, and each stage's losses are proportional to the force or torque.
 *
 * @param effort the external load that it moves against, in N m or N
 * @param dwell whether a stepping gear is in a dwell
 */
@Internal
public record Condition(double effort, boolean dwell) {
    /** The default load, as a fraction of the stall force or torque. */
    private static final double PRELOAD = 0.2;

    /** The maximum load, as a fraction of the stall force or torque. The chirp needs the rest. */
    static final double MAX_LOAD = 0.7;

    /** Returns one condition, or for a stepping gear its move and its dwell.  */
    public static List<Condition> of(Drive drive, OptionalDouble effort) {
        double load = effort.orElseGet(() -> defaultEffort(drive));
        return drive.steppingIndex().isPresent()
                ? List.of(new Condition(load, false), new Condition(load, true))
                : List.of(new Condition(load, false));
    }

    /** An arm is taken where it is level. Its weight is greatest there, and acts as a constant load without stiffness. */
    private static double defaultEffort(Drive drive) {
        double stall = new Figures(drive).stallEffort();
        double arm = Math.abs(drive.get(Drive.LOAD).get(Load.GRAVITY_TORQUE));
        if (arm > 0) {
            return Math.min(arm, Words.rounded(MAX_LOAD * stall, 3));
        }
        return drive.links().stream().allMatch(link -> link.isRigid() && link.efficiency() == 1)
                ? 0
                : Words.rounded(PRELOAD * stall, 2);
    }
}
