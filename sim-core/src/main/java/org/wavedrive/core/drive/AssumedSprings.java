package org.wavedrive.core.drive;

import java.util.List;
import java.util.stream.IntStream;
import org.wavedrive.core.param.MissingValueException;
import org.wavedrive.core.param.Range;
import org.wavedrive.core.param.Section;

/**
 * Gives a stiffness to each stage that has backlash but none of its own. Many catalogues print only the backlash, and
 * the flanks need a stiffness when they meet.
 *
 * <p>The stage is taken to be sized for its motor: the motor's stall torque deflects it by {@link
 * StageLaw#typicalDeflection}. Unless a damping is given, it has 5 % of the critical damping between the inertias on
 * its two sides, so that the flanks do not bounce for ever.
 */
final class AssumedSprings {
    private static final double DAMPING_RATIO = 0.05;

    private AssumedSprings() {}

    /** Returns whether a stage, as it was given, needs an assumed stiffness. */
    static boolean isNeeded(Section stage) {
        try {
            return stage.get(Stage.BACKLASH) > 0 && stage.get(Stage.STIFFNESS).isEmpty();
        } catch (MissingValueException reportedElsewhere) {
            return false;
        }
    }

    /** Returns the links of a drive with the assumed values filled in. The drive need not be valid. */
    static List<Link> complete(Drive given) {
        return IntStream.range(0, given.links().size())
                .mapToObj(i -> {
                    Link link = given.links().get(i);
                    return isNeeded(link.values())
                            ? new Link(link.name(), withSpring(given, i), link.input(), link.output())
                            : link;
                })
                .toList();
    }

    private static Section withSpring(Drive drive, int index) {
        Link link = drive.links().get(index);
        try {
            double slope = drive.slope(index + 1);
            double effort = drive.motor().torqueConstant() * new Figures(drive).stallCurrent() / slope;
            double stiffness = within(Range.POSITIVE, effort / link.law().typicalDeflection(link.output()));
            double before = reflectedInertia(drive, 0, index);
            double after = reflectedInertia(drive, index + 1, drive.links().size());
            double inertia = before * after / (before + after) / (slope * slope);
            double damping = within(Range.NOT_NEGATIVE, 2 * DAMPING_RATIO * Math.sqrt(stiffness * inertia));
            return link.values().with(Stage.STIFFNESS, List.of(stiffness)).withDefault(Stage.DAMPING, damping);
        } catch (MissingValueException reportedElsewhere) {
            return link.values().withUnreadable(Stage.STIFFNESS);
        }
    }

    private static double reflectedInertia(Drive drive, int firstBody, int lastBody) {
        return IntStream.rangeClosed(firstBody, lastBody)
                .mapToDouble(body -> drive.inertia(body) * Math.pow(drive.slope(body), 2))
                .sum();
    }

    /** A drive with an absurd ratio or no inertia is refused later, with a message that names that cause. */
    private static double within(Range range, double value) {
        return value >= range.min() ? Math.min(value, range.max()) : range.min();
    }
}
