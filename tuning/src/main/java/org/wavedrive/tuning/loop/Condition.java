package org.wavedrive.tuning.loop;

import java.util.List;
import java.util.OptionalDouble;
import org.wavedrive.core.drive.Drive;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.text.Words;

/**
 * The state about which a drive is linearised and measured: moving forward against a load, so that all backlash is closed,
 * Coulomb friction is a constant, and each stage loses its share of any change of effort.
 *
 * @param effort the outside load that it moves against, in N m or N
 * @param dwell whether a stepping gear is in a dwell
 */
public record Condition(double effort, boolean dwell) {
    /** The usual load, as a share of the stall effort. */
    private static final double PRELOAD = 0.2;

    /** Returns one condition, or for a stepping gear its move and its dwell. Without an effort, a fifth of the stall effort. */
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
