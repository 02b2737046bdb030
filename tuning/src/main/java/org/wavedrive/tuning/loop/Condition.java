package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.Internal;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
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

    /** Returns one condition, or for a stepping gear its move and its dwell. The default load is a fifth of the stall force or torque. */
    public static List<Condition> of(Drive drive, OptionalDouble effort) {
        double load =
                effort.orElseGet(() -> drive.links().stream().allMatch(link -> link.isRigid() && link.efficiency() == 1)
                        ? 0
                        : Words.rounded(PRELOAD * new Figures(drive).stallEffort(), 2));
        return drive.steppingIndex().isPresent()
                ? List.of(new Condition(load, false), new Condition(load, true))
                : List.of(new Condition(load, false));
    }
}
