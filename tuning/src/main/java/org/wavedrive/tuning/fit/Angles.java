package org.wavedrive.tuning.fit;

import org.apache.commons.math3.stat.StatUtils;
import org.wavedrive.config.BadInputException;
import org.wavedrive.core.Internal;
import org.wavedrive.core.param.Axis;

/** Reads a position that may wrap, from rows that need not follow a smooth motion. */
@Internal
public final class Angles {
    private static final double TURN = 2 * Math.PI;

    private Angles() {}

    /**
     * Adds a position as {@link ColumnSelector#addUnwrapped} does. That recognises a wrap by the smooth motion across it, which
     * readings at uneven steps or a jump across backlash do not have. So an angle that stays within one turn is always unwrapped.
     */
    public static void add(ColumnSelector selector, ColumnRole role, String spec, Axis axis) throws BadInputException {
        if (selector.addUnwrapped(role, spec, axis).isPresent() || axis == Axis.LINEAR) {
            return;
        }
        double[] angles = selector.values(role);
        if (StatUtils.max(angles) - StatUtils.min(angles) <= 1.01 * TURN) {
            selector.add(role, Wrapping.unwrapped(angles, TURN));
        }
    }
}
